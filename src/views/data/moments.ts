/** The mean and the variance of many numbers, exactly, so that neither cancellation nor overflow spoils them. */
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { timesPowerOfTwo, toExact } from "../../numbers/float.js";
import { bitLength } from "../../numbers/integers.js";
import { denominatorOf, numeratorOf, type Exact, type Real } from "../../numbers/num.js";
import { sizeOf } from "../../numbers/size.js";

/** Decimals and doubles have fewer. With many more, as in `1/n`, the exact sum would be enormous. */
const MOST_DENOMINATORS = 2000;
const KEPT_BITS = 256;
const MOST_SCALED = 1e38;

interface Sums {
  values: bigint;
  squares: bigint;
}

function addTo(sums: Sums, top: bigint): void {
  sums.values += top;
  sums.squares += top * top;
}

export class Moments {
  count = 0;
  /** False once a value has been rounded, to some 70 digits of its distance from an earlier one. */
  isExact = true;
  /** For each denominator, the sums of its numerators and of their squares. Adding to these needs no gcd. */
  private readonly sums = new Map<bigint, Sums>();
  private floatScale = 1;
  private floatSums?: Sums;
  private anchor?: Exact;

  constructor(private readonly arithmetic: Arithmetic) {}

  add(real: Real): void {
    this.count++;
    this.arithmetic.meter.spend(2 * sizeOf(real));
    if (typeof real === "number") return this.addFloat(real);
    const known = this.sums.get(denominatorOf(real));
    if (known) return addTo(known, numeratorOf(real));
    const [top, bottom] =
      this.sums.size < MOST_DENOMINATORS ? [numeratorOf(real), denominatorOf(real)] : this.rounded(real);
    addTo(this.sumsOver(bottom), top);
  }

  /** `spread` is the sum of the squared distances from the mean. There must be a value. */
  totals(): { mean: Exact; spread: Exact } {
    const { arithmetic } = this;
    let [total, squares]: Exact[] = [0n, 0n];
    for (const [bottom, sums] of this.sums) {
      total = arithmetic.plus(total, arithmetic.over(sums.values, bottom));
      squares = arithmetic.plus(squares, arithmetic.over(sums.squares, bottom * bottom));
    }
    const mean = arithmetic.over(total, BigInt(this.count));
    return { mean, spread: arithmetic.minus(squares, arithmetic.times(mean, total)) };
  }

  /** Floats of about one size are whole multiples of one power of two. */
  private addFloat(value: number): void {
    if (!Number.isInteger(value * this.floatScale) || Math.abs(value * this.floatScale) > MOST_SCALED) {
      const shift = value === 0 ? 0 : Math.min(1000, Math.max(0, 58 - Math.floor(Math.log2(Math.abs(value)))));
      [this.floatScale, this.floatSums] = [timesPowerOfTwo(1, shift), this.sumsOver(1n << BigInt(shift))];
    }
    const scaled = value * this.floatScale;
    if (Number.isInteger(scaled)) return addTo((this.floatSums ??= this.sumsOver(1n)), BigInt(scaled));
    const tiny = toExact(value);
    addTo(this.sumsOver(denominatorOf(tiny)), numeratorOf(tiny));
  }

  private sumsOver(denominator: bigint): Sums {
    return this.sums.get(denominator) ?? this.sums.set(denominator, { values: 0n, squares: 0n }).get(denominator)!;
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
