/** Recurrences that fit some terms. Nothing here is proved of the terms that follow. */
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { negate } from "../../numbers/exact.js";
import type { Exact } from "../../numbers/num.js";
import { firstCombination, lifted, shortestRecurrence } from "../polynomials/modular.js";
import { monomial, trimmed, type Polynomial } from "../polynomials/univariate.js";
import { indicesBelow, orderOf, relationOf, residual, startOf, tightened, type Relation } from "./recurrence.js";

export interface Guess {
  readonly relation: Relation;
  /** How many more terms there are than it took to fix the initial values and the coefficients. */
  readonly spare: number;
}

const MOST_ORDER = 12;
const MOST_UNKNOWNS = 120;

/** The shortest recurrence with constant coefficients that fits with `leastSpare` terms to spare. */
export function guessConstant(arithmetic: Arithmetic, terms: readonly Exact[], leastSpare: number): Guess | undefined {
  const { meter } = arithmetic;
  const written = (c: readonly Exact[]): Polynomial[] => [...c.map((x) => monomial(0, negate(x))).reverse(), [1n]];
  const imageOf = (residues: number[], prime: number): number[] | undefined => {
    const image = shortestRecurrence(residues, prime, meter);
    return 2 * image.length + leastSpare <= terms.length ? image : undefined;
  };
  const found = lifted(terms, imageOf, (c) => fits(arithmetic, written(c), terms, 0), meter);
  return found && { relation: relationOf(arithmetic, written(found), []), spare: terms.length - 2 * found.length };
}

/**
 * For each order up to `mostOrder`, the recurrence of least degree that fits from index `start` on with `leastSpare`
 * terms to spare. They come by rising order, and each takes fewer numbers to write than the one before.
 */
export function guessPolynomial(
  arithmetic: Arithmetic,
  terms: readonly Exact[],
  leastSpare: number,
  { start = 0, mostOrder = MOST_ORDER } = {},
): Guess[] {
  const guesses: Guess[] = [];
  let most = MOST_UNKNOWNS;
  for (let order = 1; order <= Math.min(mostOrder, MOST_ORDER); order++) {
    const equations = terms.length - start - order;
    const found = fitted(arithmetic, terms, start, order, Math.min(most, equations - leastSpare + 1));
    if (!found || found.coefficients[order].length === 0) continue;
    const relation = tightened(arithmetic, relationOf(arithmetic, found.coefficients, indicesBelow(start)), (index) =>
      index < terms.length ? terms[index] : NaN,
    );
    // An exception calls for more initial values, which are not to spare.
    const spare = terms.length - Math.max(start + order, startOf(relation) + orderOf(relation)) - found.unknowns;
    if (spare < leastSpare) continue;
    guesses.push({ relation, spare });
    most = found.unknowns;
  }
  return guesses;
}

/** Column `d·(order + 1) + k` holds `n^d · a(n + k)`, so the first dependence has the least degree. */
function fitted(
  arithmetic: Arithmetic,
  terms: readonly Exact[],
  start: number,
  order: number,
  columns: number,
): { coefficients: Polynomial[]; unknowns: number } | undefined {
  if (columns <= order) return undefined;
  const written = (combination: readonly Exact[]): Polynomial[] =>
    indicesBelow(order + 1).map((k) => trimmed([...combination, -1n].filter((_, j) => j % (order + 1) === k)));
  const imageOf = (residues: number[], prime: number): number[] | undefined => {
    const matrix: number[][] = [];
    for (let j = 0; j < columns; j++) {
      matrix.push(
        j <= order
          ? residues.slice(start + j, terms.length - order + j)
          : matrix[j - order - 1].map((entry, row) => (entry * (start + row)) % prime),
      );
    }
    return firstCombination(matrix, prime, arithmetic.meter);
  };
  const holds = (combination: readonly Exact[]): boolean => fits(arithmetic, written(combination), terms, start);
  const combination = lifted(terms, imageOf, holds, arithmetic.meter);
  return combination && { coefficients: written(combination), unknowns: combination.length };
}

function fits(arithmetic: Arithmetic, coefficients: Polynomial[], terms: readonly Exact[], start: number): boolean {
  for (let n = start; n + coefficients.length <= terms.length; n++) {
    if (residual(arithmetic, coefficients, (index) => terms[index], n) !== 0n) return false;
  }
  return true;
}
