/** What a ratio of neighbouring terms, a rational function of the index, says about the terms. */
import { gcd } from "../../algebra/polynomials/gcd.js";
import type { RationalFunction, RationalFunctions } from "../../algebra/polynomials/rational.js";
import { integerRoots, rationalRoots } from "../../algebra/polynomials/roots.js";
import * as polynomials from "../../algebra/polynomials/univariate.js";
import type { Polynomial } from "../../algebra/polynomials/univariate.js";
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { compare, negate } from "../../numbers/exact.js";
import { signOf, type Exact } from "../../numbers/num.js";

const { add, divide, monomial, multiply, scaled, shifted, subtract } = polynomials;

/** Term `n` is asymptotic to a nonzero constant times `n!^factorials · base^n · n^power` (Gauss). */
export interface Rate {
  readonly factorials: number;
  readonly base: Exact;
  readonly power: Exact;
}

export function rateOf(arithmetic: Arithmetic, { numerator, denominator }: RationalFunction): Rate {
  const drift = (p: Polynomial): Exact => arithmetic.over(p.at(-2) ?? 0n, p.at(-1)!);
  const factorials = numerator.length - denominator.length;
  return {
    factorials,
    base: arithmetic.over(numerator.at(-1)!, denominator.at(-1)!),
    power: arithmetic.minus(arithmetic.minus(drift(numerator), drift(denominator)), BigInt(factorials)),
  };
}

/** Whether terms at this rate fall to 0 (−1) or grow without bound (1) at least geometrically, or do neither (0). */
export function geometricOrder({ factorials, base }: Rate): number {
  return Math.sign(factorials) || compare(signOf(base) < 0 ? negate(base) : base, 1n);
}

export function isSummable(rate: Rate): boolean {
  return (geometricOrder(rate) || compare(rate.power, rate.base === 1n ? -1n : 0n)) < 0;
}

/** The least index, from `least` on, that is past every whole root of these polynomials. None may be zero. */
export function pastRoots(arithmetic: Arithmetic, least: bigint, ...factors: Polynomial[]): bigint {
  return latest(least, ...factors.map((p) => (integerRoots(arithmetic, p).at(-1) ?? least - 1n) + 1n));
}

export function latest(...indices: bigint[]): bigint {
  return indices.reduce((a, b) => (a > b ? a : b));
}

/** A ratio `above(n)/below(n) · factor(n+1)/factor(n)`. */
export interface GosperForm {
  readonly above: Polynomial;
  readonly below: Polynomial;
  readonly factor: Polynomial;
}

const NEAR_SHIFTS = [1n, 2n, 3n, 4n];
const FARTHEST_SHIFT = 100n;

/** Takes out factors above that are shifts of factors below. One that it misses costs a closed form, never a truth. */
export function gosperForm(arithmetic: Arithmetic, ratio: RationalFunction): GosperForm {
  let [above, below, factor] = [ratio.numerator, ratio.denominator, monomial(0)];
  const poles = rationalRoots(arithmetic, below);
  const gaps = rationalRoots(arithmetic, above).flatMap((zero) => poles.map((pole) => arithmetic.minus(pole, zero)));
  const shifts = gaps.filter((gap): gap is bigint => typeof gap === "bigint" && gap > 0n && gap <= FARTHEST_SHIFT);
  for (const by of [...new Set([...NEAR_SHIFTS, ...shifts])].sort(compare)) {
    const shared = gcd(arithmetic, above, shifted(arithmetic, below, by));
    if (shared.length === 1) continue;
    above = divide(arithmetic, above, shared).quotient;
    below = divide(arithmetic, below, shifted(arithmetic, shared, -by)).quotient;
    for (let back = 1n; back <= by; back++) factor = multiply(arithmetic, factor, shifted(arithmetic, shared, -back));
  }
  return { above, below, factor };
}

/** A rational function `R` such that `R(n+1) t(n+1) − R(n) t(n) = t(n)` for terms with this ratio (Gosper). */
export function telescoper(functions: RationalFunctions, ratio: RationalFunction): RationalFunction | undefined {
  const { arithmetic } = functions;
  const { above, below, factor } = gosperForm(arithmetic, ratio);
  const before = shifted(arithmetic, below, -1n);
  let [solution, rest]: Polynomial[] = [[], factor];
  // Solves above(n) x(n+1) − below(n−1) x(n) = factor(n), from the highest power of x down.
  for (let degree = factor.length; degree >= 0 && rest.length > 0; degree--) {
    const x = monomial(degree);
    const image = subtract(
      arithmetic,
      multiply(arithmetic, above, shifted(arithmetic, x, 1n)),
      multiply(arithmetic, before, x),
    );
    if (image.length !== rest.length) continue;
    const multiple = arithmetic.over(rest.at(-1)!, image.at(-1)!);
    solution = add(arithmetic, solution, monomial(degree, multiple));
    rest = subtract(arithmetic, rest, scaled(arithmetic, image, multiple));
  }
  return rest.length === 0 ? functions.of(multiply(arithmetic, before, solution), factor) : undefined;
}
