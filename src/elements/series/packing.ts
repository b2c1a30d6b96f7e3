/** Multiplies polynomials with whole coefficients by one multiplication of long integers (Kronecker's substitution). */
import type { Meter } from "../../base/meter.js";
import { abs, bitLength } from "../../numbers/integers.js";
import { productCost } from "../../numbers/size.js";

/** Nothing can interrupt one multiplication, so none is longer than this. */
const MOST_WORDS = 1 << 19;

/** The steps for two polynomials of `length` coefficients, whose product has coefficients of `words` words. */
export function packedCost(length: number, words: number): number {
  const size = length * words;
  return productCost(size, size) + 16 * length + (size * Math.log2(length)) / 2;
}

/** The factors have the same length, which is a power of two. The product has twice that, with a last coefficient 0. */
export function packedProduct(a: readonly bigint[], b: readonly bigint[], meter: Meter): bigint[] {
  const { length } = a;
  const width = widthOf(a) + widthOf(b) + Math.log2(length) + 1;
  const product = new Array<bigint>(2 * length).fill(0n);
  if (length > 1 && (length * width) / 64 > MOST_WORDS) {
    const half = length / 2;
    for (const i of [0, half]) {
      for (const j of [0, half]) {
        const part = packedProduct(a.slice(i, i + half), b.slice(j, j + half), meter);
        part.forEach((coefficient, at) => (product[i + j + at] += coefficient));
      }
    }
  } else {
    meter.spend(packedCost(length, width / 64));
    unpack(packed(a, 0, length, width) * packed(b, 0, length, width), product, 0, 2 * length, width);
  }
  return product;
}

function widthOf(coefficients: readonly bigint[]): number {
  return bitLength(coefficients.reduce((most, each) => (abs(each) > most ? abs(each) : most), 0n));
}

function packed(coefficients: readonly bigint[], from: number, count: number, width: number): bigint {
  if (count === 1) return coefficients[from];
  const half = count / 2;
  const high = packed(coefficients, from + half, half, width);
  return packed(coefficients, from, half, width) + (high << BigInt(half * width));
}

/** Each coefficient is below `2^(width − 1)` in size, so the low half is the signed value of the low bits. */
function unpack(value: bigint, into: bigint[], from: number, count: number, width: number): void {
  if (count === 1) return void (into[from] = value);
  const half = count / 2;
  const low = BigInt.asIntN(half * width, value);
  const high = value >> BigInt(half * width);
  unpack(low, into, from, half, width);
  unpack(low < 0n ? high + 1n : high, into, from + half, half, width);
}
