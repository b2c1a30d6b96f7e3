/** Formulas that a sequence follows from some index on, and arithmetic on them. */
import { monomial, type Polynomial } from "../../algebra/polynomials/univariate.js";
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { isExact, Undefined, type Exact, type Num } from "../../numbers/num.js";
import { latest, pastRoots } from "../series/ratios.js";
import { constantIn, Terms, type Term } from "../series/terms.js";

/** A sum of terms, no two of which were found to be proportional. */
export interface Closed {
  readonly kind: "closed";
  readonly from: bigint;
  readonly terms: readonly Term[];
}

/** `factor` times partial sums: `sumAt(n+1) − sumAt(n)` is the sum of the `steps` at `n`. The factor is never zero. */
export interface Series {
  readonly kind: "series";
  readonly from: bigint;
  readonly factor: Term;
  readonly steps: readonly Term[];
  readonly sumAt: (index: bigint) => Exact;
}

/** Those with a formula are exact, and equal to it, at every index from `from` on, which is past their terms' anchors. */
export type Form =
  | Closed
  | Series
  /** Every element is undefined from some index on. */
  | { readonly kind: "undefined"; readonly cause: string }
  | { readonly kind: "unknown" };

export const NO_FORM: Form = { kind: "unknown" };

export const hasFormula = (form: Form): form is Closed | Series => form.kind === "closed" || form.kind === "series";

export function closed(from: bigint, terms: readonly Term[]): Closed {
  return { kind: "closed", from, terms };
}

export class Forms {
  readonly terms: Terms;

  constructor(readonly arithmetic: Arithmetic) {
    this.terms = new Terms(arithmetic);
  }

  constant(value: Num, from = 0n): Form {
    if (value instanceof Undefined) return { kind: "undefined", cause: value.reason };
    return isExact(value) ? this.polynomial(monomial(0, value), from) : NO_FORM;
  }

  polynomial(p: Polynomial, from: bigint): Closed {
    return closed(from, p.length === 0 ? [] : [this.terms.rational(this.terms.functions.of(p))]);
  }

  asPolynomial(form: Form): Polynomial | undefined {
    if (form.kind !== "closed" || form.terms.length > 1) return undefined;
    if (form.terms.length === 0) return [];
    const { numerator, denominator } = form.terms[0].coefficient;
    const isPolynomial = this.terms.isRational(form.terms[0]) && denominator.length === 1;
    return isPolynomial ? numerator.map((c) => this.arithmetic.over(c, denominator[0])) : undefined;
  }

  asConstant(form: Form): Exact | undefined {
    const p = this.asPolynomial(form);
    return p && p.length <= 1 ? (p[0] ?? 0n) : undefined;
  }

  /** A series whose steps telescope is given in closed form. */
  series(from: bigint, factor: Term, steps: readonly Term[], sumAt: Series["sumAt"]): Form {
    const { terms, arithmetic } = this;
    const parts: Term[] = [];
    for (const step of steps) {
      const part = terms.antidifference(step);
      if (!part) return { kind: "series", from, factor, steps, sumAt };
      parts.push(part);
    }
    const start = pastRoots(arithmetic, from, ...parts.map((part) => part.coefficient.denominator));
    const rest = this.constant(arithmetic.minus(sumAt(start), this.total(parts, start)));
    return this.times(closed(start, [factor]), this.plus(closed(start, parts), rest));
  }

  /** The same formula, from no earlier than `from`. */
  restricted(form: Form, from: bigint): Form {
    return hasFormula(form) ? { ...form, from: latest(form.from, from) } : form;
  }

  /** The form of `n ↦ s(n + by)`. */
  shifted(form: Form, by: bigint): Form {
    if (!hasFormula(form) || by === 0n) return form;
    const move = (term: Term): Term => this.terms.shifted(term, by);
    const from = latest(0n, form.from - by);
    if (form.kind === "closed") return closed(from, form.terms.map(move));
    const sumAt = (index: bigint): Exact => form.sumAt(index + by);
    return { kind: "series", from, factor: move(form.factor), steps: form.steps.map(move), sumAt };
  }

  plus(x: Form, y: Form): Form {
    if (!hasFormula(x) || !hasFormula(y)) return lacking(x, y);
    const { terms, arithmetic } = this;
    const from = latest(x.from, y.from);
    if (x.kind === "closed")
      return y.kind === "closed" ? closed(from, terms.joined([...x.terms, ...y.terms])) : this.plus(y, x);
    const relative = (term: Term): Term => terms.times(term, terms.inverse(x.factor));
    if (y.kind === "closed") {
      const parts = y.terms.map(relative);
      const steps = terms.joined([...x.steps, ...parts.flatMap((part) => terms.difference(part))]);
      return this.series(from, x.factor, steps, (n) => arithmetic.plus(x.sumAt(n), this.total(parts, n)));
    }
    const proportion = terms.proportion(y.factor, x.factor);
    const scale = proportion && constantIn(arithmetic, proportion);
    if (scale === undefined) return NO_FORM;
    const steps = terms.joined([...x.steps, ...y.steps.map((step) => terms.scaled(step, proportion!))]);
    return this.series(from, x.factor, steps, (n) => arithmetic.plus(x.sumAt(n), arithmetic.times(scale, y.sumAt(n))));
  }

  minus(x: Form, y: Form): Form {
    return this.plus(x, this.times(this.constant(-1n), y));
  }

  times(x: Form, y: Form): Form {
    if (!hasFormula(x) || !hasFormula(y)) return lacking(x, y);
    const { terms } = this;
    const from = latest(x.from, y.from);
    if (y.kind === "series") return x.kind === "series" ? NO_FORM : this.times(y, x);
    if (x.kind === "closed")
      return closed(from, terms.joined(x.terms.flatMap((s) => y.terms.map((t) => terms.times(s, t)))));
    if (y.terms.length !== 1) return y.terms.length === 0 ? closed(from, []) : NO_FORM;
    return { ...x, from: terms.regularFrom(y.terms[0], from), factor: terms.times(x.factor, y.terms[0]) };
  }

  over(x: Form, y: Form): Form {
    if (y.kind !== "closed" || y.terms.length > 1) return lacking(x, y);
    if (y.terms.length === 0) return { kind: "undefined", cause: "division by zero" };
    return this.times(x, closed(this.terms.regularFrom(y.terms[0], y.from), [this.terms.inverse(y.terms[0])]));
  }

  /** The sign that a sequence keeps from some index on, if it is one term that does not alternate, or none. */
  settledSign(form: Form): { sign: number; from: bigint } | undefined {
    if (form.kind !== "closed" || form.terms.length > 1) return undefined;
    return form.terms.length === 0 ? { sign: 0, from: form.from } : this.terms.settledSign(form.terms[0], form.from);
  }

  total(parts: readonly Term[], index: bigint): Exact {
    return parts.reduce<Exact>((sum, part) => this.arithmetic.plus(sum, this.terms.valueAt(part, index)), 0n);
  }
}

/** The result of an operation that has no rule for these operands. It is undefined where an operand is. */
export function lacking(...operands: Form[]): Form {
  return operands.find((form) => form.kind === "undefined") ?? NO_FORM;
}
