/** The values of limits: exact where they are known to be fractions, and otherwise computable to any precision. */
import type { Arithmetic } from "../numbers/arithmetic.js";
import { isExact, signOf, type Exact } from "../numbers/num.js";
import { ON_INTERVALS, type RealOperation } from "../numbers/reals/functions.js";
import { holdsZero, type Interval, type Intervals } from "../numbers/reals/interval.js";
import { elementary } from "../numbers/reals/mpfr.js";
import { refine, type Computable } from "../numbers/reals/refine.js";
import { sizeOf } from "../numbers/size.js";

export type Value = Exact | Computable;

/** A value that others share is enclosed once at each precision. */
export function computable(height: number, enclose: (intervals: Intervals) => Interval): Computable {
  let last: { bits: number; interval: Interval } | undefined;
  return {
    height,
    enclose(intervals) {
      if (last?.bits !== intervals.bits) last = { bits: intervals.bits, interval: enclose(intervals) };
      return last.interval;
    },
  };
}

export const PI: Computable = { height: 0, enclose: (intervals) => elementary(intervals, "const_pi") };

export function asComputable(x: Value): Computable {
  return isExact(x) ? { height: 64 * sizeOf(x), enclose: (intervals) => intervals.of(x) } : x;
}

export function applied(operation: RealOperation, x: Value, y: Value = x): Computable {
  const [a, b] = [asComputable(x), asComputable(y)];
  return computable(Math.max(a.height, b.height), (intervals) =>
    ON_INTERVALS[operation](intervals, a.enclose(intervals), b.enclose(intervals)),
  );
}

export class Values {
  constructor(readonly arithmetic: Arithmetic) {}

  plus(x: Value, y: Value): Value {
    if (x === 0n || y === 0n) return x === 0n ? y : x;
    return isExact(x) && isExact(y) ? this.arithmetic.plus(x, y) : applied("+", x, y);
  }

  minus(x: Value, y: Value): Value {
    return x === y ? 0n : this.plus(x, this.times(-1n, y));
  }

  times(x: Value, y: Value): Value {
    if (x === 0n || y === 0n) return 0n;
    if (x === 1n || y === 1n) return x === 1n ? y : x;
    return isExact(x) && isExact(y) ? this.arithmetic.times(x, y) : applied("*", x, y);
  }

  /** `y` must not be zero. */
  over(x: Value, y: Value): Value {
    if (x === 0n || x === y) return x === 0n ? 0n : 1n;
    return isExact(x) && isExact(y) ? this.arithmetic.over(x, y) : applied("/", x, y);
  }

  /** `x` must not be zero if the exponent is negative. */
  power(x: Value, exponent: bigint): Value {
    return isExact(x) ? this.arithmetic.integerPower(x, exponent) : applied("**", x, exponent);
  }

  /** Missing where the value cannot be told from zero. */
  sign(x: Value): -1 | 0 | 1 | undefined {
    if (isExact(x)) return signOf(x);
    const { meter } = this.arithmetic;
    const decide = (interval: Interval): -1 | 1 | undefined =>
      holdsZero(interval) ? undefined : interval.low > 0n ? 1 : -1;
    return meter.attempt(SIGN_BUDGET, () => refine(meter, x, 0, decide).answer);
  }
}

const SIGN_BUDGET = 2e6;
