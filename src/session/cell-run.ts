/** Runs one cell, item by item. */
import { CorecError } from "../base/errors.js";
import type { Poll } from "../base/meter.js";
import type { Source } from "../base/source.js";
import { clipped, listed, plural } from "../base/words.js";
import { aside, document, prose, type Block } from "../display/markup.js";
import { IllDefinedError, mendingAdvice } from "../explain/ill-defined.js";
import type { Declaration, Equation, Item } from "../syntax/ast.js";
import { noteOnComment } from "../syntax/comments.js";
import { parse } from "../syntax/parse.js";
import { freeNamesOf } from "../syntax/walk.js";
import { guiltyCycle } from "../views/calculus/verdict.js";
import { declarationLine, showExpression, valueLine, warned } from "../views/item.js";
import { Workspace } from "../views/workspace.js";
import { commandNamed, describe, type CommandContext, type Emitted } from "./commands.js";
import { definitionBlocks, type DefinitionLine } from "./definitions.js";
import type { State } from "./state.js";

/** Of more consecutive definitions than this, the rest are only counted. */
const MOST_LINES = 200;
const MOST_STALE = 8;

export class CellRun implements CommandContext {
  /** The files that are being loaded, outermost first. */
  readonly loading: string[] = [];
  /** What is still to be said of the definitions so far. */
  private lines: DefinitionLine[] = [];
  private unlisted = 0;
  /** The names that the cell has defined, each with the fingerprint of what it meant before. */
  private readonly before = new Map<string, string>();

  constructor(
    readonly state: State,
    private readonly cell: Source,
    private readonly poll: Poll,
    private readonly onNote?: (text: string) => void,
  ) {}

  /** Outputs come one at a time, so that each can be sent before the next item starts. */
  *run(source: Source = this.cell): Generator<Emitted> {
    const items = parse(source, this.state.settings);
    for (const item of items) noteOnComment(item, this.onNote);
    const declareFrom = (at: number): void =>
      this.state.declare(this.redefining(items.slice(at).filter((item) => item.kind === "declaration")));
    declareFrom(0);
    const last =
      items.findLast(({ kind }) => kind === "expression") ??
      items.findLast(({ kind }) => kind === "command" || kind === "query");
    const uses = items.flatMap((item) => (item.kind === "expression" ? freeNamesOf(item.expression) : []));
    const called = new Set(uses.map(({ name }) => name));
    let at = 0;
    try {
      for (; at < items.length; at++) {
        const item = items[at];
        this.poll(() => "evaluating");
        if (item.kind === "declaration") {
          this.note(item, () => declarationLine(this.workspace(), item, called.has(item.name.name)));
        } else if (item.kind === "equation") {
          const system: Equation[] = [item];
          while (items[at + 1]?.kind === "equation") system.push(items[++at] as Equation);
          for (const shown of warned(this.solve(system), [])) yield { shown, role: "value" };
        } else {
          if (this.lines.length > 0) yield* this.flush(items.slice(at));
          for (const { shown, role } of this.show(item))
            yield { shown, role: role === "result" && item !== last ? "value" : role };
          // The functions below take effect again after a command that may have replaced them.
          if (item.kind === "command" && commandNamed(item).redefines) declareFrom(at);
        }
      }
    } catch (error) {
      if (source === this.cell) this.noteStale();
      yield* this.flush();
      if (error instanceof CorecError) error.span ??= items[at].span;
      if (error instanceof IllDefinedError && error.hint === undefined) yield* this.reject(error);
      throw error;
    }
    if (source === this.cell) this.noteStale();
    yield* this.flush();
  }

  workspace(): Workspace {
    const { scope, settings, directory, origins } = this.state;
    return new Workspace({ scope, settings, directory, origins, cell: this.cell, poll: this.poll, note: this.onNote });
  }

  private *show(item: Item & { kind: "expression" | "command" | "query" }): Generator<Emitted> {
    if (item.kind === "command") return void (yield* commandNamed(item).run(item, this));
    const outputs =
      item.kind === "query"
        ? [describe(item.name, this.workspace())]
        : showExpression(this.workspace(), item.expression);
    for (const shown of outputs) yield { shown, role: shown === outputs.at(-1) ? "result" : "value" };
  }

  solve(system: readonly Equation[]): Workspace {
    const workspace = this.workspace();
    const values = this.state.solve(this.redefining(system), workspace);
    system.forEach((each, at) => this.note(each, () => aside(...valueLine(workspace, each.name.name, values[at]))));
    return workspace;
  }

  private redefining<T extends Declaration | Equation>(definitions: readonly T[]): readonly T[] {
    const { scope, lineage } = this.state;
    for (const { name } of definitions.map((definition) => definition.name)) {
      if (scope.lookup(name) && !this.before.has(name)) this.before.set(name, lineage.fingerprintOf(name));
    }
    return definitions;
  }

  /** It comes last, since the cell may itself compute those values again. */
  private noteStale(): void {
    if (this.before.size === 0) return;
    const { lineage } = this.state;
    const stale = lineage.stale(
      (name) => this.before.has(name) && this.before.get(name) !== lineage.fingerprintOf(name),
    );
    if (stale.size === 0) return;
    const [were, them] = stale.size === 1 ? ["was", "it"] : ["were", "them"];
    const sentence = `${some(stale.keys())} ${were} computed from the old ${some(stale.values(), "or")}.`;
    this.lines.push({ block: aside(...prose(`${sentence} \`%refresh\` brings ${them} up to date.`)) });
  }

  private *reject(error: IllDefinedError): Generator<Emitted> {
    const { name, args } = error.witness.variable;
    const updates = !args && this.state.scope.user.get(name)?.kind === "value";
    const warning = `An equation cannot use the old \`${name}\`; for that, give the new stream another name. Otherwise: `;
    error.hint = (updates ? warning : "") + mendingAdvice(error.witness, this.workspace().meter);
    yield { shown: guiltyCycle(error), role: "rejection" };
  }

  private note(about: Declaration | Equation, describe: () => Block): void {
    if (this.lines.length < MOST_LINES) this.lines.push({ about, block: describe() });
    else this.unlisted += 1;
  }

  private *flush(next: readonly Item[] = []): Generator<Emitted> {
    const lines = definitionBlocks(this.lines, next);
    if (this.unlisted > 0) lines.push(aside(`… and ${plural(this.unlisted, "more definition")}`));
    [this.lines, this.unlisted] = [[], 0];
    if (lines.length > 0) yield { shown: document(...lines), role: "definition" };
  }
}

function some(names: Iterable<string>, conjunction?: string): string {
  const all = [...new Set(names)].map((name) => `\`${clipped(name, 40)}\``);
  const shown =
    all.length > MOST_STALE ? [...all.slice(0, MOST_STALE - 1), plural(all.length - MOST_STALE + 1, "other")] : all;
  return listed(shown, conjunction);
}
