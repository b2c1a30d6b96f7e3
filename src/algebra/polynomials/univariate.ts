/** Polynomials in one variable, and what a recurrence says in terms of them. */
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { negate } from "../../numbers/exact.js";
import { signOf, type Exact } from "../../numbers/num.js";
import { productCost, sizeOf } from "../../numbers/size.js";
import { coreOf, type Recurrence } from "../linear/recurrence.js";

/** Coefficients from the constant term up, with no trailing zeros. */
export type Polynomial = readonly Exact[];

export function trimmed(coefficients: readonly Exact[]): Polynomial {
  return coefficients.slice(0, coefficients.findLastIndex((c) => c !== 0n) + 1);
}

/** `coefficient · x^degree`. */
export function monomial(degree: number, coefficient: Exact = 1n): Polynomial {
  return coefficient === 0n ? [] : [...new Array<Exact>(degree).fill(0n), coefficient];
}

export function add(arithmetic: Arithmetic, p: Polynomial, q: Polynomial): Polynomial {
  const [long, short] = p.length < q.length ? [q, p] : [p, q];
  arithmetic.meter.spend(2 + long.length);
  return trimmed(long.map((c, k) => (k < short.length ? arithmetic.plus(c, short[k]) : c)));
}

export function subtract(arithmetic: Arithmetic, p: Polynomial, q: Polynomial): Polynomial {
  return add(arithmetic, p, q.map(negate));
}

export function scaled(arithmetic: Arithmetic, p: Polynomial, factor: Exact): Polynomial {
  arithmetic.meter.spend(2 + p.length);
  return factor === 0n ? [] : factor === 1n ? p : p.map((c) => arithmetic.times(c, factor));
}

export function multiply(arithmetic: Arithmetic, p: Polynomial, q: Polynomial): Polynomial {
  if (p.length > q.length) return multiply(arithmetic, q, p);
  if (p.length <= 1) return scaled(arithmetic, q, p[0] ?? 0n);
  const product = new Array<Exact>(p.length + q.length - 1).fill(0n);
  for (let i = 0; i < p.length; i++) {
    if (p[i] === 0n) continue;
    arithmetic.meter.spend(2 * q.length);
    for (let j = 0; j < q.length; j++) product[i + j] = arithmetic.plus(product[i + j], arithmetic.times(p[i], q[j]));
  }
  return product;
}

/** `q` must not be zero. */
export function divide(
  arithmetic: Arithmetic,
  p: Polynomial,
  q: Polynomial,
): { quotient: Polynomial; remainder: Polynomial } {
  const rest = [...p];
  const lead = q[q.length - 1];
  const quotient = new Array<Exact>(Math.max(0, p.length - q.length + 1)).fill(0n);
  for (let k = quotient.length - 1; k >= 0; k--) {
    const top = rest.pop()!;
    if (top === 0n) continue;
    arithmetic.meter.spend(2 * q.length + productCost(sizeOf(top), sizeOf(lead)));
    const isWhole = typeof top === "bigint" && typeof lead === "bigint" && top % lead === 0n;
    quotient[k] = isWhole ? top / lead : arithmetic.over(top, lead);
    for (let j = 0; j < q.length - 1; j++)
      rest[k + j] = arithmetic.minus(rest[k + j], arithmetic.times(quotient[k], q[j]));
  }
  return { quotient, remainder: trimmed(rest) };
}

export function valueAt(arithmetic: Arithmetic, p: Polynomial, x: Exact): Exact {
  arithmetic.meter.spend(2 * p.length);
  return p.reduceRight<Exact>((higher, c) => arithmetic.plus(c, arithmetic.times(higher, x)), 0n);
}

export function derivative(arithmetic: Arithmetic, p: Polynomial): Polynomial {
  arithmetic.meter.spend(p.length);
  return p.slice(1).map((c, k) => arithmetic.times(c, BigInt(k + 1)));
}

/** `p(q(x))`. */
export function composed(arithmetic: Arithmetic, p: Polynomial, q: Polynomial): Polynomial {
  return p.reduceRight<Polynomial>((higher, c) => add(arithmetic, multiply(arithmetic, higher, q), monomial(0, c)), []);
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

/**
 * The polynomial that takes these values at `start`, `start + 1`, …, by Newton's forward differences. Nothing if it has
 * more than `most` coefficients.
 */
export function interpolated(
  arithmetic: Arithmetic,
  values: readonly Exact[],
  start: number,
  most = values.length,
): Polynomial | undefined {
  const leading: Exact[] = [];
  for (let row = values; row.some((value) => value !== 0n);) {
    arithmetic.meter.spend(4 * values.length);
    if (leading.push(row[0]) > most) return undefined;
    row = row.slice(1).map((next, k, _, before = row) => arithmetic.minus(next, before[k]));
  }
  let result: Exact[] = [];
  for (let k = leading.length - 1; k >= 0; k--) {
    const divided = result.map((c) => arithmetic.over(c, BigInt(k + 1)));
    const root = BigInt(start + k);
    result = [leading[k], ...divided].map((c, at) => arithmetic.minus(c, arithmetic.times(root, divided[at] ?? 0n)));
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

/** The polynomial in the index that a stream follows from `transient` on. */
export function closedForm(arithmetic: Arithmetic, { degree, initial, transient }: Recurrence): Polynomial | undefined {
  return degree === undefined ? undefined : interpolated(arithmetic, initial.slice(transient), transient);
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
