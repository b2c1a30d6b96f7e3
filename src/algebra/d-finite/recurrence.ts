/** Linear recurrences whose coefficients are polynomials in the index. */
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { clearDenominators, negate } from "../../numbers/exact.js";
import { isExact, type Exact, type Num } from "../../numbers/num.js";
import type { Recurrence } from "../linear/recurrence.js";
import { contentOf, gcd } from "../polynomials/gcd.js";
import { integerRoots } from "../polynomials/roots.js";
import { divide, monomial, shifted, valueAt, type Polynomial } from "../polynomials/univariate.js";

/**
 * `Σ coefficients[k](n) · a(n + k) = 0`. At every `n` from 0 up that is no exception, this holds, those elements are
 * exact, and the last coefficient is not zero.
 */
export interface Relation {
  /** With whole coefficients and no common factor. Neither the first nor the last is the zero polynomial. */
  readonly coefficients: readonly Polynomial[];
  /** In rising order. */
  readonly exceptions: readonly number[];
}

export type Terms = (index: number) => Num;

export const orderOf = ({ coefficients }: Relation): number => coefficients.length - 1;

/** The `n` from which there is no exception. */
export const startOf = ({ exceptions }: Relation): number => (exceptions.at(-1) ?? -1) + 1;

export const indicesBelow = (end: number): number[] => Array.from({ length: end }, (_, index) => index);

/** The indices at which `p` is zero. One that is too large to be told from its neighbours is infinite. */
export function zerosOf(arithmetic: Arithmetic, p: Polynomial): number[] {
  return integerRoots(arithmetic, p)
    .filter((root) => root >= 0n)
    .map((root) => (root < 2n ** 50n ? Number(root) : Infinity));
}

/** From coefficients, not all zero, that hold but for `exceptions`. */
export function relationOf(
  arithmetic: Arithmetic,
  given: readonly Polynomial[],
  exceptions: Iterable<number>,
): Relation {
  const skipped = given.findIndex((p) => p.length > 0);
  const used = given
    .slice(skipped, given.findLastIndex((p) => p.length > 0) + 1)
    .map((p) => shifted(arithmetic, p, BigInt(-skipped)));
  const all = new Set([...indicesBelow(skipped), ...zerosOf(arithmetic, used[used.length - 1])]);
  for (const n of exceptions) if (n >= 0) all.add(n + skipped);
  const common = used.reduce((p, q) => gcd(arithmetic, p, q));
  const reduced = used.map((p) => divide(arithmetic, p, common).quotient);
  const { integers } = clearDenominators(reduced.flat());
  const content = contentOf(arithmetic, integers) * (integers[integers.length - 1] < 0n ? -1n : 1n);
  let at = 0;
  return {
    coefficients: reduced.map((p) => p.map(() => integers[at++] / content)),
    exceptions: [...all].sort((a, b) => a - b),
  };
}

export function fromConstant(arithmetic: Arithmetic, { coefficients }: Recurrence): Relation {
  return relationOf(arithmetic, [...coefficients.map((c) => monomial(0, negate(c))).reverse(), [1n]], []);
}

/** The indices from `start` on whose elements do not follow from earlier ones. A stream that is zero there is zero. */
export function freeIndices(relation: Relation, start = 0): number[] {
  const order = orderOf(relation);
  return [
    ...indicesBelow(order).map((k) => start + k),
    ...relation.exceptions.filter((n) => n >= start).map((n) => n + order),
  ];
}

/** The left side at `n`, if its elements are exact. */
export function residual(
  arithmetic: Arithmetic,
  coefficients: readonly Polynomial[],
  terms: Terms,
  n: number,
): Exact | undefined {
  let sum: Exact = 0n;
  for (const [k, p] of coefficients.entries()) {
    const term = terms(n + k);
    if (!isExact(term)) return undefined;
    sum = arithmetic.plus(sum, arithmetic.times(valueAt(arithmetic, p, BigInt(n)), term));
  }
  return sum;
}

/** Exceptions up to here are looked at, and elements up to here are cheap enough to read. */
export const NEAR = 300;

/** Without the near exceptions that turn out to be none. */
export function tightened(arithmetic: Arithmetic, { coefficients, exceptions }: Relation, terms: Terms): Relation {
  const isNeeded = (n: number): boolean =>
    n > NEAR ||
    valueAt(arithmetic, coefficients[coefficients.length - 1], BigInt(n)) === 0n ||
    residual(arithmetic, coefficients, terms, n) !== 0n;
  return { coefficients, exceptions: exceptions.filter(isNeeded) };
}

/** The elements of the stream that satisfies `relation`. It asks `given` only for those at the free indices. */
export function unrolled(arithmetic: Arithmetic, relation: Relation, given: Terms): Terms {
  const [order, free] = [orderOf(relation), new Set(freeIndices(relation))];
  const known: Num[] = [];
  const next = (n: number): Exact => {
    const sum = residual(arithmetic, relation.coefficients.slice(0, order), (index) => known[index], n)!;
    return negate(arithmetic.over(sum, valueAt(arithmetic, relation.coefficients[order], BigInt(n))));
  };
  return (index) => {
    while (known.length <= index) known.push(free.has(known.length) ? given(known.length) : next(known.length - order));
    return known[index];
  };
}
