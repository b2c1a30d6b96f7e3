/** Sums over runs of terms: exactly for a short run, and through a polynomial where the terms change slowly. */
import type { RationalFunction } from "../../algebra/polynomials/rational.js";
import { scaled, shifted, subtract, valueAt, type Polynomial } from "../../algebra/polynomials/univariate.js";
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { abs } from "../../numbers/integers.js";
import { absolute, magnitudeOf, point, type Interval, type Intervals } from "../../numbers/reals/interval.js";
import { productCost, wordsOf } from "../../numbers/size.js";

/** A run of `length` terms that starts with 1: their sum, and the term after them. */
export interface Block {
  readonly length: bigint;
  readonly sum: Interval;
  readonly next: Interval;
}

/** For a term of 1 at `from`: the term at `to` is `top/bottom`, and those before it add up to `partial/bottom`. */
export function exactRun(
  arithmetic: Arithmetic,
  ratio: RationalFunction,
  from: bigint,
  to: bigint,
): { top: bigint; bottom: bigint; partial: bigint } {
  if (to - from === 1n) {
    const [top, bottom] = [ratio.numerator, ratio.denominator].map((p) => valueAt(arithmetic, p, from) as bigint);
    return { top, bottom, partial: bottom };
  }
  const middle = (from + to) >> 1n;
  const [a, b] = [exactRun(arithmetic, ratio, from, middle), exactRun(arithmetic, ratio, middle, to)];
  arithmetic.meter.spend(4 * productCost(wordsOf(a.bottom), wordsOf(b.bottom)));
  return { top: a.top * b.top, bottom: a.bottom * b.bottom, partial: a.partial * b.bottom + a.top * b.partial };
}

/** Over a long run, the size of the terms changes by a factor below `e^DRIFT`, and so below `MOST_GROWTH`. */
const DRIFT = 4n;
const MOST_GROWTH = 55n;

/** Bounds `|p|` between 0 and `x`. */
const sizeAt = (p: Polynomial, x: bigint): bigint => p.reduceRight<bigint>((sum, c) => sum * x + abs(c as bigint), 0n);

/** A run of many more terms than it takes steps, if the ratio stays near 1 or −1 for so long. */
export function longRun(
  arithmetic: Arithmetic,
  intervals: Intervals,
  ratio: RationalFunction,
  from: bigint,
): Block | undefined {
  const [above, below] = [ratio.numerator, ratio.denominator].map((p) => shifted(arithmetic, p, from));
  const sign = (above[0] as bigint) < 0n === (below[0] as bigint) < 0n ? 1n : -1n;
  const change = subtract(arithmetic, scaled(arithmetic, above, sign), below);
  const size = abs(below[0] as bigint);
  // Then |below| stays above `size/2`, and `|ratio|` within `DRIFT/length` of 1.
  const isSlow = (length: bigint): boolean => {
    arithmetic.meter.spend(4 * (below.length + change.length) * productCost(wordsOf(size), 1));
    return 4n * sizeAt(below, length) <= 5n * size && 2n * length * sizeAt(change, length) <= DRIFT * size;
  };
  let length = 4n * BigInt(intervals.bits);
  if (!isSlow(length)) return undefined;
  while (length < 2n * (abs(from) + 1000n) && isSlow(2n * length)) length *= 2n;
  const { differences, residual } = newtonSeries(arithmetic, intervals, below, change, length);
  // Each step adds `residual/below` to the error, and the later ones multiply it by their ratios.
  const error = intervals.multiply(residual, intervals.quotient(2n * length * MOST_GROWTH, size));
  let [sum, next] = [point(0n), point(0n)];
  let [choose, weight] = [1n, 0n];
  differences.forEach((difference, j) => {
    const further = (choose * (length - BigInt(j))) / BigInt(j + 1);
    // The sum of sign^k C(k, j) over the run, whose length is even.
    weight = sign > 0n ? further : j === 0 ? 0n : -(choose + weight) / 2n;
    sum = intervals.add(sum, intervals.multiply(difference, intervals.of(weight)));
    next = intervals.add(next, intervals.multiply(difference, intervals.of(choose)));
    choose = further;
  });
  return {
    length,
    sum: intervals.widened(sum, intervals.multiply(error, point(length))),
    next: intervals.widened(next, error),
  };
}

/**
 * A polynomial `P(k)`, the sum of `differences[j] C(k, j)`, that starts at 1 and nearly solves `below ΔP = change P`:
 * up to `length`, the two sides differ by `residual` at most.
 */
function newtonSeries(
  arithmetic: Arithmetic,
  intervals: Intervals,
  below: Polynomial,
  change: Polynomial,
  length: bigint,
): { differences: Interval[]; residual: Interval } {
  const width = Math.max(below.length, change.length);
  const differences = [point(1n)];
  /** The coefficient of `C(k, m)` in `p` times the series whose coefficients are `differences` from `skip` on. */
  const coefficient = (p: Polynomial, skip: number, m: number): Interval => {
    let row = Array.from(
      { length: Math.min(p.length, m + 1) },
      (_, i) => valueAt(arithmetic, p, BigInt(m - i)) as bigint,
    );
    let total = point(0n);
    for (let [i, choose] = [0, 1n]; row.length > 0; choose = (choose * BigInt(m - i)) / BigInt(++i)) {
      const known = differences.at(m - i + skip);
      if (known) total = intervals.add(total, intervals.multiply(known, point(choose * row[0])));
      row = row.slice(1).map((earlier, at, _, last = row) => last[at] - earlier);
    }
    return total;
  };
  let [residual, small, beyond] = [point(0n), 0, 0];
  for (let [m, choose] = [0, 1n]; beyond <= width; choose = (choose * (length - BigInt(m))) / BigInt(++m)) {
    const missing = intervals.subtract(coefficient(change, 0, m), coefficient(below, 1, m));
    if (small > width || m > intervals.bits) {
      residual = intervals.add(residual, intervals.multiply(absolute(missing), intervals.of(abs(choose))));
      beyond += 1;
    } else {
      differences.push(intervals.divide(missing, point(valueAt(arithmetic, below, BigInt(m)) as bigint)));
      const isSmall = magnitudeOf(differences[m + 1]) + magnitudeOf(point(choose * length)) < -intervals.bits - 8;
      small = isSmall ? small + 1 : 0;
    }
  }
  return { differences, residual };
}
