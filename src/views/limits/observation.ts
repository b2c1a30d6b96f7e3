import { grouped } from "../../base/words.js";
import { Estimate } from "../../elements/enclosures/estimate.js";
import { log10, toExact } from "../../numbers/float.js";
import { significant } from "../../numbers/format.js";
import { Undefined, type Exact, type Real } from "../../numbers/num.js";
import { rateOf } from "./rate.js";
import { TOO_CLOSE, type Measure } from "./measures.js";

interface Seen {
  readonly index: number;
  readonly number: Real | Estimate;
}

const log10Of = (x: Real | Estimate): number => (x instanceof Estimate ? x.log10 : log10(x));
const exactOf = (x: Real | Estimate): Exact => (x instanceof Estimate ? x.toExact() : toExact(x));

/** A shorter run of zeros at the end says nothing. */
const FEWEST_ZEROS = 4;
/** Of a long run, the rate is judged from a thinned copy of between this many errors and twice as many. */
const KEPT = 4096;

/** What the summary of `converge` needs of a run of errors. */
export class Observation {
  private first: Seen | undefined;
  private last: Seen | undefined;
  private value: Seen | undefined;
  /** The run of zeros that has not ended, and the longest one that has. */
  private zeros = { from: 0, count: 0 };
  private longestRun = 0;
  private tooCloseAt: number | undefined;
  private errors = { indices: [] as number[], logs: [] as number[] };
  private stride = 1;
  private counted = 0;

  constructor(
    private hasFloats: boolean,
    private readonly hasTarget: boolean,
  ) {}

  see(index: number, { value, distance }: Measure): void {
    if (!(value instanceof Undefined)) this.value = { index, number: value };
    this.hasFloats ||= typeof value === "number";
    if (distance === TOO_CLOSE) this.tooCloseAt ??= index;
    if (distance === 0n || distance === 0) {
      if (this.zeros.count++ === 0) this.zeros.from = index;
      return;
    }
    this.longestRun = Math.max(this.longestRun, this.zeros.count);
    this.zeros.count = 0;
    if (distance === undefined || distance instanceof Undefined) return;
    this.last = { index, number: distance };
    this.first ??= this.last;
    if (this.counted++ % this.stride === 0) this.keep(index, log10Of(distance));
  }

  sentences(): string[] {
    const what = this.hasTarget ? "error" : "difference between neighbours";
    const { first, last, zeros, value, tooCloseAt } = this;
    if (!value) return ["No element is defined."];
    const at = ({ index, number }: Seen): string => `${significant(exactOf(number), 2)} at index ${grouped(index)}`;
    const sentences: string[] = [];
    if (first && last && last.index > first.index) {
      const gained = log10Of(first.number) - log10Of(last.number);
      const each = Number((gained / (last.index - first.index)).toPrecision(2));
      const outcome =
        gained < 0.05 ? "no digits gained" : `${gained.toFixed(1)} digits gained, ${each} a term on average`;
      sentences.push(`The ${what} went from ${at(first)} to ${at(last)}: ${outcome}.`);
    } else if (last) sentences.push(`The ${what} was ${at(last)}.`);
    const rate = rateOf(this.errors);
    if (rate) sentences.push(`It falls ${rate}.`);
    const hasEnded = zeros.count > 2 * this.longestRun && (zeros.count >= FEWEST_ZEROS || !last);
    if (hasEnded) {
      const stretch =
        zeros.count > 1 ? `from index ${grouped(zeros.from)} to the last one seen` : `at index ${grouped(zeros.from)}`;
      sentences.push(`The ${what} was exactly 0 ${stretch}.`);
    }
    if (tooCloseAt !== undefined)
      sentences.push(
        `Element ${grouped(tooCloseAt)} could not be told from ${this.hasTarget ? "the limit" : "the one before"}, and may equal it.`,
      );
    const settled = last && !hasEnded ? Math.ceil(-log10Of(last.number)) : Infinity;
    const digits = Math.min(typeof value.number === "number" ? 16 : 40, Math.max(8, settled + 2));
    sentences.push(
      `The value at index ${grouped(value.index)} is about ${significant(exactOf(value.number), digits)}.`,
    );
    if (this.hasFloats && settled >= 14)
      sentences.push("Floats hold about 16 digits, so anything smaller is their rounding.");
    return sentences;
  }

  private keep(index: number, log: number): void {
    // An error of a few units in the last place of a float follows no law.
    if (this.hasFloats && log < log10Of(this.value!.number) - 14) return;
    const { indices, logs } = this.errors;
    indices.push(index);
    logs.push(log * Math.LN10);
    if (logs.length < 2 * KEPT) return;
    const even = (_: number, at: number): boolean => at % 2 === 0;
    [this.errors, this.stride] = [{ indices: indices.filter(even), logs: logs.filter(even) }, 2 * this.stride];
  }
}

/** Where the doubles of a real stream first miss by about as much as the true values still move, or miss their limit. */
export class Departure {
  index: number | undefined;
  private double: Measure["value"] = 0n;

  see(index: number, truth: Measure, double: Measure): void {
    this.double = double.value;
    const [a, b] = [truth.distance, double.distance];
    if (a === undefined || b === undefined || a instanceof Undefined) return;
    if (b instanceof Undefined || Math.abs(log10Of(a) - log10Of(b)) > Math.log10(2)) this.index ??= index;
  }

  /** The last double, in words. */
  get last(): string {
    return this.double instanceof Undefined ? this.double.reason : significant(exactOf(this.double), 16);
  }
}
