import type { Meter } from "../../base/meter.js";
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { clearDenominators, negate } from "../../numbers/exact.js";
import type { Exact } from "../../numbers/num.js";
import type { Field } from "./field.js";
import { contentOf, gcd } from "./gcd.js";
import {
  add,
  derivative,
  divide,
  monomial,
  multiply,
  shifted,
  subtract,
  valueAt,
  type Polynomial,
} from "./univariate.js";

/** In lowest terms, with whole coefficients and a positive leading one below. Equal functions have equal parts. */
export interface RationalFunction {
  readonly numerator: Polynomial;
  readonly denominator: Polynomial;
}

/** The field of rational functions in one variable. */
export class RationalFunctions implements Field<RationalFunction> {
  readonly meter: Meter;
  readonly zero: RationalFunction = { numerator: [], denominator: [1n] };
  readonly one: RationalFunction = { numerator: [1n], denominator: [1n] };

  constructor(readonly arithmetic: Arithmetic) {
    this.meter = arithmetic.meter;
  }

  /** The denominator must not be zero. */
  of(numerator: Polynomial, denominator: Polynomial = [1n]): RationalFunction {
    return this.coprime(...this.cancelled(numerator, denominator));
  }

  constant(value: Exact): RationalFunction {
    return this.coprime(monomial(0, value), [1n]);
  }

  isZero(f: RationalFunction): boolean {
    return f.numerator.length === 0;
  }

  negate({ numerator, denominator }: RationalFunction): RationalFunction {
    return { numerator: numerator.map(negate), denominator };
  }

  plus(f: RationalFunction, g: RationalFunction): RationalFunction {
    if (this.isZero(f) || this.isZero(g)) return this.isZero(f) ? g : f;
    const { arithmetic } = this;
    // Only a factor that the denominators share can cancel.
    const shared = gcd(arithmetic, f.denominator, g.denominator);
    const [a, b] = [f, g].map(({ denominator }) => this.quotient(denominator, shared));
    const sum = add(arithmetic, multiply(arithmetic, f.numerator, b), multiply(arithmetic, g.numerator, a));
    const [top, rest] = this.cancelled(sum, shared);
    return this.coprime(top, multiply(arithmetic, multiply(arithmetic, a, b), rest));
  }

  minus(f: RationalFunction, g: RationalFunction): RationalFunction {
    return this.plus(f, this.negate(g));
  }

  times(f: RationalFunction, g: RationalFunction): RationalFunction {
    if (f === this.one || g === this.one) return f === this.one ? g : f;
    const [a, d] = this.cancelled(f.numerator, g.denominator);
    const [c, b] = this.cancelled(g.numerator, f.denominator);
    return this.coprime(multiply(this.arithmetic, a, c), multiply(this.arithmetic, b, d));
  }

  over(f: RationalFunction, g: RationalFunction): RationalFunction {
    return this.times(f, { numerator: g.denominator, denominator: g.numerator });
  }

  /** `f(x + by)`. */
  shifted({ numerator, denominator }: RationalFunction, by: bigint): RationalFunction {
    return {
      numerator: shifted(this.arithmetic, numerator, by),
      denominator: shifted(this.arithmetic, denominator, by),
    };
  }

  derivative({ numerator, denominator }: RationalFunction): RationalFunction {
    const { arithmetic } = this;
    const slope = derivative(arithmetic, denominator);
    const [a, b] = this.cancelled(slope, denominator);
    const top = subtract(
      arithmetic,
      multiply(arithmetic, derivative(arithmetic, numerator), b),
      multiply(arithmetic, numerator, a),
    );
    return this.coprime(top, multiply(arithmetic, denominator, b));
  }

  /** Undefined at a pole. */
  valueAt({ numerator, denominator }: RationalFunction, x: Exact): Exact | undefined {
    const below = valueAt(this.arithmetic, denominator, x);
    return below === 0n ? undefined : this.arithmetic.over(valueAt(this.arithmetic, numerator, x), below);
  }

  /** Polynomials with whole coefficients, in the same proportion as `functions`. */
  cleared(functions: readonly RationalFunction[]): Polynomial[] {
    const { arithmetic } = this;
    const common = functions.reduce<Polynomial>(
      (multiple, { denominator }) => multiply(arithmetic, multiple, this.of(denominator, multiple).numerator),
      [1n],
    );
    return functions.map((f) => multiply(arithmetic, f.numerator, this.quotient(common, f.denominator)));
  }

  private quotient(p: Polynomial, factor: Polynomial): Polynomial {
    return factor.length === 1 && factor[0] === 1n ? p : divide(this.arithmetic, p, factor).quotient;
  }

  private cancelled(p: Polynomial, q: Polynomial): [Polynomial, Polynomial] {
    if (p.length === 1 || q.length === 1) return [p, q];
    const shared = gcd(this.arithmetic, p, q);
    return [this.quotient(p, shared), this.quotient(q, shared)];
  }

  /** For parts that share no more than a number. */
  private coprime(numerator: Polynomial, denominator: Polynomial): RationalFunction {
    if (numerator.length === 0) return this.zero;
    this.meter.spend(10 + numerator.length + denominator.length);
    const { integers } = clearDenominators([...numerator, ...denominator]);
    const content = contentOf(this.arithmetic, integers) * (integers[integers.length - 1] < 0n ? -1n : 1n);
    const parts = content === 1n ? integers : integers.map((c) => c / content);
    return { numerator: parts.slice(0, numerator.length), denominator: parts.slice(numerator.length) };
  }
}
