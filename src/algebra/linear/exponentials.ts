/** A linear stream as a sum of polynomials times powers, as in Binet's formula. */
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { fraction, negate } from "../../numbers/exact.js";
import { abs } from "../../numbers/integers.js";
import { denominatorOf, numeratorOf, type Exact } from "../../numbers/num.js";
import { linearFactors, quadraticFactors } from "../polynomials/factors.js";
import { rationals } from "../polynomials/field.js";
import { Span } from "../polynomials/span.js";
import { scaled, trimmed, type Polynomial } from "../polynomials/univariate.js";
import { coreOf, type Recurrence } from "./recurrence.js";

/** `rational + surd · √radicand`. */
type Quadratic<T> = readonly [rational: T, surd: T];

/** `factor(n) · root^n`. A rational root has the radicand 1 and no surd. */
export interface Exponential {
  readonly radicand: bigint;
  readonly root: Quadratic<Exact>;
  readonly factor: Quadratic<Polynomial>;
}

const MOST_ORDER = 24;
const LATEST_START = 200;
const LARGEST_TRIAL = 1000n;

/** They add up to the stream from `transient` on. Nothing unless every root is rational or quadratic. */
export function exponentialsOf(arithmetic: Arithmetic, recurrence: Recurrence): Exponential[] | undefined {
  const { initial, transient } = recurrence;
  const core = coreOf(recurrence);
  if (core.length > MOST_ORDER || transient > LATEST_START) return undefined;
  const linear = linearFactors(arithmetic, [...core.map(negate).reverse(), 1n]);
  const quadratic = quadraticFactors(arithmetic, linear.rest);
  if (quadratic.rest.length > 1) return undefined;
  const field = rationals(arithmetic);
  const span = new Span(field);
  const sampled = (values: readonly Exact[]): Map<number, Exact> =>
    new Map([...values.entries()].filter(([n, value]) => n >= transient && value !== 0n));
  // The streams n^j times each part of root^n are a basis of the solutions.
  const groups = [...quadratic.factors, ...linear.factors.toReversed()].map(({ factor, times }) => {
    const { radicand, root } = rootOf(arithmetic, factor);
    const powers = powersOf(arithmetic, root, radicand, initial.length);
    const places = factor.slice(1).map((_, part) =>
      Array.from({ length: times }, (_, j) => {
        span.admit(sampled(powers.map((power, n) => field.times(power[part], BigInt(n) ** BigInt(j)))));
        return span.size - 1;
      }),
    );
    return { radicand, root, places };
  });
  const weights = span.admit(sampled(initial))!;
  return groups.flatMap(({ radicand, root, places }): Exponential[] => {
    const [u, v] = places.map((row) => trimmed(row.map((place) => weights.get(place) ?? 0n)));
    if (!v) return [{ radicand, root, factor: [u, []] }];
    // The rational part of a power is its mean with its conjugate, and the surd is their difference over 2·√radicand.
    return [1n, -1n].map((sign) => ({
      radicand,
      root: [root[0], field.times(sign, root[1])],
      factor: [scaled(arithmetic, u, fraction(1n, 2n)), scaled(arithmetic, v, fraction(sign, 2n * radicand))],
    }));
  });
}

function rootOf(arithmetic: Arithmetic, factor: Polynomial): Pick<Exponential, "radicand" | "root"> {
  if (factor.length === 2) return { radicand: 1n, root: [negate(factor[0]), 0n] };
  const middle = arithmetic.over(factor[1], -2n);
  const square = arithmetic.minus(arithmetic.times(middle, middle), factor[0]);
  let [radicand, outside] = [numeratorOf(square) * denominatorOf(square), 1n];
  for (let k = 2n; k <= LARGEST_TRIAL && k * k <= abs(radicand); k++) {
    while (radicand % (k * k) === 0n) [radicand, outside] = [radicand / (k * k), outside * k];
  }
  return { radicand, root: [middle, fraction(outside, denominatorOf(square))] };
}

function powersOf(
  arithmetic: Arithmetic,
  [a, b]: Quadratic<Exact>,
  radicand: bigint,
  count: number,
): Quadratic<Exact>[] {
  const powers: Quadratic<Exact>[] = [[1n, 0n]];
  const sum = (w: Exact, x: Exact, y: Exact, z: Exact): Exact =>
    arithmetic.plus(arithmetic.times(w, x), arithmetic.times(y, z));
  while (powers.length < count) {
    const [u, v] = powers[powers.length - 1];
    powers.push([sum(u, a, v, arithmetic.times(b, radicand)), sum(u, b, v, a)]);
  }
  return powers;
}
