/** The trend of a pointwise operation, from the trends of its operands. */
import { floor } from "../../numbers/exact.js";
import { isExact, type Exact, type Undefined } from "../../numbers/num.js";
import { isComparison, operate, type Operation } from "../../numbers/operations.js";
import { exactLow, Intervals, Imprecise } from "../../numbers/reals/interval.js";
import { asComputable } from "../values.js";
import { HALF } from "./constants.js";
import { atan, circular, exp, ln } from "./functions.js";
import { NoTrend } from "./growths.js";
import { ONE } from "./horizon.js";
import { leading, split } from "./leading.js";
import { over, power } from "./powers.js";
import { isZero, type Trend, type Trends } from "./trends.js";

/** Nothing if `work` leads out of the trends. */
export function ifTrend<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof NoTrend || error instanceof Imprecise) return undefined;
    throw error;
  }
}

/** The sign that a sequence keeps from some index on, and a trend that holds only from there. */
export function settledSign(trends: Trends, x: Trend): { sign: number; premise: Trend } | undefined {
  if (isZero(x)) return { sign: 0, premise: x };
  const found = ifTrend(() => leading(trends, x));
  return found?.sign ? { sign: found.sign, premise: found.relative } : undefined;
}

function abs(trends: Trends, x: Trend): Trend {
  const { constants } = trends;
  const found = ifTrend(() => leading(trends, x));
  if (found) {
    const sign = trends.term(BigInt(constants.sign(found.part.factor)!), trends.growths.one, found.part.wave);
    return trends.provided(trends.times(x, sign), [found.relative]);
  }
  const { large, constant, others, isSettled } = split(trends, x);
  if (large.length > 0 || !isSettled) return trends.bounded(x, trends.bounds(x));
  return trends.of(trends.term(constant && constants.plain("abs", constant)).parts, trends.bounds(others), [others]);
}

/** The greater of the two if `side` is 1, and the lesser if it is −1. */
function extreme(trends: Trends, x: Trend, y: Trend, side: bigint): Trend {
  const difference = trends.minus(x, y);
  const settled = settledSign(trends, difference);
  if (settled) return trends.provided(BigInt(settled.sign) === side ? x : y, [settled.premise]);
  return trends.scaled(trends.plus(x, y, trends.scaled(abs(trends, difference), side)), HALF);
}

/** Whether the trend is exactly a polynomial with whole coefficients. */
function isWhole({ growths, waves }: Trends, { parts, rest }: Trend): boolean {
  const isPower = ({
    growth,
    growth: {
      powers: [degree],
    },
  }: Trend["parts"][number]): boolean =>
    typeof degree === "bigint" && degree >= 0n && growth === growths.level(0, degree);
  return !rest && parts.every((part) => isPower(part) && part.wave === waves.still && typeof part.factor === "bigint");
}

const withinOne = (trends: Trends, x: Trend): Trend =>
  trends.plus(x, trends.bounded(x, [{ growth: trends.growths.one, size: () => ONE }]));

/** It is constant where `x` stays between two neighbouring whole numbers, and otherwise within 1 of `x`. */
function floorOf(trends: Trends, x: Trend): Trend {
  if (isWhole(trends, x)) return x;
  const limit = trends.limit(x) ?? false;
  if (limit !== false) {
    const coarse = new Intervals(trends.constants.arithmetic.meter, 128);
    const near = floor(isExact(limit) ? limit : exactLow(asComputable(limit).enclose(coarse)));
    for (const whole of [near, near - 1n, near + 1n]) {
      const [above, below] = [whole, whole + 1n].map((end) => settledSign(trends, trends.minus(x, trends.term(end))));
      if (above && above.sign >= 0 && below?.sign === -1)
        return trends.provided(trends.term(whole), [above.premise, below.premise]);
    }
  }
  return withinOne(trends, x);
}

function raised(trends: Trends, x: Trend, y: Trend): Trend {
  const exponent = trends.asConstant(y);
  if (exponent !== undefined) return trends.provided(power(trends, x, exponent), [y]);
  if (!isWhole(trends, y) || leading(trends, x).sign === 1) return exp(trends, trends.times(y, ln(trends, x)));
  const sign = circular(trends, trends.scaled(y, trends.constants.pi), false);
  return trends.times(sign, exp(trends, trends.times(y, ln(trends, trends.scaled(x, -1n)))));
}

const RULES: Partial<Record<Operation, (trends: Trends, x: Trend, y: Trend) => Trend>> = {
  "+": (trends, x, y) => trends.plus(x, y),
  "-": (trends, x, y) => trends.minus(x, y),
  "*": (trends, x, y) => trends.times(x, y),
  "/": over,
  "**": raised,
  "%": (trends, x, y) => trends.minus(x, trends.times(y, floorOf(trends, over(trends, x, y)))),
  negate: (trends, x) => trends.scaled(x, -1n),
  min: (trends, x, y) => extreme(trends, x, y, -1n),
  max: (trends, x, y) => extreme(trends, x, y, 1n),
  floor: floorOf,
  ceil: (trends, x) => trends.scaled(floorOf(trends, trends.scaled(x, -1n)), -1n),
  round(trends, x) {
    const { sign, premise } = settledSign(trends, x) ?? {};
    if (sign === undefined) return withinOne(trends, x);
    const size = floorOf(trends, trends.plus(trends.scaled(x, BigInt(sign)), trends.term(HALF)));
    return trends.provided(trends.scaled(size, BigInt(sign)), [premise!]);
  },
  sqrt: (trends, x) => power(trends, x, HALF),
  sin: (trends, x) => circular(trends, x, true),
  cos: (trends, x) => circular(trends, x, false),
  tan: (trends, x) => over(trends, circular(trends, x, true), circular(trends, x, false)),
  abs,
  exp,
  ln,
  atan,
};

/** A unary operation gets its operand twice. `Undefined` stands for a sequence that is so from some index on. */
export function trendOfOperation(
  trends: Trends,
  operation: Operation,
  x: Trend,
  y: Trend,
): Trend | Undefined | undefined {
  const on = (a: Exact, b: Exact): ReturnType<typeof operate> =>
    operate(trends.constants.arithmetic, { operation }, a, b);
  return ifTrend(() => {
    if (isComparison(operation)) {
      const settled = settledSign(trends, trends.minus(x, y));
      return settled && trends.provided(trends.term(on(BigInt(settled.sign), 0n) as Exact), [settled.premise]);
    }
    const trend = ifTrend(() => RULES[operation]?.(trends, x, y));
    if (trend) return trend;
    if (operation === "/" && isZero(y)) return on(1n, 0n) as Undefined;
    const sign = operation === "sqrt" || operation === "ln" ? settledSign(trends, x)?.sign : undefined;
    return sign === -1 || sign === 0 ? (on(-1n, -1n) as Undefined) : undefined;
  });
}
