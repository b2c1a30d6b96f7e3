/** Divisors that an invariant keeps from zero, as `s ≥ 2` does for `s − 1` in Sylvester's `s = 2:(s·s − s + 1)`. */
import { compare, negate } from "../../numbers/exact.js";
import { isExact, signOf, type Exact } from "../../numbers/num.js";
import type { Stream } from "../../streams/node.js";
import { TooFarAhead } from "../expansion.js";
import type { Analysis } from "../linear/analysis.js";
import { rationals } from "../polynomials/field.js";
import { Ring, type Multinomial } from "../polynomials/multivariate.js";
import { Symbolic } from "./symbolic.js";

const SAMPLES = 4;

/**
 * The sign that a stream keeps from `start` on, where every stream that it needs is known to be exact. The first few
 * elements suggest a bound for each constructor. With each unknown written as its bound plus a quantity that is not
 * negative, a polynomial whose coefficients have one sign has that sign. That carries the bounds to the next index.
 */
export function invariantSign(stream: Stream, start: number, analysis: Analysis): -1 | 1 | undefined {
  const { reader } = analysis;
  const ring = new Ring(rationals(reader.arithmetic));
  const symbolic = new Symbolic(ring, analysis, start);
  const bounds = new Map<number, { node?: Stream; bound: Exact; side: Exact }>([
    [0, { bound: BigInt(start), side: 1n }],
  ]);
  const boundFor = (unknown: number): ReturnType<typeof bounds.get> => {
    const node = symbolic.states.get(unknown);
    if (bounds.has(unknown) || !node) return bounds.get(unknown);
    const samples = Array.from({ length: SAMPLES }, (_, k) => reader.at(node, start + k))
      .filter(isExact)
      .sort(compare);
    const isNegative = signOf(samples[0]) < 0;
    return bounds
      .set(unknown, { node, bound: samples.at(isNegative ? -1 : 0)!, side: isNegative ? -1n : 1n })
      .get(unknown);
  };
  const recentred = (p: Multinomial): Multinomial | undefined => {
    let sum: Multinomial = [];
    for (const { coefficient, monomial } of p) {
      let product = ring.constant(coefficient);
      for (const unknown of monomial) {
        const known = boundFor(unknown);
        if (!known) return undefined;
        product = ring.multiply(product, ring.add(ring.constant(known.bound), ring.unknown(unknown), known.side));
      }
      sum = ring.add(sum, product);
    }
    return sum;
  };
  const keeps = (p: Multinomial | undefined, sign: number): boolean =>
    !!p?.every(({ coefficient }) => signOf(coefficient) === sign);
  try {
    const value = recentred(symbolic.element(stream, 0));
    const least = value?.at(-1);
    if (!least || least.monomial.length > 0 || !keeps(value, signOf(least.coefficient))) return undefined;
    // This also meets the bounds that it adds on the way.
    for (const { node, bound, side } of bounds.values()) {
      if (node && !keeps(recentred(ring.add(symbolic.element(node, 1), ring.constant(negate(bound)))), signOf(side)))
        return undefined;
    }
    return signOf(least.coefficient) < 0 ? -1 : 1;
  } catch (error) {
    if (error instanceof TooFarAhead) return undefined;
    throw error;
  }
}
