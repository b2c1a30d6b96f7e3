/** The values of a column, in nine bytes each. As fractions of two BigInts they would take ten times that. */
import { fromSafe, narrowed } from "../../numbers/integers.js";
import { Ratio, ratioOf, type Exact } from "../../numbers/num.js";
import { plainNumber, valueOf } from "./cells.js";
import type { DecimalMark } from "./options.js";

/** A double holds any whole number of this many digits. */
const DIGITS = 15;
/** A code below `TEXT` counts decimal places, and has `COMMA` added if a comma stood before them. */
const [COMMA, TEXT, GAP] = [16, 32, 33];
const BLOCK = 16;
const TENS = Array.from({ length: COMMA }, (_, places) => Number(`1e${places}`));
/** 2^a 5^b, at `16a + b`. */
const BOTTOMS = Array.from({ length: 256 }, (_, at) => 2n ** BigInt(at >> 4) * 5n ** BigInt(at & 15));
const SHORT = BOTTOMS.map(narrowed);

export class Store {
  length = 0;
  /** A number's digits without the mark, or its place among the texts, or the row of a gap. */
  private digits = new Float64Array(256);
  private codes = new Uint8Array(256);
  /** Numbers that are long or have exponents or groups. Joined in blocks, they cost little more than their characters. */
  private readonly blocks: string[] = [];
  private open: string[] = [];

  /** `text` is a number under one of the two marks, and it need not be known yet under which. */
  push(text: string): void {
    const start = text.charCodeAt(0) === 45 ? 1 : 0;
    let digits = 0;
    let code = -1;
    let at = start;
    for (; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit >= 48 && unit <= 57) digits = 10 * digits + (unit - 48);
      else if (code < 0 && (unit === 46 || unit === 44)) code = text.length - at - 1 + (unit === 44 ? COMMA : 0);
      else break;
    }
    if (at === text.length && at - start <= DIGITS + (code < 0 ? 0 : 1))
      return this.put(start ? 0 - digits : digits, Math.max(code, 0));
    this.put(BLOCK * this.blocks.length + this.open.length, TEXT);
    if (this.open.push(text) < BLOCK) return;
    this.blocks.push(this.open.join("\n"));
    this.open = [];
  }

  pushGap(row: number): void {
    this.put(row, GAP);
  }

  /** The row of the gap at this index; 0 if there is a value. */
  gapAt(index: number): number {
    return this.codes[index] === GAP ? this.digits[index] : 0;
  }

  exact(index: number, mark: DecimalMark): Exact {
    if (this.codes[index] === TEXT) return valueOf(this.text(index), mark);
    let top = this.digits[index];
    let twos = this.places(index, mark);
    let fives = twos;
    if (twos === 0) return fromSafe(top);
    // Only twos and fives can cancel, and mostly the last digit rules that out.
    const isShort = (top | 0) === top;
    const last = isShort ? (top | 0) % 10 : 0;
    if (last % 2 === 0) for (; twos > 0 && Number.isInteger(top / 2); twos--) top /= 2;
    if (last % 5 === 0) for (; fives > 0 && Number.isInteger(top / 5); fives--) top /= 5;
    const at = 16 * twos + fives;
    if (at === 0) return fromSafe(top);
    return Math.abs(top) < 2 ** 31 && SHORT[at] > 0 ? new Ratio(top, SHORT[at]) : ratioOf(fromSafe(top), BOTTOMS[at]);
  }

  /** The nearest double. Division rounds rightly, since both of its operands are exact. */
  float(index: number, mark: DecimalMark): number {
    if (this.codes[index] === TEXT) return Number(plainNumber(this.text(index), mark));
    return this.digits[index] / TENS[this.places(index, mark)];
  }

  *floats(mark: DecimalMark): Generator<number> {
    for (let index = 0; index < this.length; index++) if (!this.gapAt(index)) yield this.float(index, mark);
  }

  /** The other mark groups digits. */
  private places(index: number, mark: DecimalMark): number {
    const code = this.codes[index];
    return code >= COMMA === (mark === ",") ? code % COMMA : 0;
  }

  private text(index: number): string {
    const place = this.digits[index];
    const block = this.blocks[Math.floor(place / BLOCK)];
    if (block === undefined) return this.open[place % BLOCK];
    let start = 0;
    for (let skipped = place % BLOCK; skipped > 0; skipped--) start = block.indexOf("\n", start) + 1;
    const end = block.indexOf("\n", start);
    return block.slice(start, end < 0 ? undefined : end);
  }

  private put(digits: number, code: number): void {
    if (this.length === this.codes.length) {
      const old = { digits: this.digits, codes: this.codes };
      (this.digits = new Float64Array(2 * this.length)).set(old.digits);
      (this.codes = new Uint8Array(2 * this.length)).set(old.codes);
    }
    this.digits[this.length] = digits;
    this.codes[this.length++] = code;
  }
}
