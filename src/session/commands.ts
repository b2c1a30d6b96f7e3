/** The commands. This table also feeds completion, inspection, `%help` and the reference. */
import { CorecError } from "../base/errors.js";
import { SETTINGS, settingText, type SettingInfo, type SettingName } from "../base/settings.js";
import { textOf, type Source } from "../base/source.js";
import { clipped, closest, grouped, listed } from "../base/words.js";
import { readSourceFile } from "../data/text.js";
import {
  aside,
  document,
  line,
  prose,
  styled,
  verdict,
  type Block,
  type Shown,
  type Words,
} from "../display/markup.js";
import { describeName } from "../editor/inspect.js";
import { overview } from "../editor/overview.js";
import type { Command, Equation, Name } from "../syntax/ast.js";
import { valueLine } from "../views/item.js";
import type { Workspace } from "../views/workspace.js";
import type { State } from "./state.js";
import { isWatched } from "./watch.js";
import { resolve } from "node:path";

export interface Emitted {
  readonly shown: Shown;
  /**
   * A cell has one `result` at most: the last output of its last expression, or else of its last command. A
   * `rejection` explains the error that follows it.
   */
  readonly role: "definition" | "value" | "result" | "rejection";
}

export interface CommandContext {
  readonly state: State;
  readonly loading: string[];
  run(source: Source): Generator<Emitted>;
  solve(system: readonly Equation[]): void;
  workspace(): Workspace;
}

export interface CommandInfo {
  readonly name: string;
  /** What follows the name, if anything may. */
  readonly takes?: string;
  readonly doc: string;
  /** Whether it can replace or remove functions. */
  readonly redefines?: boolean;
  readonly run: (command: Command, context: CommandContext) => Iterable<Emitted>;
}

const result = (shown: Shown): Emitted[] => [{ shown, role: "result" }];
const remark = (text: string): Emitted[] => [{ shown: document(aside(text)), role: "definition" }];

export const COMMANDS: readonly CommandInfo[] = [
  {
    name: "help",
    takes: "[NAME]",
    doc: "An overview of the language, or what `NAME?` shows.",
    run: ({ argument, span }, context) =>
      result(
        argument
          ? describe({ name: argument, span }, context.workspace())
          : overview(
              context.state.scope,
              COMMANDS.map((command) => [usageOf(command), command.doc]),
            ),
      ),
  },
  {
    name: "env",
    doc: "Lists the functions and values that you have defined, and marks the stale values.",
    run: (_, context) => result(listDefinitions(context)),
  },
  { name: "refresh", doc: "Computes the stale values again, each after those that it uses.", run: refresh },
  {
    name: "reset",
    doc: "Starts a fresh session, settings included.",
    redefines: true,
    run: (_, { state }) => (state.reset(), remark("The session is fresh.")),
  },
  { name: "load", takes: "FILE", doc: "Runs a `.corec` file as if it were a cell.", redefines: true, run: load },
  {
    name: "watch",
    doc: "At the start of a cell, runs the cell again whenever a file that it read has changed, until Stop.",
    run({ span }) {
      if (isWatched(span.source.text.slice(0, span.end))) return [];
      throw new CorecError("SyntaxError", "`%watch` must be the first line of its cell", { span });
    },
  },
  {
    name: "set",
    takes: "[NAME VALUE]",
    doc: "Changes the preview length, a limit or the rules; by itself, lists them.",
    run: set,
  },
];

export function usageOf({ name, takes }: CommandInfo): string {
  return `%${name}${takes ? ` ${takes}` : ""}`;
}

/** `name?` or `%name?` */
export function describe({ name, span }: Omit<Name, "kind">, workspace: Workspace): Words {
  if (name.startsWith("%")) return describeCommand(commandNamed({ name: name.slice(1), argument: "", span }));
  return describeName({ kind: "name", name, span }, workspace);
}

export function describeCommand(command: CommandInfo): Words {
  return document(line(styled("code", usageOf(command))), line(...prose(command.doc)));
}

export function commandNamed({ name, argument, span }: Omit<Command, "kind">): CommandInfo {
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (!command) {
    const near = closest(
      name,
      COMMANDS.map((known) => known.name),
    );
    const hint = near
      ? `Did you mean \`%${near}\`?`
      : `The commands are ${listed(COMMANDS.map((known) => `\`%${known.name}\``))}.`;
    throw new CorecError("NameError", `there is no command \`%${name}\``, { span, hint });
  }
  if (argument && !command.takes) {
    throw new CorecError("SyntaxError", `\`%${name}\` takes nothing after it`, {
      span,
      hint: "Put the rest on a line of its own.",
    });
  }
  return command;
}

function listDefinitions(context: CommandContext): Shown {
  const definitions = [...context.state.scope.user].sort(([a], [b]) => (a < b ? -1 : 1));
  const stale = context.state.lineage.stale();
  const lines = definitions.map(([name, definition]): Block => {
    if (definition.kind === "value") {
      const mark = stale.has(name)
        ? [" · ", ...verdict("open", "stale", `computed from the old \`${stale.get(name)}\``)]
        : [];
      return line(...valueLine(context.workspace(), name, definition.value), ...mark);
    }
    return line(
      styled("code", clipped(textOf(definition.declaration.span).replace(/\s*(\/\/.*)?[\r\n]\s*/g, " "), 160)),
    );
  });
  return { kind: "document", blocks: lines.length > 0 ? lines : [line("Nothing is defined yet.")] };
}

function refresh({ span }: Command, context: CommandContext): Emitted[] {
  const { lineage } = context.state;
  if (lineage.stale().size === 0) return remark("No value is stale.");
  for (const system of lineage.staleSystems()) context.solve(system);
  const left = [...lineage.stale().keys()].map((name) => `\`${name}\``);
  if (left.length === 0) return [];
  throw new CorecError("NameError", `${clipped(listed(left), 200)} cannot be put in order, since some use each other`, {
    span,
    hint: "Define those together, in one cell.",
  });
}

function* load({ argument, span }: Command, context: CommandContext): Generator<Emitted> {
  const path = argument.replace(/^"(.*)"$/, "$1");
  if (!path)
    throw new CorecError("SyntaxError", "`%load` needs the name of a file", {
      span,
      hint: "Write `%load streams.corec`.",
    });
  const { state, loading } = context;
  const file = resolve(state.directory, path);
  if (loading.includes(file)) throw new CorecError("DataError", `\`${path}\` loads itself`, { span });
  state.origins.onLoad?.(path, state.directory);
  const source = readSourceFile(path, state.directory, state.settings);
  loading.push(file);
  yield* context.run(source);
  loading.pop();
}

function set({ argument, span }: Command, { state }: CommandContext): Emitted[] {
  const names = Object.keys(SETTINGS) as SettingName[];
  const [, typed, text] = /^([^\s=]*)\s*=?\s*(.*)$/s.exec(argument)!;
  const name = names.find((known) => known === typed);
  if (typed && !name) {
    const near = closest(typed, names);
    const hint = near ? `Did you mean \`${near}\`?` : "`%set` lists the settings.";
    throw new CorecError("NameError", `there is no setting \`${typed}\``, { span, hint });
  }
  if (!name || !text) {
    const rows = (name ? [name] : names).map((each) => [
      styled("code", each),
      settingText(each, state.settings[each]),
      SETTINGS[each].unit,
    ]);
    return result(document({ kind: "table", rows, align: "left" }));
  }
  const { least, most, unit, words }: SettingInfo = SETTINGS[name];
  if (words) {
    const choices = listed(
      words.map((word) => `\`${word}\``),
      "or",
    );
    if (!words.includes(text))
      throw new CorecError("TypeError", `\`${name}\` must be ${choices}, but it is \`${clipped(text, 40)}\``, { span });
    state.set(name, words.indexOf(text));
    return remark(`${name}: ${text}`);
  }
  const value = /^(\d+(\.\d+)?(e\+?\d+)?|\d{1,3}([,_]\d{3})+)$/i.test(text) ? Number(text.replace(/[,_]/g, "")) : NaN;
  if (!Number.isInteger(value) || value < least || value > most) {
    const message = `\`${name}\` must be a whole number from ${grouped(least)} to ${grouped(most)}, but it is \`${clipped(text, 40)}\``;
    throw new CorecError("TypeError", message, { span });
  }
  state.set(name, value);
  return remark(`${name}: ${grouped(value)} ${unit}`);
}
