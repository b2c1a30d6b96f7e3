/** The trends of linear sequences, and of their quotients. */
import { squarefree } from "../../algebra/polynomials/gcd.js";
import { monomial } from "../../algebra/polynomials/univariate.js";
import { compare, fraction, reciprocal } from "../../numbers/exact.js";
import { isExact } from "../../numbers/num.js";
import * as roots from "../linear/roots.js";
import type { LinearSequence } from "../linear/sequences.js";
import type { Trend, Trends } from "./trends.js";

/** Where several roots are the largest, it is only an upper bound: a growth with the factor 0. */
export function linearTrend(trends: Trends, sequence: LinearSequence): Trend {
  const { terms } = trends;
  const { arithmetic, functions } = terms;
  const p = squarefree(arithmetic, sequence.characteristic);
  if (p.length === 1) return trends.constant(0n);
  const ring = roots.outermostRing(arithmetic, p);
  if (ring.count > 1) {
    if (compare(ring.outer, 1n) < 0 || !roots.staysInUnitDisc(arithmetic, p)) {
      return trends.of(terms.geometric(ring.outer), 0n);
    }
    // It is at most a multiple of n^(m−1), and this term grows like n^(m−1/2).
    const half = fraction(2n * BigInt(sequence.multiplicity(() => true)) - 1n, 2n);
    return trends.of(terms.product(functions.of([half, 1n], [0n, 1n]), 1n), 0n);
  }
  const root = roots.dominantRoot(arithmetic, p, ring);
  const multiplicity = sequence.multiplicity((q) => roots.isRootOf(arithmetic, root, q));
  const power = functions.of(monomial(multiplicity - 1));
  const factor = sequence.coefficient(root.value, multiplicity);
  if (isExact(root.value)) return trends.of(terms.scaled(terms.geometric(root.value), power), factor);
  return { growth: { term: terms.rational(power), logs: 0, roots: [{ root, exponent: 1n }] }, factor };
}

/**
 * Whether `a/b` provably has no limit because `b` turns: its largest roots are a simple pair `ρ` and its conjugate.
 * With a limit, the Casoratian of `a` and `b` would be small beside `|ρ|^2n`, and that of `b^` and `b` is of that size.
 */
export function keepsTurning(trends: Trends, a: LinearSequence, b: LinearSequence): boolean {
  const { arithmetic } = trends.terms;
  const p = squarefree(arithmetic, b.characteristic);
  const ring = p.length > 2 && roots.outermostRing(arithmetic, p);
  if (!ring || ring.count !== 2 || roots.rootsOutside(arithmetic, b.characteristic, ring.inner) !== 2) return false;
  if (roots.hasRealRootBeyond(arithmetic, p, ring.inner)) return false;
  const scale = trends.power(linearTrend(trends, b.tail().casoratian(b)), -1n);
  const limit = scale && trends.limit(trends.times(linearTrend(trends, a.casoratian(b)), scale));
  return limit !== undefined && (limit === false || Boolean(trends.values.sign(limit)));
}

/** Whether `a/b` is unbounded because `a` has a root outside a circle whose radius bounds the growth of `b`. */
export function outgrows(trends: Trends, a: LinearSequence, b: Trend): boolean {
  const { arithmetic } = trends.terms;
  if (a.characteristic.length === 1) return false;
  const { inner } = roots.outermostRing(arithmetic, squarefree(arithmetic, a.characteristic));
  return trends.limit(trends.times(b, trends.of(trends.terms.geometric(reciprocal(inner))))) === 0n;
}
