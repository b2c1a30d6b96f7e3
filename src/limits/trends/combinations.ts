/**
 * Real numbers as sums of products of atoms, such as `3·2^(1/2) + ln(2)·π`, so that equal ones cancel exactly. An equality
 * that this misses costs a proof or a fraction, never a truth.
 */
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { floor, negate } from "../../numbers/exact.js";
import { denominatorOf, isExact, numeratorOf, signOf, type Exact } from "../../numbers/num.js";
import { point } from "../../numbers/reals/interval.js";
import type { Computable } from "../../numbers/reals/refine.js";
import { applied, asComputable, computable, Values, type Value } from "../values.js";

export interface Atom {
  readonly id: number;
  readonly value: Computable;
  /** Only such an atom is raised to a fraction. */
  isPositive?: true;
  readonly isNonzero?: true;
  /** It is this whole number, whose whole powers belong in the coefficient. */
  readonly whole?: bigint;
  /** What its square is rewritten to. */
  readonly square?: Value;
  /** It is the logarithm of this atom. */
  readonly logarithmOf?: Atom;
  /** It is `e` to this power. */
  readonly logarithm?: Value;
}

export type Power = readonly [atom: Atom, exponent: Exact];

export interface Monomial {
  readonly coefficient: Exact;
  /** By rising `id`. */
  readonly powers: readonly Power[];
  /** Of the powers alone. */
  readonly key: string;
}

interface Combination extends Computable {
  readonly monomials: readonly Monomial[];
}

/** A longer sum becomes one atom, so that products stay short. */
const MOST_MONOMIALS = 10;

const exactKey = (x: Exact): string => `${numeratorOf(x).toString(32)}/${denominatorOf(x).toString(32)}`;

export class Combinations {
  private readonly atoms = new Map<string | Computable, Atom>();
  private readonly raisedAtoms = new Map<string, Computable>();
  private readonly signs = new Map<string, number | undefined>();

  constructor(readonly arithmetic: Arithmetic) {}

  /** Atoms of one name must be equal. */
  atom(name: string | Computable, make: () => Omit<Atom, "id">): Atom {
    if (!this.atoms.has(name)) this.atoms.set(name, { ...make(), id: this.atoms.size });
    return this.atoms.get(name)!;
  }

  /** Values with one key are equal. */
  key(x: Value): string {
    if (isExact(x)) return exactKey(x);
    return this.monomials(x).reduce((text, { coefficient, key }) => `${text}+${exactKey(coefficient)}*${key}`, "");
  }

  monomials(x: Value): readonly Monomial[] {
    if (isExact(x)) return x === 0n ? [] : [{ coefficient: x, powers: [], key: "" }];
    return "monomials" in x ? (x as Combination).monomials : this.monomials(this.product([[this.asAtom(x), 1n]]));
  }

  /** The whole of `x`, not taken apart. */
  asAtom(x: Computable): Atom {
    return this.atom("monomials" in x ? this.key(x) : x, () => ({ value: x }));
  }

  product(powers: readonly Power[], scale: Exact = 1n): Value {
    return this.sum(this.normal(powers, scale));
  }

  plus(x: Value, y: Value): Value {
    if (x === 0n || y === 0n) return x === 0n ? y : x;
    if (isExact(x) && isExact(y)) return this.arithmetic.plus(x, y);
    return this.sum([...this.monomials(x), ...this.monomials(y)]);
  }

  minus(x: Value, y: Value): Value {
    return this.plus(x, this.times(-1n, y));
  }

  times(x: Value, y: Value): Value {
    if (x === 1n || y === 1n) return x === 1n ? y : x;
    const { arithmetic } = this;
    if (isExact(x) && isExact(y)) return arithmetic.times(x, y);
    const pair = (a: Monomial, b: Monomial): readonly Monomial[] => {
      const coefficient = arithmetic.times(a.coefficient, b.coefficient);
      if (a.key && b.key) return this.normal([...a.powers, ...b.powers], coefficient);
      return [{ ...(a.key ? a : b), coefficient }];
    };
    return this.sum(this.monomials(x).flatMap((a) => this.monomials(y).flatMap((b) => pair(a, b))));
  }

  /** `y` must not be zero. */
  over(x: Value, y: Value): Value {
    if (isExact(y)) return this.times(x, this.arithmetic.over(1n, y));
    const [{ coefficient, powers }, other] = this.monomials(y);
    if (other) return this.key(x) === this.key(y) ? 1n : this.times(x, this.product([[this.asAtom(y), -1n]]));
    const inverses = powers.map(([atom, exponent]): Power => [atom, negate(exponent)]);
    return this.times(x, this.product(inverses, this.arithmetic.over(1n, coefficient)));
  }

  /** Missing where the value cannot be told from zero. */
  sign(x: Value): number | undefined {
    if (isExact(x)) return signOf(x);
    const [{ coefficient, powers }, other] = this.monomials(x);
    if (!other && powers.every(([atom]) => atom.isPositive)) return signOf(coefficient);
    const key = this.key(x);
    if (!this.signs.has(key)) this.signs.set(key, new Values(this.arithmetic).sign(x));
    return this.signs.get(key);
  }

  /** False where the value cannot be told from zero. */
  isNonzero(x: Value): boolean {
    const [first, other] = this.monomials(x);
    const isEvident = first && !other && first.powers.every(([atom]) => atom.isNonzero ?? atom.isPositive);
    return isEvident || Boolean(this.sign(x));
  }

  private normal(given: readonly Power[], scale: Exact): readonly Monomial[] {
    const { arithmetic } = this;
    arithmetic.meter.spend(20 * given.length);
    const exponents = new Map<Atom, Exact>();
    for (const [atom, exponent] of given) exponents.set(atom, arithmetic.plus(exponents.get(atom) ?? 0n, exponent));
    let coefficient = scale;
    let squares: Value = 1n;
    for (const [atom, exponent] of exponents) {
      if (atom.whole) {
        coefficient = arithmetic.times(coefficient, arithmetic.integerPower(atom.whole, floor(exponent)));
        exponents.set(atom, arithmetic.minus(exponent, floor(exponent)));
      } else if (atom.square && exponent === 2n) {
        squares = this.times(squares, atom.square);
        exponents.delete(atom);
      }
    }
    const powers = [...exponents].filter(([, exponent]) => exponent !== 0n).sort(([a], [b]) => a.id - b.id);
    const monomial = { coefficient, powers, key: powers.map(([{ id }, e]) => `${id}^${exactKey(e)}`).join("*") };
    return squares === 1n ? [monomial] : this.monomials(this.times(this.sum([monomial]), squares));
  }

  private sum(given: readonly Monomial[]): Value {
    const { arithmetic } = this;
    arithmetic.meter.spend(20 * given.length);
    const byKey = new Map<string, Monomial>();
    for (const each of given) {
      const coefficient = arithmetic.plus(byKey.get(each.key)?.coefficient ?? 0n, each.coefficient);
      if (coefficient === 0n) byKey.delete(each.key);
      else byKey.set(each.key, { ...each, coefficient });
    }
    const monomials = [...byKey.values()].sort((a, b) => (a.key < b.key ? -1 : 1));
    if (monomials.every(({ key }) => key === "")) return monomials[0]?.coefficient ?? 0n;
    const sum: Combination = { ...this.evaluated(monomials), monomials };
    return monomials.length > MOST_MONOMIALS ? this.product([[this.asAtom(sum), 1n]]) : sum;
  }

  private evaluated(monomials: readonly Monomial[]): Computable {
    const heights = monomials.flatMap(({ coefficient, powers }) => [
      asComputable(coefficient).height,
      ...powers.map(([atom]) => atom.value.height),
    ]);
    return computable(Math.max(...heights), (intervals) =>
      monomials.reduce((total, { coefficient, powers }) => {
        const factors = powers.map((power) => this.raised(power).enclose(intervals));
        const product = factors.reduce((a, b) => intervals.multiply(a, b), intervals.of(coefficient));
        return intervals.add(total, product);
      }, point(0n)),
    );
  }

  private raised([atom, exponent]: Power): Computable {
    if (exponent === 1n) return atom.value;
    const key = `${atom.id}^${exactKey(exponent)}`;
    if (!this.raisedAtoms.has(key)) {
      const { logarithm, value } = atom;
      const power = logarithm ? applied("exp", applied("*", logarithm, exponent)) : applied("**", value, exponent);
      this.raisedAtoms.set(key, power);
    }
    return this.raisedAtoms.get(key)!;
  }
}
