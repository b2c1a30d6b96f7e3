/** The trend of `n ↦ s(step·n + offset)`, from that of `s`. */
import type { Value } from "../values.js";
import { exp, ln } from "./functions.js";
import { SLOWEST, type Growth } from "./growths.js";
import type { Horizon } from "./horizon.js";
import { power } from "./powers.js";
import type { Bound, Part, Trend, Trends } from "./trends.js";

export function substituted(trends: Trends, x: Trend, step: bigint, offset: bigint): Trend {
  return trends.from(new Substitution(trends, step, offset).of(x), -offset);
}

export class Substitution {
  /** The new index, its logarithm, and so on. */
  private readonly levels: Trend[];
  private readonly images = new Map<Growth, Trend>();

  constructor(
    private readonly trends: Trends,
    private readonly step: bigint,
    private readonly offset: bigint,
  ) {
    this.levels = [trends.plus(trends.term(step, trends.growths.n), trends.term(offset))];
  }

  of(x: Trend): Trend {
    const { trends, offset } = this;
    const bound = (horizon: Horizon): ReturnType<Horizon["bound"]> => horizon.moved(offset < 0n ? offset : 0n).bound(x);
    const image = x.rest && this.growth(x.rest);
    const rest = (image ? trends.bounds(image) : []).map(({ growth, size }): Bound => ({
      growth,
      size: (horizon) => horizon.product(size(horizon), bound(horizon)),
    }));
    const sum = trends.plus(...x.parts.map((part) => this.part(part)), trends.of([], rest, image ? [image] : []));
    return { ...trends.provided(sum, [], bound), isDoubtful: x.isDoubtful };
  }

  part({ growth, wave: { angle, isSine }, factor }: Part): Trend {
    const { trends, step, offset } = this;
    const { constants, growths, waves } = trends;
    const swing = waves.withPhase(constants.times(step, angle), constants.times(offset, angle), isSine);
    const scaled = swing.map((each) => ({
      ...each,
      growth: growths.one,
      factor: constants.times(factor, each.factor),
    }));
    return trends.times(trends.of(scaled), this.growth(growth));
  }

  growth(growth: Growth): Trend {
    if (!this.images.has(growth)) this.images.set(growth, this.image(growth));
    return this.images.get(growth)!;
  }

  /** Factor by factor, since growths share their factors. */
  private image(growth: Growth): Trend {
    const { trends } = this;
    const { growths } = trends;
    const level = growth.powers.findIndex((each) => each !== 0n);
    if (level < 0) {
      const terms = growth.exponents.map(({ scale, factor }) => trends.scaled(this.growth(scale), factor));
      return exp(trends, trends.plus(...terms));
    }
    const first = growths.level(level, growth.powers[level]);
    if (first === growth) return this.raised(level, growth.powers[level]);
    return trends.times(this.growth(first), this.growth(growths.over(growth, first)));
  }

  private raised(level: number, exponent: Value): Trend {
    const { trends, levels } = this;
    if (level === SLOWEST) return trends.term(1n, trends.growths.level(level, exponent));
    while (levels.length <= level) levels.push(ln(trends, levels.at(-1)!));
    return power(trends, levels[level], exponent);
  }
}
