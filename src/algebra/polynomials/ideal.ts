/** Whether a polynomial in many unknowns follows from others being zero. */
import type { Exact } from "../../numbers/num.js";
import { without, type Monomial, type Multinomial, type Ring } from "./multivariate.js";

/** Whatever is done to `value` is done to `trace`, which so records how it was made from the generators' traces. */
interface Member<T> {
  readonly value: Multinomial<T>;
  readonly trace: Multinomial<T>;
}

/** Buchberger's algorithm, run only as far as a question needs. Stopping early can miss a member but never adds one. */
export class Ideal<T = Exact> {
  /** The traces of the combinations that came to zero. */
  readonly relations: Multinomial<T>[] = [];
  /** Each has the leading coefficient 1. */
  private basis: Member<T>[] = [];
  private readonly pairs: { a: Member<T>; b: Member<T>; degree: number }[] = [];

  constructor(private readonly ring: Ring<T>) {}

  include(p: Multinomial<T>, trace: Multinomial<T> = []): void {
    const { field } = this.ring;
    const rest = this.reduced({ value: p, trace });
    if (rest.value.length === 0) {
      if (rest.trace.length > 0) this.relations.push(rest.trace);
      return;
    }
    const b = this.plus({ value: [], trace: [] }, rest, field.over(field.one, rest.value[0].coefficient), []);
    for (const a of this.basis) {
      const extra = without(leadOf(a), leadOf(b)).length;
      // Leading terms with no factor in common give nothing new.
      if (extra < leadOf(a).length) this.pairs.push({ a, b, degree: extra + leadOf(b).length });
    }
    field.meter.spend(4 * this.pairs.length);
    this.pairs.sort((x, y) => y.degree - x.degree);
    // What `b` makes redundant lives on in its pair with `b`.
    this.basis = [...this.basis.filter((a) => without(leadOf(b), leadOf(a)).length > 0), b];
  }

  /** Works off one critical pair. False if there is none left, and so remainders are normal forms. */
  advance(): boolean {
    const pair = this.pairs.pop();
    if (!pair) return false;
    const { a, b } = pair;
    const multiple = this.plus({ value: [], trace: [] }, a, this.ring.field.one, without(leadOf(b), leadOf(a)));
    const { value, trace } = this.cancel(multiple, 0, b);
    this.include(value, trace);
    return true;
  }

  /** Whether `p` is shown to be a member within `patience` more critical pairs. */
  contains(p: Multinomial<T>, patience: number): boolean {
    for (let rest = this.remainder(p); rest.length > 0; rest = this.remainder(rest)) {
      if (patience-- <= 0 || !this.advance()) return false;
    }
    return true;
  }

  remainder(p: Multinomial<T>): Multinomial<T> {
    return this.reduced({ value: p, trace: [] }).value;
  }

  private plus(p: Member<T>, q: Member<T>, factor: T, monomial: Monomial): Member<T> {
    return {
      value: this.ring.add(p.value, q.value, factor, monomial),
      trace: q.trace.length > 0 ? this.ring.add(p.trace, q.trace, factor, monomial) : p.trace,
    };
  }

  /** Removes term `at` of `p` with a multiple of `divisor`. */
  private cancel(p: Member<T>, at: number, divisor: Member<T>): Member<T> {
    const { coefficient, monomial } = p.value[at];
    return this.plus(p, divisor, this.ring.field.negate(coefficient), without(monomial, leadOf(divisor)));
  }

  private reduced(p: Member<T>): Member<T> {
    for (let at = 0; at < p.value.length;) {
      this.ring.field.meter.spend(2 * this.basis.length);
      const { monomial } = p.value[at];
      const divisor = this.basis.find((candidate) => without(leadOf(candidate), monomial).length === 0);
      if (divisor) p = this.cancel(p, at, divisor);
      else at += 1;
    }
    return p;
  }
}

function leadOf<T>({ value }: Member<T>): Monomial {
  return value[0].monomial;
}
