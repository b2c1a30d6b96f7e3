/** How large numbers are, and about how many of the meter's steps their arithmetic takes. */
import { bitLength } from "./integers.js";
import { Ratio, type Num } from "./num.js";

const SMALL = 1n << 126n;
const MINUS_SMALL = -SMALL;

export function isSmall(n: bigint): boolean {
  return n < SMALL && n > MINUS_SMALL;
}

/** In 64-bit words, with small numbers counted as one. */
export function wordsOf(n: bigint): number {
  if (isSmall(n)) return 1;
  const bits = Math.log2(Math.abs(Number(n)));
  return (bits < Infinity ? Math.ceil(bits) : bitLength(n)) / 64;
}

export function sizeOf(x: Num): number {
  if (typeof x === "bigint") return wordsOf(x);
  if (!(x instanceof Ratio)) return 1;
  return x.bottom === 0 ? wordsOf(x.numerator) + wordsOf(x.denominator) : 2;
}

/** The heap that a number occupies, with the slot that holds it. */
export function bytesOf(x: Num): number {
  return (typeof x === "object" ? 88 : 24) + 8 * Math.ceil(sizeOf(x));
}

export function sumCost(a: number, b: number): number {
  return 4 + (a + b) / 16;
}

export function productCost(a: number, b: number): number {
  if (a * b <= 24 * (a + b)) return sumCost(a, b) + (a * b) / 24;
  return sumCost(a, b) + Math.min((a * b) / 24, (a + b) * Math.log2(2 + Math.min(a, b)));
}

export function gcdCost(a: number, b: number): number {
  const least = Math.min(a, b);
  return 2 * productCost(a, b) + (least <= 1 ? 4 : least * (60 + Math.log2(least) ** 2 * 2));
}
