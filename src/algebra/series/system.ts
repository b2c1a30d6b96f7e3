/**
 * Polynomials in power series, over the rational functions of `z`, with the equations that those series satisfy. The
 * derivation is θ = z·d/dz, which multiplies each coefficient by its index.
 */
import type { Arithmetic } from "../../numbers/arithmetic.js";
import type { Exact } from "../../numbers/num.js";
import { Ideal } from "../polynomials/ideal.js";
import { lexicographic, Ring, type Multinomial } from "../polynomials/multivariate.js";
import { RationalFunctions, type RationalFunction } from "../polynomials/rational.js";
import { trimmed, type Polynomial } from "../polynomials/univariate.js";
import { OutOfClass } from "../survey.js";

export type Series = Multinomial<RationalFunction>;

interface Unknown {
  readonly coefficientAt: (index: number) => Exact;
  /** Its equation, differentiated until it holds the derivative of this order. */
  equation?: { readonly series: Series; readonly order: number };
}

/** The number of an unknown's derivative has three places: its rank, the order, and which unknown it is. */
const UNKNOWNS = 2 ** 16;
const ORDERS = 2 ** 12;
const levelOf = (number: number): number => Math.floor(number / UNKNOWNS);
const orderOf = (number: number): number => levelOf(number) % ORDERS;

export class System {
  readonly functions: RationalFunctions;
  readonly ring: Ring<RationalFunction>;
  readonly z: RationalFunction;
  /** Each is zero. */
  readonly equations: Series[] = [];
  private readonly unknowns: Unknown[] = [];
  private readonly ideal: Ideal<RationalFunction>;
  private included = 0;
  /** The equations whose derivatives of lower unknowns have not been seen to. */
  private readonly given: Series[] = [];

  constructor(readonly arithmetic: Arithmetic) {
    this.functions = new RationalFunctions(arithmetic);
    this.ring = new Ring(this.functions, lexicographic);
    this.ideal = new Ideal(this.ring);
    this.z = this.functions.of([0n, 1n]);
  }

  /** Whether there is an equation for every unknown. */
  get isDetermined(): boolean {
    return this.unknowns.every(({ equation }) => equation);
  }

  /** A new unknown series. Normal forms write those of higher rank in terms of the lower. */
  unknown(rank: number, coefficientAt: (index: number) => Exact): Series {
    if (this.unknowns.length === UNKNOWNS) throw new OutOfClass();
    return this.ring.unknown(rank * ORDERS * UNKNOWNS + this.unknowns.push({ coefficientAt }) - 1);
  }

  /** Records that `series`, which defines `unknown`, is zero. */
  define(unknown: Series, series: Series): void {
    const own = unknown[0].monomial[0] % UNKNOWNS;
    const orders = series.flatMap(({ monomial }) =>
      monomial.filter((number) => number % UNKNOWNS === own).map(orderOf),
    );
    this.unknowns[own].equation = { series, order: Math.max(0, ...orders) };
    this.equations.push(series);
    this.given.push(series);
  }

  polynomial(p: Polynomial): Series {
    return this.ring.constant(this.functions.of(p));
  }

  /** θ of a series. */
  derived(series: Series): Series {
    const { ring, functions } = this;
    let sum: Series = [];
    for (const { coefficient, monomial } of series) {
      sum = ring.add(sum, ring.constant(functions.derivative(coefficient)), this.z, monomial);
      monomial.forEach((number, at) => {
        sum = ring.add(sum, ring.unknown(number + UNKNOWNS), coefficient, monomial.toSpliced(at, 1));
      });
    }
    return sum;
  }

  /** The series whose coefficient `n` is `p(n)` times that of `series`. */
  weighted(series: Series, p: Polynomial): Series {
    return p.reduceRight<Series>(
      (higher, c) => this.ring.add(this.derived(higher), series, this.functions.constant(c)),
      [],
    );
  }

  /** The same series, reduced by the equations and by as many of their derivatives as bear on it. */
  normal(series: Series): Series {
    for (const equation of this.given.splice(0)) this.prolong(equation);
    let rest = series;
    do {
      while (this.included < this.equations.length) this.ideal.include(this.equations[this.included++]);
      while (this.ideal.advance());
      rest = this.ideal.remainder(rest);
    } while (this.prolong(rest));
    return rest;
  }

  /** The first `count` coefficients of the unknown, or the derivative of one, that has this number. */
  expansion(number: number, count: number): Polynomial {
    const { coefficientAt } = this.unknowns[number % UNKNOWNS];
    const order = BigInt(orderOf(number));
    return trimmed(
      Array.from({ length: count }, (_, n) => this.arithmetic.times(BigInt(n) ** order, coefficientAt(n))),
    );
  }

  /** Differentiates the equations that do not yet speak of the derivatives in `series`. False if there are none. */
  private prolong(series: Series, highest = Infinity): boolean {
    const before = this.equations.length;
    for (const number of series.flatMap(({ monomial }) => monomial)) {
      if (levelOf(number) > highest) continue;
      const unknown = this.unknowns[number % UNKNOWNS];
      while (unknown.equation && unknown.equation.order < orderOf(number)) {
        unknown.equation = { series: this.derived(unknown.equation.series), order: unknown.equation.order + 1 };
        this.equations.push(unknown.equation.series);
        // Following higher derivatives within one cycle could go on for ever.
        this.prolong(unknown.equation.series, levelOf(number));
      }
    }
    return this.equations.length > before;
  }
}
