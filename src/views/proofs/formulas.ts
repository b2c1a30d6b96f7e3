/** Recurrences and polynomials, written as text and as LaTeX. */
import type { Recurrence } from "../../algebra/linear/recurrence.js";
import type { Polynomial } from "../../algebra/polynomials/univariate.js";
import { grouped } from "../../base/words.js";
import { negate } from "../../numbers/exact.js";
import { formatNum } from "../../numbers/format.js";
import { isExact, Ratio, signOf, type Exact, type Num } from "../../numbers/num.js";
import type { Period } from "../../streams/reach.js";
import { wrapped } from "./typesetting.js";

export interface Medium {
  readonly number: (value: Exact) => string;
  readonly times: string;
  readonly power: (base: string, exponent: number | string) => string;
  readonly quotient: (above: string, below: string) => string;
  readonly root: (radicand: string) => string;
  /** `a·(a + 1)·…`, with `n` factors. */
  readonly rising: (a: string) => string;
  /** Over `k`, from `first` to `n − 1`. */
  readonly product: (first: number, factor: string) => string;
  /** Follows a formula that holds only from an index on. */
  readonly from: (index: number) => string;
  readonly comma: string;
  readonly words: (text: string) => string;
  readonly element: (index: string) => string;
  readonly dots: string;
  /** A longer sum or list loses its middle. */
  readonly mostTerms: number;
}

/** In parentheses, unless it is one factor. */
export function bracketed(formula: string, operators = / |\/|^-/): string {
  let outside = formula;
  while (/\([^()]*\)|\{[^{}]*\}/.test(outside)) outside = outside.replace(/\([^()]*\)|\{[^{}]*\}/g, "_");
  return operators.test(outside) ? `(${formula})` : formula;
}

export const TEXT: Medium = {
  number: (value) => formatNum(value, 1000),
  times: "*",
  power: (base, exponent) => `${base}**${exponent}`,
  quotient: (above, below) => `${bracketed(above, / |\//)} / ${bracketed(below, / |\/|(?<!\*)\*(?!\*)/)}`,
  root: (radicand) => `sqrt(${radicand})`,
  rising: (a) => `rising(${a}, n)`,
  product: (first, factor) => `(the product of ${factor} for k from ${first} to n - 1)`,
  from: (index) => (index > 0 ? ` for n ≥ ${index}` : ""),
  comma: ", ",
  words: (text) => text,
  element: (index) => `a(${index})`,
  dots: "…",
  mostTerms: Infinity,
};

const latexInteger = (n: bigint): string =>
  formatNum(n, 32)
    .replace("…", "\\ldots ")
    .replace(/ (\(.*\))/, "\\,\\text{$1}");

export const LATEX: Medium = {
  number: (value) =>
    value instanceof Ratio
      ? `${value.numerator < 0n ? "-" : ""}\\tfrac{${latexInteger(value.numerator).replace("-", "")}}{${latexInteger(value.denominator)}}`
      : latexInteger(value),
  times: "\\,",
  power: (base, exponent) => `${base}^{${exponent}}`,
  quotient: (above, below) => `\\dfrac{${wrapped(above)}}{${wrapped(below)}}`,
  root: (radicand) => `\\sqrt{${radicand}}`,
  rising: (a) => `(${a})^{\\overline{n}}`,
  product: (first, factor) => `\\prod_{k=${first}}^{n-1}${bracketed(factor)}`,
  from: (index) => (index > 0 ? ` \\quad (n \\ge ${index})` : ""),
  comma: ",\\; ",
  element: (index) => `a_{${index}}`,
  words: (text) => `\\text{${text}}`,
  dots: "\\cdots",
  mostTerms: 10,
};

function shortened(parts: readonly string[], gap: string, { mostTerms }: Medium): readonly string[] {
  return parts.length > mostTerms ? [...parts.slice(0, mostTerms - 4), gap, ...parts.slice(-2)] : parts;
}

export type Term = readonly [coefficient: Exact, factor: string];

export function sumOf(terms: readonly Term[], medium: Medium): string {
  const parts = terms
    .filter(([coefficient]) => coefficient !== 0n)
    .map(([coefficient, factor]) => {
      const size = signOf(coefficient) < 0 ? negate(coefficient) : coefficient;
      const product = [size === 1n && factor ? "" : medium.number(size), factor].filter(Boolean).join(medium.times);
      return `${signOf(coefficient) < 0 ? "-" : "+"} ${product}`;
    });
  return shortened(parts, `+ ${medium.dots}`, medium).join(" ").replace(/^\+ /, "").replace(/^- /, "-") || "0";
}

export function termsOf(variable: string, polynomial: Polynomial, medium: Medium): Term[] {
  return polynomial.map((c, k) => [c, k === 0 ? "" : k === 1 ? variable : medium.power(variable, k)]);
}

export function polynomialIn(variable: string, polynomial: Polynomial, medium: Medium, highestFirst = false): string {
  const terms = termsOf(variable, polynomial, medium);
  return sumOf(highestFirst ? terms.reverse() : terms, medium);
}

/** A sum times `factor`, as one term with the sign of the first. */
export function timesTerm(sum: readonly Term[], factor: string, medium: Medium): Term {
  const terms = sum.filter(([coefficient]) => coefficient !== 0n);
  const [coefficient, own] = terms[0] ?? [0n, ""];
  const joined = (first: string): string => [first, factor].filter(Boolean).join(medium.times);
  if (terms.length <= 1) return [coefficient, joined(own)];
  const isNegative = signOf(coefficient) < 0;
  const positive = terms.map(([c, each]): Term => [isNegative ? negate(c) : c, each]);
  return [isNegative ? -1n : 1n, joined(`(${sumOf(positive, medium)})`)];
}

/** `Σ coefficients[k](n) · a(n − order + k) = 0`, with the latest element on the left. */
export function varyingStep(coefficients: readonly Polynomial[], medium: Medium): string {
  const [latest, ...earlier] = coefficients.toReversed().map((p, back) => {
    const terms = termsOf("n", back === 0 ? p : p.map(negate), medium).reverse();
    return timesTerm(terms, medium.element(back === 0 ? "n" : `n-${back}`), medium);
  });
  return `${sumOf([latest], medium)} = ${sumOf(earlier, medium)}`;
}

export function stepOf({ coefficients }: Recurrence, medium: Medium): string {
  return `${medium.element("n")} = ${sumOf(
    coefficients.map((c, k) => [c, medium.element(`n-${k + 1}`)]),
    medium,
  )}`;
}

export function initialValues(initial: readonly Num[], medium: Medium): string {
  const written = (value: Num): string => (isExact(value) ? medium.number(value) : medium.words("undefined"));
  const values = initial.map((value, n) => `${medium.element(String(n))} = ${written(value)}`);
  return shortened(values, medium.dots, medium).join(medium.comma);
}

export function recurrenceText(recurrence: Recurrence): string {
  return `${stepOf(recurrence, TEXT)}${recurrence.transient > 0 ? ` for n ≥ ${recurrence.coefficients.length}` : ""}`;
}

const fromIndex = (start: number): string => (start > 0 ? ` from index ${grouped(start)}` : "");

export function periodLength({ start, length }: Period): string {
  return grouped(length) + fromIndex(start);
}

export function periodText(period: Period): string {
  return period.length === 1 ? `constant${fromIndex(period.start)}` : `period ${periodLength(period)}`;
}
