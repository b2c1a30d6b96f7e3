/** Every operation on numbers. Scalar operators, pointwise operators and mapped built-ins all go through this table. */
import type { Span } from "../base/source.js";
import { finite, type Arithmetic } from "./arithmetic.js";
import { calendarPart } from "./calendar.js";
import { binomial, commonDivisor } from "./combinatorics.js";
import * as exact from "./exact.js";
import { fitsFloat, splitFloat, timesPowerOfTwo, toExact, toFloat } from "./float.js";
import { denominatorOf, numeratorOf, PastTheEnd, signOf, Undefined, type Exact, type Num, type Real } from "./num.js";
import { logarithmNear, mendedPower, trigonometric } from "./reals/arguments.js";
import { productCost, sizeOf } from "./size.js";

type Apply = (arithmetic: Arithmetic, x: Real, y: Real) => Num;

const NEGATIVE_ROOT = new Undefined("the square root of a negative number");
const BAD_LOGARITHM = new Undefined("the logarithm of a number that is not positive");

const test =
  (holds: (order: number) => boolean): Apply =>
  (arithmetic, x, y) =>
    holds(arithmetic.compare(x, y)) ? 1n : 0n;

const choose =
  (side: number): Apply =>
  (arithmetic, x, y) => {
    const chosen = side * arithmetic.compare(y, x) > 0 ? y : x;
    return typeof x === "number" || typeof y === "number" ? finite(toFloat(chosen)) : chosen;
  };

const either =
  (onExact: (x: Exact) => Exact, onFloat: (x: number) => number): Apply =>
  (arithmetic, x) => {
    if (typeof x === "number") return finite(onFloat(x));
    arithmetic.meter.spend(productCost(sizeOf(x), typeof x === "bigint" ? 1 : sizeOf(x.denominator)));
    return onExact(x);
  };

const part = (pick: (x: Exact) => bigint): Apply => either(pick, (x) => Number(pick(toExact(x))));

const inFloats =
  (compute: (x: number) => number): Apply =>
  (_, x) =>
    finite(compute(toFloat(x)));

function squareRoot(_: Arithmetic, x: Real): Num {
  if (signOf(x) < 0) return NEGATIVE_ROOT;
  const nearest = toFloat(x);
  if (fitsFloat(x, nearest)) return Math.sqrt(nearest);
  const { mantissa, exponent } = splitFloat(x as Exact);
  return finite(timesPowerOfTwo(Math.sqrt(mantissa), exponent / 2));
}

function logarithm(_: Arithmetic, x: Real): Num {
  if (signOf(x) <= 0) return BAD_LOGARITHM;
  const nearest = toFloat(x);
  if (fitsFloat(x, nearest)) return logarithmNear(x, nearest);
  const { mantissa, exponent } = splitFloat(x as Exact);
  return Math.log(mantissa) + exponent * Math.LN2;
}

function power(arithmetic: Arithmetic, x: Real, y: Real): Num {
  const result = mendedPower(arithmetic.meter, x, y, arithmetic.power(x, y));
  return typeof result === "number" ? finite(result) : result;
}

const OPERATIONS = {
  "+": (arithmetic, x, y) => arithmetic.add(x, y),
  "-": (arithmetic, x, y) => arithmetic.subtract(x, y),
  "*": (arithmetic, x, y) => arithmetic.multiply(x, y),
  "/": (arithmetic, x, y) => arithmetic.divide(x, y),
  "%": (arithmetic, x, y) => arithmetic.modulo(x, y),
  "**": power,
  "==": test((order) => order === 0),
  "!=": test((order) => order !== 0),
  "<": test((order) => order < 0),
  "<=": test((order) => order <= 0),
  ">": test((order) => order > 0),
  ">=": test((order) => order >= 0),
  min: choose(-1),
  max: choose(1),
  negate: either(exact.negate, (x) => -x),
  abs: either((x) => (signOf(x) < 0 ? exact.negate(x) : x), Math.abs),
  floor: either(exact.floor, Math.floor),
  ceil: either((x) => -exact.floor(exact.negate(x)), Math.ceil),
  round: either(exact.round, (x) => Math.sign(x) * Math.round(Math.abs(x))),
  numerator: part(numeratorOf),
  denominator: part(denominatorOf),
  float: inFloats((x) => x),
  sqrt: squareRoot,
  exp: inFloats(Math.exp),
  ln: logarithm,
  sin: ({ meter }, x) => trigonometric(meter, "sin", x),
  cos: ({ meter }, x) => trigonometric(meter, "cos", x),
  tan: ({ meter }, x) => trigonometric(meter, "tan", x),
  atan: inFloats(Math.atan),
  gcd: commonDivisor,
  binomial,
  year: (_, x) => calendarPart("year", x),
  month: (_, x) => calendarPart("month", x),
  day: (_, x) => calendarPart("day", x),
  hour: (_, x) => calendarPart("hour", x),
  weekday: (_, x) => calendarPart("weekday", x),
} as const satisfies Record<string, Apply>;

export type Operation = keyof typeof OPERATIONS;

const FLOAT_VALUED: ReadonlySet<Operation> = new Set(["float", "sqrt", "exp", "ln", "sin", "cos", "tan", "atan"]);
const COMPARISONS: ReadonlySet<Operation> = new Set(["==", "!=", "<", "<=", ">", ">="]);

export function givesFloat(operation: Operation): boolean {
  return FLOAT_VALUED.has(operation);
}

export function isComparison(operation: Operation): boolean {
  return COMPARISONS.has(operation);
}

/** An operation as it occurs in a program. */
export interface Site {
  readonly operation: Operation;
  readonly span?: Span;
}

/**
 * An undefined operand is the result, and an end goes before a gap. A result that is newly undefined records where it arose. A unary operation
 * ignores `y`.
 */
export function operate(arithmetic: Arithmetic, site: Site, x: Num, y: Num, index?: number): Num {
  if (x instanceof Undefined) return y instanceof PastTheEnd && !(x instanceof PastTheEnd) ? y : x;
  if (y instanceof Undefined) return y;
  const { operation } = site;
  // Looking one of the commonest up in the table would take longer than doing it.
  const result =
    operation === "+"
      ? arithmetic.add(x, y)
      : operation === "*"
        ? arithmetic.multiply(x, y)
        : OPERATIONS[operation](arithmetic, x, y);
  return result instanceof Undefined ? new Undefined(result.reason, { span: site.span, index }) : result;
}
