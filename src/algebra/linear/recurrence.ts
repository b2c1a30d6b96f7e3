import type { Meter } from "../../base/meter.js";
import { clearDenominators } from "../../numbers/exact.js";
import type { Exact } from "../../numbers/num.js";
import { productCost, wordsOf } from "../../numbers/size.js";
import { lifted, shortestRecurrence } from "../polynomials/modular.js";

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
  const imageOf = (residues: number[], prime: number): number[] | "unlucky" => {
    const image = shortestRecurrence(residues, prime, meter);
    return 2 * image.length > terms.length ? "unlucky" : image;
  };
  return described(
    lifted(terms, imageOf, (coefficients) => holds(coefficients, terms, meter), meter)!,
    terms,
  );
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
