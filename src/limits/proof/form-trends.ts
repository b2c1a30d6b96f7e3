/** The trends of sequences that have a formula. */
import type { RationalFunction } from "../../algebra/polynomials/rational.js";
import { monomial, type Polynomial } from "../../algebra/polynomials/univariate.js";
import { abs } from "../../numbers/integers.js";
import type { Interval, Intervals } from "../../numbers/reals/interval.js";
import { isSummable } from "../series/ratios.js";
import { seriesSum } from "../series/summation.js";
import { taylorSum } from "../series/taylor.js";
import { constantIn, type Term, type Terms } from "../series/terms.js";
import { geometric, over } from "../trends/powers.js";
import { ONE } from "../trends/horizon.js";
import { ifTrend } from "../trends/operations.js";
import type { Orders } from "../trends/orders.js";
import { Solver } from "../trends/recurrences.js";
import type { Trend, Trends } from "../trends/trends.js";
import { asComputable, computable, Values, type Value } from "../values.js";
import type { Closed, Series } from "./forms.js";

/** A solved recurrence, and its constant where that is known in another way. */
interface Solved {
  readonly solver: Solver;
  readonly constant?: Value;
}

/** A term as a rational function times a solved product, or over it. */
interface Multiple extends Solved {
  readonly factor: RationalFunction;
  readonly isInverse: boolean;
}

const LARGEST_POWER = 1000n;

export class FormTrends {
  private readonly values: Values;
  private readonly products = new Map<Term, Solved>();
  private readonly multiples = new Map<Term, Multiple>();
  private readonly series = new Map<Series, Solved>();

  constructor(
    private readonly terms: Terms,
    private readonly orders: Orders,
  ) {
    this.values = new Values(terms.arithmetic);
  }

  of(trends: Trends, form: Closed | Series): Trend | undefined {
    return ifTrend(() => {
      if (form.kind === "closed") return this.total(trends, form.terms, form.from);
      return trends.times(this.total(trends, [form.factor], form.from), this.ofSum(trends, form));
    });
  }

  private total(trends: Trends, terms: readonly Term[], from: bigint): Trend {
    return trends.from(trends.plus(...terms.map((term) => this.ofTerm(trends, term))), from);
  }

  private ofRational(trends: Trends, { numerator, denominator }: RationalFunction): Trend {
    const { growths, waves } = trends;
    const polynomial = (p: Polynomial): Trend =>
      trends.of(p.map((factor, k) => ({ factor, growth: growths.level(0, BigInt(k)), wave: waves.still })));
    return over(trends, polynomial(numerator), polynomial(denominator));
  }

  private ofTerm(trends: Trends, term: Term): Trend {
    const { terms } = this;
    const base = constantIn(terms.arithmetic, term.kernel);
    if (base !== undefined) {
      const powers = trends.scaled(geometric(trends, base), terms.arithmetic.integerPower(base, -term.anchor));
      return trends.times(this.ofRational(trends, term.coefficient), powers);
    }
    if (!this.multiples.has(term)) this.multiples.set(term, this.asMultiple(term));
    const { factor, solver, constant, isInverse } = this.multiples.get(term)!;
    const [x, y] = [this.ofRational(trends, factor), solver.trend(trends, constant)];
    return isInverse ? over(trends, x, y) : trends.times(x, y);
  }

  /** Products that differ by a rational function share one constant, which then cancels exactly. */
  private asMultiple(term: Term): Multiple {
    const { terms, products } = this;
    for (const [known, solved] of products) {
      for (const isInverse of [false, true]) {
        const factor = terms.proportion(term, isInverse ? terms.inverse(known) : known);
        if (factor) return { ...solved, factor, isInverse };
      }
    }
    const product = terms.product(term.kernel, term.anchor);
    products.set(product, this.solvedProduct(product));
    return { ...products.get(product)!, factor: term.coefficient, isInverse: false };
  }

  private solvedProduct(product: Term): Solved {
    const { terms, orders } = this;
    const { functions } = terms;
    const { kernel, anchor } = product;
    const element = (index: bigint, intervals: Intervals): Interval => {
      let value = ONE;
      for (let at = anchor; at < index; at++)
        value = intervals.multiply(value, intervals.of(functions.valueAt(kernel, at)!));
      return value;
    };
    const solver = new Solver(orders, {
      coefficients: (trends) => ({
        slope: trends.from(this.ofRational(trends, kernel), anchor),
        offset: trends.term(0n),
      }),
      element,
    });
    const { factorials, base, power } = terms.rate(product);
    let value = solver.constant;
    if (factorials === 0 && typeof power === "bigint" && abs(power) <= LARGEST_POWER) {
      const size = terms.rational(functions.of(monomial(Number(abs(power)))));
      const growth = terms.times(terms.geometric(base), power < 0n ? terms.inverse(size) : size);
      let limit: Value | undefined;
      value = computable(0, (intervals) => {
        limit ??= this.settledValue(terms.times(product, terms.inverse(growth)));
        return asComputable(limit).enclose(intervals);
      });
    }
    const { constants } = orders;
    return { solver, constant: constants.product([[constants.atom(value, () => ({ value, isNonzero: true })), 1n]]) };
  }

  private ofSum(trends: Trends, form: Series): Trend {
    const { terms, values } = this;
    const { steps, from, sumAt } = form;
    if (!this.series.has(form)) {
      const solver = new Solver(this.orders, {
        coefficients: (each) => ({ slope: each.term(1n), offset: this.total(each, steps, from) }),
        element: (index, intervals) => intervals.of(sumAt(index)),
      });
      let constant: Value | undefined;
      if (steps.every((step) => isSummable(terms.rate(step)))) {
        const start = steps.reduce((least, step) => terms.regularFrom(step, least), from);
        constant = steps.reduce<Value>((sum, step) => values.plus(sum, this.rest(step, start)), sumAt(start));
      }
      this.series.set(form, { solver, constant });
    }
    const { solver, constant } = this.series.get(form)!;
    if (constant === undefined) return solver.trend(trends);
    return ifTrend(() => solver.trend(trends, constant)) ?? trends.tendingTo(constant);
  }

  /** The sum of a summable term from an index on, from which it is defined and not zero. */
  private rest(term: Term, from: bigint): Value {
    const { terms } = this;
    const ratio = terms.ratio(term);
    const sum = taylorSum(terms, ratio, from) ?? seriesSum(terms.arithmetic, ratio, from);
    return this.values.times(terms.valueAt(term, from), sum);
  }

  /** The limit of a term that has one other than 0. Its differences fall like `1/n²` at least. */
  private settledValue(term: Term): Value {
    const { terms } = this;
    const steps = terms.difference(term);
    const from = [term, ...steps].reduce((least, each) => terms.regularFrom(each, least), 0n);
    return steps.reduce<Value>((sum, step) => this.values.plus(sum, this.rest(step, from)), terms.valueAt(term, from));
  }
}
