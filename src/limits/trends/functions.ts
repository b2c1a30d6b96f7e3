/** The elementary functions of trends, by Taylor's series in their parts that tend to 0. */
import { fraction } from "../../numbers/exact.js";
import { ON_INTERVALS } from "../../numbers/reals/functions.js";
import { point, type Interval } from "../../numbers/reals/interval.js";
import type { Value } from "../values.js";
import { HALF } from "./constants.js";
import { NoTrend, SLOWEST, type Growth } from "./growths.js";
import { ONE, type Horizon } from "./horizon.js";
import { compose, leading, split, supremum, type Series } from "./leading.js";
import { over, positive, power } from "./powers.js";
import type { Part, Trend, Trends } from "./trends.js";

const factorial = (k: bigint): bigint => (k === 0n ? 1n : k * factorial(k - 1n));

/** A series whose derivatives at 0 repeat these values. */
const repeating = (...derivatives: bigint[]): Series => ({
  coefficient: (k) => fraction(derivatives[Number(k) % derivatives.length], factorial(k)),
  envelope: (horizon, k) => [horizon.intervals.quotient(1n, factorial(k)), horizon.intervals.quotient(1n, k + 1n)],
});

/** A series whose coefficient `k` is these values in turn, over `k`. */
const harmonic = (...signs: bigint[]): Series => ({
  coefficient: (k) => k && fraction(signs[Number(k) % signs.length], k),
  envelope: (horizon, k) => [horizon.intervals.quotient(1n, k), ONE],
});

const [EXP, SIN, COS] = [repeating(1n), repeating(0n, 1n, 0n, -1n), repeating(1n, 0n, -1n, 0n)];
const [LN, ATAN] = [harmonic(-1n, 1n), harmonic(0n, 1n, 0n, -1n)];

export function ln(trends: Trends, x: Trend): Trend {
  const { constants, growths } = trends;
  const { part, relative } = positive(trends, x);
  const { powers, exponents } = part.growth;
  if (powers[SLOWEST - 1] !== 0n) throw new NoTrend();
  return trends.plus(
    ...exponents.map(({ scale, factor }) => trends.term(factor, scale)),
    ...powers.slice(0, SLOWEST - 1).map((factor, level) => trends.term(factor, growths.level(level + 1))),
    trends.term(constants.ln(part.factor)),
    compose(trends, LN, relative),
  );
}

/** `exp` of a part that grows without bound, if that is a growth. */
function exponential({ growths, waves }: Trends, { growth, wave, factor }: Part): Growth | undefined {
  if (wave !== waves.still || growth.exponents.length > 0) return undefined;
  const level = growth.powers.findIndex((each) => each !== 0n);
  if (level > 0 && growth === growths.level(level)) return growths.level(level - 1, factor);
  return growths.compare(growth, growths.level(1)) > 0 ? growths.of([], [{ scale: growth, factor }]) : undefined;
}

export function exp(trends: Trends, x: Trend): Trend {
  const { constants, growths } = trends;
  const { large, constant, others, isSettled } = split(trends, x);
  const factors = large.flatMap((part) => exponential(trends, part) ?? []);
  const isBounded = trends.bounds(others).every(({ growth }) => growths.compare(growth) <= 0);
  if (factors.length < large.length || !isBounded) return plunging(trends, x);
  const growth = factors.reduce((g, h) => growths.times(g, h), growths.one);
  const size = (horizon: Horizon): Interval => ON_INTERVALS.exp(horizon.intervals, supremum(trends, horizon, others));
  const last = isSettled ? compose(trends, EXP, others) : trends.bounded(x, [{ growth: growths.one, size }]);
  return trends.times(trends.term(constants.exp(constant), growth), last);
}

/** `exp(x)` is below `exp(−n)` for an `x` that falls faster than `−n`, such as `−2^n`. */
function plunging(trends: Trends, x: Trend): Trend {
  const { growths } = trends;
  const ratio = over(trends, trends.term(1n, growths.n), x);
  if (leading(trends, x).sign !== -1 || trends.limit(ratio) !== 0n) throw new NoTrend();
  const size = (horizon: Horizon): Interval => horizon.margin(supremum(trends, horizon, ratio)) && ONE;
  return trends.of([], [{ growth: growths.of([], [{ scale: growths.n, factor: -1n }]), size }], [ratio]);
}

/** The angle that a part that grows adds with each step, up to whole turns. `n^k` is even or odd as `n` is. */
function frequency({ constants, growths, waves }: Trends, { growth, wave, factor }: Part): Value | undefined {
  const [degree] = growth.powers;
  if (wave !== waves.still || typeof degree !== "bigint" || growth !== growths.level(0, degree)) return undefined;
  return degree === 1n || typeof constants.over(factor, constants.pi) === "bigint" ? factor : undefined;
}

/** The sine or the cosine. */
export function circular(trends: Trends, x: Trend, isSine: boolean): Trend {
  const { constants, growths, waves } = trends;
  const { large, constant, others, isSettled } = split(trends, x);
  const angles = large.flatMap((part) => frequency(trends, part) ?? []);
  if (!isSettled || angles.length < large.length) return trends.bounded(x, [{ growth: growths.one, size: () => ONE }]);
  const angle = angles.reduce((a, b) => constants.plus(a, b), 0n);
  const wave = (sine: boolean): Trend =>
    trends.of(waves.withPhase(angle, constant, sine).map((each) => ({ ...each, growth: growths.one })));
  const turned = trends.times(wave(!isSine), compose(trends, SIN, others));
  return trends.plus(
    trends.times(wave(isSine), compose(trends, COS, others)),
    trends.scaled(turned, isSine ? 1n : -1n),
  );
}

export function atan(trends: Trends, x: Trend): Trend {
  const { constants, growths } = trends;
  const { large, constant, others, isSettled } = split(trends, x);
  if (large.length === 0 && isSettled) {
    const divisor = trends.plus(trends.term(1n), trends.scaled(x, constant));
    return trends.plus(trends.term(constants.atan(constant)), compose(trends, ATAN, over(trends, others, divisor)));
  }
  if (large.length === 0) return trends.bounded(x, [{ growth: growths.one, size: () => point(2n) }]);
  const { sign } = leading(trends, x);
  if (!sign) throw new NoTrend();
  const quarter = trends.term(constants.times(BigInt(sign), constants.times(HALF, constants.pi)));
  return trends.minus(quarter, compose(trends, ATAN, power(trends, x, -1n)));
}
