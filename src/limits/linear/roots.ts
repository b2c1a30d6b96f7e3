/** Where the largest roots of a polynomial lie. Every count is made in exact arithmetic. */
import { gcd, primitive } from "../../algebra/polynomials/gcd.js";
import { rationalRoots } from "../../algebra/polynomials/roots.js";
import { derivative, divide, valueAt, type Polynomial } from "../../algebra/polynomials/univariate.js";
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { compare, fraction, negate } from "../../numbers/exact.js";
import { log10 } from "../../numbers/float.js";
import { abs, bitLength } from "../../numbers/integers.js";
import { denominatorOf, numeratorOf, signOf, type Exact } from "../../numbers/num.js";
import * as interval from "../../numbers/reals/interval.js";
import { Intervals, type Interval } from "../../numbers/reals/interval.js";
import { computable, type Value } from "../values.js";

const { holdsZero, lowerEnd, magnitudeOf, point, upperEnd, widthOf } = interval;

/**
 * How many roots lie outside the circle, by Schur and Cohn. There is no count if a root lies on it, nor for a few other
 * radii, but there is always one if all the roots lie inside.
 */
export function rootsOutside(arithmetic: Arithmetic, p: Polynomial, radius: Exact): number | undefined {
  let q = primitive(
    arithmetic,
    p.map((c, k) => arithmetic.times(c, arithmetic.integerPower(radius, BigInt(k)))),
  );
  // The count is `count + sign ·` that of `q`.
  let [count, sign] = [0, 1];
  for (let degree = q.length - 1; degree > 0; degree--) {
    const [last, lead] = [q[0], q[degree]];
    if (abs(last) === lead) return undefined;
    if (abs(last) > lead) [count, sign] = [count + sign * degree, -sign];
    const next = q
      .slice(1)
      .map((c, k) => arithmetic.minus(arithmetic.times(lead, c), arithmetic.times(last, q[degree - 1 - k])));
    q = primitive(arithmetic, next);
  }
  return count;
}

/** Whether no root lies outside the unit circle. `p` must have no repeated root, and none at 0. */
export function staysInUnitDisc(arithmetic: Arithmetic, p: Polynomial): boolean {
  const isInside = (q: Polynomial): boolean => q.length <= 1 || rootsOutside(arithmetic, q, 1n) === 0;
  // These roots pair up across the circle or lie on it. By Cohn, all lie on it if the derivative's are inside.
  const mirrored = gcd(arithmetic, p, p.toReversed());
  return isInside(derivative(arithmetic, mirrored)) && isInside(divide(arithmetic, p, mirrored).quotient);
}

/** `count` roots, one at least, lie between the circles `inner` and `outer`, and all the others inside both. */
export interface Ring {
  readonly inner: Exact;
  readonly outer: Exact;
  readonly count: number;
}

const MOST_HALVINGS = 60;

/** Narrows the ring until it holds one root, or is very thin. `p` must have no repeated root, and none at 0. */
export function outermostRing(arithmetic: Arithmetic, p: readonly bigint[]): Ring {
  const twoTo = (power: number): Exact => arithmetic.integerPower(2n, BigInt(Math.round(power)));
  const log2 = (x: Exact): number => log10(x) / Math.log10(2);
  // Cauchy's bounds.
  const height = p.reduce((most, c) => Math.max(most, bitLength(c)), 0) + 2;
  let ring: Ring = { inner: twoTo(-height), outer: twoTo(height), count: p.length - 1 };
  for (let [round, misses] = [0, 0n]; ring.count > 1 && round < MOST_HALVINGS; round++) {
    const { inner, outer } = ring;
    const share = arithmetic.times(arithmetic.minus(outer, inner), fraction(8n + (misses % 4n), 16n));
    const isWide = log2(outer) - log2(inner) > 4;
    const radius = isWide
      ? arithmetic.times(twoTo((log2(inner) + log2(outer)) / 2), fraction(17n + misses, 16n))
      : arithmetic.plus(inner, share);
    const count = rootsOutside(arithmetic, p, radius);
    misses = count === undefined ? (misses + 1n) % 12n : 0n;
    if (count !== undefined) ring = count === 0 ? { ...ring, outer: radius } : { inner: radius, outer, count };
  }
  return ring;
}

/** Whether an odd number of real roots lie beyond `x`, which is not one, on the side of its sign. */
export function changesSignBeyond(arithmetic: Arithmetic, p: Polynomial, x: Exact): boolean {
  const atInfinity = signOf(p.at(-1)!) * signOf(x) ** (p.length - 1);
  return signOf(valueAt(arithmetic, p, x)) !== atInfinity;
}

/** Whether any real root lies beyond `±radius`, neither of which is one, by Sturm's theorem. */
export function hasRealRootBeyond(arithmetic: Arithmetic, p: Polynomial, radius: Exact): boolean {
  const chain = [p, derivative(arithmetic, p)];
  while (chain.at(-1)!.length > 1) chain.push(divide(arithmetic, chain.at(-2)!, chain.at(-1)!).remainder.map(negate));
  const changes = (signAt: (q: Polynomial) => number): number =>
    chain
      .map(signAt)
      .filter((sign) => sign !== 0)
      .filter((sign, at, signs) => at > 0 && sign !== signs[at - 1]).length;
  return [radius, negate(radius)].some(
    (x) =>
      changes((q) => signOf(valueAt(arithmetic, q, x))) !==
      changes((q) => signOf(q.at(-1) ?? 0n) * signOf(x) ** (q.length - 1)),
  );
}

/** The one root of a polynomial that is larger in size than `beyond`. It is real, and has the sign of `beyond`. */
export interface DominantRoot {
  readonly polynomial: readonly bigint[];
  readonly beyond: Exact;
  readonly value: Value;
}

/** The ring must hold one root. */
export function dominantRoot(arithmetic: Arithmetic, p: readonly bigint[], { inner, outer }: Ring): DominantRoot {
  const isPositive = changesSignBeyond(arithmetic, p, inner);
  const [low, high] = isPositive ? [inner, outer] : [negate(outer), negate(inner)];
  const exact = rationalRoots(arithmetic, p).find((x) => compare(low, x) < 0 && compare(x, high) < 0);
  const value = exact ?? computable(0, (intervals) => narrowed(arithmetic, intervals, p, low, high));
  return { polynomial: p, beyond: isPositive ? low : high, value };
}

export function isRootOf(arithmetic: Arithmetic, root: DominantRoot, p: Polynomial): boolean {
  return changesSignBeyond(arithmetic, gcd(arithmetic, root.polynomial, p), root.beyond);
}

/** The only root between two binary fractions, by Newton's method on intervals, and by halving until that takes hold. */
function narrowed(arithmetic: Arithmetic, asked: Intervals, p: readonly bigint[], low: Exact, high: Exact): Interval {
  const length = (x: Exact): number => bitLength(numeratorOf(x)) + bitLength(denominatorOf(x));
  // With so many bits the ends are exact.
  const intervals = new Intervals(asked.meter, asked.bits + length(low) + length(high));
  const at = (q: Polynomial, x: Interval): Interval =>
    q.reduceRight((higher, c) => intervals.add(intervals.multiply(higher, x), intervals.of(c)), point(0n));
  const slope = derivative(arithmetic, p);
  const risesThrough = signOf(valueAt(arithmetic, p, low)) < 0;
  let x = intervals.between(intervals.of(low), intervals.of(high));
  while (magnitudeOf(widthOf(x)) > magnitudeOf(x) - asked.bits) {
    const middle = point(x.low + x.high, x.exponent - 1);
    const [value, slopes] = [at(p, middle), at(slope, x)];
    const step = holdsZero(slopes) ? x : intervals.subtract(middle, intervals.divide(value, slopes));
    const next = intervals.between(intervals.max(step, x), intervals.min(step, x));
    if (magnitudeOf(widthOf(next)) < magnitudeOf(widthOf(x))) x = next;
    else if (holdsZero(value)) break;
    else if (value.low > 0n === risesThrough) x = intervals.between(lowerEnd(x), middle);
    else x = intervals.between(middle, upperEnd(x));
  }
  return x;
}
