import type { Meter } from "../../base/meter.js";
import { clearDenominators } from "../../numbers/exact.js";
import { denominatorOf, numeratorOf, type Exact } from "../../numbers/num.js";
import { productCost, sizeOf, wordsOf } from "../../numbers/size.js";
import {
  FIRST_PRIME,
  inverse,
  previousPrime,
  reconstruct,
  residue,
  shortestRecurrence,
} from "../polynomials/modular.js";

/** `a(n) = coefficients[0]·a(n-1) + coefficients[1]·a(n-2) + …` for every `n` past the initial values. */
export interface Recurrence {
  readonly coefficients: readonly Exact[];
  /** As many as there are coefficients; that number is the order. */
  readonly initial: readonly Exact[];
  /** How many of the last coefficients are zero: so many leading elements have no bearing on the rest. */
  readonly transient: number;
  /** Present if the stream is a polynomial from `transient` on; −1 for zero. */
  readonly degree?: number;
}

/**
 * The minimal recurrence of a stream, from its first `2·B` terms, where it is known to have one of order at most `B`.
 *
 * A guess from modular images is checked exactly on `B` places. What it gets wrong is itself a stream of order at most
 * `B`, so it is then right everywhere. It is minimal because the order modulo a prime, the rank of a Hankel matrix,
 * never exceeds the order over the rationals.
 */
export function minimalRecurrence(terms: readonly Exact[], meter: Meter): Recurrence {
  const words = terms.reduce<number>((sum, term) => sum + sizeOf(term), 0);
  let [images, modulus, primes] = [[] as bigint[], 1n, 0];
  for (let prime = FIRST_PRIME; ; prime = previousPrime(prime)) {
    meter.spend(6 * terms.length + words / 4 + (primes > 0 ? 1000 : 0));
    const bottoms = terms.map((term) => residue(denominatorOf(term), prime));
    if (bottoms.includes(0)) continue;
    const residues = terms.map((term, n) => (residue(numeratorOf(term), prime) * inverse(bottoms[n], prime)) % prime);
    const image = shortestRecurrence(residues, prime, meter);
    // A prime that divides a determinant gives too low an order.
    if (image.length < images.length || 2 * image.length > terms.length) continue;
    if (image.length > images.length) [images, modulus, primes] = [image.map(() => 0n), 1n, 0];
    const unit = inverse(residue(modulus, prime), prime);
    images = images.map(
      (x, k) => x + modulus * BigInt((((image[k] - residue(x, prime) + prime) % prime) * unit) % prime),
    );
    modulus *= BigInt(prime);
    primes += 1;
    if ((primes & (primes - 1)) !== 0) continue;
    const coefficients = reconstructAll(images, modulus, meter);
    if (coefficients && holds(coefficients, terms, meter)) return described(coefficients, terms);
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

function holds(coefficients: readonly Exact[], terms: readonly Exact[], meter: Meter): boolean {
  const order = coefficients.length;
  const { integers: factors, scale } = clearDenominators(coefficients);
  const used = terms.slice(0, order + terms.length / 2);
  const values = clearDenominators(used).integers;
  const taps = [...factors.keys()].filter((k) => factors[k] !== 0n);
  const factorWords = factors.reduce((most, factor) => Math.max(most, wordsOf(factor)), 1);
  for (let n = order; n < values.length; n++) {
    meter.spend(taps.length * productCost(factorWords, wordsOf(values[n])));
    let sum = 0n;
    for (const k of taps) sum += factors[k] * values[n - 1 - k];
    if (sum !== scale * values[n]) return false;
  }
  return true;
}

function described(coefficients: readonly Exact[], terms: readonly Exact[]): Recurrence {
  const core = coefficients.findLastIndex((c) => c !== 0n) + 1;
  // A polynomial's coefficients are those of (1 − z)^core.
  let binomial = -1n;
  const isPolynomial = coefficients.slice(0, core).every((c, k) => {
    binomial = (-binomial * BigInt(core - k)) / BigInt(k + 1);
    return c === binomial;
  });
  return {
    coefficients,
    initial: terms.slice(0, coefficients.length),
    transient: coefficients.length - core,
    degree: isPolynomial ? core - 1 : undefined,
  };
}

/** The coefficients without the trailing zeros. */
export function coreOf({ coefficients, transient }: Recurrence): readonly Exact[] {
  return coefficients.slice(0, coefficients.length - transient);
}
