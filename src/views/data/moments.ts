/** The mean and the variance of many numbers, exactly, so that neither cancellation nor overflow spoils them. */
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { timesPowerOfTwo, toExact } from "../../numbers/float.js";
import { bitLength, safeDouble } from "../../numbers/integers.js";
import { denominatorOf, numeratorOf, type Exact, type Real } from "../../numbers/num.js";
import { sizeOf } from "../../numbers/size.js";

/** Decimals and doubles have fewer. With many more, as in `1/n`, the exact sum would be enormous. */
const MOST_DENOMINATORS = 2000;
const KEPT_BITS = 256;
const MOST_SCALED = 1e38;

/** A numerator below 2^46 is cut in two at 2^23, and doubles hold the sums of this many of their products exactly. */
const [SHORT, HALF, BATCH] = [2 ** 46, 2 ** 23, 64];

/** The sums of some numerators, and of their squares. */
class Sums {
  private values = 0n;
  private squares = 0n;
  private waiting = 0;
  private plain = 0;
  private highs = 0;
  private mixed = 0;
  private lows = 0;

  add(top: bigint): void {
    this.values += top;
    this.squares += top * top;
  }

  addShort(top: number): void {
    const high = Math.trunc(top / HALF);
    const low = top - HALF * high;
    this.plain += top;
    this.highs += high * high;
    this.mixed += high * low;
    this.lows += low * low;
    if (++this.waiting === BATCH) this.settled();
  }

  settled(): [values: bigint, squares: bigint] {
    this.values += BigInt(this.plain);
    this.squares += (BigInt(this.highs) << 46n) + (BigInt(this.mixed) << 24n) + BigInt(this.lows);
    this.waiting = this.plain = this.highs = this.mixed = this.lows = 0;
    return [this.values, this.squares];
  }
}

export class Moments {
  count = 0;
  /** False once a value has been rounded, to some 70 digits of its distance from an earlier one. */
  isExact = true;
  /** For each denominator, the sums of its numerators and of their squares. Adding to these needs no gcd. */
  private readonly sums = new Map<bigint, Sums>();
  /** The same for those that doubles hold, which are quicker to look up. */
  private readonly shortSums = new Map<number, Sums>();
  private floatScale = 1;
  private floatSums?: Sums;
  private anchor?: Exact;

  constructor(private readonly arithmetic: Arithmetic) {}

  add(real: Real): void {
    this.count++;
    if (typeof real !== "number" && this.addShort(real)) return this.arithmetic.meter.spend(4);
    this.arithmetic.meter.spend(2 * sizeOf(real));
    if (typeof real === "number") return this.addFloat(real);
    const known = this.sums.get(denominatorOf(real));
    if (known) return known.add(numeratorOf(real));
    const [top, bottom] =
      this.sums.size < MOST_DENOMINATORS ? [numeratorOf(real), denominatorOf(real)] : this.rounded(real);
    this.sumsOver(bottom).add(top);
  }

  /** `spread` is the sum of the squared distances from the mean. There must be a value. */
  totals(): { mean: Exact; spread: Exact } {
    const { arithmetic } = this;
    let [total, squares]: Exact[] = [0n, 0n];
    for (const [bottom, sums] of this.sums) {
      const [tops, squaredTops] = sums.settled();
      total = arithmetic.plus(total, arithmetic.over(tops, bottom));
      squares = arithmetic.plus(squares, arithmetic.over(squaredTops, bottom * bottom));
    }
    const mean = arithmetic.over(total, BigInt(this.count));
    return { mean, spread: arithmetic.minus(squares, arithmetic.times(mean, total)) };
  }

  private addShort(value: Exact): boolean {
    const top = safeDouble(numeratorOf(value));
    const bottom = safeDouble(denominatorOf(value));
    if (!(Math.abs(top) < SHORT && bottom > 0)) return false;
    let sums = this.shortSums.get(bottom);
    if (!sums && this.sums.size < MOST_DENOMINATORS)
      this.shortSums.set(bottom, (sums = this.sumsOver(denominatorOf(value))));
    sums?.addShort(top);
    return sums !== undefined;
  }

  /** Floats of about one size are whole multiples of one power of two. */
  private addFloat(value: number): void {
    if (!Number.isInteger(value * this.floatScale) || Math.abs(value * this.floatScale) > MOST_SCALED) {
      const shift = value === 0 ? 0 : Math.min(1000, Math.max(0, 58 - Math.floor(Math.log2(Math.abs(value)))));
      [this.floatScale, this.floatSums] = [timesPowerOfTwo(1, shift), this.sumsOver(1n << BigInt(shift))];
    }
    const scaled = value * this.floatScale;
    if (Number.isInteger(scaled)) return (this.floatSums ??= this.sumsOver(1n)).add(BigInt(scaled));
    const tiny = toExact(value);
    this.sumsOver(denominatorOf(tiny)).add(numeratorOf(tiny));
  }

  private sumsOver(denominator: bigint): Sums {
    return this.sums.get(denominator) ?? this.sums.set(denominator, new Sums()).get(denominator)!;
  }

  /** A numerator, and one of a few denominators. */
  private rounded(value: Exact): [bigint, bigint] {
    const anchor = (this.anchor ??= value);
    const [top, bottom] = [numeratorOf(anchor), denominatorOf(anchor)];
    const distance = numeratorOf(value) * bottom - top * denominatorOf(value);
    const lacking = KEPT_BITS + bitLength(denominatorOf(value)) - bitLength(distance);
    const shift = BigInt(64 * Math.max(0, Math.ceil(lacking / 64)));
    this.isExact = false;
    return [(top << shift) + (distance << shift) / denominatorOf(value), bottom << shift];
  }
}
