/**
 * Series that are those of elementary functions, told by their ratios. The function gives the sum even where the terms
 * would have to be added up for ever, as for `exp(10**5)` or the logarithm of `10**-9`.
 */
import type { RationalFunction } from "../../algebra/polynomials/rational.js";
import { rationalRoots } from "../../algebra/polynomials/roots.js";
import { negate } from "../../numbers/exact.js";
import { signOf, type Exact } from "../../numbers/num.js";
import { applied, Values, type Value } from "../values.js";
import { constantIn, type Terms } from "./terms.js";

/** The series that starts with 1, and whose ratio is `z` times `shape`. */
interface Taylor {
  readonly shape: RationalFunction;
  sum(z: Exact, values: Values): Value | undefined;
}

/** `f(x)` or `f(x)/x`, where `z` is `−x²`. */
const ofRoot =
  (f: "sin" | "cos" | "atan"): Taylor["sum"] =>
  (z, values) => {
    if (signOf(z) > 0) return undefined;
    const x = applied("sqrt", negate(z));
    return f === "cos" ? applied(f, x) : values.over(applied(f, x), x);
  };

const SERIES: readonly Taylor[] = [
  { shape: { numerator: [1n], denominator: [1n, 1n] }, sum: (z) => applied("exp", z) },
  { shape: { numerator: [1n], denominator: [2n, 6n, 4n] }, sum: ofRoot("cos") },
  { shape: { numerator: [1n], denominator: [6n, 10n, 4n] }, sum: ofRoot("sin") },
  { shape: { numerator: [1n, 2n], denominator: [3n, 2n] }, sum: ofRoot("atan") },
  {
    shape: { numerator: [1n, 1n], denominator: [2n, 1n] },
    sum: (z, values) => values.over(applied("ln", values.minus(1n, z)), negate(z)),
  },
];

const MOST_SKIPPED = 100n;

/** The same value as `seriesSum`, if the series is one of these without its first few terms. */
export function taylorSum(terms: Terms, ratio: RationalFunction, from: bigint): Value | undefined {
  const { arithmetic, functions } = terms;
  const values = new Values(arithmetic);
  const [pole] = ratio.denominator.length <= 3 ? rationalRoots(arithmetic, ratio.denominator) : [];
  for (const series of pole === undefined ? [] : SERIES) {
    const shift = arithmetic.minus(rationalRoots(arithmetic, series.shape.denominator)[0], pole);
    if (typeof shift !== "bigint" || from + shift < 0n || from + shift > MOST_SKIPPED) continue;
    const z = constantIn(arithmetic, functions.over(ratio, functions.shifted(series.shape, shift)));
    let rest = z === undefined ? undefined : series.sum(z, values);
    if (rest === undefined) continue;
    for (let index = 0n; index < from + shift; index++) {
      rest = values.over(values.minus(rest, 1n), arithmetic.times(z!, functions.valueAt(series.shape, index)!));
    }
    return rest;
  }
  return undefined;
}
