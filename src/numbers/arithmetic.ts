import type { Meter } from "../base/meter.js";
import { LimitError } from "../base/settings.js";
import * as exact from "./exact.js";
import { fitsFloat, log10, toExact, toFloat } from "./float.js";
import { abs, narrowed } from "./integers.js";
import { denominatorOf, numeratorOf, signOf, Undefined, type Exact, type Num, type Real } from "./num.js";
import { floatPower, widePower } from "./power.js";
import { gcdCost, isSmall, productCost, sizeOf, sumCost, wordsOf } from "./size.js";

const DIVISION_BY_ZERO = new Undefined("division by zero");
export const OVERFLOW = new Undefined("float overflow");
const NEGATIVE_BASE = new Undefined("a fractional power of a negative number");

const topOf = (x: Exact): number => (typeof x === "bigint" ? narrowed(x) : x.top || NaN);
const bottomOf = (x: Exact): number => (typeof x === "bigint" ? 1 : x.bottom || NaN);
/** Short fractions are computed in doubles, and are charged as any small ones. A sum's cost is by its count of fractions. */
const SHORT_SUM = [productCost(1, 1), productCost(1, 2), productCost(2, 2)].map((cost) => cost + gcdCost(1, 1));
const SHORT_PRODUCT = productCost(2, 2) + gcdCost(1, 1) + gcdCost(1, 1);

export function finite(x: number): number | Undefined {
  return Number.isFinite(x) ? x : OVERFLOW;
}

/** Has the sign of the divisor, which must not be zero. */
export function floatModulo(a: number, b: number): number {
  const rest = a % b;
  if (rest === 0) return b < 0 ? -0 : 0;
  return rest < 0 !== b < 0 ? rest + b : rest;
}

/** The language's arithmetic. It charges the meter for each operation and enforces the `digits` limit. */
export class Arithmetic {
  /** A number of at most so many bits is within the limit. */
  private readonly safeBits: bigint;
  /** Set by a view that uses true values. Reading a number whose double alone is undefined is then no error. */
  wantsTrueValues = false;

  constructor(readonly meter: Meter) {
    this.safeBits = BigInt(Math.floor(meter.settings.digits * Math.log2(10)) - 1);
  }

  /** The value of an unsigned decimal literal. */
  literal(text: string): Exact {
    if (text.length < 16 && /^\d+$/.test(text)) return BigInt(text);
    const [mantissa, exponent = "0"] = text.toLowerCase().split("e");
    const [whole, decimals = ""] = mantissa.split(".");
    this.meter.spend(mantissa.length);
    const digits = this.checked(BigInt(whole + decimals));
    if (digits === 0n) return 0n;
    return this.times(digits, this.integerPower(10n, BigInt(exponent) - BigInt(decimals.length)));
  }

  plus(x: Exact, y: Exact): Exact {
    if (typeof x === "bigint" && typeof y === "bigint") {
      const sum = x + y;
      if (isSmall(sum)) return sum;
      this.meter.spend(sumCost(wordsOf(sum), 0));
      return this.checked(sum);
    }
    const [b, d] = [bottomOf(x), bottomOf(y)];
    const left = topOf(x) * d;
    // Within 53 bits, `left` is exact, and so is the other product if the sum is short.
    const short = Math.abs(left) < 2 ** 52 ? exact.shortFraction(left + topOf(y) * b, b * d) : undefined;
    if (short !== undefined) return this.short(short, SHORT_SUM[Number(b > 1) + Number(d > 1)]);
    this.meter.spend(productCost(sizeOf(x), sizeOf(y)) + gcdCost(wordsOf(denominatorOf(x)), wordsOf(denominatorOf(y))));
    return this.checked(exact.add(x, y));
  }

  minus(x: Exact, y: Exact): Exact {
    return this.plus(x, exact.negate(y));
  }

  times(x: Exact, y: Exact): Exact {
    if (typeof x === "bigint" && typeof y === "bigint") {
      if (isSmall(x) && isSmall(y)) return this.checked(x * y);
      const [a, b] = [wordsOf(x), wordsOf(y)];
      if (x !== 0n && y !== 0n) this.expectDigits((a + b - 2) * 64 * Math.log10(2));
      this.meter.spend(productCost(a, b));
      return this.checked(x * y);
    }
    const short = exact.shortProduct(topOf(x), bottomOf(x), topOf(y), bottomOf(y));
    if (short !== undefined) return this.short(short, SHORT_PRODUCT);
    const a = wordsOf(numeratorOf(x));
    const b = wordsOf(denominatorOf(x));
    const c = wordsOf(numeratorOf(y));
    const d = wordsOf(denominatorOf(y));
    this.meter.spend(productCost(a + b, c + d) + gcdCost(a, d) + gcdCost(b, c));
    return this.checked(exact.multiply(x, y));
  }

  /** `y` must not be zero. */
  over(x: Exact, y: Exact): Exact {
    return this.times(x, exact.reciprocal(y));
  }

  /** `base` must not be zero if the exponent is negative. */
  integerPower(base: Exact, exponent: bigint): Exact {
    if (exponent < 0n) return this.integerPower(exact.reciprocal(base), -exponent);
    if (exponent === 0n) return 1n;
    const raise = (n: bigint): bigint => {
      if (abs(n) <= 1n) return exponent % 2n === 0n ? n * n : n;
      const digits = log10(n) * Number(exponent);
      this.expectDigits(digits - 1);
      this.meter.spend(productCost(digits / 38, digits / 38));
      return n ** exponent;
    };
    return this.checked(exact.coprime(raise(numeratorOf(base)), raise(denominatorOf(base))));
  }

  add(x: Real, y: Real): Num {
    if (typeof x !== "number" && typeof y !== "number") return this.plus(x, y);
    return this.inFloats(x, y, (a, b) => a + b, exact.add);
  }

  subtract(x: Real, y: Real): Num {
    if (typeof x !== "number" && typeof y !== "number") return this.minus(x, y);
    return this.inFloats(
      x,
      y,
      (a, b) => a - b,
      (a, b) => exact.add(a, exact.negate(b)),
    );
  }

  multiply(x: Real, y: Real): Num {
    if (typeof x !== "number" && typeof y !== "number") return this.times(x, y);
    return this.inFloats(x, y, (a, b) => a * b, exact.multiply);
  }

  divide(x: Real, y: Real): Num {
    if (signOf(y) === 0) return DIVISION_BY_ZERO;
    if (typeof x !== "number" && typeof y !== "number") return this.over(x, y);
    return this.inFloats(
      x,
      y,
      (a, b) => a / b,
      (a, b) => exact.multiply(a, exact.reciprocal(b)),
    );
  }

  modulo(x: Real, y: Real): Num {
    if (signOf(y) === 0) return DIVISION_BY_ZERO;
    if (typeof x === "number" || typeof y === "number") return this.inFloats(x, y, floatModulo, exact.modulo);
    const cost = typeof x === "bigint" && typeof y === "bigint" ? productCost : gcdCost;
    this.meter.spend(cost(sizeOf(x), sizeOf(y)));
    return this.checked(exact.modulo(x, y));
  }

  power(base: Real, exponent: Real): Num {
    if (signOf(base) === 0 && signOf(exponent) < 0) return DIVISION_BY_ZERO;
    if (typeof base !== "number" && typeof exponent === "bigint") return this.integerPower(base, exponent);
    const [a, b] = [toFloat(base), toFloat(exponent)];
    if (signOf(exponent) === 0) return 1;
    const whole = typeof exponent === "bigint" || (typeof exponent === "number" && Number.isInteger(exponent));
    if (signOf(base) < 0 && !whole) return NEGATIVE_BASE;
    // The parity comes from the exponent itself, since a double forgets it past 2^53.
    const odd = whole && (signOf(base) < 0 || Object.is(base, -0)) && BigInt(exponent) % 2n !== 0n;
    if (signOf(base) === 0) return odd ? -0 : 0;
    const size = fitsFloat(base, a) ? floatPower(Math.abs(a), b) : widePower(base as Exact, b);
    return finite(odd ? -size : size);
  }

  /** Beside a float, an exact number counts as its nearest double, as it does in every other operation. */
  compare(x: Real, y: Real): number {
    if (typeof x === "number" || typeof y === "number") {
      const [a, b] = [toFloat(x), toFloat(y)];
      if (fitsFloat(x, a) && fitsFloat(y, b)) return a < b ? -1 : a > b ? 1 : 0;
    } else if (typeof x === "object" || typeof y === "object") {
      this.meter.spend(productCost(sizeOf(x), sizeOf(y)));
    }
    return exact.compare(toExact(x), toExact(y));
  }

  /** Raises the `digits` limit's error if `x` passes it. */
  checked<T extends Exact>(x: T): T {
    if (typeof x === "bigint") this.checkInteger(x);
    else {
      this.checkInteger(x.numerator);
      this.checkInteger(x.denominator);
    }
    return x;
  }

  /** Refuses ahead of the work when a result is known to have at least this many digits. */
  expectDigits(digits: number): void {
    const { settings } = this.meter;
    if (digits > settings.digits) throw new LimitError("digits", settings, undefined, { least: digits });
  }

  private short(result: Exact, steps: number): Exact {
    this.meter.spend(steps);
    return result;
  }

  private checkInteger(n: bigint): void {
    const { digits } = this.meter.settings;
    if (isSmall(n) || abs(n) >> this.safeBits === 0n) return;
    const estimate = log10(n);
    const tooLong = Math.abs(estimate - digits) < 1e-6 ? abs(n) >= 10n ** BigInt(digits) : estimate > digits;
    if (tooLong) this.expectDigits(Math.max(estimate, digits + 1));
  }

  /** An exact operand outside the range of doubles takes part exactly, and only the result is rounded. */
  private inFloats(x: Real, y: Real, near: (a: number, b: number) => number, far: (a: Exact, b: Exact) => Exact): Num {
    const a = toFloat(x);
    const b = toFloat(y);
    if (fitsFloat(x, a) && fitsFloat(y, b)) return finite(near(a, b));
    this.meter.spend(gcdCost(sizeOf(x) + sizeOf(y), 16));
    return finite(toFloat(far(toExact(x), toExact(y))));
  }
}
