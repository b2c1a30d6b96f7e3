/** Settles a column's layout, as soon as the lines so far can be read as a file that has a row. */
import { isDeepStrictEqual } from "node:util";
import { CorecError, isFailure } from "../../base/errors.js";
import { grouped } from "../../base/words.js";
import { isGap, truthOf } from "../../data/column/cells.js";
import type { Column, ColumnRequest } from "../../data/column/column.js";
import { checkedOptions, type Options, type Reader } from "../../data/column/options.js";
import { readCsv } from "../../data/csv.js";
import { labelsOf } from "../../data/csv/labelled.js";
import { readJsonLines } from "../../data/jsonl.js";
import { placed } from "./headless.js";
import { fileOf, requestFor, type Layout, type Sink } from "./layout.js";
import { jsonLayout, logLayout } from "./records.js";
import { TableLayout } from "./table.js";

/** So many lines may be tried in vain, since settings above a header and records with other fields look like faults. */
const [TRIES_UNTIL_NOTE, MOST_TRIES] = [5, 200];
const MOST_LINES = 10_000;

const wordsOf = (line: string): string[] => line.split(/[,;|\t ]+/);
const widthOf = (line: string): number => line.split(/[,;|\t]/).length;
const startsAsData = (line: string): boolean => /^\s*"?[-+.]?\d/.test(line);

/** A header alone must not be taken for a row. */
function mayBeRow(line: string): boolean {
  const words = line.trim() === "" ? [] : wordsOf(line.trim().replaceAll('"', ""));
  return /\d|^\s*[{[]/.test(line) || words.some((word) => isGap(word) || truthOf(word));
}

export class Top {
  private readonly lines: string[] = [];
  private readonly options: Options;
  private tries = 0;
  private hasOtherRow = false;

  constructor(
    private readonly reader: Reader,
    private request: ColumnRequest,
    private readonly sink: Sink,
  ) {
    this.options = checkedOptions(reader, request.options);
  }

  /** The layout, once this line has settled it. The rows of the top have then gone to the sink. */
  take(line: string, number: number): Layout | undefined {
    const { lines, options } = this;
    if (lines.push(line) === 2 && this.reader === "csv") this.placeWithoutHeader();
    if (lines.length >= MOST_LINES + (options.first ?? 0)) return this.finish(number);
    if (number < (options.first ?? 0) || number <= Number(options.header ?? 0) || !mayBeRow(line)) return undefined;
    try {
      const reading = this.read();
      return this.isEarly(reading) ? undefined : this.layoutOf(reading, number);
    } catch (error) {
      if (!isFailure(error)) throw error;
      this.putUpWith(error, line, number);
      return undefined;
    }
  }

  /** No more lines will come. */
  finish(number: number): Layout {
    return this.layoutOf(this.read(), number);
  }

  /** It takes two such lines, since one may be a serial number above the header. */
  private placeWithoutHeader(): void {
    const { column: name, options } = this.request;
    const isPlain = ["header", "first", "delimiter", "where", "day"].every((option) => options[option] === undefined);
    if (typeof name !== "string" || !isPlain || this.lines[0].includes(name)) return;
    const [place, second] = this.lines.map((line) => placed(name, line));
    if (!place || !isDeepStrictEqual(place, second) || !this.sink.claims(place.column, name)) return;
    const { column, delimiter, kind } = place;
    this.request = { ...this.request, column, options: delimiter ? { ...options, delimiter } : options };
    this.sink.note(0, `there is no header, so \`${name}\` is taken to be column ${column}, the only one of ${kind}.`);
  }

  private read(): Column {
    try {
      return (this.reader === "csv" ? readCsv : readJsonLines)(requestFor(this.request, this.lines));
    } catch (error) {
      if (error instanceof CorecError && error.hint?.startsWith("No header") && startsAsData(this.lines[0] ?? "")) {
        error.notes.push("`tail -F` starts ten lines from the end of a file. `tail -n +1 -F` starts with its header.");
      }
      throw error;
    }
  }

  /** A comment or a title with a number in it, such as `Logger 7`, reads as a row while it stands alone. */
  private isEarly({ gaps, rows }: Column): boolean {
    const last = this.lines.at(-1)!;
    const isAlone = this.lines.filter((line) => line.trim() !== "").length === 1;
    if (this.reader === "jsonl" || startsAsData(last)) return false;
    return /^\s*(?:[#%]|\/\/)/.test(last) || (isAlone && (gaps === rows || /^\s*\p{L}[^,;|\t:=]* \S/u.test(last)));
  }

  private putUpWith(error: CorecError, line: string, number: number): void {
    if (error.message.includes(" has no row with ")) {
      // A row that `where=` rules out. One of them shows the layout as well as all.
      if (this.hasOtherRow) this.lines.pop();
      this.hasOtherRow = true;
      return;
    }
    const above = this.lines.at(-2) ?? "";
    const isUnderItsLike = this.reader === "csv" && startsAsData(line) && widthOf(above) === widthOf(line);
    const isRow = isUnderItsLike && above.trim() !== "" && !/\p{L}\s*[:=]/u.test(line);
    if (isRow || error.ename !== "DataError" || ++this.tries >= MOST_TRIES) throw error;
    if (this.tries === TRIES_UNTIL_NOTE) {
      this.sink.note(
        number,
        `no row can be read yet, since ${error.message}. Corec tries ${grouped(MOST_TRIES)} lines.`,
      );
    }
  }

  private layoutOf(reading: Column, number: number): Layout {
    const { request, lines, sink, options } = this;
    const labels = this.reader === "csv" && !options.header ? labelsOf(fileOf(request, lines), options) : undefined;
    const isHeaded = lines[0].split(/[,;|\t]/).some((cell) => cell.trim() === reading.column);
    if (this.reader === "jsonl") return jsonLayout(request, lines, reading, sink);
    if (labels?.has(reading.column) && !isHeaded) return logLayout(request, lines, reading, sink, labels);
    return new TableLayout(request, lines, number, sink);
  }
}
