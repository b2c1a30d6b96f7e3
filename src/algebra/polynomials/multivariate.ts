/** Polynomials in many unknowns, over any field. */
import type { Exact } from "../../numbers/num.js";
import type { Field } from "./field.js";
import type { Vector } from "./span.js";

/** The unknowns of a product by their numbers, highest first, each as often as its exponent. */
export type Monomial = readonly number[];

interface Term<T> {
  readonly coefficient: T;
  readonly monomial: Monomial;
}

/** Terms with nonzero coefficients, the greatest monomial first. */
export type Multinomial<T = Exact> = readonly Term<T>[];

type MonomialOrder = (a: Monomial, b: Monomial) => number;

/** An unknown is greater than any product of lower ones, so reduction gets rid of the highest first. */
export const lexicographic: MonomialOrder = (a, b) => {
  for (let k = 0; k < a.length && k < b.length; k++) if (a[k] !== b[k]) return a[k] - b[k];
  return a.length - b.length;
};

const graded: MonomialOrder = (a, b) => a.length - b.length || lexicographic(a, b);

/** What remains of `a` once the factors that it shares with `b` are cancelled. */
export function without(a: Monomial, b: Monomial): Monomial {
  let at = 0;
  return a.filter((unknown) => {
    while (b[at] > unknown) at++;
    return b[at] === unknown ? (at++, false) : true;
  });
}

/** A polynomial as a vector, with a coordinate for each monomial. */
export function coordinatesOf<T>(p: Multinomial<T>): Vector<T, string> {
  return new Map(p.map(({ coefficient, monomial }) => [monomial.join(), coefficient]));
}

export class Ring<T = Exact> {
  constructor(
    readonly field: Field<T>,
    private readonly compare: MonomialOrder = graded,
  ) {}

  constant(coefficient: T): Multinomial<T> {
    return this.field.isZero(coefficient) ? [] : [{ coefficient, monomial: [] }];
  }

  /** The value of a polynomial that holds no unknown. */
  constantOf(p: Multinomial<T>): T | undefined {
    return p.length === 0 ? this.field.zero : p[0].monomial.length === 0 ? p[0].coefficient : undefined;
  }

  unknown(number: number): Multinomial<T> {
    return [{ coefficient: this.field.one, monomial: [number] }];
  }

  /** `p + factor · monomial · q`. */
  add(p: Multinomial<T>, q: Multinomial<T>, factor: T = this.field.one, monomial: Monomial = []): Multinomial<T> {
    const { field, compare } = this;
    if (field.isZero(factor)) return p;
    field.meter.spend(5 + 2 * p.length + q.length * (12 + monomial.length + (q[0]?.monomial.length ?? 0)));
    const sum: Term<T>[] = [];
    let at = 0;
    for (const term of q) {
      const product = [...term.monomial, ...monomial].sort((a, b) => b - a);
      while (at < p.length && compare(p[at].monomial, product) > 0) sum.push(p[at++]);
      let coefficient = field.times(factor, term.coefficient);
      if (at < p.length && compare(p[at].monomial, product) === 0) {
        coefficient = field.plus(coefficient, p[at++].coefficient);
      }
      if (!field.isZero(coefficient)) sum.push({ coefficient, monomial: product });
    }
    return sum.concat(p.slice(at));
  }

  subtract(p: Multinomial<T>, q: Multinomial<T>): Multinomial<T> {
    return this.add(p, q, this.field.negate(this.field.one));
  }

  multiply(p: Multinomial<T>, q: Multinomial<T>): Multinomial<T> {
    return p.reduce<Multinomial<T>>((sum, { coefficient, monomial }) => this.add(sum, q, coefficient, monomial), []);
  }

  power(p: Multinomial<T>, exponent: number): Multinomial<T> {
    let product = this.constant(this.field.one);
    for (let k = 0; k < exponent; k++) product = this.multiply(p, product);
    return product;
  }

  /** `p` with `1 / divisor` for an unknown, times the power of `divisor` that makes it a polynomial again. */
  cleared(p: Multinomial<T>, unknown: number, divisor: Multinomial<T>): Multinomial<T> {
    const byExponent: Term<T>[][] = [];
    for (const { coefficient, monomial } of p) {
      const rest = monomial.filter((other) => other !== unknown);
      (byExponent[monomial.length - rest.length] ??= []).push({ coefficient, monomial: rest });
    }
    return Array.from(byExponent).reduce<Multinomial<T>>(
      (sum, part = []) => this.add(this.multiply(divisor, sum), part),
      [],
    );
  }
}
