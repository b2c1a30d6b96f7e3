/** Logarithmic axes, and when to use one. None of them drops a value: zero and negative numbers have a place. */
import type { Coordinate } from "../chart-model.js";
import { type Axis, inRange } from "./axis.js";
import {
  decimal,
  extent,
  type Interval,
  isEveryday,
  magnitude,
  magnitudeExpression,
  multiples,
  powerOfTen,
  roundStep,
  tenTo,
} from "./ticks.js";

function exponentsOf(values: readonly Coordinate[]): number[] {
  return values.filter(({ sign }) => sign !== 0).map(({ log10 }) => log10);
}

/** Whether a linear axis would flatten most of a series, or a whole series beside another. */
export function callsForLog(series: readonly (readonly Coordinate[])[]): boolean {
  if (!series.every((values) => values.every(inRange))) return true;
  const sorted = series.map((values) => exponentsOf(values).sort((a, b) => a - b)).filter(({ length }) => length > 0);
  const [lowestPeak, highestPeak] = extent(sorted.map((exponents) => exponents.at(-1)!));
  const anyNegative = series.some((values) => values.some(({ sign }) => sign < 0));
  return (highestPeak - lowestPeak > 4 && !anyNegative) || sorted.some(spansDecades);
}

function spansDecades(ascending: readonly number[]): boolean {
  const quantile = (share: number): number => ascending[Math.floor(share * (ascending.length - 1))];
  const peak = quantile(1);
  const span = peak - quantile(0);
  const mostlyFlattened = peak - quantile(0.5) >= 2;
  // A spike over steady readings, or rounding noise under a wave, is two clusters and not a range.
  const clustered =
    peak - quantile(0.75) < 0.3 || ascending.some((exponent, i) => i > 0 && exponent - ascending[i - 1] > 0.75 * span);
  return span >= 3 && mostlyFlattened && !clustered;
}

/** `grounded` keeps zero in view, as the foot of bars and areas. At least one value is not zero. */
export function logAxis(values: readonly Coordinate[], grounded: boolean, count: number): Axis {
  const exponents = extent(exponentsOf(values));
  const positive = !grounded && values.every(({ sign }) => sign > 0);
  // Vega's own scale must stay within doubles when it is zoomed out.
  const modest = exponents[0] > -100 && exponents[1] < 100;
  return positive && modest ? plainLogAxis(exponents, count) : exponentAxis(values, positive, count);
}

function plainLogAxis([least, most]: Interval, count: number): Axis {
  const margin = most - least < 1e-6 ? 1 : (most - least) / 25;
  const exponents: Interval = [least - margin, most + margin];
  const domain: Interval = [rounded(tenTo(exponents[0])), rounded(tenTo(exponents[1]))];
  const everyday = isEveryday([least, most]);
  const span = exponents[1] - exponents[0];
  const step = Math.max(1, roundStep(span, count));
  const powers = multiples(step, exponents).map((exponent) => ({
    position: tenTo(exponent),
    label: magnitude(exponent, everyday),
  }));
  return {
    scale: "log",
    position: ({ value }) => value,
    domain,
    ticks: powers.length > 1 ? powers : evenTicks(domain, everyday ? 0 : Math.floor(most)),
    tickCount: span > 2 ? span / step : count,
    // Vega leaves the label empty on the minor ticks that it has no room for.
    labelExpression: `datum.label == '' ? '' : ${magnitudeExpression("log(datum.value) / LN10", everyday, 9)}`,
    qualifier: " (log scale)",
  };
}

/** Ticks for a log axis too short to hold two powers of ten, as multiples of one of them. */
function evenTicks(domain: Interval, exponent: number): Axis["ticks"] {
  const step = roundStep(domain[1] - domain[0], 5);
  const unit = exponent === 0 ? "" : `×${powerOfTen(exponent)}`;
  return multiples(step, domain).map((position) => ({
    position,
    label: decimal(position / tenTo(exponent), step / tenTo(exponent)) + unit,
  }));
}

/**
 * Positions are exponents, so any magnitude fits. Unless all values are positive, they are shifted to put zero at
 * position 0, one tick below the smallest power of ten, and negative values mirror the positive ones.
 */
function exponentAxis(values: readonly Coordinate[], positive: boolean, count: number): Axis {
  const [least, most] = extent(exponentsOf(values));
  const [above, below] = [1, -1].map((side) => values.some(({ sign }) => sign === side));
  const step = Math.max(1, roundStep(Math.max(1, most - least) * (above && below ? 1.5 : 1), count));
  const shift = positive ? 0 : step - Math.floor(least / step) * step;
  const position = ({ sign, log10 }: Coordinate): number => sign && sign * rounded(log10 + shift);

  let [low, high] = extent([...values.map(position), ...(positive ? [] : [0])]);
  if (positive && high - low < 2) [low, high] = [Math.ceil(low) - 1, Math.floor(high) + 1];
  const margin = (high - low) / 25;
  const domain: Interval = [low - margin, high + margin];
  const everyday = isEveryday([least, most]);
  const label = (at: number): string => {
    if (positive) return magnitude(at, everyday);
    return at === 0 ? "0" : (at < 0 ? "−" : "") + magnitude(Math.abs(at) - shift, everyday);
  };
  return {
    scale: "linear",
    position,
    domain,
    ticks: multiples(step, domain).map((at) => ({ position: at, label: label(at) })),
    tickCount: (domain[1] - domain[0]) / step,
    labelExpression: positive
      ? magnitudeExpression("datum.value", everyday, 3)
      : `datum.value == 0 ? '0' : abs(datum.value) < ${step} ? '' : (datum.value < 0 ? '−' : '') + ` +
        magnitudeExpression(`(abs(datum.value) - (${shift}))`, everyday, 3),
    qualifier: below ? " (symmetric log scale)" : " (log scale)",
  };
}

/** Drops digits that no zoom will show, which keeps stored notebooks small. */
function rounded(value: number): number {
  return Number(value.toPrecision(11));
}
