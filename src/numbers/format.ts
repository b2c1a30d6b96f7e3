import { grouped } from "../base/words.js";
import { leadingDigits } from "./digits.js";
import { fitsFloat, toExact, toFloat } from "./float.js";
import { abs, bitLength } from "./integers.js";
import { denominatorOf, numeratorOf, Ratio, signOf, Undefined, type Exact, type Num, type Real } from "./num.js";
import { isSmall } from "./size.js";

/** The shortest text that reads back as `x`, and never looks like an exact integer. */
export function formatFloat(x: number): string {
  // `String` gives the same, but takes twice as long, since it keeps a cache of its results.
  if (!Number.isInteger(x) || Math.abs(x) >= 1e21) return JSON.stringify(x);
  return Object.is(x, -0) ? "-0.0" : `${x}.0`;
}

function formatInteger(n: bigint, shown: number): string {
  if (bitLength(n) * Math.log10(2) <= shown) return String(n);
  const kept = Math.min(20, Math.floor(shown / 4));
  const { digits, exponent } = leadingDigits(n, kept);
  if (exponent < shown) return String(n);
  const last = String(abs(n) % 10n ** BigInt(kept)).padStart(kept, "0");
  return `${n < 0n ? "-" : ""}${digits}…${last} (${grouped(exponent + 1)} digits)`;
}

/** The value itself, with each integer of more than `shown` digits abbreviated. */
export function formatNum(x: Num, shown: number): string {
  if (x instanceof Undefined) return "undefined";
  if (typeof x === "number") return formatFloat(x);
  if (typeof x === "bigint") return formatInteger(x, shown);
  return `${formatInteger(x.numerator, shown)}/${formatInteger(x.denominator, shown)}`;
}

/** The nearest double, or as many digits where `x` is outside their range. */
export function approximation(x: Real): string {
  const nearest = toFloat(x);
  return fitsFloat(x, nearest) ? formatFloat(nearest) : significant(toExact(x), 16);
}

/** `formatNum`, with a decimal beside a fraction or an abbreviated integer. */
export function formatWithDecimal(x: Num, shown: number): string {
  const text = formatNum(x, shown);
  return x instanceof Ratio || (typeof x === "bigint" && text.includes("…")) ? `${text} ≈ ${approximation(x)}` : text;
}

function shortDecimal(x: Num): string | undefined {
  return x instanceof Ratio && isSmall(x.numerator) && isSmall(x.denominator) ? terminatingDecimal(x) : undefined;
}

/** True of measurements such as 69.88, whose fractions mean little to a reader. */
export function isShorterInDecimal(x: Num): boolean {
  const decimal = shortDecimal(x);
  return decimal !== undefined && decimal.length < formatNum(x, Infinity).length - 1;
}

/** The value if it is short, and otherwise a rounded one that is marked as such. */
export function formatBrief(x: Num, width = 24, inDecimal = isShorterInDecimal(x)): string {
  const text = (inDecimal && shortDecimal(x)) || formatNum(x, width);
  if (x instanceof Undefined || (text.length <= width && !text.includes("…"))) return text;
  return `≈${significant(toExact(x), Math.max(3, Math.min(10, width - 6)))}`;
}

/** Rounded to `count` significant digits, halves away from zero, in the notation of floats. */
export function significant(x: Exact, count: number): string {
  if (x === 0n) return "0";
  const cut = leadingDigits(x, count + 1);
  const rounded = String((BigInt(cut.digits) + 5n) / 10n);
  const exponent = cut.exponent + rounded.length - count;
  const digits = rounded.replace(/0+$/, "");
  const sign = signOf(x) < 0 ? "-" : "";
  if (exponent < -6 || exponent >= Math.max(count, 6)) {
    return `${sign}${digits[0]}${digits.length > 1 ? "." : ""}${digits.slice(1)}e${exponent > 0 ? "+" : ""}${exponent}`;
  }
  return sign + withPoint(digits.padEnd(exponent + 1, "0"), Math.max(0, digits.length - 1 - exponent));
}

function withPoint(digits: string, places: number): string {
  if (places === 0) return digits;
  const padded = digits.padStart(places + 1, "0");
  return `${padded.slice(0, -places)}.${padded.slice(-places)}`;
}

/** Rounded to `places` decimals, halves away from zero. */
export function fixed(x: Exact, places: number): string {
  const bottom = denominatorOf(x);
  const size = (2n * abs(numeratorOf(x)) * 10n ** BigInt(places) + bottom) / (2n * bottom);
  return (signOf(x) < 0 && size > 0n ? "-" : "") + withPoint(String(size), places);
}

/** All the digits of `x`, if they end. */
export function terminatingDecimal(x: Exact): string | undefined {
  if (typeof x === "bigint") return String(x);
  // Readings have few digits, and doubles hold those exactly.
  const top = Math.abs(x.top || Number(x.numerator));
  const bottom = x.bottom || Number(x.denominator);
  for (let places = 1, scale = 10; scale <= 1e15; places++, scale *= 10) {
    const factor = scale / bottom;
    if (factor < 1 || !Number.isInteger(factor) || top * factor >= 2 ** 53) continue;
    return (signOf(x) < 0 ? "-" : "") + withPoint(String(top * factor), places);
  }
  const twos = bitLength(x.denominator & -x.denominator) - 1;
  const odd = x.denominator >> BigInt(twos);
  const fives = Math.round((bitLength(odd) - 0.5) / Math.log2(5));
  return 5n ** BigInt(fives) === odd ? fixed(x, Math.max(twos, fives)) : undefined;
}
