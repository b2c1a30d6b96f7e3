/** The leading decimal digits of an exact number, found without converting all of it. */
import { log10 } from "./float.js";
import { abs, bitLength } from "./integers.js";
import { denominatorOf, numeratorOf, type Exact } from "./num.js";

/** A positive number between `low · 2^shift` and `high · 2^shift`. */
interface Bounds {
  readonly low: bigint;
  readonly high: bigint;
  readonly shift: number;
}

function trimmed(low: bigint, high: bigint, shift: number, bits: number): Bounds {
  const extra = bitLength(high) - bits;
  if (extra <= 0) return { low, high, shift };
  return { low: low >> BigInt(extra), high: (high >> BigInt(extra)) + 1n, shift: shift + extra };
}

/** Bounds on `n · 10^exponent`. */
function bounded(n: bigint, exponent: number, bits: number): Bounds {
  let power: Bounds = { low: 1n, high: 1n, shift: 0 };
  for (const bit of exponent.toString(2)) {
    const factor = bit === "1" ? 10n : 1n;
    power = trimmed(power.low ** 2n * factor, power.high ** 2n * factor, 2 * power.shift, bits);
  }
  const { low, high, shift } = trimmed(n, n, 0, bits);
  return { low: low * power.low, high: high * power.high, shift: shift + power.shift };
}

/** `floor(top / bottom · 10^exponent)`, for a result of about `digits` digits. */
function scaled(top: bigint, bottom: bigint, exponent: number, digits: number): bigint {
  const [up, down] = [Math.max(exponent, 0), Math.max(-exponent, 0)];
  if (Math.abs(exponent) > 300) {
    const bits = 4 * digits + 128;
    const [over, under] = [bounded(top, up, bits), bounded(bottom, down, bits)];
    const shift = BigInt(over.shift - under.shift);
    const divide = (a: bigint, b: bigint): bigint => (shift >= 0n ? (a << shift) / b : a / (b << -shift));
    const least = divide(over.low, under.high);
    if (least === divide(over.high, under.low)) return least;
  }
  return (top * 10n ** BigInt(up)) / (bottom * 10n ** BigInt(down));
}

/** The first `count` digits of `|x|`, cut off, and the power of ten of the first. `x` must not be zero. */
export function leadingDigits(x: Exact, count: number): { digits: string; exponent: number } {
  // The estimate can be one off either way, so two spare digits are computed.
  const scale = count + 1 - Math.floor(log10(x));
  const digits = scaled(abs(numeratorOf(x)), denominatorOf(x), scale, count + 3).toString();
  return { digits: digits.slice(0, count), exponent: digits.length - 1 - scale };
}
