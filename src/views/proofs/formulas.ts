/** Recurrences and polynomials, written as text and as LaTeX. */
import type { Recurrence } from "../../algebra/linear/recurrence.js";
import type { Polynomial } from "../../algebra/polynomials/univariate.js";
import { grouped } from "../../base/words.js";
import { negate } from "../../numbers/exact.js";
import { formatNum } from "../../numbers/format.js";
import { Ratio, signOf, type Exact } from "../../numbers/num.js";
import type { Period } from "../../streams/reach.js";

export interface Medium {
  readonly number: (value: Exact) => string;
  readonly times: string;
  readonly power: (base: string, exponent: number) => string;
  readonly element: (index: string) => string;
  readonly dots: string;
  /** A longer sum or list loses its middle. */
  readonly mostTerms: number;
}

export const TEXT: Medium = {
  number: (value) => formatNum(value, 1000),
  times: "*",
  power: (base, exponent) => `${base}**${exponent}`,
  element: (index) => `a(${index})`,
  dots: "…",
  mostTerms: Infinity,
};

const latexInteger = (n: bigint): string =>
  formatNum(n, 60)
    .replace("…", "\\ldots ")
    .replace(/ (\(.*\))/, "\\,\\text{$1}");

export const LATEX: Medium = {
  number: (value) =>
    value instanceof Ratio
      ? `${value.numerator < 0n ? "-" : ""}\\tfrac{${latexInteger(value.numerator).replace("-", "")}}{${latexInteger(value.denominator)}}`
      : latexInteger(value),
  times: "\\,",
  power: (base, exponent) => `${base}^{${exponent}}`,
  element: (index) => `a_{${index}}`,
  dots: "\\cdots",
  mostTerms: 10,
};

function shortened(parts: readonly string[], gap: string, { mostTerms }: Medium): readonly string[] {
  return parts.length > mostTerms ? [...parts.slice(0, mostTerms - 4), gap, ...parts.slice(-2)] : parts;
}

function sumOf(terms: readonly (readonly [coefficient: Exact, factor: string])[], medium: Medium): string {
  const parts = terms
    .filter(([coefficient]) => coefficient !== 0n)
    .map(([coefficient, factor]) => {
      const size = signOf(coefficient) < 0 ? negate(coefficient) : coefficient;
      const product = [size === 1n && factor ? "" : medium.number(size), factor].filter(Boolean).join(medium.times);
      return `${signOf(coefficient) < 0 ? "-" : "+"} ${product}`;
    });
  return shortened(parts, `+ ${medium.dots}`, medium).join(" ").replace(/^\+ /, "").replace(/^- /, "-") || "0";
}

export function polynomialIn(variable: string, polynomial: Polynomial, medium: Medium, highestFirst = false): string {
  const terms = polynomial.map((c, k) => [c, k === 0 ? "" : k === 1 ? variable : medium.power(variable, k)] as const);
  return sumOf(highestFirst ? terms.reverse() : terms, medium);
}

export function stepOf({ coefficients }: Recurrence, medium: Medium): string {
  return `${medium.element("n")} = ${sumOf(
    coefficients.map((c, k) => [c, medium.element(`n-${k + 1}`)]),
    medium,
  )}`;
}

export function initialValues({ initial }: Recurrence, medium: Medium): readonly string[] {
  return shortened(
    initial.map((value, n) => `${medium.element(String(n))} = ${medium.number(value)}`),
    medium.dots,
    medium,
  );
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
