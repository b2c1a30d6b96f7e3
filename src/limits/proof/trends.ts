/** The leading behaviour of a sequence, and arithmetic on it. */
import { abs } from "../../numbers/integers.js";
import { signOf } from "../../numbers/num.js";
import { isRootOf, type DominantRoot } from "../linear/roots.js";
import { geometricOrder, isSummable } from "../series/ratios.js";
import { seriesSum } from "../series/summation.js";
import { taylorSum } from "../series/taylor.js";
import type { Term, Terms } from "../series/terms.js";
import { applied, Values, type Value } from "../values.js";
import type { Closed, Series } from "./forms.js";

/** `term(n) · ln(n)^logs`, times `root^(exponent·n)` for some irrational roots that differ. It is not 0 for large `n`. */
export interface Growth {
  readonly term: Term;
  readonly logs: number;
  readonly roots: readonly { readonly root: DominantRoot; readonly exponent: bigint }[];
}

/** The sequence is defined for large `n`, and divided by `growth` it tends to `factor`. That may be 0. */
export interface Trend {
  readonly growth: Growth;
  readonly factor: Value;
}

/** What a growth does. One that `swings` tends to a number other than 0 but for its alternating sign. */
type Size = "vanishes" | "settles" | "swings" | "explodes";

export class Trends {
  readonly values: Values;

  constructor(readonly terms: Terms) {
    this.values = new Values(terms.arithmetic);
  }

  of(term: Term, factor: Value = 1n): Trend {
    return { growth: { term, logs: 0, roots: [] }, factor };
  }

  constant(value: Value): Trend {
    return this.of(this.terms.one, value);
  }

  /** The limit, or false if there is provably none. */
  limit({ growth, factor }: Trend): Value | false | undefined {
    const size = this.sizeOf(growth);
    if (size === "vanishes" || (size === "swings" && factor === 0n)) return 0n;
    if (size === "settles") return this.values.times(factor, this.settledValue(growth.term));
    return size && this.values.sign(factor) ? false : undefined;
  }

  /** The sign that the sequence keeps from some index on. */
  sign({ growth: { term, roots }, factor }: Trend): number | undefined {
    const alternates = roots.some(({ root, exponent }) => signOf(root.beyond) < 0 && exponent % 2n !== 0n);
    const [own, other] = [this.terms.settledSign(term, 0n), this.values.sign(factor)];
    return own && other && !alternates ? own.sign * other : undefined;
  }

  plus(x: Trend, y: Trend): Trend | undefined {
    const relative = this.product(y.growth, this.raised(x.growth, -1n));
    const size = this.sizeOf(relative);
    if (size !== "settles") return size === "vanishes" ? x : size === "explodes" ? y : undefined;
    return { ...x, factor: this.values.plus(x.factor, this.values.times(y.factor, this.settledValue(relative.term))) };
  }

  times(x: Trend, y: Trend): Trend {
    return { growth: this.product(x.growth, y.growth), factor: this.values.times(x.factor, y.factor) };
  }

  power(x: Trend, exponent: bigint): Trend | undefined {
    if (exponent < 0n && !this.values.sign(x.factor)) return undefined;
    return { growth: this.raised(x.growth, exponent), factor: this.values.power(x.factor, exponent) };
  }

  ofForm(form: Closed | Series): Trend | undefined {
    if (form.kind === "closed") return this.sum(form.terms.map((term) => this.of(term)));
    const sum = this.ofSum(form);
    return sum && this.times(this.of(form.factor), sum);
  }

  /** Of the sum of all, in any order that lets the largest absorb those that cannot be added. */
  private sum(trends: readonly (Trend | undefined)[]): Trend | undefined {
    // Zero is below every growth, and `1/n!` is below all that matter.
    if (trends.length === 0) return this.of(this.terms.product(this.terms.functions.of([1n], [1n, 1n]), 0n), 0n);
    const add = (x: Trend | undefined, y: Trend | undefined): Trend | undefined => x && y && this.plus(x, y);
    return trends.reduce(add) ?? trends.reduceRight(add);
  }

  private ofSum({ steps, from, sumAt }: Series): Trend | undefined {
    const { terms, values } = this;
    const divergent = steps.filter((step) => !isSummable(terms.rate(step)));
    if (divergent.length > 0) return this.sum(divergent.map((step) => this.ofDivergentSum(step)));
    const start = steps.reduce((least, step) => terms.regularFrom(step, least), from);
    return this.constant(steps.reduce<Value>((sum, step) => values.plus(sum, this.rest(step, start)), sumAt(start)));
  }

  /** By the theorem of Stolz and Cesàro. */
  private ofDivergentSum(step: Term): Trend | undefined {
    const { terms, values } = this;
    const { functions } = terms;
    const rate = terms.rate(step);
    if (geometricOrder(rate) === 0 && rate.base === 1n) {
      const { growth } = this.of(terms.scaled(step, functions.of([0n, 1n])));
      if (rate.power === -1n) return { growth: { ...growth, logs: 1 }, factor: 1n };
      return { growth, factor: values.over(1n, values.plus(rate.power, 1n)) };
    }
    if (geometricOrder(rate) === 0 && rate.power === 0n) return undefined;
    return this.of(
      terms.scaled(step, functions.over(functions.one, functions.minus(terms.ratio(step), functions.one))),
    );
  }

  /** The sum of a summable term from an index on, from which it is defined and not zero. */
  private rest(term: Term, from: bigint): Value {
    const { terms } = this;
    const ratio = terms.ratio(term);
    const sum = taylorSum(terms, ratio, from) ?? seriesSum(terms.arithmetic, ratio, from);
    return this.values.times(terms.valueAt(term, from), sum);
  }

  /** The limit of a term that settles. Its differences fall like `1/n²` at least. */
  private settledValue(given: Term): Value {
    const { terms } = this;
    const term = terms.simplified(given);
    const { numerator, denominator } = term.coefficient;
    if (terms.isRational(term)) return terms.arithmetic.over(numerator.at(-1)!, denominator.at(-1)!);
    const steps = terms.difference(term);
    const from = [term, ...steps].reduce((least, each) => terms.regularFrom(each, least), 0n);
    return steps.reduce<Value>((sum, step) => this.values.plus(sum, this.rest(step, from)), terms.valueAt(term, from));
  }

  private sizeOf({ term, logs, roots }: Growth): Size | undefined {
    const { values } = this;
    const rate = this.terms.rate(term);
    let order: number | undefined = geometricOrder(rate) || signOf(rate.power) || Math.sign(logs);
    if (rate.factorials === 0 && roots.length > 0) {
      const base = roots.reduce<Value>(
        (x, each) => values.times(x, values.power(each.root.value, each.exponent)),
        rate.base,
      );
      order = values.sign(values.minus(applied("abs", base), 1n));
    }
    if (order === undefined) return undefined;
    return order < 0 ? "vanishes" : order > 0 ? "explodes" : rate.base === 1n ? "settles" : "swings";
  }

  private product(x: Growth, y: Growth): Growth {
    const roots = [...x.roots];
    for (const { root, exponent } of y.roots) {
      const at = roots.findIndex((each) => this.isSame(each.root, root));
      if (at < 0) roots.push({ root, exponent });
      else roots[at] = { root, exponent: roots[at].exponent + exponent };
    }
    const term = this.terms.times(x.term, y.term);
    return { term, logs: x.logs + y.logs, roots: roots.filter(({ exponent }) => exponent !== 0n) };
  }

  private raised(x: Growth, exponent: bigint): Growth {
    const { terms } = this;
    let term = terms.one;
    for (let taken = 0n; taken < abs(exponent); taken++) {
      terms.arithmetic.meter.spend(50);
      term = terms.times(term, exponent < 0n ? terms.inverse(x.term) : x.term);
    }
    const roots = exponent === 0n ? [] : x.roots.map((each) => ({ ...each, exponent: each.exponent * exponent }));
    return { term, logs: x.logs * Number(exponent), roots };
  }

  /** Each is the largest root of its polynomial, so they are the same if each is a root of the other's. */
  private isSame(a: DominantRoot, b: DominantRoot): boolean {
    const { arithmetic } = this.terms;
    return isRootOf(arithmetic, a, b.polynomial) && isRootOf(arithmetic, b, a.polynomial);
  }
}
