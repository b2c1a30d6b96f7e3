/** Conversions between exact numbers and doubles, right at any size. */
import { fraction } from "./exact.js";
import { abs, bitLength, safeDouble } from "./integers.js";
import { denominatorOf, numeratorOf, type Exact, type Real } from "./num.js";

/** Every power of two that is a double, from 2^-1074. Doubling is exact on every engine, which `**` need not be. */
const POWERS_OF_TWO = new Float64Array(2098).fill(Number.MIN_VALUE);
for (let at = 1; at < POWERS_OF_TWO.length; at++) POWERS_OF_TWO[at] = 2 * POWERS_OF_TWO[at - 1];

function powerOfTwo(exponent: number): number {
  return exponent < -1074 ? 0 : exponent > 1023 ? Infinity : POWERS_OF_TWO[exponent + 1074];
}

export const SMALLEST_NORMAL = powerOfTwo(-1022);

/** The nearest double, ties to even; infinite past the largest. */
export function toFloat(x: Real): number {
  if (typeof x === "number") return x;
  if (typeof x === "bigint") return Number(x);
  if (x.bottom !== 0) return x.top / x.bottom;
  const { numerator, denominator } = x;
  const quotient = safeDouble(numerator) / safeDouble(denominator);
  if (!Number.isNaN(quotient)) return quotient;
  const size = positiveToFloat(abs(numerator), denominator);
  return numerator < 0n ? -size : size;
}

function positiveToFloat(numerator: bigint, denominator: bigint): number {
  const magnitude = bitLength(numerator) - bitLength(denominator);
  if (magnitude > 1025) return Infinity;
  if (magnitude < -1080) return 0;
  const shift = 60 - magnitude;
  const top = shift > 0 ? numerator << BigInt(shift) : numerator;
  const bottom = shift > 0 ? denominator : denominator << BigInt(-shift);
  const quotient = top / bottom;
  // Subnormal doubles keep fewer than 53 bits, and rounding must happen only once.
  const dropped = Math.max(bitLength(quotient) - 53, shift - 1074);
  const half = 1n << BigInt(dropped - 1);
  const rest = BigInt.asUintN(dropped, quotient);
  let kept = quotient >> BigInt(dropped);
  if (rest > half || (rest === half && (kept % 2n === 1n || quotient * bottom !== top))) kept += 1n;
  return timesPowerOfTwo(Number(kept), dropped - shift);
}

/** For a whole exponent. In two steps, since the power alone may be out of range. */
export function timesPowerOfTwo(x: number, exponent: number): number {
  const half = Math.trunc(exponent / 2);
  return x * powerOfTwo(half) * powerOfTwo(exponent - half);
}

/** The value that a double stands for. */
export function toExact(x: Real): Exact {
  if (typeof x !== "number") return x;
  let scale = 0n;
  for (; !Number.isInteger(x); scale += 32n) x *= powerOfTwo(32);
  return fraction(BigInt(x), 1n << scale);
}

/** Whether the nearest double has all 53 bits of precision. */
export function fitsFloat(x: Real, nearest: number): boolean {
  if (typeof x === "number" || x === 0n) return true;
  const size = Math.abs(nearest);
  return size >= SMALLEST_NORMAL && size < Infinity;
}

/** `|x|` as `mantissa · 2^exponent`, with an even exponent and a mantissa near 1. `x` must not be zero. */
export function splitFloat(x: Exact): { mantissa: number; exponent: number } {
  const [top, bottom] = [abs(numeratorOf(x)), denominatorOf(x)];
  const exponent = (bitLength(top) - bitLength(bottom)) & ~1;
  const mantissa =
    exponent > 0 ? positiveToFloat(top, bottom << BigInt(exponent)) : positiveToFloat(top << BigInt(-exponent), bottom);
  return { mantissa, exponent };
}

/** Of the absolute value, also outside the range of doubles. */
export function log10(x: Real): number {
  const nearest = toFloat(x);
  if (typeof x === "number" || fitsFloat(x, nearest)) return Math.log10(Math.abs(nearest));
  const leading = (n: bigint): number => {
    const shift = Math.max(0, bitLength(n) - 64);
    return Math.log10(Math.abs(Number(n >> BigInt(shift)))) + shift * Math.log10(2);
  };
  return leading(numeratorOf(x)) - leading(denominatorOf(x));
}
