/** Finds recurrences and other linear relations from their images modulo primes, where the numbers cannot grow. */
import type { Meter } from "../../base/meter.js";
import { fraction } from "../../numbers/exact.js";
import { abs, bitLength } from "../../numbers/integers.js";
import { denominatorOf, numeratorOf, type Exact } from "../../numbers/num.js";
import { sizeOf, wordsOf } from "../../numbers/size.js";

/** The largest prime below 2^26, so that a product of two residues is an exact double. */
const FIRST_PRIME = 67108859;

function primeFrom(odd: number, step: number): number {
  for (let candidate = odd + step; ; candidate += step) {
    let divisor = 3;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor += 2;
    if (divisor * divisor > candidate) return candidate;
  }
}

const previousPrime = (prime: number): number => primeFrom(prime, -2);
export const nextPrime = (prime: number): number => primeFrom(prime, 2);

function reduce(x: number, prime: number): number {
  const rest = x - Math.floor(x / prime) * prime;
  return rest < 0 ? rest + prime : rest;
}

export function inverse(x: number, prime: number): number {
  let [a, b, u, v] = [prime, x, 0, 1];
  while (b !== 0) {
    const quotient = Math.floor(a / b);
    [a, b, u, v] = [b, a - quotient * b, v, u - quotient * v];
  }
  return reduce(u, prime);
}

export function residue(n: bigint, prime: number): number {
  return reduce(Number(n % BigInt(prime)), prime);
}

/** Berlekamp–Massey: the shortest `c` with `terms[n] = c[0]·terms[n-1] + c[1]·terms[n-2] + …` modulo `prime`. */
export function shortestRecurrence(terms: readonly number[], prime: number, meter: Meter): number[] {
  let current: number[] = [];
  // The recurrence before the last change of order, with the place and the size of its failure.
  let earlier = { coefficients: [] as number[], failedAt: -1, error: 1 };
  for (let n = 0; n < terms.length; n++) {
    meter.spend(1 + current.length / 2);
    let error = terms[n];
    for (let k = 0; k < current.length; k++) error = reduce(error - current[k] * terms[n - 1 - k], prime);
    if (error === 0) continue;
    const scale = reduce(error * inverse(earlier.error, prime), prime);
    const gap = n - earlier.failedAt;
    const next = current.slice();
    while (next.length < gap + earlier.coefficients.length) next.push(0);
    if (earlier.failedAt >= 0) next[gap - 1] = reduce(next[gap - 1] + scale, prime);
    earlier.coefficients.forEach((c, k) => (next[gap + k] = reduce(next[gap + k] - scale * c, prime)));
    if (next.length > current.length) earlier = { coefficients: current, failedAt: n, error };
    current = next;
  }
  return current;
}

/** The fraction with small numerator and denominator that has this residue, if there is one. */
export function reconstruct(value: bigint, modulus: bigint): Exact | undefined {
  const bound = 1n << BigInt((bitLength(modulus) - 2) >> 1);
  let [a, b, u, v] = [modulus, value, 0n, 1n];
  while (b >= bound) {
    const quotient = a / b;
    [a, b, u, v] = [b, a - quotient * b, v, u - quotient * v];
  }
  return abs(v) < bound ? fraction(b, v) : undefined;
}

/** The shortest `c` with `columns[c.length] = Σ c[j]·columns[j]` modulo `prime`, if the columns are dependent. */
export function firstCombination(columns: readonly number[][], prime: number, meter: Meter): number[] | undefined {
  // Each row goes on with the combination of columns that it is.
  const rows: { pivot: number; entries: number[] }[] = [];
  for (const column of columns) {
    const entries = [...column, ...rows.map(() => 0), 1];
    meter.spend(1 + (entries.length * (rows.length + 2)) / 4);
    for (const row of rows) {
      const factor = entries[row.pivot];
      if (factor === 0) continue;
      for (let k = row.pivot; k < row.entries.length; k++)
        entries[k] = reduce(entries[k] - factor * row.entries[k], prime);
    }
    const pivot = entries.findIndex((entry) => entry !== 0);
    if (pivot >= column.length) return entries.slice(column.length, -1).map((entry) => reduce(-entry, prime));
    const unit = inverse(entries[pivot], prime);
    rows.push({ pivot, entries: entries.map((entry) => reduce(entry * unit, prime)) });
  }
  return undefined;
}

/**
 * Rational coefficients that `holds` accepts, put together from their images modulo primes. `imageOf` gets the residues
 * of `terms`. An unlucky prime may give too short an image, or "unlucky"; no image at all means that there is no answer.
 */
export function lifted(
  terms: readonly Exact[],
  imageOf: (residues: number[], prime: number) => number[] | "unlucky" | undefined,
  holds: (coefficients: readonly Exact[]) => boolean,
  meter: Meter,
): Exact[] | undefined {
  const words = terms.reduce<number>((sum, term) => sum + sizeOf(term), 0);
  let [images, modulus, primes] = [[] as bigint[], 1n, 0];
  for (let prime = FIRST_PRIME; ; prime = previousPrime(prime)) {
    meter.spend(6 * terms.length + words / 4 + (primes > 0 ? 1000 : 0));
    const bottoms = terms.map((term) => residue(denominatorOf(term), prime));
    if (bottoms.includes(0)) continue;
    const residues = terms.map((term, n) => (residue(numeratorOf(term), prime) * inverse(bottoms[n], prime)) % prime);
    const image = imageOf(residues, prime);
    if (!image) return undefined;
    if (image === "unlucky" || image.length < images.length) continue;
    if (image.length > images.length) [images, modulus, primes] = [image.map(() => 0n), 1n, 0];
    const unit = inverse(residue(modulus, prime), prime);
    images = images.map(
      (x, k) => x + modulus * BigInt((((image[k] - residue(x, prime) + prime) % prime) * unit) % prime),
    );
    modulus *= BigInt(prime);
    primes += 1;
    if ((primes & (primes - 1)) !== 0) continue;
    const coefficients = reconstructAll(images, modulus, meter);
    if (coefficients && holds(coefficients)) return coefficients;
  }
}

function reconstructAll(images: readonly bigint[], modulus: bigint, meter: Meter): Exact[] | undefined {
  const coefficients: Exact[] = [];
  for (const image of images) {
    meter.spend(20 * wordsOf(modulus) * (6 + wordsOf(modulus) / 8));
    const coefficient = reconstruct(image, modulus);
    if (coefficient === undefined) return undefined;
    coefficients.push(coefficient);
  }
  return coefficients;
}
