/** Sums a trend: takes off the differences of known parts, the largest first, and bounds what is left in the same way. */
import { absolute, type Interval } from "../../numbers/reals/interval.js";
import { NoTrend, SLOWEST, type Growth } from "./growths.js";
import type { Horizon } from "./horizon.js";
import { leading, supremum } from "./leading.js";
import { ifTrend } from "./operations.js";
import { Substitution } from "./substitution.js";
import type { Bound, Part, Trend, Trends } from "./trends.js";

/** The terms are the differences of `parts`, and something small. */
export interface Antidifference {
  /** None is a constant. */
  readonly parts: readonly Part[];
  /**
   * Bounds the sum of the small things: from `n` on if its growth tends to 0, and otherwise from the horizon up to `n`.
   * There is none if nothing is left.
   */
  readonly left?: Bound;
  readonly premise: Trend;
}

export class Sums {
  private readonly next: Substitution;

  constructor(readonly trends: Trends) {
    this.next = new Substitution(trends, 1n, 1n);
  }

  of(terms: Trend): Antidifference {
    const { trends } = this;
    const parts: Part[] = [];
    let left = terms;
    while (left.parts.length > 0 && parts.length < trends.order) {
      const [{ growth, wave }] = left.parts;
      const isTaken = (part: Part): boolean => part.growth === growth && part.wave.angle === wave.angle;
      const taken = left.parts.filter(isTaken);
      const found = ifTrend(() => (wave === trends.waves.still ? this.ofStill(taken[0]) : this.ofWaves(taken)));
      if (!found) break;
      parts.push(...found.parts);
      // What was taken cancels by construction, even where the constants do not show it.
      const others = (x: Trend): Trend =>
        trends.withParts(
          x,
          x.parts.filter((part) => !isTaken(part)),
        );
      if (!found.difference.parts.some(isTaken)) throw new NoTrend();
      left = trends.minus(others(left), others(found.difference));
    }
    return { parts, left: trends.bounds(left).map((bound) => this.summed(bound))[0], premise: left };
  }

  /** A growth whose differences should go like this one. */
  private candidate(growth: Growth): Growth {
    const { trends } = this;
    const { growths } = trends;
    if (growth.exponents.length > 0) {
      return growths.times(growth, growths.over(growth, leading(trends, this.difference(growth)).part.growth));
    }
    const level = growth.powers.findIndex((power) => power !== -1n);
    if (level === SLOWEST) throw new NoTrend();
    return growths.times(growth, growths.of(new Array<bigint>(level + 1).fill(1n)));
  }

  private difference(growth: Growth): Trend {
    return this.trends.minus(this.next.growth(growth), this.trends.term(1n, growth));
  }

  /** The candidate, checked. */
  private primitive(target: Growth): { growth: Growth; difference: Trend } & ReturnType<typeof leading> {
    const growth = this.candidate(target);
    const difference = this.difference(growth);
    const found = leading(this.trends, difference);
    if (found.part.growth !== target) throw new NoTrend();
    return { growth, difference, ...found };
  }

  private ofStill(term: Part): { parts: Part[]; difference: Trend } {
    const { trends } = this;
    const { growth, difference, part } = this.primitive(term.growth);
    const factor = trends.constants.over(term.factor, part.factor);
    return { parts: [{ ...term, growth, factor }], difference: trends.scaled(difference, factor) };
  }

  /**
   * For `a·cos(θn) + b·sin(θn)` times one growth. A step multiplies `e^(iθn)` times the growth of the answer by
   * `u·e^(iθ)`, so `a − ib` is divided by `u·e^(iθ) − w`. Here `w` is 1, or 0 where each term dwarfs the one before.
   */
  private ofWaves(terms: readonly Part[]): { parts: Part[]; difference: Trend } {
    const { trends, next } = this;
    const { constants: c, growths, waves } = trends;
    const [
      {
        growth: target,
        wave: { angle },
      },
    ] = terms;
    const ahead = (of: Growth): Part => leading(trends, next.growth(of)).part;
    const isSteep = growths.compare(ahead(target).growth, target) > 0;
    const growth = isSteep ? this.primitive(target).growth : target;
    const u = ahead(growth).growth === target ? ahead(growth).factor : 0n;
    const [re, im] = [c.minus(c.times(u, c.cos(angle)), isSteep ? 0n : 1n), c.times(u, c.sin(angle))];
    const norm = c.plus(c.times(re, re), c.times(im, im));
    if (!c.sign(norm)) throw new NoTrend();
    const [a, b] = [false, true].map((isSine) => terms.find(({ wave }) => wave.isSine === isSine)?.factor ?? 0n);
    const [x, y] = [c.minus(c.times(a, re), c.times(b, im)), c.plus(c.times(a, im), c.times(b, re))];
    const parts = waves.of(angle, c.over(x, norm), c.over(y, norm)).map((each) => ({ ...each, growth }));
    return { parts, difference: trends.minus(trends.plus(...parts.map((part) => next.part(part))), trends.of(parts)) };
  }

  /** The differences of the primitive are at least `least` times the growth, so their sum telescopes to a bound. */
  private summed({ growth: target, size }: Bound): Bound {
    const { growth, part, relative } = this.primitive(target);
    const least = (horizon: Horizon): Interval =>
      horizon.product(absolute(horizon.of(part.factor)), horizon.margin(supremum(this.trends, horizon, relative)));
    return {
      growth,
      size: (horizon) => horizon.bound(relative) && horizon.intervals.divide(size(horizon), least(horizon)),
    };
  }
}
