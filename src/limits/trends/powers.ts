/** Powers and quotients of trends, by the binomial series. */
import { ON_INTERVALS } from "../../numbers/reals/functions.js";
import { absolute, Imprecise, point, type Interval } from "../../numbers/reals/interval.js";
import { applied, type Value } from "../values.js";
import { NoTrend } from "./growths.js";
import { ONE, type Horizon } from "./horizon.js";
import { compose, leading, supremum, type Leading, type Series } from "./leading.js";
import { isZero, type Trend, type Trends } from "./trends.js";

/** Of `(1 + u)^p`. */
function binomial({ constants }: Trends, p: Value): Series {
  const known: Value[] = [1n];
  const coefficient = (k: bigint): Value =>
    (known[Number(k)] ??= constants.times(coefficient(k - 1n), constants.over(constants.minus(p, k - 1n), k)));
  const envelope = (horizon: Horizon, k: bigint): [Interval, Interval] => {
    const { intervals } = horizon;
    const ratio = intervals.divide(intervals.add(absolute(horizon.of(p)), point(k)), point(k + 1n));
    return [absolute(horizon.of(coefficient(k))), intervals.max(ONE, ratio)];
  };
  return { coefficient, envelope };
}

/** `x` must keep its sign or alternate, unless the exponent is a whole number from 0 up. It must be positive for a fraction. */
export function power(trends: Trends, x: Trend, exponent: Value): Trend {
  const { constants, growths, waves } = trends;
  if (typeof exponent === "bigint" && exponent >= 0n) {
    const times = (y: Trend, bit: string): Trend =>
      bit === "1" ? trends.times(trends.times(y, y), x) : trends.times(y, y);
    return [...exponent.toString(2)].reduce(times, trends.provided(trends.term(1n), [x]));
  }
  if (isZero(x) && constants.sign(exponent) === 1) return x;
  if (x.parts.length > 1 && x.parts[0].growth === x.parts[1].growth) return swingingPower(trends, x, exponent);
  const { part, relative } = typeof exponent === "bigint" ? leading(trends, x) : positive(trends, x);
  const wave = typeof exponent === "bigint" && exponent % 2n !== 0n ? part.wave : waves.still;
  const first = trends.term(constants.power(part.factor, exponent), growths.power(part.growth, exponent), wave);
  return trends.times(first, compose(trends, binomial(trends, exponent), relative));
}

/** A bound on a power of an `x` such as `2 + sin(n)`, whose waves are too small to take it to 0. */
function swingingPower(trends: Trends, x: Trend, exponent: Value): Trend {
  const { constants, growths, waves } = trends;
  const [{ growth }] = x.parts;
  const mean = x.parts.find((part) => part.growth === growth && part.wave === waves.still);
  const sign = mean && constants.sign(mean.factor);
  if (!sign || (sign < 0 && typeof exponent !== "bigint")) throw new NoTrend();
  const relative = trends.times(x, trends.term(constants.over(1n, mean.factor), growths.over(growths.one, growth)));
  const swings = x.parts.filter((part) => part.growth === growth && part !== mean);
  const squares = new Map<Value, Value>();
  for (const { wave, factor } of swings) {
    const share = constants.over(factor, mean.factor);
    squares.set(wave.angle, constants.plus(squares.get(wave.angle) ?? 0n, constants.times(share, share)));
  }
  const amplitude = [...squares.values()].reduce<Value>(
    (sum, square) => constants.plus(sum, applied("sqrt", square)),
    0n,
  );
  if (constants.sign(constants.minus(1n, amplitude)) !== 1) throw new NoTrend();
  const small = trends.withParts(
    relative,
    relative.parts.filter((part) => part.growth !== growths.one),
  );
  const size = (horizon: Horizon): Interval => {
    const { intervals } = horizon;
    const range = intervals.widened(ONE, intervals.add(horizon.of(amplitude), supremum(trends, horizon, small)));
    if (range.low <= 0n) throw new Imprecise();
    return ON_INTERVALS["**"](
      intervals,
      horizon.product(range, absolute(horizon.of(mean.factor))),
      horizon.of(exponent),
    );
  };
  return trends.provided(trends.bounded(x, [{ growth: growths.power(growth, exponent), size }]), [small]);
}

export function over(trends: Trends, x: Trend, y: Trend): Trend {
  return trends.times(x, power(trends, y, -1n));
}

/** `base^n`. */
export function geometric(trends: Trends, base: Value): Trend {
  const { constants, growths, waves } = trends;
  const sign = constants.sign(base);
  if (!sign) throw new NoTrend();
  return trends.term(
    1n,
    growths.geometric(constants.times(BigInt(sign), base)),
    sign < 0 ? waves.alternating : waves.still,
  );
}

export function positive(trends: Trends, x: Trend): Leading {
  const found = leading(trends, x);
  if (found.sign !== 1) throw new NoTrend();
  return found;
}
