/** Interval arithmetic on binary floats of any precision. Every result is rounded outwards, so it holds the true one. */
import type { Meter } from "../../base/meter.js";
import { coprime } from "../exact.js";
import { abs, bitLength, floorDivide } from "../integers.js";
import { denominatorOf, numeratorOf, type Exact } from "../num.js";
import { productCost, sumCost, wordsOf } from "../size.js";

/** The numbers from `low · 2^exponent` to `high · 2^exponent`. */
export interface Interval {
  readonly low: bigint;
  readonly high: bigint;
  readonly exponent: number;
}

/** An operand's interval reaches outside the operation's domain. More bits may mend that. */
export class Imprecise extends Error {}

export const point = (value: bigint, exponent = 0): Interval => ({ low: value, high: value, exponent });
export const lowerEnd = (x: Interval): Interval => point(x.low, x.exponent);
export const upperEnd = (x: Interval): Interval => point(x.high, x.exponent);
export const negated = ({ low, high, exponent }: Interval): Interval => ({ low: -high, high: -low, exponent });
export const holdsZero = (x: Interval): boolean => x.low <= 0n && x.high >= 0n;
export const widthOf = (x: Interval): Interval => point(x.high - x.low, x.exponent);

export function absolute(x: Interval): Interval {
  if (x.low >= 0n) return x;
  return x.high <= 0n ? negated(x) : { ...x, low: 0n, high: x.high > -x.low ? x.high : -x.low };
}

/** The least `k` such that every member is below `2^k` in size. */
export function magnitudeOf(x: Interval): number {
  const { high } = absolute(x);
  return high === 0n ? -Infinity : bitLength(high) + x.exponent;
}

/** In units of `2^exponent`. */
export function rescaled(x: Interval, exponent: number): Interval {
  if (exponent === x.exponent) return x;
  const shift = BigInt(exponent - x.exponent);
  return { low: x.low >> shift, high: -(-x.high >> shift), exponent };
}

/** The lower end, which must be of a size that can be written out. */
export function exactLow({ low, exponent }: Interval): Exact {
  if (low === 0n) return 0n;
  const twos = Math.min(bitLength(low & -low) - 1, -exponent);
  return coprime(low >> BigInt(twos), 1n << BigInt(-exponent - twos));
}

/** The operations at one precision. */
export class Intervals {
  private readonly words: number;

  constructor(
    readonly meter: Meter,
    readonly bits: number,
  ) {
    this.words = bits / 64;
  }

  of(x: Exact): Interval {
    return typeof x === "bigint" ? this.trimmed(point(x)) : this.quotient(numeratorOf(x), denominatorOf(x));
  }

  /** Of a fraction that need not be in lowest terms. */
  quotient(top: bigint, bottom: bigint): Interval {
    return this.divide(this.trimmed(point(top)), this.trimmed(point(bottom)));
  }

  add(x: Interval, y: Interval): Interval {
    const [a, b] = this.aligned(x, y);
    return this.trimmed({ low: a.low + b.low, high: a.high + b.high, exponent: a.exponent });
  }

  subtract(x: Interval, y: Interval): Interval {
    return this.add(x, negated(y));
  }

  multiply(x: Interval, y: Interval): Interval {
    if (x.high <= 0n && x.low < 0n) return negated(this.multiply(negated(x), y));
    if (y.high <= 0n && y.low < 0n) return negated(this.multiply(x, negated(y)));
    this.meter.spend(20 + 2 * productCost(wordsOf(x.high), wordsOf(y.high)));
    const exponent = x.exponent + y.exponent;
    const high = x.high * y.high;
    if (x.low >= 0n && y.low >= 0n) return this.trimmed({ low: x.low * y.low, high, exponent });
    const [a, b, c] = [x.low * y.high, x.high * y.low, x.low * y.low];
    return this.trimmed({ low: a < b ? a : b, high: c > high ? c : high, exponent });
  }

  divide(x: Interval, y: Interval): Interval {
    if (holdsZero(y)) throw new Imprecise();
    if (y.high < 0n) return this.divide(negated(x), negated(y));
    const divisorBits = bitLength(y.high);
    this.meter.spend(30 + 4 * productCost(this.words, divisorBits / 64));
    const shift = Math.max(0, this.bits + divisorBits - bitLength(absolute(x).high));
    return this.trimmed({
      low: floorDivide(x.low << BigInt(shift), x.low < 0n ? y.low : y.high),
      high: -floorDivide(-x.high << BigInt(shift), x.high < 0n ? y.high : y.low),
      exponent: x.exponent - y.exponent - shift,
    });
  }

  power(x: Interval, exponent: bigint): Interval {
    let result = point(1n);
    for (const bit of abs(exponent).toString(2)) {
      result = this.multiply(absolute(result), absolute(result));
      if (bit === "1") result = this.multiply(result, x);
    }
    return exponent < 0n ? this.divide(point(1n), result) : result;
  }

  min(x: Interval, y: Interval): Interval {
    const [a, b] = this.aligned(x, y);
    return { low: a.low < b.low ? a.low : b.low, high: a.high < b.high ? a.high : b.high, exponent: a.exponent };
  }

  max(x: Interval, y: Interval): Interval {
    return negated(this.min(negated(x), negated(y)));
  }

  floor(x: Interval): Interval {
    if (x.exponent >= 0) return x;
    return { low: x.low >> BigInt(-x.exponent), high: x.high >> BigInt(-x.exponent), exponent: 0 };
  }

  /** From the lower end of `x` to the upper end of `y`. */
  between(x: Interval, y: Interval): Interval {
    const [a, b] = this.aligned(x, y);
    return { ...a, high: b.high };
  }

  /** Everything that differs from a member of `x` by no more than the size of a member of `error`. */
  widened(x: Interval, error: Interval): Interval {
    const size = absolute(error);
    return this.add(x, { ...size, low: -size.high });
  }

  /** Whether every member of `x` is below every member of `y`. */
  isBelow(x: Interval, y: Interval): boolean {
    return this.subtract(y, x).low > 0n;
  }

  private aligned(x: Interval, y: Interval): [Interval, Interval] {
    this.meter.spend(20 + 4 * sumCost(this.words, this.words));
    const finest = Math.max(magnitudeOf(x), magnitudeOf(y)) - this.bits - 2;
    const exponent = Math.max(finest, Math.min(x.exponent, y.exponent));
    return [rescaled(x, exponent), rescaled(y, exponent)];
  }

  private trimmed(x: Interval): Interval {
    const magnitude = magnitudeOf(x);
    if (magnitude === -Infinity) return point(0n);
    // Exponents stay well inside the range of MPFR, and so are exact as doubles.
    if (magnitude > WIDEST_EXPONENT) throw new Imprecise();
    return rescaled(x, Math.max(x.exponent, magnitude - this.bits, -WIDEST_EXPONENT));
  }
}

const WIDEST_EXPONENT = 2 ** 29;
