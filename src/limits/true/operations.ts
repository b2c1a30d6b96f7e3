/** The language's operations with no rounding: on exact numbers while those are short, and otherwise on intervals. */
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { abs } from "../../numbers/integers.js";
import { isExact, Undefined, type Exact, type Num } from "../../numbers/num.js";
import { givesFloat, isComparison, operate, type Operation } from "../../numbers/operations.js";
import { isRealOperation, ON_INTERVALS } from "../../numbers/reals/functions.js";
import { exactLow, holdsZero, Imprecise, Intervals, magnitudeOf, type Interval } from "../../numbers/reals/interval.js";
import { sizeOf } from "../../numbers/size.js";

/** A true value: the number itself, an interval that holds it, or certainly none. */
export type Truth = Exact | Interval | Undefined;

export const isInterval = (x: Truth): x is Interval => !isExact(x) && !(x instanceof Undefined);

/** In words. */
const LONGEST_EXACT = 4;

export class TrueArithmetic {
  readonly intervals: Intervals;

  constructor(
    readonly arithmetic: Arithmetic,
    bits: number,
  ) {
    this.intervals = new Intervals(arithmetic.meter, bits);
  }

  interval(x: Truth): Interval {
    if (x instanceof Undefined) throw new Imprecise();
    return isExact(x) ? this.intervals.of(x) : x;
  }

  shortened(x: Exact | Undefined): Truth {
    return isExact(x) && sizeOf(x) > LONGEST_EXACT ? this.intervals.of(x) : x;
  }

  /** Raises `Imprecise` where the intervals leave it in doubt. */
  sign(x: Exact | Interval): number {
    const interval = this.interval(x);
    if (holdsZero(interval) && interval.low !== interval.high) throw new Imprecise();
    return Math.sign(Number(interval.low));
  }

  /** A unary operation is given its operand twice. */
  operate(operation: Operation, x: Truth, y: Truth): Truth {
    if (x instanceof Undefined) return x;
    if (y instanceof Undefined) return y;
    const plainly = (a: Exact, b: Exact): Num => operate(this.arithmetic, { operation }, a, b);
    if (operation === "float") return x;
    if (isExact(x) && isExact(y) && staysExact(operation, x, y)) return this.shortened(plainly(x, y) as Exact);
    if (isComparison(operation)) return plainly(BigInt(this.sign(this.operate("-", x, y) as Interval)), 0n) as Exact;
    if (!isRealOperation(operation)) throw new Imprecise();
    const [a, b] = x === y ? new Array<Interval>(2).fill(this.interval(x)) : [this.interval(x), this.interval(y)];
    // Outside its domain an operation is undefined for the same reason as at −1 or 0.
    const isOutside =
      ((operation === "/" || operation === "%") && y === 0n) ||
      (operation === "sqrt" && a.high < 0n) ||
      (operation === "ln" && a.high <= 0n) ||
      (operation === "**" && a.high < 0n && isExact(y) && typeof y !== "bigint");
    if (isOutside) return plainly(-1n, isExact(y) ? y : -1n) as Undefined;
    const result = ON_INTERVALS[operation](this.intervals, a, b);
    // So `floor(sqrt(n))` serves as an index, and `sqrt(4) == 2` is decided.
    const isPoint = result.low === result.high && (result.low === 0n || Math.abs(magnitudeOf(result)) < 64);
    return isPoint ? this.shortened(exactLow(result)) : result;
  }
}

function staysExact(operation: Operation, x: Exact, y: Exact): boolean {
  if (operation !== "**") return !givesFloat(operation);
  return typeof y === "bigint" && (abs(y) <= 64n || (typeof x === "bigint" && abs(x) <= 1n));
}
