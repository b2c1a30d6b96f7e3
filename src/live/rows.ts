/**
 * Rows on their way from the worker to the main thread, which turns them into text while the worker computes the next.
 * A cell travels as two doubles: a numerator and a denominator, or a value and one of the marks below.
 */
import type { Reader } from "../data/column/options.js";
import { Rounded, RowWriter, SAVED_DIGITS, type Cell } from "../data/writer.js";
import { shortCoprime } from "../numbers/exact.js";
import { narrowed } from "../numbers/integers.js";
import { Ratio } from "../numbers/num.js";

const [FLOAT, TEXT] = [0, -1];
const MOST_CELLS = 4096;
const MOST_CHARACTERS = 1 << 15;
/** A longer text would be a tree of many small strings, which the garbage collector has to copy. */
const PIECE = 500;

export interface PackedRows {
  /** In the first batch only. */
  readonly labels?: readonly string[];
  readonly cells: Float64Array;
  /** The cells that are written out already, such as long numbers, which could hold up the main thread. */
  readonly texts: readonly string[];
  readonly hasRounded: boolean;
}

export class Packer {
  private readonly writer: RowWriter;
  private labels?: readonly string[];
  private cells = new Float64Array(0);
  private texts: string[] = [];
  private used = 0;
  private characters = 0;

  constructor(format: Reader) {
    this.writer = new RowWriter(format, []);
  }

  get isEmpty(): boolean {
    return this.used === 0 && !this.labels;
  }

  get isFull(): boolean {
    return this.used >= 2 * MOST_CELLS || this.characters >= MOST_CHARACTERS;
  }

  start(labels: readonly string[]): void {
    [this.labels, this.cells] = [labels, new Float64Array(2 * (MOST_CELLS + labels.length))];
  }

  add(row: readonly Cell[]): void {
    const { cells } = this;
    let { used } = this;
    for (const cell of row) {
      let top = NaN;
      let bottom = FLOAT;
      if (typeof cell === "number") top = cell;
      else if (typeof cell === "bigint") {
        top = narrowed(cell);
        bottom = 1;
      } else if (cell instanceof Ratio && cell.bottom !== 0) ({ top, bottom } = cell);
      if (Number.isNaN(top)) {
        [top, bottom] = [this.texts.push(this.writer.cell(cell)) - 1, TEXT];
        this.characters += this.texts[top].length;
      }
      cells[used++] = top;
      cells[used++] = bottom;
    }
    this.used = used;
  }

  take(): PackedRows {
    const { labels, texts, used } = this;
    [this.labels, this.texts, this.used, this.characters] = [undefined, [], 0, 0];
    return { labels, cells: this.cells.slice(0, used), texts, hasRounded: this.writer.rounded > 0 };
  }
}

export class Unpacker {
  private writer?: RowWriter;
  private row: Cell[] = [];
  private hasRounded = false;
  private bytes = Buffer.alloc(0);

  constructor(
    private readonly format: Reader,
    private readonly note: (text: string) => void,
  ) {}

  bytesOf({ labels, cells, texts, hasRounded }: PackedRows): Buffer {
    if (labels) [this.writer, this.row] = [new RowWriter(this.format, labels), labels.map(() => "")];
    const { writer, row } = this;
    if (!writer) return Buffer.alloc(0);
    let size = 0;
    let text = labels ? writer.header : "";
    for (let at = 0; at < cells.length; text += writer.line(row)) {
      if (text.length > PIECE) {
        size = this.append(text, size);
        text = "";
      }
      for (let column = 0; column < row.length; column++, at += 2) {
        const top = cells[at];
        const bottom = cells[at + 1];
        if (bottom === FLOAT) row[column] = top;
        else if (bottom === TEXT) row[column] = new Rounded(texts[top]);
        else row[column] = shortCoprime(top, bottom);
      }
    }
    if (!this.hasRounded && (hasRounded || writer.rounded > 0)) {
      this.hasRounded = true;
      this.note(`Fractions that have no finite decimal are rounded to ${SAVED_DIGITS} digits.`);
    }
    size = this.append(text, size);
    return Buffer.from(this.bytes.subarray(0, size));
  }

  /** Gives the new size. */
  private append(text: string, size: number): number {
    const most = size + 3 * text.length;
    if (most > this.bytes.length) this.bytes = Buffer.concat([this.bytes], 2 * most);
    return size + this.bytes.write(text, size);
  }
}
