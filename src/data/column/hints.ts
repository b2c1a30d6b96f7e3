/** Runs a reader. Where it is in doubt, the hint has just those remedies with which the file could then be read. */
import { CorecError } from "../../base/errors.js";
import type { Choice, Column, ColumnRequest, Reading } from "./column.js";
import { Doubt, type Remedy } from "./doubt.js";
import { openData, type DataFile } from "./open.js";
import { checkedOptions, type GivenOptions, type Options, type OptionValue, type Reader } from "./options.js";

export type Read = (file: DataFile, column: Choice | undefined, options: Options) => Reading;

/** The trials for one hint read the file at most this often, and less often if it is large. */
const [MOST_TRIALS, FEWEST_TRIALS, TRIED_BYTES] = [40, 5, 2e8];

function written(value: OptionValue): string {
  return typeof value === "string" ? `"${value.replaceAll('"', '\\"')}"` : String(value);
}

function writtenOptions(options: GivenOptions): string[] {
  return Object.entries(options).flatMap(([name, values]) => [values].flat().map((each) => `${name}=${written(each)}`));
}

function joined(earlier: Remedy, later: Remedy): Remedy {
  const missing = [earlier, later].flatMap(({ options }) => options.missing ?? []);
  const options = { ...earlier.options, ...later.options, ...(missing.length > 0 && { missing }) };
  return { when: earlier.when, column: later.column ?? earlier.column, options };
}

class Trials {
  /** The first problem that a trial came to and that no option settles. */
  obstacle?: string;

  constructor(
    private readonly read: (call: Remedy) => Reading,
    private left: number,
  ) {}

  /** The remedies that work after the `call` that was in doubt, with all the markers of gaps, and with a column. */
  working(call: Remedy, doubt: Doubt, earlier: readonly string[] = []): Remedy[] {
    const seen = [...earlier, doubt.message];
    return doubt.remedies.flatMap((remedy) => {
      if (remedy.isSafe?.() === false || this.left-- <= 0) return [];
      const tried = joined(call, remedy);
      const next = this.outcome(tried);
      if (!(next instanceof CorecError)) return next.gaps < next.rows ? [remedy] : [];
      if (!(next instanceof Doubt) || seen.includes(next.message)) return [];
      const further = this.working(tried, next, seen);
      if (next.remedies.length === 0 && next.message.includes(", row ")) this.obstacle ??= next.message;
      if (further.length === 0) return [];
      // Any other question is the user's to answer, on seeing it.
      const [same] = further.filter(
        ({ column, options }) => column !== undefined || (options.missing && remedy.options.missing),
      );
      return [same && remedy.column === undefined ? joined(remedy, same) : remedy];
    });
  }

  private outcome(call: Remedy): Reading | CorecError {
    try {
      return this.read(call);
    } catch (error) {
      if (error instanceof CorecError && ["DataError", "TypeError"].includes(error.ename)) return error;
      throw error;
    }
  }
}

function sentence(reader: Reader, request: ColumnRequest, remedy: Remedy): string {
  const { when, column, options } = remedy;
  if (column === undefined) return `If ${when}, add \`${writtenOptions(options).join(", ")}\`.`;
  const parts = [written(request.path), written(column), ...writtenOptions(joined(request, remedy).options)];
  return `${when ? `If ${when}, choose a column` : "Choose one by name or number"}, as in \`${reader}(${parts.join(", ")})\`.`;
}

export function readWithHints(reader: Reader, request: ColumnRequest, read: Read): Column {
  const { path, column } = request;
  if (typeof column === "number" && !(Number.isSafeInteger(column) && column >= 1)) {
    throw new CorecError("TypeError", "a column is a name, or a number counted from 1");
  }
  const options = checkedOptions(reader, request.options);
  const file = openData(request, options.encoding);
  try {
    return { ...read(file, column, options), file: path, hash: file.hash };
  } catch (error) {
    if (!(error instanceof Doubt)) throw error;
    const most = Math.max(FEWEST_TRIALS, Math.min(MOST_TRIALS, TRIED_BYTES / file.bytes.length));
    const trials = new Trials((call) => read(file, call.column, checkedOptions(reader, call.options)), most);
    const working = trials.working(request, error);
    if (working.length > 0) error.hint = working.map((remedy) => sentence(reader, request, remedy)).join(" ");
    else if (trials.obstacle) error.notes.push(`Past that lies another problem, in ${trials.obstacle}.`);
    throw error;
  }
}
