/** The language's operations on intervals: what each means for real numbers, with no rounding to doubles. */
import { abs } from "../integers.js";
import {
  absolute,
  Imprecise,
  lowerEnd,
  magnitudeOf,
  negated,
  point,
  rescaled,
  upperEnd,
  widthOf,
  type Interval,
  type Intervals,
} from "./interval.js";
import { elementary, type Elementary } from "./mpfr.js";

type Rule = (intervals: Intervals, x: Interval, y: Interval) => Interval;

const rising =
  (name: Elementary) =>
  (intervals: Intervals, x: Interval): Interval => {
    const low = elementary(intervals, name, x);
    return x.low === x.high ? low : intervals.between(low, elementary(intervals, name, upperEnd(x)));
  };

/** The slope of a sine is 1 at most. */
const wave =
  (name: Elementary) =>
  (intervals: Intervals, x: Interval): Interval =>
    magnitudeOf(widthOf(x)) > 0
      ? { low: -1n, high: 1n, exponent: 0 }
      : intervals.widened(elementary(intervals, name, x), widthOf(x));

const [sin, cos, exp, ln] = [wave("sin"), wave("cos"), rising("exp"), rising("log")];

/** The whole number that `x` is, if it is one of moderate size. */
function wholeIn(x: Interval): bigint | undefined {
  if (magnitudeOf(x) > 4096) return undefined;
  const { low, high } = rescaled(x, 0);
  return low === high ? low : undefined;
}

function power(intervals: Intervals, x: Interval, y: Interval): Interval {
  const whole = wholeIn(y);
  if (whole !== undefined && (x.low <= 0n || abs(whole) < 2n ** 32n)) return intervals.power(x, whole);
  if (x.low === 0n && x.high === 0n && y.low > 0n) return x;
  if (x.low <= 0n) throw new Imprecise();
  return exp(intervals, intervals.multiply(y, ln(intervals, x)));
}

function round(intervals: Intervals, x: Interval): Interval {
  const nearest = (end: Interval): Interval =>
    end.low < 0n ? negated(nearest(negated(end))) : intervals.floor(intervals.add(end, point(1n, -1)));
  return intervals.between(nearest(lowerEnd(x)), nearest(upperEnd(x)));
}

/** A unary operation ignores `y`. */
export const ON_INTERVALS = {
  "+": (intervals, x, y) => intervals.add(x, y),
  "-": (intervals, x, y) => intervals.subtract(x, y),
  "*": (intervals, x, y) => intervals.multiply(x, y),
  "/": (intervals, x, y) => intervals.divide(x, y),
  "%": (intervals, x, y) => intervals.subtract(x, intervals.multiply(y, intervals.floor(intervals.divide(x, y)))),
  "**": power,
  min: (intervals, x, y) => intervals.min(x, y),
  max: (intervals, x, y) => intervals.max(x, y),
  negate: (_, x) => negated(x),
  abs: (_, x) => absolute(x),
  floor: (intervals, x) => intervals.floor(x),
  ceil: (intervals, x) => negated(intervals.floor(negated(x))),
  round,
  sqrt: rising("sqrt"),
  exp,
  ln,
  sin,
  cos,
  tan: (intervals, x) => intervals.divide(sin(intervals, x), cos(intervals, x)),
  atan: rising("atan"),
} as const satisfies Record<string, Rule>;

export type RealOperation = keyof typeof ON_INTERVALS;

export function isRealOperation(name: string): name is RealOperation {
  return Object.hasOwn(ON_INTERVALS, name);
}
