/** The trends of linear sequences, and of their quotients. */
import { squarefree } from "../../algebra/polynomials/gcd.js";
import { rationalRoots } from "../../algebra/polynomials/roots.js";
import { divide, type Polynomial } from "../../algebra/polynomials/univariate.js";
import { compare, negate, reciprocal } from "../../numbers/exact.js";
import { isExact, signOf, type Exact } from "../../numbers/num.js";
import { absolute, point, type Interval } from "../../numbers/reals/interval.js";
import * as roots from "../linear/roots.js";
import type { LinearSequence } from "../linear/sequences.js";
import { HALF, type Constants } from "../trends/constants.js";
import { geometric, over } from "../trends/powers.js";
import { Horizon } from "../trends/horizon.js";
import { ifTrend } from "../trends/operations.js";
import { unknownSize, type Trend, type Trends } from "../trends/trends.js";
import type { Value } from "../values.js";

const TIGHTENINGS = 6;

export class LinearTrends {
  /** Sequences with the same root must name it alike, so that its powers cancel. */
  private readonly known = new Map<roots.DominantRoot, Value>();

  constructor(private readonly constants: Constants) {}

  /** Where several roots are the largest, it is only a bound. */
  of(trends: Trends, sequence: LinearSequence): Trend {
    const { arithmetic } = this.constants;
    const { growths, waves } = trends;
    const p = squarefree(arithmetic, sequence.characteristic);
    if (p.length === 1) return trends.from(trends.term(0n), BigInt(sequence.order));
    const ring = roots.outermostRing(arithmetic, p);
    if (ring.count > 1) {
      if (compare(ring.outer, 1n) < 0 || !roots.staysInUnitDisc(arithmetic, p)) {
        return remainder(trends, sequence, ring.outer, () => point(0n));
      }
      const degree = BigInt(sequence.multiplicity(() => true) - 1);
      return trends.of([], [{ growth: growths.level(0, degree), size: unknownSize }]);
    }
    const root = roots.dominantRoot(arithmetic, p, ring);
    const value = this.valueOf(root);
    const factors = sequence.polynomialOf(
      this.constants,
      value,
      sequence.multiplicity((q) => roots.isRootOf(arithmetic, root, q)),
    );
    const polynomial = factors.map((factor, k) => ({ factor, growth: growths.level(0, BigInt(k)), wave: waves.still }));
    const largest = (at: Horizon): Interval => {
      const powers = factors.map((factor, k) => at.product(at.of(factor), point(at.index ** BigInt(k))));
      return at.product(at.sum(powers), at.intervals.power(at.of(value), at.index));
    };
    const rest = remainder(trends, sequence, this.tightened(p, ring.inner), largest);
    return trends.plus(trends.times(trends.of(polynomial), geometric(trends, value)), rest);
  }

  /**
   * Whether `a/b` provably has no limit because `b` turns: its largest roots are a simple pair `ρ` and its conjugate.
   * With a limit, the Casoratian of `a` and `b` would be small beside `|ρ|^2n`, and that of `b^` and `b` is of that size.
   */
  keepsTurning(trends: Trends, a: LinearSequence, b: LinearSequence): boolean {
    const { arithmetic } = this.constants;
    const p = squarefree(arithmetic, b.characteristic);
    const ring = p.length > 2 && roots.outermostRing(arithmetic, p);
    if (!ring || ring.count !== 2 || roots.rootsOutside(arithmetic, b.characteristic, ring.inner) !== 2) return false;
    if (roots.hasRealRootBeyond(arithmetic, p, ring.inner)) return false;
    const limit = ifTrend(() =>
      trends.limit(over(trends, this.of(trends, a.casoratian(b)), this.of(trends, b.tail().casoratian(b)))),
    );
    return limit !== undefined && (limit === false || this.constants.isNonzero(limit));
  }

  /** Whether `a/b` is unbounded because `a` has a root outside a circle whose radius bounds the growth of `b`. */
  outgrows(trends: Trends, a: LinearSequence, b: Trend): boolean {
    const { arithmetic } = this.constants;
    if (a.characteristic.length === 1) return false;
    const { inner } = roots.outermostRing(arithmetic, squarefree(arithmetic, a.characteristic));
    return ifTrend(() => trends.limit(trends.times(b, geometric(trends, reciprocal(inner))))) === 0n;
  }

  /** A radius that still has all roots but the largest inside it. */
  private tightened(p: Polynomial, inner: Exact): Exact {
    const { arithmetic } = this.constants;
    let [low, high]: Exact[] = [0n, inner];
    for (let round = 0; round < TIGHTENINGS; round++) {
      const middle = arithmetic.times(HALF, arithmetic.plus(low, high));
      if (roots.rootsOutside(arithmetic, p, middle) === 1) high = middle;
      else low = middle;
    }
    return high;
  }

  /** The root of a quadratic is written with a square root, as a user would write it. */
  private valueOf(root: roots.DominantRoot): Value {
    const { constants, known } = this;
    const { arithmetic } = constants;
    if (isExact(root.value)) return root.value;
    // Each is the largest root of its polynomial, so they are the same if each is a root of the other's.
    for (const [other, value] of known) {
      if (roots.isRootOf(arithmetic, root, other.polynomial) && roots.isRootOf(arithmetic, other, root.polynomial))
        return value;
    }
    const [c, b, a, higher] = rationalRoots(arithmetic, root.polynomial).reduce<Polynomial>(
      (p, each) => divide(arithmetic, p, [negate(each), 1n]).quotient,
      root.polynomial,
    );
    let value: Value = root.value;
    if (higher === undefined) {
      const middle = arithmetic.over(b, arithmetic.times(-2n, a));
      const radius = constants.power(arithmetic.minus(arithmetic.times(middle, middle), arithmetic.over(c, a)), HALF);
      value = constants.plus(middle, constants.times(BigInt(signOf(root.beyond)), radius));
    }
    known.set(root, value);
    return value;
  }
}

/**
 * Bounds `y`, the sequence less its `largest` part, which has a recurrence of order `d` whose roots are within `radius`.
 * Newton's interpolation at those roots gives `|y(n)| ≤ 2^d · n^(d−1) · radius^n · Σ |y(j)|/radius^j`, over `j < d`.
 */
function remainder(trends: Trends, sequence: LinearSequence, radius: Exact, largest: (at: Horizon) => Interval): Trend {
  const { growths } = trends;
  const order = BigInt(sequence.order);
  const size = (horizon: Horizon): Interval => {
    const { intervals } = horizon;
    const starts = Array.from({ length: sequence.order }, (_, j) => {
      const y = intervals.subtract(intervals.of(sequence.at(j)), largest(new Horizon(growths, intervals, BigInt(j))));
      return intervals.divide(absolute(y), intervals.power(intervals.of(radius), BigInt(j)));
    });
    return horizon.product(point(2n ** order), horizon.sum(starts));
  };
  const growth = growths.times(growths.level(0, order - 1n), growths.geometric(radius));
  return trends.from(trends.of([], [{ growth, size }]), 1n);
}
