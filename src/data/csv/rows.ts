/**
 * Splits a file into rows of cells, by RFC 4180 with any line ending.
 *
 * The tests hold this to csv-parse, which does not serve here: it builds an `Error` for every row whose length differs
 * from the first one's, so a title makes it eight times slower, and its rows do not tell `""` from an empty line.
 */
import { grouped } from "../../base/words.js";
import { rowError } from "../column/doubt.js";
import type { DataFile } from "../column/open.js";
import { piecesOf } from "../column/pieces.js";

export interface Row {
  /** From 1, as a spreadsheet would number it: empty rows count, and line breaks inside quotes do not. */
  readonly number: number;
  /** Without their quotes and the white space around them. */
  readonly cells: readonly string[];
  /** How many cells it has. This and `cell` are quicker than `cells`. */
  readonly width: number;
  /** Empty past the last one. */
  cell(at: number): string;
  /** As the file has it, without the line's end. */
  readonly line: string;
  /** Whether any cell was in quotes. */
  readonly quoted: boolean;
  /** Whether a quote opens a cell and does not close it, which leaves the row's end in doubt. */
  readonly unclosed: boolean;
}

const MOST_CELLS = 100_000;
const [NUL, TAB, LF, CR, SPACE, QUOTE, HASH, PERCENT] = [...'\0\t\n\r "#%'].map((character) => character.charCodeAt(0));

/** Nearly every row does, and this is far quicker than a pattern. */
export function startsWithDigit(text: string): boolean {
  return text.charCodeAt(0) >= 48 && text.charCodeAt(0) <= 57;
}

export function isEmpty(row: Row): boolean {
  return !startsWithDigit(row.line) && row.cell(0) === "" && row.cells.every((cell) => cell === "");
}

export function rowWith(
  cells: readonly string[],
  { number = 0, line = "", quoted = false, unclosed = false } = {},
): Row {
  return { number, line, quoted, unclosed, cells, width: cells.length, cell: (at) => cells[at] ?? "" };
}

/** A row without quotes, of which only the cells that are asked for are cut out. */
class PlainRow implements Row {
  readonly quoted = false;
  readonly unclosed = false;
  private all?: string[];

  constructor(
    readonly number: number,
    readonly line: string,
    readonly width: number,
    private readonly delimiter: string,
  ) {}

  get cells(): readonly string[] {
    return (this.all ??= (this.width > 1 ? this.line.split(this.delimiter) : [this.line]).map((cell) => cell.trim()));
  }

  cell(at: number): string {
    const { line, delimiter, width } = this;
    if (at >= width) return "";
    let start = 0;
    for (let passed = 0; passed < at; passed++) start = line.indexOf(delimiter, start) + 1;
    return line.slice(start, at === width - 1 ? line.length : line.indexOf(delimiter, start)).trim();
  }
}

interface Draft {
  readonly cells: string[];
  quoted: boolean;
  unclosed: boolean;
}

/** Reads the rows of one piece of text. */
class Splitter {
  position = 0;
  private readonly delimiter: number;

  constructor(
    private readonly text: string,
    private readonly final: boolean,
    private readonly separator: string,
  ) {
    this.delimiter = separator === "" ? -1 : separator.charCodeAt(0);
  }

  /** The next row, unless it may go on in the next piece. It stops early once it has too many cells. */
  row(number: number): Row | undefined {
    const { text, delimiter } = this;
    let start = this.position;
    while (start < text.length && text.charCodeAt(start) === NUL) start++;
    let at = start;
    let width = 1;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === delimiter) width++;
      else if (code <= QUOTE && (code === LF || code === CR || code === QUOTE)) break;
    }
    const draft: Draft | undefined =
      delimiter === SPACE || !this.endsLine(at) ? { cells: [], quoted: false, unclosed: false } : undefined;
    if (draft) at = this.split(start, draft);
    // Python on Windows ends rows with CR CR LF, unless it is told not to.
    if (!this.final && at + 3 > text.length) return undefined;
    const line = text.slice(start, at);
    this.position = at + (text[at] !== "\r" ? 1 : text[at + 1] === "\n" ? 2 : text.startsWith("\r\n", at + 1) ? 3 : 1);
    if (!draft) return new PlainRow(number, line, width, this.separator);
    return rowWith(draft.cells, { number, line, quoted: draft.quoted, unclosed: draft.unclosed });
  }

  /** Where the row ends. */
  private split(start: number, row: Draft): number {
    const { text } = this;
    let at = start;
    for (; row.cells.length <= MOST_CELLS; at++) {
      at = this.skipBlanks(at);
      if (this.delimiter === SPACE && row.cells.length > 0) {
        // Blanks at the end of a line do not separate anything, and a comment may follow numbers.
        if (text.startsWith("# ", at) && /^[-+.\d]/.test(row.cells[0])) while (!this.endsLine(at)) at++;
        if (this.endsLine(at)) break;
      }
      const closed =
        text.charCodeAt(at) === QUOTE && !this.opensInProse(start, at) ? this.quotedCell(at, row) : undefined;
      at = closed ?? this.plainCell(at, row);
      if (this.endsLine(at)) break;
    }
    return at;
  }

  /** Whether a quote stands in a comment and is not closed on its line. */
  private opensInProse(start: number, quote: number): boolean {
    const { text } = this;
    const mark = text.charCodeAt(start);
    if ((mark !== HASH && mark !== PERCENT) || (this.delimiter !== SPACE && text[start + 1] !== " ")) return false;
    let at = quote + 1;
    while (!this.endsLine(at) && text.charCodeAt(at) !== QUOTE) at++;
    return this.endsLine(at);
  }

  private plainCell(start: number, row: Draft): number {
    let end = start;
    while (!this.endsCell(end)) end++;
    row.cells.push(this.text.slice(start, end).trim());
    return end;
  }

  /** Where the cell ends; nowhere if its quote is just a character, as in `"6" nails`. */
  private quotedCell(start: number, row: Draft): number | undefined {
    const { text } = this;
    let close = text.indexOf('"', start + 1);
    while (close >= 0 && text.charCodeAt(close + 1) === QUOTE) close = text.indexOf('"', close + 2);
    if (close < 0) {
      row.unclosed = true;
      return this.final ? undefined : text.length;
    }
    const content = text.slice(start + 1, close);
    const end = this.delimiter === SPACE ? close + 1 : this.skipBlanks(close + 1);
    if (!this.endsCell(end)) {
      row.unclosed ||= /[\r\n]/.test(content);
      return undefined;
    }
    row.cells.push(content.replaceAll('""', '"').trim());
    row.quoted = true;
    return end;
  }

  private skipBlanks(start: number): number {
    for (let at = start; ; at++) {
      const code = this.text.charCodeAt(at);
      if (code !== SPACE && (code !== TAB || this.delimiter === TAB)) return at;
    }
  }

  private endsLine(at: number): boolean {
    return at >= this.text.length || this.text.charCodeAt(at) === LF || this.text.charCodeAt(at) === CR;
  }

  private endsCell(at: number): boolean {
    if (at >= this.text.length) return true;
    const code = this.text.charCodeAt(at);
    return code === this.delimiter || code === LF || code === CR || (code === TAB && this.delimiter === SPACE);
  }
}

/** Below the row `last`, one with too many cells is no error. */
export function* rowsOf(file: DataFile, delimiter: string, last = Infinity): Generator<Row> {
  let number = 1;
  for (const piece of piecesOf(file, () => number)) {
    const splitter = new Splitter(piece.text, piece.final, delimiter);
    while (splitter.position < piece.text.length) {
      const row = splitter.row(number);
      if (!row) break;
      if (row.width > MOST_CELLS && number <= last) {
        const problem = `it has more than ${grouped(MOST_CELLS)} cells`;
        throw rowError(file, number, problem, "A stream's elements go down a column.");
      }
      number++;
      yield row;
    }
    piece.used = splitter.position;
  }
}

/** The cells of one line. */
export function cellsOf(line: string, delimiter: string): string[] {
  return [...new Splitter(line, true, delimiter).row(0)!.cells];
}
