/** What a trend is, and its bounds as numbers from one index on. What does not hold from there yet raises `Imprecise`. */
import { ON_INTERVALS } from "../../numbers/reals/functions.js";
import { absolute, Imprecise, point, type Interval, type Intervals } from "../../numbers/reals/interval.js";
import { asComputable, type Value } from "../values.js";
import type { Growth, Growths } from "./growths.js";
import type { Weighted } from "./waves.js";

/** `factor · growth(n) · wave(n)`. The factor may be a 0 that was not recognised. */
export interface Part extends Weighted {
  readonly growth: Growth;
}

/** Something that is at most `size · growth(n)` from a horizon on. There is such a size even where none can be computed. */
export interface Bound {
  readonly growth: Growth;
  readonly size: (horizon: Horizon) => Interval;
}

/** For large `n` the sequence is defined, and is the sum of the parts and `O(rest)`. */
export interface Trend {
  /** The largest first. Each outgrows the rest. */
  readonly parts: readonly Part[];
  readonly rest?: Growth;
  /** The sequence may instead be undefined from some index on. */
  readonly isDoubtful?: boolean;
  /** It holds from a horizon on if these do and `bound` raises nothing. */
  readonly premises: readonly Trend[];
  readonly bound: (horizon: Horizon) => Interval;
}

export const [ZERO, ONE] = [point(0n), point(1n)];

/** 16, 64, 256 and so on. */
export const HORIZONS = Array.from({ length: 60 }, (_, k) => 16n * 4n ** BigInt(k));

/** The first of the horizons at which `check` raises nothing. */
export function firstHorizon(
  growths: Growths,
  intervals: Intervals,
  check: (horizon: Horizon) => unknown,
): bigint | undefined {
  const holds = (index: bigint): boolean => {
    try {
      check(new Horizon(growths, intervals, index));
      return true;
    } catch (error) {
      if (error instanceof Imprecise) return false;
      throw error;
    }
  };
  // Most hold early, and those that fail far out as well are not worth the search.
  const [near, far] = [HORIZONS.slice(0, 5), HORIZONS.slice(5)];
  return near.find(holds) ?? ([far[9], far.at(-1)!].some(holds) ? far.find(holds) : undefined);
}

/** A bound is given as an interval that holds one. */
export class Horizon {
  private readonly logarithms: Interval[];
  private readonly values = new Map<Growth, Interval>();
  private readonly peaks = new Map<Growth, Interval>();
  private readonly bounds = new Map<Trend, Interval>();
  private readonly suffixes = new Map<Trend, Interval[]>();
  private readonly neighbours = new Map<bigint, Horizon>();

  /** With `last`, the values that it gives hold every element from `index` to there. */
  constructor(
    private readonly growths: Growths,
    readonly intervals: Intervals,
    readonly index: bigint,
    last = index,
  ) {
    this.logarithms = [{ low: index, high: last, exponent: 0 }];
  }

  moved(by: bigint): Horizon {
    if (by === 0n) return this;
    if (!this.neighbours.has(by)) this.neighbours.set(by, new Horizon(this.growths, this.intervals, this.index + by));
    return this.neighbours.get(by)!;
  }

  of(x: Value): Interval {
    return asComputable(x).enclose(this.intervals);
  }

  product(...factors: Interval[]): Interval {
    return factors.reduce((x, y) => this.intervals.multiply(x, y), ONE);
  }

  sum(terms: readonly Interval[]): Interval {
    return terms.reduce((x, y) => this.intervals.add(x, y), ZERO);
  }

  /** `1 − x`, which must be positive. */
  margin(x: Interval): Interval {
    const margin = this.intervals.subtract(ONE, x);
    if (margin.low <= 0n) throw new Imprecise();
    return margin;
  }

  /** The rest of the trend is at most this times its growth. It also shows that the sequence is defined from here on. */
  bound(root: Trend): Interval {
    const { bounds } = this;
    for (const pending = [root]; !bounds.has(root);) {
      const top = pending.at(-1)!;
      const missing = top.premises.find((premise) => !bounds.has(premise));
      if (missing) pending.push(missing);
      else bounds.set(pending.pop()!, top.bound(this));
    }
    return bounds.get(root)!;
  }

  /** The parts from number `from` on and the rest are at most this times the largest of their growths. */
  size(trend: Trend, from: number): Interval {
    if (!this.suffixes.has(trend)) {
      const sizes = [this.bound(trend)];
      let smaller = trend.rest;
      for (const { growth, factor } of trend.parts.toReversed()) {
        const below = smaller ? this.product(sizes[0], this.peak(this.growths.over(smaller, growth))) : ZERO;
        sizes.unshift(this.intervals.add(absolute(this.of(factor)), below));
        smaller = growth;
      }
      this.suffixes.set(trend, sizes);
    }
    return this.suffixes.get(trend)![from];
  }

  /** Of some parts, at the index itself. */
  total(parts: readonly Part[]): Interval {
    const { intervals, logarithms } = this;
    const swing = ({ angle, isSine }: Part["wave"]): Interval =>
      angle === 0n ? ONE : ON_INTERVALS[isSine ? "sin" : "cos"](intervals, this.product(this.of(angle), logarithms[0]));
    return this.sum(
      parts.map(({ growth, wave, factor }) => this.product(this.of(factor), this.at(growth), swing(wave))),
    );
  }

  /** The element at the index itself. */
  element(trend: Trend): Interval {
    const bound = this.bound(trend);
    return this.intervals.widened(
      this.total(trend.parts),
      trend.rest ? this.product(bound, this.at(trend.rest)) : ZERO,
    );
  }

  /** The most that a growth reaches from here on. It must be 1, or tend to 0. */
  peak(growth: Growth): Interval {
    if (!this.peaks.has(growth)) {
      this.peaks.set(growth, growth.exponents.length > 0 ? this.exponentialPeak(growth) : this.plainPeak(growth));
    }
    return this.peaks.get(growth)!;
  }

  private at(growth: Growth): Interval {
    const { intervals } = this;
    if (!this.values.has(growth)) {
      const powers = growth.powers.map((power, level) =>
        power === 0n ? ONE : ON_INTERVALS["**"](intervals, this.logarithm(level), this.of(power)),
      );
      const exponent = this.sum(
        growth.exponents.map(({ scale, factor }) => this.product(this.of(factor), this.at(scale))),
      );
      this.values.set(
        growth,
        this.product(...powers, growth.exponents.length > 0 ? ON_INTERVALS.exp(intervals, exponent) : ONE),
      );
    }
    return this.values.get(growth)!;
  }

  /** The index with `ln` applied `level` times. The bounds count on its being 1 at least. */
  private logarithm(level: number): Interval {
    const { intervals, logarithms } = this;
    logarithms[level] ??= ON_INTERVALS.ln(intervals, this.logarithm(level - 1));
    if (level > 2 || !intervals.isBelow(ONE, logarithms[level])) throw new Imprecise();
    return logarithms[level];
  }

  private positive(x: Value): Interval {
    return this.intervals.max(this.of(x), ZERO);
  }

  private plainPeak(growth: Growth): Interval {
    const { intervals } = this;
    const { powers } = growth;
    const [first, value] = [powers.findIndex((power) => power !== 0n), this.at(growth)];
    if (first < 0) return ONE;
    // Up to a positive factor, `slope` bounds the derivative from here on.
    let [slope, divisor, rising] = [this.of(powers[first]), ONE, ZERO];
    for (let level = first + 1; powers.slice(level).some((power) => power !== 0n); level++) {
      divisor = this.product(divisor, this.logarithm(level));
      slope = intervals.add(slope, intervals.divide(this.positive(powers[level]), divisor));
      rising = intervals.add(rising, this.positive(powers[level]));
    }
    if (slope.high <= 0n) return value;
    // The greatest value of `ln(x)^b / x^a` is `(b/(e·a))^b`.
    const scale = this.product(ON_INTERVALS.exp(intervals, ONE), absolute(this.of(powers[first])));
    return ON_INTERVALS["**"](intervals, intervals.divide(rising, scale), rising);
  }

  /** The first exponent is negative, and must outweigh all that is positive. */
  private exponentialPeak({ powers, exponents: [first, ...others] }: Growth): Interval {
    const { intervals, growths } = this;
    const plain = growths.of(powers);
    const rises = growths.compare(plain) > 0;
    const terms = others.map(({ scale, factor }) => ({ scale, factor: this.positive(factor) }));
    if (rises) {
      // Its logarithms lie between 1 and `n`.
      this.at(plain);
      terms.push({ scale: growths.level(1), factor: this.sum(powers.map((power) => this.positive(power))) });
    }
    const shares = terms.map(({ scale, factor }) => this.product(factor, this.peak(growths.over(scale, first.scale))));
    const factor = this.sum([this.of(first.factor), ...shares]);
    if (factor.high >= 0n) throw new Imprecise();
    const exponent = intervals.divide(factor, this.peak(growths.over(growths.one, first.scale)));
    return this.product(ON_INTERVALS.exp(intervals, exponent), rises ? ONE : this.peak(plain));
  }
}
