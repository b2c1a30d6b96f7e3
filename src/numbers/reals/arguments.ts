/**
 * Functions of exact arguments, as doubles. An argument is rounded to a double first, unless that alone would change
 * the result within its first 11 digits.
 */
import type { Meter } from "../../base/meter.js";
import { add, negate } from "../exact.js";
import { toExact, toFloat } from "../float.js";
import { isSafe } from "../integers.js";
import { signOf, Undefined, type Exact, type Num, type Real } from "../num.js";
import { gcdCost, sizeOf } from "../size.js";
import { ON_INTERVALS, type RealOperation } from "./functions.js";
import { exactLow, magnitudeOf, upperEnd, type Interval } from "./interval.js";
import { refine, type Computable } from "./refine.js";

const SPOILED = 2 ** -36;
/** Below this, the square of a relative change is lost in a double. */
const SLIGHT = 2 ** -27;

const UNSETTLED = new Undefined("a result whose digits could not be settled");

function endToFloat(end: Interval): number {
  const magnitude = magnitudeOf(end);
  return Math.abs(magnitude) < 1100 ? toFloat(exactLow(end)) : signOf(end.low) * (magnitude > 0 ? Infinity : 0);
}

/** The true result, to within a unit in its last place. It is infinite past the largest double. */
function trueDouble(meter: Meter, operation: RealOperation, x: Exact, y: Exact): number | Undefined {
  const result: Computable = {
    height: 64 * (sizeOf(x) + sizeOf(y)),
    enclose: (intervals) => ON_INTERVALS[operation](intervals, intervals.of(x), intervals.of(y)),
  };
  const { answer, interval } = refine(meter, result, 64, (each) =>
    endToFloat(each) === endToFloat(upperEnd(each)) ? endToFloat(each) : undefined,
  );
  const isNarrow = interval && ((interval.high - interval.low) ** 2n) << 128n < interval.low ** 2n;
  return answer ?? (isNarrow ? endToFloat(interval) : UNSETTLED);
}

/** What rounding to `nearest` has left out. */
function residue(meter: Meter, x: Exact, nearest: number): number {
  meter.spend(2 * gcdCost(sizeOf(x), 2));
  return toFloat(add(x, negate(toExact(nearest))));
}

const SLOPES = {
  sin: Math.cos,
  cos: (x: number) => -Math.sin(x),
  tan: (x: number) => 1 / Math.cos(x) ** 2,
} as const;

export function trigonometric(meter: Meter, name: keyof typeof SLOPES, x: Real): Num {
  const nearest = toFloat(x);
  const plain = Math[name](nearest);
  if (typeof x === "number" || (typeof x === "bigint" && isSafe(x))) return plain;
  if (Number.isFinite(nearest)) {
    const slope = SLOPES[name](nearest);
    // The error of an angle that is off by `step`, to the second order.
    const error = (step: number): number => Math.abs(slope * step) + step * step * Math.abs(plain);
    const tolerance = SPOILED * Math.abs(plain);
    if (error(nearest * 2 ** -53) <= tolerance) return plain;
    const step = residue(meter, x, nearest);
    if (error(step) <= tolerance) return plain;
    if (Math.abs(step) < SLIGHT && error(step) < SLIGHT * Math.abs(plain)) return plain + slope * step;
  }
  return trueDouble(meter, name, x, 0n);
}

/** For a positive `x` in the range of doubles. Only one near 1 is at risk. */
export function logarithmNear(x: Real, nearest: number): number {
  const plain = Math.log(nearest);
  if (typeof x !== "object" || Math.abs(plain) * SPOILED > 2 ** -53) return plain;
  const better = Math.log1p(toFloat(add(x, -1n)));
  return Math.abs(plain - better) > SPOILED * Math.abs(better) ? better : plain;
}

/** Mends `plain`, a float power whose base was rounded: a large exponent magnifies the rounding. */
export function mendedPower(meter: Meter, base: Real, exponent: Real, plain: Num): Num {
  if (typeof base !== "object" || typeof plain === "bigint" || typeof exponent === "bigint") return plain;
  if (Math.abs(toFloat(exponent)) * 2 ** -53 <= SPOILED || Math.abs(Math.abs(toFloat(base)) - 1) > 0.01) return plain;
  if (signOf(base) < 0 && plain instanceof Undefined) return plain;
  const better = trueDouble(meter, "**", base, toExact(exponent));
  if (typeof better !== "number" || !Number.isFinite(better)) return typeof plain === "number" ? better : plain;
  return typeof plain === "number" && Math.abs(plain - better) <= SPOILED * Math.abs(better) ? plain : better;
}
