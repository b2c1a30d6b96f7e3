/** Polynomials in many unknowns, and whether one of them follows from others being zero. */
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { negate } from "../../numbers/exact.js";
import type { Exact } from "../../numbers/num.js";

/** The unknowns of a product by their numbers, highest first, each as often as its exponent. */
type Monomial = readonly number[];

interface Term {
  readonly coefficient: Exact;
  readonly monomial: Monomial;
}

/** Terms with nonzero coefficients, the greatest monomial first. */
export type Multinomial = readonly Term[];

/** Graded lexicographic order. */
function compare(a: Monomial, b: Monomial): number {
  if (a.length !== b.length) return a.length - b.length;
  const at = a.findIndex((unknown, k) => unknown !== b[k]);
  return at < 0 ? 0 : a[at] - b[at];
}

/** What remains of `a` once the factors that it shares with `b` are cancelled. */
function without(a: Monomial, b: Monomial): Monomial {
  let at = 0;
  return a.filter((unknown) => {
    while (b[at] > unknown) at++;
    return b[at] === unknown ? (at++, false) : true;
  });
}

export class Ring {
  constructor(readonly arithmetic: Arithmetic) {}

  constant(coefficient: Exact): Multinomial {
    return coefficient === 0n ? [] : [{ coefficient, monomial: [] }];
  }

  unknown(number: number): Multinomial {
    return [{ coefficient: 1n, monomial: [number] }];
  }

  /** `p + factor · monomial · q`. */
  add(p: Multinomial, q: Multinomial, factor: Exact = 1n, monomial: Monomial = []): Multinomial {
    if (factor === 0n) return p;
    this.arithmetic.meter.spend(5 + 2 * p.length + q.length * (12 + monomial.length + (q[0]?.monomial.length ?? 0)));
    const sum: Term[] = [];
    let at = 0;
    for (const term of q) {
      const product = [...term.monomial, ...monomial].sort((a, b) => b - a);
      while (at < p.length && compare(p[at].monomial, product) > 0) sum.push(p[at++]);
      let coefficient = this.arithmetic.times(factor, term.coefficient);
      if (at < p.length && compare(p[at].monomial, product) === 0) {
        coefficient = this.arithmetic.plus(coefficient, p[at++].coefficient);
      }
      if (coefficient !== 0n) sum.push({ coefficient, monomial: product });
    }
    return sum.concat(p.slice(at));
  }

  multiply(p: Multinomial, q: Multinomial): Multinomial {
    return p.reduce<Multinomial>((sum, { coefficient, monomial }) => this.add(sum, q, coefficient, monomial), []);
  }

  /** `p` with `1 / divisor` for an unknown, times the power of `divisor` that makes it a polynomial again. */
  cleared(p: Multinomial, unknown: number, divisor: Multinomial): Multinomial {
    const byExponent: Term[][] = [];
    for (const { coefficient, monomial } of p) {
      const rest = monomial.filter((other) => other !== unknown);
      (byExponent[monomial.length - rest.length] ??= []).push({ coefficient, monomial: rest });
    }
    return Array.from(byExponent).reduce<Multinomial>(
      (sum, part = []) => this.add(this.multiply(divisor, sum), part),
      [],
    );
  }
}

/** Buchberger's algorithm, run only as far as a question needs. Stopping early can miss a member but never adds one. */
export class Ideal {
  private readonly basis: Multinomial[] = [];
  private readonly pairs: { a: Multinomial; b: Multinomial; degree: number }[] = [];

  constructor(private readonly ring: Ring) {}

  include(p: Multinomial): void {
    const b = this.remainder(p);
    if (b.length === 0) return;
    for (const a of this.basis) {
      const extra = without(a[0].monomial, b[0].monomial).length;
      // Leading terms with no factor in common give nothing new.
      if (extra < a[0].monomial.length) this.pairs.push({ a, b, degree: extra + b[0].monomial.length });
    }
    this.ring.arithmetic.meter.spend(4 * this.pairs.length);
    this.pairs.sort((x, y) => y.degree - x.degree);
    this.basis.push(b);
  }

  /** Whether `p` is shown to be a member within `patience` more critical pairs. */
  contains(p: Multinomial, patience: number): boolean {
    for (let rest = this.remainder(p); rest.length > 0; rest = this.remainder(rest)) {
      const pair = patience-- > 0 ? this.pairs.pop() : undefined;
      if (!pair) return false;
      const { a, b } = pair;
      this.include(this.cancel(this.ring.add([], a, 1n, without(b[0].monomial, a[0].monomial)), 0, b));
    }
    return true;
  }

  /** Removes term `at` of `p` with a multiple of `divisor`. */
  private cancel(p: Multinomial, at: number, divisor: Multinomial): Multinomial {
    const factor = negate(this.ring.arithmetic.over(p[at].coefficient, divisor[0].coefficient));
    return this.ring.add(p, divisor, factor, without(p[at].monomial, divisor[0].monomial));
  }

  private remainder(p: Multinomial): Multinomial {
    for (let at = 0; at < p.length;) {
      this.ring.arithmetic.meter.spend(2 * this.basis.length);
      const { monomial } = p[at];
      const divisor = this.basis.find((candidate) => without(candidate[0].monomial, monomial).length === 0);
      if (divisor) p = this.cancel(p, at, divisor);
      else at += 1;
    }
    return p;
  }
}
