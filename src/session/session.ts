/**
 * The one entry to the language. A cell goes through
 *
 *     text → syntax/ → items → calculus/ → a graph of equations → elements/, algebra/ → views/ → display/ → outputs
 */
import type {
  Completeness,
  Completions,
  ExecuteHooks,
  JournalEntry,
  Outcome,
  Output,
  SessionOptions,
} from "../base/api.js";
import { CorecError } from "../base/errors.js";
import type { Poll } from "../base/meter.js";
import type { Source } from "../base/source.js";
import { diagnose } from "../display/diagnostic.js";
import { render, renderWords, warmUpPictures } from "../display/render.js";
import { complete } from "../editor/complete.js";
import { contextAt } from "../editor/context.js";
import { inspectAt } from "../editor/inspect.js";
import type { Origins } from "../language/origins.js";
import { completeness } from "../syntax/completeness.js";
import { parse } from "../syntax/parse.js";
import { CellRun } from "./cell-run.js";
import { COMMANDS, describeCommand, type Emitted } from "./commands.js";
import { standardNames } from "./standard.js";
import { State } from "./state.js";
import { isWatched, Watch } from "./watch.js";

export class Session {
  private readonly state: State;
  /** The changes of a watched cell's latest run, which alone go into the journal. */
  private held?: JournalEntry[];

  constructor(
    private readonly options: SessionOptions = {},
    private readonly origins: Origins = {},
  ) {
    const { directory = process.cwd(), journal } = options;
    const record = (entry: JournalEntry): void => {
      if (entry.kind === "reset") this.held &&= [];
      if (this.held && entry.kind === "change") this.held.push(entry);
      else journal?.(entry);
    };
    this.state = new State(standardNames(), directory, journal && record);
    this.state.origins = origins;
  }

  /** Runs a cell. A fault in the cell is an outcome, never an exception. Calls must not overlap. */
  execute(code: string, hooks: ExecuteHooks = {}): Promise<Outcome> {
    const cell = { text: code };
    return isWatched(code) ? this.watch(cell, hooks) : this.run(cell, hooks);
  }

  /** Runs a single expression, which leaves the definitions as they are. */
  evaluate(expression: string): Promise<Outcome> {
    const cell = { text: expression };
    const run = new CellRun(this.state, cell, this.pollFor({}));
    function* outputs(): Generator<Emitted> {
      const items = parse(cell, run.state.settings);
      if (items.length !== 1 || items[0].kind !== "expression") {
        throw new CorecError("SyntaxError", "one expression is expected here", { span: items.at(-1)?.span });
      }
      yield* run.run();
    }
    return this.deliver(cell, outputs(), {});
  }

  /** `cursor` is a UTF-16 offset, as are the positions in the result. */
  complete(code: string, cursor: number): Completions {
    const { scope, directory } = this.state;
    return complete(code, cursor, { scope, directory, commands: COMMANDS.map(({ name }) => name) });
  }

  inspect(code: string, cursor: number): Output | undefined {
    const { token } = contextAt(code, cursor);
    const command = COMMANDS.find(({ name }) => token?.kind === "command" && token.text.match(/\p{L}+/u)?.[0] === name);
    const workspace = new CellRun(this.state, { text: code }, () => undefined).workspace();
    const shown = command ? describeCommand(command) : inspectAt(code, cursor, workspace);
    return shown && renderWords(shown);
  }

  isComplete(code: string): Completeness {
    return completeness(code, this.state.settings);
  }

  /** Changes the folder that paths in cells are relative to. */
  moveTo(directory: string): void {
    this.state.directory = directory;
  }

  /** Loads the chart libraries, so that the first chart is quick too. */
  warmUp(): Promise<void> {
    return warmUpPictures();
  }

  /** Rebuilds another session from its journal, and returns a notice for each value that could not be restored. */
  restore(entries: readonly JournalEntry[]): Promise<string[]> {
    return Promise.resolve(this.state.replay(entries));
  }

  private run(cell: Source, hooks: ExecuteHooks): Promise<Outcome> {
    const said = new Set<string>();
    const note = (text: string): void => {
      if (!said.has(text)) hooks.note?.(text);
      said.add(text);
    };
    return this.deliver(cell, new CellRun(this.state, cell, this.pollFor(hooks), note).run(), hooks);
  }

  private async watch(cell: Source, hooks: ExecuteHooks): Promise<Outcome> {
    const { interrupted = () => false, journal } = this.options;
    let earlier: JournalEntry[] = [];
    const run = async (origins: Origins, own: ExecuteHooks): Promise<Outcome> => {
      [this.state.origins, this.held] = [origins, hooks.refresh && []];
      const outcome = await this.run(cell, own);
      // A run that fails leaves some definitions as the last whole run made them.
      if (outcome.status === "ok") earlier = this.held?.splice(0) ?? [];
      return outcome;
    };
    try {
      return await new Watch(run, this.origins, interrupted).until(hooks);
    } finally {
      for (const entry of [...earlier, ...(this.held ?? [])]) journal?.(entry);
      [this.state.origins, this.held] = [this.origins, undefined];
    }
  }

  private pollFor({ progress }: ExecuteHooks): Poll {
    return (describe) => {
      if (this.options.interrupted?.())
        throw new CorecError("Interrupted", "the cell was stopped; what it had defined is kept");
      progress?.(describe);
    };
  }

  private async deliver(
    cell: Source,
    outputs: Iterable<Emitted>,
    { display, textOnly = false }: ExecuteHooks,
  ): Promise<Outcome> {
    let result: Output | undefined;
    // A cell that fails has no result, so the one held back is shown as a value.
    const release = (): void => {
      if (result) display?.(result, "value");
      result = undefined;
    };
    try {
      for (const { shown, role } of outputs) {
        if (textOnly && shown.kind === "document" && shown.isRichOnly) continue;
        const output = await render(shown, textOnly);
        if (role === "rejection") release();
        if (role === "result") result = output;
        else display?.(output, role === "definition" ? role : "value");
      }
      return { status: "ok", result };
    } catch (error) {
      release();
      return { status: "error", error: diagnose(asCorecError(error), cell) };
    }
  }
}

/** What the JavaScript engine refuses is reported without its stack. */
export function asCorecError(error: unknown): CorecError {
  if (error instanceof CorecError) return error;
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof RangeError)
    return new CorecError("LimitError", `this is more than the JavaScript engine can hold: ${message}`);
  return new CorecError("InternalError", message, {
    notes: ["This is a fault in Corec, not in your cell. Your definitions are kept."],
  });
}
