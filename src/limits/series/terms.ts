/** Hypergeometric terms: sequences in which the ratio of neighbours is a rational function of the index. */
import { RationalFunctions, type RationalFunction } from "../../algebra/polynomials/rational.js";
import { settledSign } from "../../algebra/polynomials/univariate.js";
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { identical, signOf, type Exact } from "../../numbers/num.js";
import { gosperForm, latest, pastRoots, rateOf, telescoper, type Rate } from "./ratios.js";

/**
 * `coefficient(n) · kernel(anchor) · … · kernel(n−1)`. The coefficient is not the zero function, and from `anchor` on
 * the kernel has no zero or pole at a whole number.
 */
export interface Term {
  readonly coefficient: RationalFunction;
  readonly kernel: RationalFunction;
  readonly anchor: bigint;
}

/** The value of a rational function that is constant. */
export function constantIn(arithmetic: Arithmetic, { numerator, denominator }: RationalFunction): Exact | undefined {
  return numerator.length > 1 || denominator.length > 1
    ? undefined
    : arithmetic.over(numerator[0] ?? 0n, denominator[0]);
}

export class Terms {
  readonly functions: RationalFunctions;
  readonly one: Term;

  constructor(readonly arithmetic: Arithmetic) {
    this.functions = new RationalFunctions(arithmetic);
    this.one = this.rational(this.functions.one);
  }

  rational(coefficient: RationalFunction): Term {
    return { coefficient, kernel: this.functions.one, anchor: 0n };
  }

  /** The term that is 1 at `anchor` and has this ratio. */
  product(kernel: RationalFunction, anchor: bigint): Term {
    return { coefficient: this.functions.one, kernel, anchor };
  }

  geometric(base: Exact): Term {
    return this.product(this.functions.constant(base), 0n);
  }

  isRational(term: Term): boolean {
    return constantIn(this.arithmetic, term.kernel) === 1n;
  }

  ratio({ coefficient, kernel }: Term): RationalFunction {
    const { functions } = this;
    return functions.times(kernel, functions.over(functions.shifted(coefficient, 1n), coefficient));
  }

  rate(term: Term): Rate {
    const rate = rateOf(this.arithmetic, term.kernel);
    const degree = term.coefficient.numerator.length - term.coefficient.denominator.length;
    return { ...rate, power: this.arithmetic.plus(rate.power, BigInt(degree)) };
  }

  /** An index, from `least` on, from which the term is defined and not zero. */
  regularFrom({ coefficient, anchor }: Term, least: bigint): bigint {
    return pastRoots(this.arithmetic, latest(least, anchor), coefficient.numerator, coefficient.denominator);
  }

  /** The sign that the term keeps from some index on, which is `least` or later, unless it alternates. */
  settledSign(term: Term, least: bigint): { sign: number; from: bigint } | undefined {
    const { coefficient, kernel, anchor } = term;
    const parts = [kernel.numerator, kernel.denominator, coefficient.numerator, coefficient.denominator];
    const signs = parts.map((p) => settledSign(this.arithmetic, p));
    if (signs.includes(undefined) || signs[0]!.sign < 0) return undefined;
    const from = latest(least, anchor, ...signs.map((each) => BigInt(each!.from)));
    return { sign: signOf(this.valueAt(term, from)), from };
  }

  /** The index must be one at which the term is defined. */
  valueAt(term: Term, index: bigint): Exact {
    return this.functions.valueAt(this.anchored(term, index).coefficient, index)!;
  }

  scaled(term: Term, factor: RationalFunction): Term {
    return { ...term, coefficient: this.functions.times(term.coefficient, factor) };
  }

  shifted({ coefficient, kernel, anchor }: Term, by: bigint): Term {
    const { functions } = this;
    return {
      coefficient: functions.shifted(coefficient, by),
      kernel: functions.shifted(kernel, by),
      anchor: anchor - by,
    };
  }

  inverse({ coefficient, kernel, anchor }: Term): Term {
    const { functions } = this;
    const [top, ratio] = [coefficient, kernel].map((f) => functions.over(functions.one, f));
    return { coefficient: top, kernel: ratio, anchor };
  }

  times(s: Term, t: Term): Term {
    if (this.isRational(s)) return this.scaled(t, s.coefficient);
    if (this.isRational(t)) return this.scaled(s, t.coefficient);
    const anchor = latest(s.anchor, t.anchor);
    const { coefficient } = this.scaled(this.anchored(s, anchor), this.anchored(t, anchor).coefficient);
    return this.simplified({ coefficient, kernel: this.functions.times(s.kernel, t.kernel), anchor });
  }

  /** The rational function `s/t`, if that is found to be one. */
  proportion(s: Term, t: Term): RationalFunction | undefined {
    const [a, b] = [this.rate(s), this.rate(t)];
    if (a.factorials !== b.factorials || !identical(a.base, b.base)) return undefined;
    if (typeof this.arithmetic.minus(a.power, b.power) !== "bigint") return undefined;
    const quotient = this.times(s, this.inverse(t));
    return this.isRational(quotient) ? quotient.coefficient : undefined;
  }

  /** A sum in which terms that are proportional have been joined. */
  joined(terms: readonly Term[]): Term[] {
    const { functions } = this;
    const sum: Term[] = [];
    for (const term of terms) {
      let factor: RationalFunction | undefined;
      const at = sum.findIndex((other) => (factor = this.proportion(term, other)));
      const total = factor && functions.plus(factor, functions.one);
      if (!total) sum.push(term);
      else if (functions.isZero(total)) sum.splice(at, 1);
      else sum[at] = this.scaled(sum[at], total);
    }
    return sum;
  }

  /** The terms of `t(n+1) − t(n)`: one, or none. */
  difference(term: Term): Term[] {
    const change = this.functions.minus(this.ratio(term), this.functions.one);
    return this.functions.isZero(change) ? [] : [this.scaled(term, change)];
  }

  /** A term whose difference is this one. */
  antidifference(term: Term): Term | undefined {
    const { meter } = this.arithmetic;
    const factor = meter.attempt(TELESCOPING_BUDGET, () => telescoper(this.functions, this.ratio(term)));
    return factor && this.scaled(term, factor);
  }

  /** Where the kernel is the ratio of a rational function, as that of `(n+1)!/n!` is, the term is that function. */
  simplified(term: Term): Term {
    const { arithmetic, functions } = this;
    const { factorials, base, power } = rateOf(arithmetic, term.kernel);
    if (factorials !== 0 || base !== 1n || typeof power !== "bigint" || this.isRational(term)) return term;
    const up = gosperForm(arithmetic, term.kernel);
    const down = gosperForm(arithmetic, { numerator: up.below, denominator: up.above });
    if (down.above.length > 1) return term;
    const shape = functions.of(up.factor, down.factor);
    const start = functions.constant(functions.valueAt(shape, term.anchor)!);
    return this.rational(functions.times(term.coefficient, functions.over(shape, start)));
  }

  /** The same term with a later anchor. */
  private anchored(term: Term, anchor: bigint): Term {
    const { arithmetic, functions } = this;
    const base = constantIn(arithmetic, term.kernel);
    const product = (from: bigint, to: bigint): Exact => {
      if (to - from <= 1n) return to > from ? functions.valueAt(term.kernel, from)! : 1n;
      return arithmetic.times(product(from, (from + to) >> 1n), product((from + to) >> 1n, to));
    };
    const factor =
      base === undefined ? product(term.anchor, anchor) : arithmetic.integerPower(base, anchor - term.anchor);
    return { ...this.scaled(term, functions.constant(factor)), anchor };
  }
}

const TELESCOPING_BUDGET = 1e6;
