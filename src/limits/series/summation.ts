/** Every digit of the sum of a convergent hypergeometric series. `docs/limits.md` derives the bound on its rest. */
import type { RationalFunction } from "../../algebra/polynomials/rational.js";
import { add, multiply, settledSign, shifted, subtract, valueAt } from "../../algebra/polynomials/univariate.js";
import type { Arithmetic } from "../../numbers/arithmetic.js";
import {
  absolute,
  Imprecise,
  magnitudeOf,
  point,
  widthOf,
  type Interval,
  type Intervals,
} from "../../numbers/reals/interval.js";
import type { Computable } from "../../numbers/reals/refine.js";
import { computable } from "../values.js";
import { exactRun, longRun } from "./blocks.js";
import { latest } from "./ratios.js";

/** The steps that one sum may take, besides those that grow with the precision. */
const EFFORT = 4e7;
const LONGEST_BLOCK = 256n;
/** What rounding may cost. */
const SLACK_BITS = 32;

/**
 * `1 + r(from) + r(from) r(from+1) + …` for a ratio `r` that is summable and has no zero or pole from there on. Where
 * the effort runs out, the interval is wider than the precision asks for.
 */
export function seriesSum(arithmetic: Arithmetic, ratio: RationalFunction, from: bigint): Computable {
  const { numerator, denominator } = ratio;
  /** Once the effort has run out it is not spent again. */
  let final: { interval?: Interval } | undefined;
  return computable(0, (intervals) => {
    if (!final) {
      const signs = [subtract, add].map((join) => settledSign(arithmetic, join(arithmetic, denominator, numerator)));
      const falling = signs.every(Boolean) && latest(1n, from, ...signs.map((sign) => BigInt(sign!.from)));
      const { interval, isComplete } = falling ? sum(arithmetic, intervals, ratio, from, falling) : NOTHING;
      if (interval && isComplete) return interval;
      final = { interval };
    }
    if (!final.interval) throw new Imprecise();
    return final.interval;
  });
}

interface Summed {
  readonly interval?: Interval;
  readonly isComplete?: boolean;
}

const NOTHING: Summed = {};

/** From `falling` on, no term is larger than the one before. */
function sum(
  arithmetic: Arithmetic,
  intervals: Intervals,
  ratio: RationalFunction,
  from: bigint,
  falling: bigint,
): Summed {
  const { meter, bits } = intervals;
  const deadline = meter.steps + EFFORT + bits ** 2 / 4;
  let [index, total, term, peak] = [from, point(0n), point(1n), 0];
  let nextTry = falling + BigInt(bits);
  let interval: Interval | undefined;
  for (;;) {
    const leap = index - from > LONGEST_BLOCK ? longRun(arithmetic, intervals, ratio, index) : undefined;
    if (leap) {
      total = intervals.add(total, intervals.multiply(term, leap.sum));
      term = intervals.multiply(term, leap.next);
      index += leap.length;
    } else {
      const length = -latest(-LONGEST_BLOCK, -8n - (index - from) / 4n);
      const { top, bottom, partial } = exactRun(arithmetic, ratio, index, index + length);
      const unit = intervals.divide(term, point(bottom));
      total = intervals.add(total, intervals.multiply(unit, point(partial)));
      term = intervals.multiply(unit, point(top));
      index += length;
    }
    peak = Math.max(peak, magnitudeOf(total), magnitudeOf(term));
    const isLate = meter.steps > deadline;
    if (index >= falling && (isLate || index >= nextTry || magnitudeOf(term) < peak - bits)) {
      const rest = restOf(arithmetic, intervals, ratio, index, term, peak - bits + SLACK_BITS - 2);
      interval = intervals.add(total, rest);
      const isComplete = magnitudeOf(widthOf(rest)) <= Math.max(peak, magnitudeOf(rest)) - bits + SLACK_BITS;
      if (isComplete) return { interval, isComplete };
      nextTry = 2n * index - from;
    }
    if (isLate) return { interval };
  }
}

/**
 * The sum of the terms from index `N` on, of which `first` is the first, to within `2^wanted` if it can.
 *
 * After `i` rounds it is `taken` plus the sum of `c(n) k(n)`, where `k(n)` is the term divided by `n (n+1) … (n+i−1)`,
 * scaled to be 1 at `N`. Each round takes a telescoping series off that sum, which keeps the degree of `c` down.
 */
function restOf(
  arithmetic: Arithmetic,
  intervals: Intervals,
  { numerator, denominator }: RationalFunction,
  N: bigint,
  first: Interval,
  wanted: number,
): Interval {
  const above = multiply(arithmetic, numerator, [0n, 1n]);
  const below = shifted(arithmetic, denominator, -1n);
  const belowAtN = valueAt(arithmetic, below, N) as bigint;
  const times = (x: Interval, factor: bigint): Interval => intervals.multiply(x, point(factor));
  let [c, taken] = [[first], point(0n)];
  let best: { taken: Interval; bound: Interval; round: bigint } | undefined;
  for (let i = 1n; !best || (magnitudeOf(best.bound) > wanted && i < best.round + 8n && i < 4n * N); i++) {
    const lower = [point(0n), ...c];
    c = lower.map((x, k) => intervals.divide(intervals.add(x, times(c[k] ?? point(0n), i - 1n)), point(N + i - 1n)));
    // This polynomial times k(n) is the difference of (n+i−1) below(n) k(n). That tends to 0 in the rounds in
    // which the polynomial has its usual degree, and `c` has reached it.
    const image = subtract(arithmetic, above, multiply(arithmetic, below, [i - 1n, 1n])) as bigint[];
    if (c.length === image.length && image.length >= denominator.length) {
      const multiple = intervals.divide(c.pop()!, point(image.at(-1)!));
      c = c.map((x, k) => intervals.subtract(x, times(multiple, image[k])));
      taken = intervals.subtract(taken, times(multiple, (N + i - 1n) * belowAtN));
    }
    const degree = BigInt(c.length - 1);
    if (i < degree + 2n) continue;
    const size = c.reduceRight((higher, x) => intervals.add(absolute(x), times(higher, N + i)), point(0n));
    const bound = times(size, N + i + 1n);
    if (!best || magnitudeOf(bound) < magnitudeOf(best.bound)) best = { taken, bound, round: i };
  }
  return intervals.widened(best.taken, best.bound);
}
