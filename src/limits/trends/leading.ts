/** Takes a trend apart into what lasts and what tends to 0, and puts the latter into a power series. */
import type { Interval } from "../../numbers/reals/interval.js";
import type { Value } from "../values.js";
import { NoTrend } from "./growths.js";
import type { Horizon } from "./horizon.js";
import type { Part, Trend, Trends } from "./trends.js";

/** A trend as `part · (1 + relative)`. */
export interface Leading {
  /** It is never 0: its wave is 1 or `(−1)^n`. */
  readonly part: Part;
  /** Missing if it alternates. */
  readonly sign?: number;
  /** It tends to 0, and holds only where it is below 1 in size. */
  readonly relative: Trend;
}

export function leading(trends: Trends, x: Trend): Leading {
  const { constants, growths, waves } = trends;
  const [part, next] = x.parts;
  trends.wasShort ||= !part && Boolean(x.rest);
  const isAlone = part && next?.growth !== part.growth && [waves.still, waves.alternating].includes(part.wave);
  const sign = isAlone && constants.sign(part.factor);
  if (!sign) throw new NoTrend();
  const inverse = trends.term(constants.over(1n, part.factor), growths.over(growths.one, part.growth), part.wave);
  const small = trends.times(trends.withParts(x, x.parts.slice(1)), inverse);
  const relative = trends.provided(small, [], (horizon) => horizon.margin(supremum(trends, horizon, small)));
  return { part, sign: part.wave === waves.still ? sign : undefined, relative };
}

/** A trend as the sum of three. */
export interface Split {
  /** The parts that grow without bound. */
  readonly large: readonly Part[];
  readonly constant: Value;
  readonly others: Trend;
  /** Whether the others tend to 0. */
  readonly isSettled: boolean;
}

export function split(trends: Trends, x: Trend): Split {
  const { growths, waves } = trends;
  const large = x.parts.filter(({ growth }) => growths.compare(growth) > 0);
  const constant = x.parts.find(({ growth, wave }) => growth === growths.one && wave === waves.still);
  const left = x.parts.slice(large.length).filter((part) => part !== constant);
  const others = trends.withParts(x, left);
  const isSettled = trends.bounds(others).every(({ growth }) => growths.compare(growth) < 0);
  trends.wasShort ||= !isSettled && left.length === 0;
  return { large, constant: constant?.factor ?? 0n, others, isSettled };
}

/** The most that a bounded trend reaches in size from a horizon on. */
export function supremum(trends: Trends, horizon: Horizon, x: Trend): Interval {
  return horizon.sum(trends.bounds(x).map(({ growth, size }) => horizon.product(size(horizon), horizon.peak(growth))));
}

export interface Series {
  coefficient(k: bigint): Value;
  /** A geometric sequence that bounds the coefficients from `k` on, which is 1 or more. */
  envelope(horizon: Horizon, k: bigint): readonly [first: Interval, ratio: Interval];
}

/** The power series at a trend that tends to 0. */
export function compose(trends: Trends, series: Series, u: Trend): Trend {
  const { growths } = trends;
  let sum = trends.provided(trends.term(series.coefficient(0n)), [u]);
  const [whole] = trends.bounds(u);
  if (!whole) return sum;
  const floor = growths.power(whole.growth, BigInt(trends.order));
  let [k, power, growth] = [1n, u, whole.growth];
  for (; growths.compare(growth, sum.rest ?? floor) > 0 && growth !== floor; k++) {
    if (k > 1n) power = trends.times(power, u, sum.rest ?? floor);
    sum = trends.plus(sum, trends.scaled(power, series.coefficient(k)));
    growth = growths.times(growth, whole.growth);
  }
  const size = (horizon: Horizon): Interval => {
    const { intervals } = horizon;
    const [first, ratio] = series.envelope(horizon, k);
    const margin = horizon.margin(horizon.product(ratio, supremum(trends, horizon, u)));
    return intervals.divide(horizon.product(first, intervals.power(whole.size(horizon), k)), margin);
  };
  return trends.plus(sum, trends.of([], [{ growth, size }], [u]));
}
