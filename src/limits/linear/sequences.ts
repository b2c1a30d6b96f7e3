/** How linear sequences behave for large indices, from the roots of their minimal recurrences. */
import { coreOf, minimalRecurrence, type Recurrence } from "../../algebra/linear/recurrence.js";
import { gcd, squarefree } from "../../algebra/polynomials/gcd.js";
import { rationalRoots } from "../../algebra/polynomials/roots.js";
import * as polynomials from "../../algebra/polynomials/univariate.js";
import type { Polynomial } from "../../algebra/polynomials/univariate.js";
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { negate } from "../../numbers/exact.js";
import type { Exact } from "../../numbers/num.js";
import type { Term, Terms } from "../series/terms.js";
import { Values, type Value } from "../values.js";
import { rootsOutside } from "./roots.js";

const { derivative, divide, generatingFunction, valueAt } = polynomials;

type Field = Pick<Values, "plus" | "minus" | "times" | "over">;

/** A sequence that is known to satisfy a recurrence of order `bound` at most. */
export class LinearSequence {
  readonly recurrence: Recurrence;
  /** Its roots are the bases of the sequence's geometric parts. */
  readonly characteristic: Polynomial;

  constructor(
    readonly arithmetic: Arithmetic,
    readonly at: (index: number) => Exact,
    bound: number,
  ) {
    const first = Array.from({ length: 2 * Math.max(1, bound) }, (_, index) => at(index));
    this.recurrence = minimalRecurrence(first, arithmetic.meter);
    this.characteristic = [...coreOf(this.recurrence).map(negate).reverse(), 1n];
  }

  get order(): number {
    return this.recurrence.coefficients.length;
  }

  /** There is one exactly if every root lies inside the unit circle, but for a simple root at 1. */
  limit(): Exact | undefined {
    const { arithmetic, characteristic } = this;
    const { quotient, remainder } = divide(arithmetic, characteristic, [-1n, 1n]);
    const hasOne = remainder.length === 0;
    if (rootsOutside(arithmetic, hasOne ? quotient : characteristic, 1n) !== 0) return undefined;
    return hasOne ? this.exactPolynomialOf(1n, 1)[0] : 0n;
  }

  /** The largest `m` such that `isRoot` holds of the polynomial whose roots are those of multiplicity `m` or more. */
  multiplicity(isRoot: (p: Polynomial) => boolean): number {
    let count = 0;
    for (let p = this.characteristic; p.length > 1 && isRoot(p); count++) {
      p = gcd(this.arithmetic, p, derivative(this.arithmetic, p));
    }
    return count;
  }

  /** The polynomial in `n` that multiplies `root^n` in the closed form, from the pole of the generating function. */
  polynomialOf(field: Field, root: Value, multiplicity: number): Value[] {
    const { arithmetic } = this;
    const pole = field.over(1n, root);
    // The coefficients of `p` in powers of `1 − root·z`.
    const expanded = (p: Polynomial, count: number): Value[] => {
      let [q, scale]: [Polynomial, Value] = [p, 1n];
      return Array.from({ length: count }, (_, k) => {
        const there = field.times(
          scale,
          q.reduceRight<Value>((sum, c) => field.plus(field.times(sum, pole), c), 0n),
        );
        [q, scale] = [derivative(arithmetic, q), field.over(field.times(scale, pole), BigInt(-k - 1))];
        return there;
      });
    };
    const { numerator, denominator } = generatingFunction(arithmetic, this.recurrence);
    const [top, bottom] = [
      expanded(numerator, multiplicity),
      expanded(denominator, 2 * multiplicity).slice(multiplicity),
    ];
    const quotient: Value[] = [];
    let result: Value[] = [];
    for (const [k, first] of top.entries()) {
      const known = quotient.reduce<Value>((sum, c, at) => field.plus(sum, field.times(c, bottom[k - at])), 0n);
      quotient.push(field.over(field.minus(first, known), bottom[0]));
      // By Horner's rule, as `1/(1 − root·z)^j` gives `(1 + n/1) … (1 + n/(j−1))` times `root^n`.
      const lower = [0n, ...result.map((c) => field.over(c, BigInt(multiplicity - k)))];
      result = lower.map((c, at) => field.plus(at === 0 ? quotient[k] : c, result[at] ?? 0n));
    }
    return result;
  }

  private exactPolynomialOf(root: Exact, multiplicity: number): Polynomial {
    return this.polynomialOf(new Values(this.arithmetic), root, multiplicity) as Exact[];
  }

  /** The sum of terms that the sequence equals past its transient, if all its roots are rational. */
  closedForm(terms: Terms): Term[] | undefined {
    const { arithmetic, characteristic } = this;
    const roots = rationalRoots(arithmetic, characteristic);
    if (roots.length < squarefree(arithmetic, characteristic).length - 1) return undefined;
    const parts: Term[] = [];
    for (let rest = this as LinearSequence; rest.characteristic.length > 1;) {
      const root = roots.find((each) => valueAt(arithmetic, rest.characteristic, each) === 0n)!;
      const multiplicity = rest.multiplicity((p) => valueAt(arithmetic, p, root) === 0n);
      const coefficient = rest.exactPolynomialOf(root, multiplicity);
      const part = terms.scaled(terms.geometric(root), terms.functions.of(coefficient));
      const left = Array.from({ length: 2 * rest.order }, (_, n) =>
        arithmetic.minus(rest.at(n), terms.valueAt(part, BigInt(n))),
      );
      rest = new LinearSequence(arithmetic, (n) => left[n], rest.order);
      parts.push(part);
    }
    return terms.joined(parts);
  }

  /** `this(n+1) other(n) − this(n) other(n+1)`, which is 0 where the two are proportional. */
  casoratian(other: LinearSequence): LinearSequence {
    const { arithmetic } = this;
    const at = (n: number): Exact =>
      arithmetic.minus(arithmetic.times(this.at(n + 1), other.at(n)), arithmetic.times(this.at(n), other.at(n + 1)));
    return new LinearSequence(arithmetic, at, this.order * other.order + this.order + other.order);
  }

  tail(): LinearSequence {
    return new LinearSequence(this.arithmetic, (n) => this.at(n + 1), this.order);
  }
}
