import { clipped } from "../src/base/words.js";
import { BadRequest, type Fields } from "./fields.js";

const MOST_ENTRIES = 1000;
const MOST_CHARACTERS = 4_000_000;
const OUTPUT_WIDTH = 1000;

/** History is not kept between runs, so there is one session. Clients may also call the current one 0. */
const SESSION = 1;

interface Entry {
  readonly line: number;
  readonly input: string;
  readonly output: string | null;
}

export type HistoryRow = [session: number, line: number, cell: string | [input: string, output: string | null]];

/** The latest cells, for consoles. It is bounded, so that a long session's memory stays flat. */
export class History {
  private readonly entries: Entry[] = [];
  private characters = 0;

  add(line: number, input: string, result?: string): void {
    this.entries.push({ line, input, output: result === undefined ? null : clipped(result, OUTPUT_WIDTH) });
    this.characters += input.length;
    while (this.entries.length > MOST_ENTRIES || (this.characters > MOST_CHARACTERS && this.entries.length > 1)) {
      this.characters -= this.entries.shift()?.input.length ?? 0;
    }
  }

  /** Answers a `history_request`, oldest first. */
  query(request: Fields): HistoryRow[] {
    const withOutput = request.flag("output", false);
    return this.select(request).map(({ line, input, output }) => [SESSION, line, withOutput ? [input, output] : input]);
  }

  private select(request: Fields): Entry[] {
    const last = (entries: Entry[]): Entry[] =>
      entries.slice(Math.max(0, entries.length - request.number("n", Infinity)));
    switch (request.text("hist_access_type")) {
      case "tail":
        return last(this.entries);
      case "range": {
        if (![0, SESSION].includes(request.number("session", 0))) return [];
        const [start, stop] = [request.number("start", 0), request.number("stop", 0) || Infinity];
        return this.entries.filter(({ line }) => start <= line && line < stop);
      }
      case "search": {
        const pattern = [...request.text("pattern", "*")];
        const found = this.entries.filter(({ input }) => matchesGlob(pattern, [...input]));
        const latest = new Map(found.map((entry) => [entry.input, entry]));
        return last(request.flag("unique", false) ? found.filter((entry) => latest.get(entry.input) === entry) : found);
      }
      default:
        throw new BadRequest('"hist_access_type" must be tail, range or search');
    }
  }
}

/** `*` and `?` only. It backs up to the last star alone; a regular expression could stall the heartbeat. */
function matchesGlob(pattern: readonly string[], text: readonly string[]): boolean {
  let [p, t, star, resume] = [0, 0, -1, 0];
  while (t < text.length) {
    if (pattern[p] === "*") [star, resume] = [p++, t];
    else if (pattern[p] === "?" || pattern[p] === text[t]) [p, t] = [p + 1, t + 1];
    else if (star >= 0) [p, t] = [star + 1, ++resume];
    else return false;
  }
  return pattern.slice(p).every((character) => character === "*");
}
