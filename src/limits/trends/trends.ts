/** Arithmetic on trends, which say how a sequence behaves for large indices. */
import { absolute, Imprecise, type Interval } from "../../numbers/reals/interval.js";
import type { Value } from "../values.js";
import type { Constants } from "./constants.js";
import { NoTrend, SLOWEST, type Growth, type Growths } from "./growths.js";
import type { Bound, Horizon, Part, Trend } from "./horizon.js";
import type { Wave, Waves } from "./waves.js";

export type { Bound, Part, Trend };

/** What the trends of one proof share, however many parts they keep. */
export interface Scale {
  readonly constants: Constants;
  readonly growths: Growths;
  readonly waves: Waves;
}

/** Enough for a factorial, whose logarithm has four parts that do not tend to 0. */
export const LOWEST_ORDER = 5;

export const isZero = ({ parts, rest }: Trend): boolean => parts.length === 0 && !rest;

export function unknownSize(): never {
  throw new Imprecise();
}

/** Arithmetic on trends of at most `order` parts. */
export class Trends implements Scale {
  readonly constants: Constants;
  readonly growths: Growths;
  readonly waves: Waves;
  /** Whether something has failed that more parts might mend. */
  wasShort = false;

  constructor(
    scale: Scale,
    readonly order: number,
  ) {
    ({ constants: this.constants, growths: this.growths, waves: this.waves } = scale);
  }

  /** The sum of these parts and bounds. */
  of(given: readonly Part[], bounds: readonly Bound[] = [], premises: readonly Trend[] = []): Trend {
    const { constants, growths } = this;
    constants.arithmetic.meter.spend(40 + 10 * given.length);
    const factors = new Map<Growth, Map<Wave, Value>>();
    for (const { growth, wave, factor } of given) {
      const byWave = factors.get(growth) ?? new Map<Wave, Value>();
      factors.set(growth, byWave.set(wave, constants.plus(byWave.get(wave) ?? 0n, factor)));
    }
    const all = [...factors]
      .flatMap(([growth, byWave]) => [...byWave].map(([wave, factor]) => ({ growth, wave, factor })))
      .filter(({ factor }) => factor !== 0n)
      .sort((a, b) => growths.compare(b.growth, a.growth));
    const rest = growths.largest([...bounds, ...all.slice(this.order, this.order + 1)].map(({ growth }) => growth));
    const parts = rest ? all.filter(({ growth }) => growths.compare(growth, rest) > 0) : all;
    const dropped = all
      .slice(parts.length)
      .map(({ growth, factor }): Bound => ({ growth, size: (horizon) => absolute(horizon.of(factor)) }));
    const bound = (horizon: Horizon): Interval =>
      horizon.sum(
        [...bounds, ...dropped].map(({ growth, size }) =>
          horizon.product(size(horizon), horizon.peak(growths.over(growth, rest!))),
        ),
      );
    return { parts, rest, premises, bound, isDoubtful: premises.some(({ isDoubtful }) => isDoubtful) };
  }

  term(factor: Value, growth = this.growths.one, wave = this.waves.still): Trend {
    return this.of([{ growth, wave, factor }]);
  }

  /** Of a sequence of which only the limit is known. */
  tendingTo(limit: Value): Trend {
    return this.of(this.term(limit).parts, [{ growth: this.growths.level(SLOWEST, -1n), size: unknownSize }]);
  }

  /**
   * Of a function of `x` for which only a bound can be given. If `x` has a period, its residue classes may give every digit,
   * so the lowest order leaves the field to them.
   */
  bounded(x: Trend, bounds: readonly Bound[]): Trend {
    const isPeriodic = ({ wave }: Part): boolean =>
      wave !== this.waves.still && this.constants.angle(wave.angle).rest === 0n;
    if (this.order > LOWEST_ORDER || !x.parts.some(isPeriodic)) return this.of([], bounds, [x]);
    this.wasShort = true;
    throw new NoTrend();
  }

  /** The value of a trend that is exactly a constant. */
  asConstant({ parts, rest }: Trend): Value | undefined {
    const isConstant = parts.every(({ growth, wave }) => growth === this.growths.one && wave === this.waves.still);
    return isConstant && !rest ? (parts[0]?.factor ?? 0n) : undefined;
  }

  /** The same trend, which now holds only where the premises do and `check` raises nothing. */
  provided(x: Trend, premises: readonly Trend[], check?: (horizon: Horizon) => unknown): Trend {
    const bound = (horizon: Horizon): Interval => {
      check?.(horizon);
      return horizon.bound(x);
    };
    return { ...x, bound, premises: [x, ...premises], isDoubtful: [x, ...premises].some((each) => each.isDoubtful) };
  }

  /** The same trend, which now holds from `index` on at the earliest. */
  from(x: Trend, index: bigint): Trend {
    return this.provided(x, [], (horizon) => horizon.index < index && unknownSize());
  }

  /** A bound on the parts from number `from` on and the rest, unless there are none. */
  bounds(x: Trend, from = 0): Bound[] {
    const growth = x.parts[from]?.growth ?? x.rest;
    return growth ? [{ growth, size: (horizon) => (x.parts[from] ? horizon.size(x, from) : horizon.bound(x)) }] : [];
  }

  /** The trend with other parts and the same rest. */
  withParts(x: Trend, parts: readonly Part[]): Trend {
    return this.of(parts, this.bounds(x, x.parts.length), [x]);
  }

  plus(...terms: Trend[]): Trend {
    const parts = terms.flatMap((x) => x.parts);
    return this.of(
      parts,
      terms.flatMap((x) => this.bounds(x, x.parts.length)),
      terms,
    );
  }

  minus(x: Trend, y: Trend): Trend {
    return this.plus(x, this.scaled(y, -1n));
  }

  scaled(x: Trend, factor: Value): Trend {
    return factor === 1n ? x : this.times(x, this.term(factor));
  }

  /** Parts that do not outgrow `floor` are not worked out. */
  times(x: Trend, y: Trend, floor?: Growth): Trend {
    const { constants, growths, waves } = this;
    const product = (a: Bound[], b: Bound[]): Bound[] =>
      a.flatMap((p) =>
        b.map((q) => ({
          growth: growths.times(p.growth, q.growth),
          size: (horizon: Horizon) => horizon.product(p.size(horizon), q.size(horizon)),
        })),
      );
    const bounds = product(this.bounds(x, x.parts.length), this.bounds(y));
    const rests = [...bounds, ...product(this.bounds(x), this.bounds(y, y.parts.length))].map(({ growth }) => growth);
    const least = growths.largest(floor ? [floor, ...rests] : rests);
    const parts: Part[] = [];
    for (const a of x.parts) {
      let taken = 0;
      for (const b of y.parts) {
        const growth = growths.times(a.growth, b.growth);
        if (least && growths.compare(growth, least) <= 0) break;
        for (const each of waves.times(a.wave, b.wave, constants.times(a.factor, b.factor)))
          parts.push({ growth, ...each });
        taken += 1;
      }
      const own: Bound = { growth: a.growth, size: (horizon) => absolute(horizon.of(a.factor)) };
      bounds.push(...product([own], this.bounds(y, taken)));
    }
    return this.of(parts, bounds, [x, y]);
  }

  /** The limit, or false if there is provably none. */
  limit({ parts, rest }: Trend): Value | false | undefined {
    const { constants, growths, waves } = this;
    const lasting = parts.filter(({ growth }) => growths.compare(growth) >= 0);
    const moving = lasting.filter(({ growth, wave }) => growth !== growths.one || wave !== waves.still);
    if (moving.length === 0 && (!rest || growths.compare(rest) < 0)) return lasting[0]?.factor ?? 0n;
    this.wasShort ||= moving.length === 0;
    const largest = moving.filter(({ growth }) => growth === moving[0].growth);
    const others = [...largest.map(({ wave }) => wave), ...(moving[0]?.growth === growths.one ? [waves.still] : [])];
    return largest.some(({ wave, factor }) => constants.isNonzero(factor) && waves.isIndependent(wave, others))
      ? false
      : undefined;
  }
}
