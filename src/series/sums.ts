import type { Arithmetic } from "../numbers/arithmetic.js";
import { coprime, fraction } from "../numbers/exact.js";
import { fromSafe, gcd, safeDouble, smallGcd } from "../numbers/integers.js";
import { denominatorOf, numeratorOf, type Exact } from "../numbers/num.js";
import { isSmall } from "../numbers/size.js";

/** Up to here, a rounded quotient is whole only if the true one is. */
const LARGEST = 2 ** 50;

/**
 * The sum of exact numbers that come and go, and of their squares. Decimals share a short denominator, and are summed
 * over it with no gcd. The few numbers that do not fit it are summed as fractions.
 */
export class Sums {
  private scale = 1n;
  /** The part of the scale that has no factor 2 or 5. */
  private odd = 1;
  /** The same as a double, or NaN if it is too large. */
  private quickScale = 1;
  /** The scaled sum is that of these two. Most terms go into the double. */
  private quick = 0;
  private scaled = 0n;
  private scaledSquares = 0n;
  private rest: Exact = 0n;
  private restSquares: Exact = 0n;

  constructor(
    private readonly arithmetic: Arithmetic,
    private readonly hasSquares: boolean,
  ) {}

  /** `sign` is 1 for a number that comes and −1 for one that goes. Which sum takes it does not matter to the total. */
  change(value: Exact, sign: number): void {
    const top = numeratorOf(value);
    const bottom = denominatorOf(value);
    const factor = this.hasSquares ? NaN : this.quickScale / safeDouble(bottom);
    const quick = this.quick + sign * factor * safeDouble(top);
    if (Number.isInteger(factor) && Math.abs(quick) < LARGEST) {
      this.quick = quick;
      return;
    }
    if (isSmall(top) && (this.scale % bottom === 0n || this.rescale(bottom))) {
      const term = top * (this.scale / bottom);
      this.settle(this.whole + (sign > 0 ? term : -term));
      if (this.hasSquares) this.scaledSquares += sign > 0 ? term * term : -term * term;
      return;
    }
    const { arithmetic } = this;
    const signed = arithmetic.times(value, BigInt(sign));
    this.rest = arithmetic.plus(this.rest, signed);
    if (this.hasSquares) this.restSquares = arithmetic.plus(this.restSquares, arithmetic.times(signed, value));
  }

  /** The sum, divided by a count. */
  over(count: number): Exact {
    const short =
      (this.scaled === 0n && decimalFraction(this.quick, this.quickScale * count, this.odd * count)) ||
      fraction(this.whole, this.scale * BigInt(count));
    return this.rest === 0n ? short : this.arithmetic.plus(short, this.arithmetic.over(this.rest, BigInt(count)));
  }

  /** The sum of the squared distances of `count` numbers from their mean, divided by `divisor`. */
  variance(count: number, divisor: number): Exact {
    const { arithmetic, scale, whole: scaled } = this;
    const n = BigInt(count);
    if (this.rest === 0n && this.restSquares === 0n)
      return fraction(n * this.scaledSquares - scaled * scaled, n * BigInt(divisor) * scale * scale);
    const squares = arithmetic.plus(fraction(this.scaledSquares, scale * scale), this.restSquares);
    const spread = arithmetic.minus(squares, arithmetic.times(this.over(1), this.over(count)));
    return arithmetic.over(spread, BigInt(divisor));
  }

  private get whole(): bigint {
    return this.scaled + fromSafe(this.quick);
  }

  private settle(whole: bigint): void {
    const near = safeDouble(whole);
    this.quick = Math.abs(near) < LARGEST ? near : 0;
    this.scaled = Math.abs(near) < LARGEST ? 0n : whole;
  }

  /** Whether the common denominator could take this one in and stay short. */
  private rescale(denominator: bigint): boolean {
    if (!isSmall(denominator)) return false;
    const factor = denominator / gcd(denominator, this.scale);
    if (!isSmall(this.scale * factor)) return false;
    this.scale *= factor;
    this.quickScale = this.scale < LARGEST ? Number(this.scale) : NaN;
    this.odd = Number(this.scale / gcd(this.scale, 10n ** 126n));
    this.settle(this.whole * factor);
    this.scaledSquares *= factor * factor;
    return true;
  }
}

/** `fraction` on doubles, for a `bottom` that is `part` times twos and fives. Euclid's algorithm then has little to do. */
function decimalFraction(top: number, bottom: number, part: number): Exact | undefined {
  if (!(Math.abs(top) < LARGEST && bottom < LARGEST)) return undefined;
  const common = smallGcd(part, Math.abs(top - part * Math.trunc(top / part)));
  top /= common;
  bottom /= common;
  for (; Number.isInteger(top / 2) && Number.isInteger(bottom / 2); bottom /= 2) top /= 2;
  for (; Number.isInteger(top / 5) && Number.isInteger(bottom / 5); bottom /= 5) top /= 5;
  return coprime(fromSafe(top), fromSafe(bottom));
}
