import { SMALLEST_NORMAL, timesPowerOfTwo, toFloat } from "../../numbers/float.js";
import type { Exact } from "../../numbers/num.js";
import { exactLow, magnitudeOf, rescaled, upperEnd, type Interval } from "../../numbers/reals/interval.js";

/** What is kept of a longer interval. */
const KEPT_BITS = 256;

/** An exact number that is not zero, known only so closely that its nearest double is certain. */
export class Estimate {
  private constructor(
    /** As `toFloat` gives it: infinite or zero outside the range of doubles. */
    readonly nearest: number,
    private readonly holder: { readonly interval: Interval },
  ) {}

  /** For a double that is known to be the nearest. Its interval is made only if it is asked for. */
  static known(nearest: number, holder: { readonly interval: Interval }): Estimate {
    return new Estimate(nearest, holder);
  }

  /** Nothing unless all members of the interval round to the same 53 bits, and to the same double. */
  static of(wide: Interval): Estimate | undefined {
    const interval = Math.abs(Number(wide.low)) < 1e100 ? wide : rescaled(wide, magnitudeOf(wide) - KEPT_BITS);
    const digits = Number(interval.low);
    if (digits === 0 || digits !== Number(interval.high)) return undefined;
    const magnitude = Math.log2(Math.abs(digits)) + interval.exponent;
    if (Math.abs(magnitude) > 1100) return new Estimate(digits * (magnitude > 0 ? Infinity : 0), { interval });
    if (magnitude > -1020) return new Estimate(timesPowerOfTwo(digits, interval.exponent), { interval });
    // Subnormal doubles have fewer bits, and so other ties.
    const [low, high] = [interval, upperEnd(interval)].map((end) => toFloat(exactLow(end)));
    return low === high ? new Estimate(low, { interval }) : undefined;
  }

  private get interval(): Interval {
    return this.holder.interval;
  }

  get sign(): -1 | 1 {
    return (this.nearest || this.interval.low) < 0 ? -1 : 1;
  }

  /** Whether `nearest` has all 53 bits of precision. */
  get fitsFloat(): boolean {
    return Math.abs(this.nearest) >= SMALLEST_NORMAL && Math.abs(this.nearest) < Infinity;
  }

  /** Of the absolute value. */
  get log10(): number {
    if (this.fitsFloat) return Math.log10(Math.abs(this.nearest));
    return Math.log10(Math.abs(Number(this.interval.low))) + this.interval.exponent * Math.log10(2);
  }

  /** Whether `toExact` is within one part in `2^bits` of the number. */
  isSharpTo(bits: number): boolean {
    const { low, high } = this.interval;
    return (high - low) << BigInt(bits) <= (low < 0n ? -high : low);
  }

  /** A fraction with the same nearest double. */
  toExact(): Exact {
    return exactLow(this.interval);
  }
}
