/** A stream with a recurrence of order 1, as a product of powers and factorials. */
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { floor, fraction, negate } from "../../numbers/exact.js";
import { abs, gcd } from "../../numbers/integers.js";
import { denominatorOf, numeratorOf, type Exact } from "../../numbers/num.js";
import { linearFactors } from "../polynomials/factors.js";
import { indicesBelow, startOf, zerosOf, type Relation } from "./recurrence.js";

/** With `by = p/q`, these are `q·n + p`, `(by·n)!` and `by·(by + 1)·…·(by + n − 1)`. */
export type Shape = "linear" | "factorial" | "rising";

export interface Factor {
  readonly shape: Shape;
  readonly by: Exact;
  readonly exponent: number;
}

/** `scale · ratio^n` times the factors. */
export interface Product {
  readonly scale: Exact;
  readonly ratio: Exact;
  readonly factors: readonly Factor[];
}

const MOST_OFFSET = 12n;
const MOST_MULTIPLE = 12n;

class Exponents {
  private readonly all = new Map<string, Factor>();

  of(shape: Shape, by: Exact): number {
    return this.all.get(keyOf(shape, by))?.exponent ?? 0;
  }

  raise(shape: Shape, by: Exact, more: number): void {
    this.all.set(keyOf(shape, by), { shape, by, exponent: this.of(shape, by) + more });
  }

  get factors(): Factor[] {
    return [...this.all.values()].filter(({ exponent }) => exponent !== 0);
  }
}

const keyOf = (shape: Shape, by: Exact): string => `${shape} ${numeratorOf(by)}/${denominatorOf(by)}`;

/**
 * It gives the elements from the end of the exceptions on, where the first is `first`. Nothing unless the ratio of
 * neighbours splits into linear factors, none of which is zero there.
 */
export function productOf(arithmetic: Arithmetic, relation: Relation, first: Exact): Product | undefined {
  const start = startOf(relation);
  const [above, below] = relation.coefficients.map((p) => linearFactors(arithmetic, p));
  const vanishes = zerosOf(arithmetic, relation.coefficients[0]).some((n) => n >= start);
  if (vanishes || above.rest.length > 1 || below.rest.length > 1) return undefined;
  const exponents = new Exponents();
  for (const [{ factors }, sign] of [
    [above, 1],
    [below, -1],
  ] as const) {
    for (const {
      factor: [offset],
      times,
    } of factors) {
      // The product of the k + offset is a rising factorial from within (0, 1], and a few linear factors.
      const steps = -floor(negate(offset)) - 1n;
      if (abs(steps) > MOST_OFFSET) return undefined;
      const lowest = arithmetic.minus(offset, steps);
      exponents.raise("rising", lowest, sign * times);
      for (let k = 0n; k < steps; k++) exponents.raise("linear", arithmetic.plus(lowest, k), sign * times);
      for (let k = steps; k < 0n; k++) exponents.raise("linear", arithmetic.plus(lowest, k), -sign * times);
    }
  }
  let ratio = negate(arithmetic.over(above.rest[0], below.rest[0]));
  // By Gauss's formula, (q·n)! is q^(q·n) times the rising factorials from 1/q, 2/q, …, 1.
  for (let q = MOST_MULTIPLE; q >= 1n; q--) {
    const parts = indicesBelow(Number(q)).map((j) => BigInt(j + 1));
    const own = parts.filter((j) => gcd(j, q) === 1n).map((j) => exponents.of("rising", fraction(j, q)));
    const shared = Math.max(0, Math.min(...own)) + Math.min(0, Math.max(...own));
    exponents.raise("factorial", q, shared);
    for (const j of parts) exponents.raise("rising", fraction(j, q), -shared);
    ratio = arithmetic.over(ratio, arithmetic.integerPower(q, q * BigInt(shared)));
  }
  const { factors } = exponents;
  const unscaled = factors.reduce(
    (product, factor) =>
      arithmetic.times(product, arithmetic.integerPower(valueOf(arithmetic, factor, start), BigInt(factor.exponent))),
    arithmetic.integerPower(ratio, BigInt(start)),
  );
  return { scale: arithmetic.over(first, unscaled), ratio, factors };
}

function valueOf(arithmetic: Arithmetic, { shape, by }: Factor, n: number): Exact {
  if (shape === "linear") return denominatorOf(by) * BigInt(n) + numeratorOf(by);
  const [from, count] = shape === "rising" ? [by, n] : [1n, Number(by) * n];
  return indicesBelow(count).reduce<Exact>(
    (product, k) => arithmetic.times(product, arithmetic.plus(from, BigInt(k))),
    1n,
  );
}
