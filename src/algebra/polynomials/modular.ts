/** Guesses a recurrence from its images modulo primes, where the numbers cannot grow. */
import type { Meter } from "../../base/meter.js";
import { fraction } from "../../numbers/exact.js";
import { abs, bitLength } from "../../numbers/integers.js";
import type { Exact } from "../../numbers/num.js";

/** The largest prime below 2^26, so that a product of two residues is an exact double. */
export const FIRST_PRIME = 67108859;

function primeFrom(odd: number, step: number): number {
  for (let candidate = odd + step; ; candidate += step) {
    let divisor = 3;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor += 2;
    if (divisor * divisor > candidate) return candidate;
  }
}

export const previousPrime = (prime: number): number => primeFrom(prime, -2);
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
