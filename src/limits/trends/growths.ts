/** The positive functions of the index that sequences are measured against. Of two, one always outgrows the other. */
import { compare } from "../../numbers/exact.js";
import { isExact } from "../../numbers/num.js";
import type { Value } from "../values.js";
import type { Constants } from "./constants.js";

/** An operation leads out of the growths, or needs a sign that cannot be told. */
export class NoTrend extends Error {}

export interface Exponent {
  /** It has no exponents of its own, and outgrows `ln n`. */
  readonly scale: Growth;
  readonly factor: Value;
}

/** `n^powers[0] · (ln n)^powers[1] · (ln ln n)^powers[2] · … · exp(Σ factor·scale)`. Equal ones are one object. */
export interface Growth {
  readonly id: number;
  readonly powers: readonly Value[];
  /** The largest scale first. */
  readonly exponents: readonly Exponent[];
}

/**
 * The place among the powers, after three logarithms, of a function that grows without bound but may be as slow as it likes.
 * Its inverse is `o(1)`. It only ever occurs in a bound.
 */
export const SLOWEST = 4;
const LEVELS = Array.from({ length: SLOWEST + 1 }, (_, level) => level);

export class Growths {
  private readonly known = new Map<string, Growth>();
  private readonly products = new Map<number, Growth>();
  private readonly inverses = new Map<Growth, Growth>();
  readonly one: Growth;
  readonly n: Growth;

  constructor(readonly constants: Constants) {
    this.one = this.of([]);
    this.n = this.level(0);
  }

  of(given: readonly Value[], terms: readonly Exponent[] = []): Growth {
    const { constants } = this;
    constants.arithmetic.meter.spend(60);
    const factors = new Map<Growth, Value>();
    for (const { scale, factor } of terms) factors.set(scale, constants.plus(factors.get(scale) ?? 0n, factor));
    const exponents = [...factors]
      .flatMap(([scale, factor]) => (factor === 0n ? [] : { scale, factor }))
      .sort((a, b) => this.compare(b.scale, a.scale));
    const powers = LEVELS.map((level) => given[level] ?? 0n);
    const names = exponents.map(({ scale, factor }) => `${scale.id}:${constants.key(factor)}`);
    const key = [...powers.map((power) => constants.key(power)), ...names].join();
    if (!this.known.has(key)) this.known.set(key, { id: this.known.size, powers, exponents });
    return this.known.get(key)!;
  }

  /** A power of `n`, `ln n`, `ln ln n` and so on. */
  level(level: number, power: Value = 1n): Growth {
    return this.of(LEVELS.map((each) => (each === level ? power : 0n)));
  }

  /** `base^n`, for a positive base. */
  geometric(base: Value): Growth {
    return this.of([], [{ scale: this.n, factor: this.constants.ln(base) }]);
  }

  times(g: Growth, h: Growth): Growth {
    if (g === this.one || h === this.one) return g === this.one ? h : g;
    const pair = g.id * 2 ** 26 + h.id;
    if (!this.products.has(pair)) {
      const powers = g.powers.map((power, level) => this.constants.plus(power, h.powers[level]));
      this.products.set(pair, this.of(powers, [...g.exponents, ...h.exponents]));
    }
    return this.products.get(pair)!;
  }

  over(g: Growth, h: Growth): Growth {
    if (!this.inverses.has(h)) this.inverses.set(h, this.power(h, -1n));
    return this.times(g, this.inverses.get(h)!);
  }

  power({ powers, exponents }: Growth, by: Value): Growth {
    const { constants } = this;
    return this.of(
      powers.map((power) => constants.times(power, by)),
      exponents.map(({ scale, factor }) => ({ scale, factor: constants.times(factor, by) })),
    );
  }

  /** Whether `g/h` tends to 0 (−1), is 1 (0), or grows without bound (1). */
  compare(g: Growth, h: Growth = this.one): number {
    if (g === h) return 0;
    const { constants } = this;
    constants.arithmetic.meter.spend(3);
    const [a, b] = [g.powers[0], h.powers[0]];
    const order = g.exponents.length + h.exponents.length === 0 && isExact(a) && isExact(b) && compare(a, b);
    if (order) return order;
    const { powers, exponents } = this.over(g, h);
    const sign = constants.sign(exponents[0]?.factor ?? powers.find((power) => power !== 0n) ?? 0n);
    if (!sign) throw new NoTrend();
    return sign;
  }

  largest(growths: readonly Growth[]): Growth | undefined {
    return growths.length === 0 ? undefined : growths.reduce((g, h) => (this.compare(h, g) > 0 ? h : g));
  }
}
