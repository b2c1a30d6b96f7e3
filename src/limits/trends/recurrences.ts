/**
 * The trend of a sequence with `x(n+1) = slope(n)·x(n) + offset(n)`, as sums and products are. It is `P·(C + S)`, where `P`
 * has the slope for its ratio and `S` sums `offset/(slope·P)`. The constant `C` is found from an element.
 */
import {
  absolute,
  holdsZero,
  Imprecise,
  Intervals,
  magnitudeOf,
  widthOf,
  type Interval,
} from "../../numbers/reals/interval.js";
import type { Computable } from "../../numbers/reals/refine.js";
import type { Value } from "../values.js";
import { exp, ln } from "./functions.js";
import { NoTrend } from "./growths.js";
import { firstHorizon, Horizon, HORIZONS } from "./horizon.js";
import { leading } from "./leading.js";
import { ifTrend } from "./operations.js";
import type { Orders } from "./orders.js";
import { over } from "./powers.js";
import type { Antidifference, Sums } from "./sums.js";
import { LOWEST_ORDER, type Bound, type Trend, type Trends } from "./trends.js";

export interface Recurrence {
  /** At whatever order is asked for. */
  readonly coefficients: (trends: Trends) => { slope: Trend; offset: Trend };
  /** Raises `Imprecise` for an element that may be undefined. */
  readonly element: (index: bigint, intervals: Intervals) => Interval;
  /** A wide interval for an element that is too far to compute, from an earlier one. */
  readonly leap?: (x: Interval, from: bigint, to: bigint, intervals: Intervals) => Interval;
}

interface Solution {
  readonly product: Trend;
  readonly sum: Antidifference;
}

/** The orders that are tried for the digits of a constant, each with the first horizon at which it is worth its cost. */
const DEEPER = [
  { order: 12, from: 0n },
  { order: 26, from: 256n },
  { order: 56, from: 4096n },
];
const EFFORT = 6e7;
const EFFORT_OF_ORDER = 1.2e7;
/** What a constant may fall short of the precision, and what it is computed with beyond that. */
const SLACK_BITS = 48;
const ROUGH_BITS = 64;

/** The horizons whose elements are computed. */
const NEAR = HORIZONS.slice(1, 8);
/** A leap goes this many times as far as the first horizon that holds, so that the bound there is small. */
const BEYOND = 2n ** 10n;
const LATEST_START = 1024n;

export class Solver {
  private readonly solutions = new Map<number, Solution | undefined>();
  /** The lowest order at which the constant has come to light. */
  private lowest: number | undefined;
  private best: Interval | undefined;
  /** Once the effort has run out it is not spent again. */
  private isSpent = false;

  constructor(
    private readonly orders: Orders,
    private readonly recurrence: Recurrence,
  ) {}

  /** Where the effort runs out, its interval is wider than the precision asks for. */
  readonly constant: Computable = { height: 0, enclose: (intervals) => this.enclosed(intervals) };

  /** `constant` stands for `C`, where that is known in a better form. */
  trend(trends: Trends, constant: Value = this.constant): Trend {
    const { growths } = trends;
    const solution = this.solution(trends.order);
    if (!solution) throw new NoTrend();
    const {
      product,
      sum: { parts, left, premise },
    } = solution;
    if (!left || growths.compare(left.growth) < 0) {
      this.lowest = Math.min(this.lowest ?? Infinity, trends.order);
      return trends.times(
        product,
        trends.of([...parts, ...trends.term(constant).parts], left ? [left] : [], [premise]),
      );
    }
    // A bound from an earlier horizon holds too, and spares a far element.
    const early = (horizon: Horizon): Horizon =>
      horizon.index > LATEST_START ? new Horizon(growths, horizon.intervals, LATEST_START) : horizon;
    const bounds: Bound[] = [
      { growth: left.growth, size: (horizon) => early(horizon).bound(premise) && left.size(early(horizon)) },
      { growth: growths.one, size: (horizon) => absolute(this.lead(solution, early(horizon))) },
    ];
    return trends.times(product, trends.of(parts, bounds, [premise]));
  }

  private solution(order: number): Solution | undefined {
    if (!this.solutions.has(order))
      this.solutions.set(
        order,
        ifTrend(() => this.solve(this.orders.sums(order))),
      );
    return this.solutions.get(order);
  }

  private solve(sums: Sums): Solution {
    const { trends } = sums;
    const { growths, waves } = trends;
    const { slope, offset } = this.recurrence.coefficients(trends);
    if (trends.asConstant(slope) === 1n) return { product: slope, sum: sums.of(offset) };
    const { sign } = leading(trends, slope);
    if (!sign) throw new NoTrend();
    const { parts, left, premise } = sums.of(ln(trends, trends.scaled(slope, BigInt(sign))));
    if (left && growths.compare(left.growth) >= 0) {
      trends.wasShort = true;
      throw new NoTrend();
    }
    const size = exp(trends, trends.of(parts, left ? [left] : [], [premise]));
    const product = trends.times(size, trends.term(1n, growths.one, sign < 0 ? waves.alternating : waves.still));
    return { product, sum: sums.of(over(trends, offset, trends.times(product, slope))) };
  }

  /** `x/P` less the known parts of `S`, at the horizon. The element is computed last, since the horizon may not hold. */
  private lead({ product, sum }: Solution, horizon: Horizon, element = this.recurrence.element): Interval {
    const { intervals, index } = horizon;
    const divisor = horizon.element(product);
    horizon.bound(sum.premise);
    return intervals.subtract(intervals.divide(element(index, intervals), divisor), horizon.total(sum.parts));
  }

  private enclosed({ meter, bits }: Intervals): Interval {
    const isSharp = (x?: Interval): boolean =>
      x !== undefined && magnitudeOf(widthOf(x)) <= (holdsZero(x) ? 0 : magnitudeOf(x)) - bits + SLACK_BITS;
    if (!this.isSpent && !isSharp(this.best)) {
      const intervals = new Intervals(meter, bits + SLACK_BITS);
      meter.attempt(EFFORT + bits ** 2, () => {
        for (const index of NEAR) {
          const horizon = new Horizon(this.orders.growths, intervals, index);
          const lowest = this.lowest ?? LOWEST_ORDER;
          const deeper = DEEPER.filter(({ order, from }) => order > lowest && from <= index);
          if (!this.narrow(lowest, horizon)) this.leapFrom(index, lowest, intervals);
          else deeper.every(({ order }) => !isSharp(this.best) && this.narrow(order, horizon));
          if (isSharp(this.best)) return;
        }
      });
      this.isSpent = !isSharp(this.best);
    }
    if (!this.best) throw new Imprecise();
    return this.best;
  }

  /** Where the trend takes hold late, the elements between are passed over. */
  private leapFrom(index: bigint, order: number, intervals: Intervals): void {
    const { leap, element } = this.recurrence;
    const { growths } = this.orders;
    const solution = this.solutions.get(order);
    if (!leap || !solution) return;
    const far = firstHorizon(growths, intervals, (horizon) => [
      horizon.bound(solution.product),
      this.error(solution, horizon),
    ]);
    if (far === undefined || far <= index) return;
    const reached = (to: bigint): Interval => leap(element(index, intervals), index, to, intervals);
    for (const to of [far, far * BEYOND]) this.narrow(order, new Horizon(growths, intervals, to), reached);
  }

  /** How far `lead` may be from the constant. */
  private error({ sum: { left, premise } }: Solution, horizon: Horizon): Interval {
    const trends = this.orders.trends(LOWEST_ORDER);
    if (left && trends.growths.compare(left.growth) >= 0) throw new Imprecise();
    return horizon.element(trends.of([], left ? [left] : [], [premise]));
  }

  /** Whether the constant could be enclosed at this order and horizon. */
  private narrow(order: number, horizon: Horizon, element = this.recurrence.element): boolean {
    const { intervals } = horizon;
    const solution = intervals.meter.attempt(EFFORT_OF_ORDER, () => this.solution(order));
    this.solutions.set(order, solution);
    const error = solution && ifTrend(() => this.error(solution, horizon));
    // Beside a large error, a few digits of the element do as well as many, and cost less.
    const isRough = error && this.best && magnitudeOf(error) > magnitudeOf(this.best) - ROUGH_BITS + 8;
    const near = (index: bigint): Interval =>
      element(index, isRough ? new Intervals(intervals.meter, ROUGH_BITS) : intervals);
    const found = error && ifTrend(() => intervals.widened(this.lead(solution, horizon, near), error));
    if (found && (!this.best || intervals.isBelow(widthOf(found), widthOf(this.best)))) this.best = found;
    return Boolean(found);
  }
}
