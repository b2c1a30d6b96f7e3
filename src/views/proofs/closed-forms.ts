/** Closed forms, written as text and as LaTeX. */
import type { Factor, Product } from "../../algebra/d-finite/hypergeometric.js";
import type { Exponential } from "../../algebra/linear/exponentials.js";
import type { RationalFunction } from "../../algebra/polynomials/rational.js";
import { abs } from "../../numbers/integers.js";
import { denominatorOf, numeratorOf, type Exact } from "../../numbers/num.js";
import { bracketed, polynomialIn, sumOf, termsOf, timesTerm, type Medium, type Term } from "./formulas.js";

/** Anything more than a whole number or a letter is bracketed. */
function raised(base: string, exponent: number | string, medium: Medium): string {
  if (exponent === 1) return bracketed(base);
  return base === "1" ? "" : medium.power(/^(\w+|rising.*)$/.test(base) ? base : `(${base})`, exponent);
}

export function sumOfPowers(exponentials: readonly Exponential[], medium: Medium): string {
  const terms = exponentials.flatMap(({ radicand, root, factor }): Term[] => {
    const parts = [radicand < 0n ? "i" : "", abs(radicand) > 1n ? medium.root(medium.number(abs(radicand))) : ""];
    const surd = parts.filter(Boolean).join(medium.times);
    const [plain, surds] = factor.map((p) => termsOf("n", p, medium).reverse());
    const sum = [...plain, ...surds.map((term) => timesTerm([term], surd, medium))];
    const power = raised(
      sumOf(
        [
          [root[0], ""],
          [root[1], surd],
        ],
        medium,
      ),
      "n",
      medium,
    );
    return power ? [timesTerm(sum, power, medium)] : sum;
  });
  return sumOf(terms, medium);
}

function factorText({ shape, by }: Factor, medium: Medium): string {
  switch (shape) {
    case "linear":
      return polynomialIn("n", [numeratorOf(by), denominatorOf(by)], medium, true);
    case "factorial":
      return by === 1n ? "n!" : `(${medium.number(by)}${medium.times}n)!`;
    case "rising":
      return medium.rising(medium.number(by));
  }
}

export function productText({ scale, ratio, factors }: Product, medium: Medium): string {
  const side = (part: (x: Exact) => bigint, sign: number): string => {
    const own = factors.filter(({ exponent }) => sign * exponent > 0);
    const texts = own.map((factor) => raised(factorText(factor, medium), sign * factor.exponent, medium));
    const all = [raised(medium.number(part(ratio)), "n", medium), ...texts].filter(Boolean);
    const isAlone = all.length === 1 && own[0]?.exponent === sign && part(scale) === 1n;
    return isAlone ? factorText(own[0], medium) : sumOf([[part(scale), all.join(medium.times)]], medium);
  };
  const [above, below] = [side(numeratorOf, 1), side(denominatorOf, -1)];
  return below === "1" ? above : medium.quotient(above, below);
}

/** `first` times the ratios of neighbours from index `start` on. */
export function productOfRatios(first: Exact, start: number, ratio: RationalFunction, medium: Medium): string {
  const [above, below] = [ratio.numerator, ratio.denominator].map((p) => polynomialIn("k", p, medium, true));
  return sumOf([[first, medium.product(start, below === "1" ? above : medium.quotient(above, below))]], medium);
}
