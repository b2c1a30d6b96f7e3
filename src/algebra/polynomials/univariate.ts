/** Polynomials in one variable, and what a recurrence says in terms of them. */
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { negate } from "../../numbers/exact.js";
import { signOf, type Exact } from "../../numbers/num.js";
import { coreOf, type Recurrence } from "../linear/recurrence.js";

/** Coefficients from the constant term up, with no trailing zeros. */
export type Polynomial = readonly Exact[];

function trimmed(coefficients: Exact[]): Polynomial {
  return coefficients.slice(0, coefficients.findLastIndex((c) => c !== 0n) + 1);
}

export function subtract(arithmetic: Arithmetic, p: Polynomial, q: Polynomial): Polynomial {
  const length = Math.max(p.length, q.length);
  return trimmed(Array.from({ length }, (_, k) => arithmetic.minus(p[k] ?? 0n, q[k] ?? 0n)));
}

/** `p(x + by)`. */
export function shifted(arithmetic: Arithmetic, p: Polynomial, by: bigint): Polynomial {
  const result = [...p];
  arithmetic.meter.spend(2 * p.length ** 2);
  for (let low = 0; low < p.length; low++) {
    for (let k = p.length - 2; k >= low; k--)
      result[k] = arithmetic.plus(result[k], arithmetic.times(by, result[k + 1]));
  }
  return result;
}

/** The polynomial in the index that a stream follows from `transient` on, by Newton's forward differences. */
export function closedForm(arithmetic: Arithmetic, recurrence: Recurrence): Polynomial | undefined {
  if (recurrence.degree === undefined) return undefined;
  const leading: Exact[] = [];
  arithmetic.meter.spend(4 * recurrence.degree ** 2);
  for (let row = recurrence.initial.slice(recurrence.transient); row.length > 0;) {
    leading.push(row[0]);
    row = row.slice(1).map((next, k, _, before = row) => arithmetic.minus(next, before[k]));
  }
  let result: Exact[] = [];
  for (let k = leading.length - 1; k >= 0; k--) {
    const scaled = result.map((c) => arithmetic.over(c, BigInt(k + 1)));
    const root = BigInt(recurrence.transient + k);
    result = [leading[k], ...scaled].map((c, at) => arithmetic.minus(c, arithmetic.times(root, scaled[at] ?? 0n)));
  }
  return result;
}

/** An index from which `p` keeps one sign: there, its expansion has no coefficient of the other. */
export function settledSign(arithmetic: Arithmetic, p: Polynomial): { from: number; sign: -1 | 0 | 1 } | undefined {
  if (p.length === 0) return { from: 0, sign: 0 };
  const sign = signOf(p[p.length - 1]);
  for (let from = 0; from < 2 ** 50; from += 1 + Math.floor(from / 4)) {
    const there = shifted(arithmetic, p, BigInt(from));
    if (there[0] !== 0n && there.every((c) => signOf(c) !== -sign)) return { from, sign };
  }
  return undefined;
}

/** In lowest terms, since the recurrence is minimal. */
export function generatingFunction(
  arithmetic: Arithmetic,
  recurrence: Recurrence,
): { numerator: Polynomial; denominator: Polynomial } {
  const denominator = [1n, ...coreOf(recurrence).map(negate)];
  const numerator = recurrence.initial.map((_, n, initial) => {
    arithmetic.meter.spend(2 * n);
    return denominator
      .slice(0, n + 1)
      .reduce<Exact>((sum, c, k) => arithmetic.plus(sum, arithmetic.times(c, initial[n - k])), 0n);
  });
  return { numerator: trimmed(numerator), denominator };
}
