/**
 * The operations of `numbers/operations.ts` on numbers that may be enclosed. Floats and short exact numbers are computed
 * as ever, and a long exact number gives way to an interval that holds it.
 */
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { toExact } from "../../numbers/float.js";
import { identical, Undefined, type Exact, type Num, type Real } from "../../numbers/num.js";
import { givesFloat, isComparison, operate, type Operation, type Site } from "../../numbers/operations.js";
import {
  absolute,
  exactLow,
  holdsZero,
  Imprecise,
  Intervals,
  magnitudeOf,
  negated,
  upperEnd,
  widthOf,
  type Interval,
} from "../../numbers/reals/interval.js";
import { sizeOf } from "../../numbers/size.js";
import { Estimate } from "./estimate.js";

/** An exact number somewhere in an interval. Without one it may be anything: a float, or undefined too. */
export class Enclosure {
  constructor(private readonly given?: Interval) {}

  get interval(): Interval | undefined {
    return this.given;
  }
}

export type Enclosed = Num | Enclosure;

export const UNKNOWN = new Enclosure();

export const FIRST_BITS = 192;
/** In words. Numbers that a tooltip can show in full stay exact. */
const LONGEST_EXACT = 8;
/** As a power of two: the ends of an interval are written out as fractions only within about the range of doubles. */
const MODEST = 1100;

type Rule = (intervals: Intervals, x: Interval, y: Interval) => Interval;

const ON_INTERVALS: Partial<Record<Operation, Rule>> = {
  "+": (intervals, x, y) => intervals.add(x, y),
  "-": (intervals, x, y) => intervals.subtract(x, y),
  "*": (intervals, x, y) => intervals.multiply(x, y),
  "/": (intervals, x, y) => intervals.divide(x, y),
  min: (intervals, x, y) => intervals.min(x, y),
  max: (intervals, x, y) => intervals.max(x, y),
  negate: (_, x) => negated(x),
  abs: (_, x) => absolute(x),
};

const [ABOVE, BELOW] = [{ operation: ">" }, { operation: "<" }] as const;
const ROUNDINGS: ReadonlySet<Operation> = new Set(["floor", "ceil", "round"]);

export function isLong(x: Num): boolean {
  return typeof x !== "number" && sizeOf(x) > LONGEST_EXACT;
}

export class Enclosing {
  readonly intervals: Intervals;

  constructor(
    readonly arithmetic: Arithmetic,
    bits: number,
  ) {
    this.intervals = new Intervals(arithmetic.meter, bits);
  }

  shortened(x: Num): Enclosed {
    return isLong(x) ? new Enclosure(this.intervals.of(x as Exact)) : x;
  }

  /** A unary operation is given its operand twice. */
  operate(site: Site, x: Enclosed, y: Enclosed): Enclosed {
    if (!(x instanceof Enclosure || y instanceof Enclosure))
      return this.shortened(operate(this.arithmetic, site, x, y));
    if (x instanceof Undefined) return x;
    if (y instanceof Undefined) return y;
    if (x === UNKNOWN || y === UNKNOWN) return UNKNOWN;
    if (typeof x === "number" || typeof y === "number") return this.besideFloat(site, x, y);
    try {
      return this.byOrder(site, x, y) ?? this.onExact(site, this.intervalOf(x), y);
    } catch (error) {
      if (error instanceof Imprecise) return UNKNOWN;
      throw error;
    }
  }

  /** `operate` for a result that is about to meet an enclosure, so that nothing is gained by its being exact. */
  roughly(site: Site, x: Enclosed, y: Enclosed): Enclosed {
    return this.operate(site, x, y);
  }

  /** Told of each element that later steps will read. */
  kept?(element: Enclosed): void;

  /** The order of two defined elements, if it is certain. One enclosure stands for one number, and so equals itself. */
  compare(x: Enclosed, y: Enclosed): number | undefined {
    if (!(x instanceof Enclosure || y instanceof Enclosure)) return this.arithmetic.compare(x as Real, y as Real);
    if (x === UNKNOWN || y === UNKNOWN) return undefined;
    if (x === y) return 0;
    if (typeof x === "number" || typeof y === "number") {
      const [isAbove, isBelow] = [ABOVE, BELOW].map((site) => this.besideFloat(site, x, y));
      return isAbove === UNKNOWN ? undefined : Number(isAbove) - Number(isBelow);
    }
    const difference = this.intervals.subtract(this.intervalOf(x as Exact), this.intervalOf(y as Exact));
    return holdsZero(difference) ? undefined : difference.low > 0n ? 1 : -1;
  }

  /** Encloses the greater of two defined elements for the `side` 1, and the smaller for −1. */
  further(side: number, x: Enclosed, y: Enclosed): Enclosed {
    const [a, b] = [x, y].map((each) => this.intervalOf(each instanceof Enclosure ? each : toExact(each as Real)));
    return new Enclosure(side > 0 ? this.intervals.max(a, b) : this.intervals.min(a, b));
  }

  /** `min` and `max` give the operand itself, so that a running maximum can be seen to stay the same. */
  private byOrder(site: Site, x: Enclosed, y: Enclosed): Enclosed | undefined {
    const { operation } = site;
    const side = operation === "max" ? 1 : operation === "min" ? -1 : 0;
    if (side === 0 && !isComparison(operation)) return undefined;
    const order = this.compare(x, y);
    if (order === undefined) return side === 0 ? UNKNOWN : this.further(side, x, y);
    return side === 0 ? operate(this.arithmetic, site, order, 0) : side * order < 0 ? y : x;
  }

  private intervalOf(x: Exact | Enclosure): Interval {
    return x instanceof Enclosure ? x.interval! : this.intervals.of(x);
  }

  /** In arithmetic and comparisons with a float, an exact number that fits a double counts as that double. */
  private besideFloat(site: Site, x: Enclosed, y: Enclosed): Enclosed {
    if (!ON_INTERVALS[site.operation] && !isComparison(site.operation)) return UNKNOWN;
    const estimate = Estimate.of(((x instanceof Enclosure ? x : y) as Enclosure).interval!);
    if (!estimate?.fitsFloat) return UNKNOWN;
    const rounded = (operand: Enclosed): Num => (operand instanceof Enclosure ? estimate.nearest : operand);
    return operate(this.arithmetic, site, rounded(x), rounded(y));
  }

  private onExact(site: Site, x: Interval, y: Exact | Enclosure): Enclosed {
    const { intervals, arithmetic } = this;
    const { operation } = site;
    if (operation === "/" && y === 0n) return operate(arithmetic, site, 1n, y);
    if (operation === "**" && typeof y === "bigint") return enclosed(intervals.power(x, y));
    const rule = ON_INTERVALS[operation];
    if (rule) return enclosed(rule(intervals, x, this.intervalOf(y)));
    if (ROUNDINGS.has(operation)) return Math.abs(magnitudeOf(x)) < MODEST ? this.atBothEnds(site, x) : UNKNOWN;
    // Over so narrow an interval, even a sine has one double throughout if it has the same at both ends.
    const isNarrow = givesFloat(operation) && Estimate.of(x)?.fitsFloat && magnitudeOf(widthOf(x)) < -100;
    return isNarrow ? this.atBothEnds(site, x) : UNKNOWN;
  }

  private atBothEnds(site: Site, x: Interval): Enclosed {
    const [low, high] = [x, upperEnd(x)].map(exactLow).map((end) => operate(this.arithmetic, site, end, end));
    return identical(low, high) ? low : UNKNOWN;
  }
}

function enclosed(interval: Interval): Enclosed {
  return interval.low === 0n && interval.high === 0n ? 0n : new Enclosure(interval);
}
