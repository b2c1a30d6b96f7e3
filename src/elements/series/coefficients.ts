import type { Meter } from "../../base/meter.js";
import { fitsFloat, toFloat } from "../../numbers/float.js";
import { gcd } from "../../numbers/integers.js";
import { denominatorOf, numeratorOf, type Exact, type Real } from "../../numbers/num.js";
import { gcdCost, productCost, wordsOf } from "../../numbers/size.js";

/**
 * The words that the products of one reader may still take for their tables. They do not count towards the limit
 * `memory`, so that they never crowd out an element.
 */
export interface Room {
  words: number;
}

/** The first coefficients of one factor, in the forms that a product needs. */
export class Coefficients {
  readonly values: Real[] = [];
  /** How many come before the first float. */
  exactCount = 0;
  /** The indices of the exact ones that are not zero, and for each index how many of those lie below it. */
  readonly support: number[] = [];
  readonly ranks = [0];
  /** The exact ones times `scale`, their common denominator, as far as `clearDenominators` has come. */
  readonly integers: bigint[] = [];
  scale = 1n;
  private scaleWords = 0;
  /** Running sums, along the support, of how much longer each integer is than the scale. */
  private readonly excess = [0];
  private readonly doubles: number[] = [];

  constructor(
    private readonly meter: Meter,
    private readonly room: Room,
  ) {}

  push(value: Real): void {
    const index = this.values.push(value) - 1;
    if (typeof value === "number" || this.exactCount < index) return;
    this.exactCount += 1;
    if (value !== 0n) this.support.push(index);
    this.ranks.push(this.support.length);
  }

  /** The nearest doubles, with NaN for a number that is out of their range. */
  asDoubles(): readonly number[] {
    const { doubles, values } = this;
    while (doubles.length < values.length) {
      const value = values[doubles.length];
      const nearest = toFloat(value);
      doubles.push(fitsFloat(value, nearest) ? nearest : NaN);
    }
    return doubles;
  }

  /** Brings the first `count` to one denominator, if there is room for that. */
  clearDenominators(count: number): boolean {
    const { integers, meter, room } = this;
    if (integers.length >= count) return true;
    const fresh = this.values.slice(integers.length, count) as Exact[];
    const scale = fresh.reduce<bigint>((common, value) => this.multipleOf(common, denominatorOf(value)), this.scale);
    const words = scale === 1n ? 0 : wordsOf(scale);
    const growth = words * count - this.scaleWords * integers.length;
    if (growth > room.words) return false;
    const factor = scale / this.scale;
    // All is charged first, since a budget that ran out halfway would leave two scales in one table.
    if (factor !== 1n) meter.spend(integers.length * productCost(words, wordsOf(factor)));
    meter.spend(fresh.length * productCost(words, words / 4));
    room.words -= growth;
    if (factor !== 1n) for (let at = 0; at < integers.length; at++) integers[at] *= factor;
    [this.scale, this.scaleWords] = [scale, words];
    for (const value of fresh) {
      const integer = scale === 1n ? (value as bigint) : numeratorOf(value) * (scale / denominatorOf(value));
      integers.push(integer);
      if (integer !== 0n) this.excess.push(this.excess[this.excess.length - 1] + wordsOf(integer) - words);
    }
    return true;
  }

  /** How many from `from` up to but not including `to` are not zero. */
  countIn(from: number, to: number): number {
    return this.ranks[to] - this.ranks[from];
  }

  /** The mean length of those integers. */
  wordsIn(from: number, to: number): number {
    const excess = this.excess[this.ranks[to]] - this.excess[this.ranks[from]];
    return this.scaleWords + excess / Math.max(1, this.countIn(from, to));
  }

  private multipleOf(common: bigint, denominator: bigint): bigint {
    if (denominator === 1n) return common;
    const [long, short] = [wordsOf(common), wordsOf(denominator)];
    this.meter.spend(productCost(long, short) + gcdCost(long, short) / 8);
    return common * (denominator / gcd(common, denominator));
  }
}
