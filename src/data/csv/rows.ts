/**
 * Splits a file into rows of cells, by RFC 4180 with any line ending.
 *
 * The tests hold this to csv-parse, which does not serve here: it builds an `Error` for every row whose length differs
 * from the first one's, so a title makes it eight times slower, and its rows do not tell `""` from an empty line.
 */
import { CorecError } from "../../base/errors.js";
import { grouped } from "../../base/words.js";
import { decoderFor } from "../text.js";

export interface DataFile {
  /** As the user typed it. */
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly encoding: string;
  readonly poll: (describe: () => string) => void;
}

export interface Row {
  /** From 1, as a spreadsheet would number it: empty rows count, and line breaks inside quotes do not. */
  readonly number: number;
  /** Without their quotes and the white space around them. */
  readonly cells: string[];
  /** Whether any cell was in quotes. */
  quoted: boolean;
  /** Whether a quote opens a cell and does not close it, which leaves the row's end in doubt. */
  unclosed: boolean;
}

const PIECE = 1 << 16;
const MOST_CELLS = 100_000;
const [TAB, LF, CR, SPACE, QUOTE] = [...'\t\n\r "'].map((character) => character.charCodeAt(0));

export function rowError(file: DataFile, row: number, problem: string, hint: string): CorecError {
  return new CorecError("DataError", `\`${file.path}\`, row ${grouped(row)}: ${problem}`, { hint });
}

export function isEmpty(row: Row): boolean {
  return row.cells.every((cell) => cell === "");
}

/** Reads the rows of one piece of text. */
class Splitter {
  position = 0;
  private readonly delimiter: number;

  constructor(
    private readonly text: string,
    private readonly final: boolean,
    delimiter: string,
  ) {
    this.delimiter = delimiter === "" ? -1 : delimiter.charCodeAt(0);
  }

  /** The next row, unless it may go on in the next piece. It stops early once it has too many cells. */
  row(number: number): Row | undefined {
    const { text } = this;
    const row: Row = { number, cells: [], quoted: false, unclosed: false };
    let at = this.position;
    for (; row.cells.length <= MOST_CELLS; at++) {
      at = this.skipBlanks(at);
      // Blanks at the end of a line do not separate anything.
      if (this.delimiter === SPACE && row.cells.length > 0 && this.endsLine(at)) break;
      const closed = text.charCodeAt(at) === QUOTE ? this.quotedCell(at, row) : undefined;
      at = closed ?? this.plainCell(at, row);
      if (this.endsLine(at)) break;
    }
    // Python on Windows ends rows with CR CR LF, unless it is told not to.
    if (!this.final && at + 3 > text.length) return undefined;
    this.position = at + (text.startsWith("\r\n", at) ? 2 : text.startsWith("\r\r\n", at) ? 3 : 1);
    return row;
  }

  private plainCell(start: number, row: Row): number {
    let end = start;
    while (!this.endsCell(end)) end++;
    row.cells.push(this.text.slice(start, end).trim());
    return end;
  }

  /** Where the cell ends; nowhere if its quote is just a character, as in `"6" nails`. */
  private quotedCell(start: number, row: Row): number | undefined {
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

/** Only a piece of the file is text at any time, and `poll` runs between pieces. */
export function* rowsOf(file: DataFile, delimiter: string): Generator<Row> {
  const { bytes } = file;
  const decode = decoderFor(file.encoding);
  let rest = "";
  let number = 1;
  for (let offset = 0; offset < bytes.length;) {
    file.poll(() => `reading ${file.path}, row ${grouped(number)}`);
    // An unfinished row is scanned again, so the pieces grow with it to keep the work linear.
    const piece = bytes.subarray(offset, offset + Math.max(PIECE, rest.length));
    offset += piece.length;
    const final = offset === bytes.length;
    let text = rest + decode(piece, final);
    // DOS programs end a file with Ctrl-Z.
    if (final && text.endsWith("\x1A")) text = text.slice(0, -1);

    const splitter = new Splitter(text, final, delimiter);
    while (splitter.position < text.length) {
      const row = splitter.row(number);
      if (!row) break;
      if (row.cells.length > MOST_CELLS) {
        throw rowError(
          file,
          number,
          `it has more than ${grouped(MOST_CELLS)} cells`,
          "A stream's elements go down a column.",
        );
      }
      number++;
      yield row;
    }
    rest = text.slice(splitter.position);
  }
}
