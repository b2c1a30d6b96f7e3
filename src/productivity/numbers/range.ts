/**
 * What is known of a number if it is defined. The bounds are doubles that are rounded outwards, so they hold whether an
 * operation is done exactly or in floats.
 */
import { toFloat } from "../../numbers/float.js";
import { isSafe } from "../../numbers/integers.js";
import { isExact, signOf, type Real } from "../../numbers/num.js";
import { givesFloat, isComparison, type Operation } from "../../numbers/operations.js";

export interface Range {
  readonly low: number;
  readonly high: number;
  readonly isWhole: boolean;
  /** It is certainly no float. */
  readonly isExact: boolean;
  /** It is no gap. */
  readonly isDefined: boolean;
  /** It is not past the end of a stream. */
  readonly isPresent?: boolean;
}

export const ANY_NUMBER: Range = { low: -Infinity, high: Infinity, isWhole: false, isExact: false, isDefined: false };
export const COUNT: Range = { low: 0, high: Infinity, isWhole: true, isExact: true, isDefined: true };
export const TRUTH: Range = { ...COUNT, high: 1 };

type Bounds = readonly [low: number, high: number];

export function rangeOf(value: Real): Range {
  const isWhole = typeof value === "bigint" || Number.isInteger(value);
  const near = toFloat(value);
  const isPoint = typeof value === "number" || (typeof value === "bigint" && isSafe(value));
  const [low, high] = isPoint ? [near, near] : around(near);
  const sign = signOf(value);
  return {
    low: sign > 0 ? Math.max(0, low) : low,
    high: sign < 0 ? Math.min(0, high) : high,
    isWhole,
    isExact: isExact(value),
    isDefined: true,
    isPresent: true,
  };
}

export function within(range: Range, low: number, high: number): Range {
  const [from, to] = [Math.max(range.low, low), Math.min(range.high, high)];
  return range.isWhole ? { ...range, low: Math.ceil(from), high: Math.floor(to) } : { ...range, low: from, high: to };
}

export function either(a: Range, b: Range): Range {
  return { low: Math.min(a.low, b.low), high: Math.max(a.high, b.high), ...kindOf(a, b) };
}

/** Moves each bound out to the next of a few stops, so that ranges cannot grow for ever. */
export function widened(range: Range, stops: readonly number[]): Range {
  const all = [-1, 0, 1, ...stops];
  return {
    ...range,
    low: Math.max(...all.filter((stop) => stop <= range.low)),
    high: Math.min(...all.filter((stop) => stop >= range.high)),
  };
}

function kindOf(a: Range, b: Range): Omit<Range, "low" | "high"> {
  return {
    isWhole: a.isWhole && b.isWhole,
    isExact: a.isExact && b.isExact,
    isDefined: a.isDefined && b.isDefined,
    isPresent: a.isPresent && b.isPresent,
  };
}

/** Bounds on a number whose nearest double this is. */
function around(near: number): Bounds {
  const slack = Math.abs(near) * 2 ** -50 + Number.MIN_VALUE;
  if (Number.isFinite(near)) return [near - slack, near + slack];
  return near > 0 ? [Number.MAX_VALUE, near] : [near, -Number.MAX_VALUE];
}

function rounded(result: number, a: number, b: number): Bounds {
  const isExactly = [result, a, b].every(Number.isSafeInteger) || [a, b].some((x) => x === 0 || !Number.isFinite(x));
  return isExactly ? [result, result] : around(result);
}

function corners(x: Range, y: Range, at: (a: number, b: number) => Bounds): Bounds {
  const all = [at(x.low, y.low), at(x.low, y.high), at(x.high, y.low), at(x.high, y.high)];
  return [Math.min(...all.map(([low]) => low)), Math.max(...all.map(([, high]) => high))];
}

const sum = (a: Bounds, b: Bounds): Bounds => [
  rounded(a[0] + b[0], a[0], b[0])[0],
  rounded(a[1] + b[1], a[1], b[1])[1],
];
const product = (x: Range, y: Range): Bounds =>
  corners(x, y, (a, b) => (a === 0 || b === 0 ? [0, 0] : rounded(a * b, a, b)));
const size = ({ low, high }: Range): Bounds => [Math.max(0, low, -high), Math.max(-low, high)];
const ALL: Bounds = [-Infinity, Infinity];

function quotient(x: Range, y: Range): Bounds {
  if (y.low <= 0 && y.high >= 0) return x.low >= 0 && y.low === 0 ? [0, Infinity] : ALL;
  return corners(x, y, (a, b) =>
    !Number.isFinite(b) ? [0, 0] : Number.isFinite(a) && a % b !== 0 ? around(a / b) : rounded(a / b, a, b),
  );
}

/** It has the divisor's sign. */
function remainder(x: Range, y: Range): Bounds {
  const gap = x.isWhole && y.isWhole && Math.max(-y.low, y.high) < 2 ** 52 ? 1 : 0;
  const high = Math.min(Math.max(0, y.high - gap), x.low >= 0 ? x.high : Infinity);
  return [Math.min(0, y.low + gap), high];
}

function power(x: Range, y: Range): Bounds {
  const isNatural = y.isWhole && y.low >= 0;
  if (!isNatural || x.low < 1)
    return x.low >= 0 || (isNatural && y.low === y.high && y.low % 2 === 0) ? [0, Infinity] : ALL;
  if (!x.isWhole || !x.isExact || !y.isExact) return [0, Infinity];
  const raised = (a: number, b: number): number =>
    Number.isSafeInteger(a) && a ** b < 2 ** 52 && b < 53 ? Number(BigInt(a) ** BigInt(b)) : Infinity;
  const least = raised(x.low, y.low);
  return [least < Infinity ? least : 1, raised(x.high, y.high)];
}

const BOUNDS: Partial<Record<Operation, (x: Range, y: Range) => Bounds>> = {
  "+": (x, y) => sum([x.low, x.high], [y.low, y.high]),
  "-": (x, y) => sum([x.low, x.high], [-y.high, -y.low]),
  "*": product,
  "/": quotient,
  "%": remainder,
  "**": power,
  min: (x, y) => [Math.min(x.low, y.low), Math.min(x.high, y.high)],
  max: (x, y) => [Math.max(x.low, y.low), Math.max(x.high, y.high)],
  negate: (x) => [-x.high, -x.low],
  abs: size,
  floor: (x) => [Math.floor(x.low), Math.floor(x.high)],
  ceil: (x) => [Math.ceil(x.low), Math.ceil(x.high)],
  round: (x) => [Math.floor(x.low), Math.ceil(x.high)],
  float: (x) => [x.low, x.high],
  numerator: (x) => [x.low >= 0 ? 0 : -Infinity, Infinity],
  denominator: () => [1, Infinity],
  sqrt: () => [0, Infinity],
  exp: () => [0, Infinity],
  sin: () => [-1, 1],
  cos: () => [-1, 1],
  gcd: (x, y) => [kindOf(x, y).isWhole && Math.max(size(x)[0], size(y)[0]) > 0 ? 1 : 0, Infinity],
  binomial: (x) => (x.isWhole && x.low >= 0 ? [0, Infinity] : ALL),
};

const ROUNDINGS: readonly Operation[] = ["floor", "ceil", "round", "numerator", "denominator"];
const KEEP_WHOLE: readonly Operation[] = [
  "+",
  "-",
  "*",
  "%",
  "min",
  "max",
  "negate",
  "abs",
  "float",
  "gcd",
  "binomial",
];

const NEVER_OVERFLOW: readonly Operation[] = ["negate", "abs", "floor", "ceil", "round"];

/** Whether the result is sure to be no gap. */
export function staysDefined(operation: Operation, x: Range, y: Range): boolean {
  const { isDefined, isExact, isWhole } = kindOf(x, y);
  if (!isDefined || isComparison(operation) || NEVER_OVERFLOW.includes(operation)) return isDefined;
  if (!isExact) return false;
  if (operation === "/" || operation === "%") return y.low > 0 || y.high < 0;
  if (operation === "**") return y.isWhole && (y.low >= 0 || x.low > 0);
  if (operation === "gcd" || operation === "binomial") return isWhole && x.low >= 0 && y.low >= 0;
  return ["+", "-", "*", "min", "max"].includes(operation);
}

/** An operation with one operand gets it twice. One that has no rule here gives any number. */
export function rangeAfter(operation: Operation, x: Range, y: Range): Range {
  if (isComparison(operation)) return TRUTH;
  const bounds = BOUNDS[operation]?.(x, y);
  if (!bounds) return ANY_NUMBER;
  const both = kindOf(x, y);
  const isPower = operation === "**";
  const isWhole =
    ROUNDINGS.includes(operation) ||
    (both.isWhole && (isPower ? both.isExact && y.low >= 0 : KEEP_WHOLE.includes(operation)));
  const isExact = both.isExact && !givesFloat(operation) && (!isPower || y.isWhole);
  return within({ ...ANY_NUMBER, isWhole, isExact }, ...bounds);
}
