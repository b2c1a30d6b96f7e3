/** The elementary functions of constants, with the identities that let equal constants cancel. */
import { compare, floor, fraction, modulo, negate } from "../../numbers/exact.js";
import { abs } from "../../numbers/integers.js";
import { denominatorOf, identical, isExact, numeratorOf, signOf, type Exact } from "../../numbers/num.js";
import type { RealOperation } from "../../numbers/reals/functions.js";
import { applied, asComputable, PI, type Value } from "../values.js";
import { Combinations, type Atom, type Power } from "./combinations.js";

export const HALF = fraction(1n, 2n);
const LARGEST_DIVISOR = 500n;
/** The fractions `q` up to 1/2 for which `sin(qπ)²` is a fraction, with that square. */
const SQUARED_SINES: readonly (readonly [Exact, Exact])[] = [
  [0n, 0n],
  [fraction(1n, 6n), fraction(1n, 4n)],
  [fraction(1n, 4n), HALF],
  [fraction(1n, 3n), fraction(3n, 4n)],
  [HALF, 1n],
];

export class Constants extends Combinations {
  readonly pi = this.product([[this.atom("pi", () => ({ value: PI, isPositive: true })), 1n]]);

  /** An operation that has no identities. */
  plain(operation: RealOperation, x: Value, facts: Partial<Atom> = {}): Value {
    return this.product([
      [this.atom(`${operation} ${this.key(x)}`, () => ({ ...facts, value: applied(operation, x) })), 1n],
    ]);
  }

  exp(x: Value): Value {
    const powers = this.monomials(x).map(({ coefficient, powers, key }): Power => {
      const inverse = powers.length === 1 && powers[0][1] === 1n ? powers[0][0].logarithmOf : undefined;
      const make = (logarithm = this.product(powers)): Omit<Atom, "id"> => ({
        value: applied("exp", logarithm),
        isPositive: true,
        logarithm,
      });
      return [inverse ?? this.atom(`e^${key}`, make), coefficient];
    });
    return this.product(powers);
  }

  /** `x` must be positive. */
  ln(x: Value): Value {
    return this.factors(x).reduce<Value>((sum, [atom, exponent]) => {
      const isPositive = atom.whole ? true : undefined;
      const make = (): Omit<Atom, "id"> => ({ value: applied("ln", atom.value), logarithmOf: atom, isPositive });
      const logarithm = atom.logarithm ?? this.product([[this.atom(`ln ${atom.id}`, make), 1n]]);
      return this.plus(sum, this.times(exponent, logarithm));
    }, 0n);
  }

  /** `x` must be positive, unless the exponent is whole, and not zero if that is negative. */
  power(x: Value, exponent: Value): Value {
    if (typeof exponent !== "bigint") return this.exp(this.times(exponent, this.ln(x)));
    if (isExact(x)) return this.arithmetic.integerPower(x, exponent);
    const base = exponent < 0n ? this.over(1n, x) : x;
    const bits = [...abs(exponent).toString(2)];
    return bits.reduce<Value>((power, bit) => this.times(this.times(power, power), bit === "1" ? base : 1n), 1n);
  }

  /** `x` as `±(halfTurns·π + rest)`, up to whole turns, with `halfTurns` from 0 to 2. Both `x` and `−x` give the same. */
  angle(x: Value): { sign: bigint; halfTurns: Exact; rest: Value } {
    const [{ key }] = this.monomials(this.pi);
    const turns = this.monomials(x).find((each) => each.key === key)?.coefficient ?? 0n;
    const rest = this.minus(x, this.times(turns, this.pi));
    const isFlipped =
      rest === 0n ? compare(modulo(turns, 2n), 1n) > 0 : signOf(this.monomials(rest)[0].coefficient) < 0;
    const sign = isFlipped ? -1n : 1n;
    return { sign, halfTurns: modulo(isFlipped ? negate(turns) : turns, 2n), rest: this.times(sign, rest) };
  }

  sin(x: Value): Value {
    const { arithmetic } = this;
    const { sign, halfTurns, rest } = this.angle(x);
    const quarters = floor(arithmetic.times(halfTurns, 2n));
    const left = arithmetic.minus(halfTurns, fraction(quarters, 2n));
    const isCosine = quarters % 2n === 1n;
    const sine = (turns: Exact): Value => {
      const square = rest === 0n ? SQUARED_SINES.find(([q]) => identical(q, turns))?.[1] : undefined;
      if (square !== undefined) return square && this.power(square, HALF);
      return this.plain("sin", this.plus(this.times(turns, this.pi), rest));
    };
    const cosine = (): Value =>
      rest === 0n
        ? sine(arithmetic.minus(HALF, left))
        : this.plain("cos", this.plus(this.times(left, this.pi), rest), {
            square: this.minus(1n, this.power(sine(left), 2n)),
          });
    return this.times(quarters < 2n ? sign : -sign, isCosine ? cosine() : sine(left));
  }

  cos(x: Value): Value {
    return this.sin(this.plus(x, this.times(HALF, this.pi)));
  }

  atan(x: Value): Value {
    const isSpecial = x === 0n || x === 1n || x === -1n;
    return isSpecial ? this.times(fraction(x, 4n), this.pi) : this.plain("atan", x);
  }

  /** A positive value as a product of positive atoms. */
  private factors(x: Value): Power[] {
    const [{ coefficient, powers }, other] = this.monomials(x);
    const unsigned = powers.filter(([atom]) => !atom.isPositive);
    if (other || signOf(coefficient) < 0 || unsigned.length > 1 || (unsigned.length === 1 && unsigned[0][1] !== 1n)) {
      return [[Object.assign(this.asAtom(asComputable(x)), { isPositive: true }), 1n]];
    }
    for (const [atom] of unsigned) atom.isPositive = true;
    return [
      ...powers,
      ...this.divisors(numeratorOf(coefficient), 1n),
      ...this.divisors(denominatorOf(coefficient), -1n),
    ];
  }

  /** The small primes of `whole`, and what is left of it. */
  private divisors(whole: bigint, sign: bigint): Power[] {
    const powers: Power[] = [];
    let left = whole;
    for (let trial = 2n; left > 1n; trial++) {
      const divisor = trial > LARGEST_DIVISOR ? left : trial;
      let count = 0n;
      for (; left % divisor === 0n; count++) left = this.arithmetic.over(left, divisor) as bigint;
      const make = (): Omit<Atom, "id"> => ({ value: asComputable(divisor), isPositive: true, whole: divisor });
      if (count > 0n) powers.push([this.atom(this.key(divisor), make), sign * count]);
    }
    return powers;
  }
}
