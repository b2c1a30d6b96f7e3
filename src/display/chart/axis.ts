/** Axes, and the linear ones. An axis turns coordinates of any size into modest doubles, and labels those. */
import type { Coordinate } from "../chart-model.js";
import { grouped } from "../../base/words.js";
import { decimal, extent, type Interval, multiples, powerOfTen, roundStep, tenTo } from "./ticks.js";

export interface Axis {
  /** How positions are spread along the axis. */
  readonly scale: "linear" | "log" | "utc";
  readonly position: (coordinate: Coordinate) => number;
  /** The positions to show; never a single one. */
  readonly domain: Interval;
  /** The ticks before any zoom. */
  readonly ticks: readonly { readonly position: number; readonly label: string }[];
  /** The count to ask of Vega for the same ticks. */
  readonly tickCount: number;
  /** A Vega expression for the label of the tick `datum`. A tick with an empty label is hidden. */
  readonly labelExpression: string;
  /** What the title must add for the labels to be true, such as " (log scale)". */
  readonly qualifier: string;
  /** A value as a tooltip shows it, where its own text would not do. */
  readonly describe?: (coordinate: Coordinate) => string;
}

/** How far along its axis a position lies, from 0 to 1. */
export function share({ scale, domain: [low, high] }: Axis, position: number): number {
  return scale === "log" ? Math.log(position / low) / Math.log(high / low) : (position - low) / (high - low);
}

/** Whether a double holds the value with its full precision. */
export function inRange({ value, sign }: Coordinate): boolean {
  return sign === 0 || (Number.isFinite(value) && Math.abs(value) >= 1e-308);
}

/** `room` is the axis's length in digits, which bounds the count of labels. */
export function indexAxis(indices: readonly number[], room: number): Axis {
  const [first, last] = indices.length === 0 ? [0, 0] : extent(indices);
  const count = Math.min(12, room / (grouped(last).length + 3));
  const step = Math.max(1, roundStep(Math.max(1, last - first), count));
  const margin = Math.max(0.5, (last - first) / 100);
  const domain: Interval = last - margin < last ? [first - margin, last + margin] : [first - 1, last + 1];
  const round = multiples(step, [Math.max(0, domain[0]), domain[1]]);
  return {
    scale: "linear",
    position: ({ value }) => value,
    domain,
    ticks: (round.length > 0 ? round : [first]).map((position) => ({ position, label: grouped(position) })),
    tickCount: (domain[1] - domain[0]) / step,
    labelExpression: "datum.value < 0 || datum.value % 1 ? '' : format(datum.value, ',d')",
    qualifier: "",
  };
}

/** When zero is in view though no value is: `always` as the foot of bars and areas, or only where it is `near`. */
export type Zero = "always" | "near" | "never";

export function linearAxis(values: readonly Coordinate[], zero: Zero, count: number): Axis {
  const grounded = zero === "always";
  const origin = grounded ? undefined : commonDigits(values);
  const measured = origin === undefined ? values : values.map(origin.subtract);
  const [, largest] = extent(measured.filter(({ sign }) => sign !== 0).map(({ log10 }) => log10));
  const exponent = largest >= 10 || (largest < -4 && largest > -Infinity) ? Math.floor(largest) : 0;
  const unitSize = tenTo(exponent);
  const scaled = (coordinate: Coordinate): number => {
    const { value, sign, log10 } = coordinate;
    const exact = inRange(coordinate) && Math.abs(exponent) < 300;
    // JSON has no negative zero.
    return (exact ? value / unitSize : sign && sign * tenTo(log10 - exponent)) || 0;
  };

  const [low, high] = framed(measured.map(scaled), zero);
  const whole = exponent === 0 && measured.every(({ value }) => Number.isInteger(value));
  const step = Math.max(whole ? 1 : 0, roundStep(high - low, count));
  const margin = (high - low) / 25;
  const domain: Interval = [grounded && low === 0 ? 0 : low - margin, grounded && high === 0 ? 0 : high + margin];
  const unit = exponent === 0 ? "" : `×${powerOfTen(exponent)}`;
  return {
    scale: "linear",
    position: (coordinate) => scaled(origin?.subtract(coordinate) ?? coordinate),
    domain,
    ticks: multiples(step, domain).map((position) => ({
      position,
      label: position === 0 ? "0" : decimal(position, step) + unit,
    })),
    tickCount: (domain[1] - domain[0]) / step,
    labelExpression: `datum.value == 0 ? '0' : ${whole ? "datum.value % 1 ? '' : format(datum.value, ',d')" : `datum.label + '${unit}'`}`,
    qualifier: origin?.qualifier ?? "",
  };
}

/** Years are told by the axis's name, or by their range, where other numbers lose nothing by being taken for them. */
export function holdsYears(label: string, values: readonly Coordinate[]): boolean {
  const [low, high] = extent(values.map(({ value }) => value));
  return (low >= 1000 && high < 3000) || (/(?<![a-z])(year|yr)(?![a-z])/i.test(label) && low > -1e4 && high < 1e4);
}

export function withoutSeparators(axis: Axis): Axis {
  return {
    ...axis,
    ticks: axis.ticks.map(({ position, label }) => ({ position, label: label.replace(",", "") })),
    labelExpression: `replace(${axis.labelExpression}, ',', '')`,
  };
}

/** The interval that shows these positions: with room around a constant. */
function framed(positions: readonly number[], zero: Zero): Interval {
  if (positions.length === 0) return [0, 1];
  const [low, high] = extent(positions);
  const size = Math.max(-low, high);
  if (size === 0) return [zero === "always" ? 0 : -1, 1];
  if (zero === "always" || (zero === "near" && Math.min(Math.abs(low), Math.abs(high)) < (high - low) / 4)) {
    return [Math.min(low, 0), Math.max(high, 0)];
  }
  if (high - low > size * 1e-12) return [low, high];
  const room = Math.max(size / 10, Math.min(size, 1));
  return [low - room, high + room];
}

/** A double that is only to be placed, and has no tooltip. */
export function plain(value: number): Coordinate {
  return { value, sign: value > 0 ? 1 : value < 0 ? -1 : 0, log10: Math.log10(Math.abs(value)), text: "" };
}

interface Origin {
  readonly subtract: (coordinate: Coordinate) => Coordinate;
  readonly qualifier: string;
}

/** Where values agree in their first seven digits or more, those move to the title and the ticks show the rest. */
function commonDigits(values: readonly Coordinate[]): Origin | undefined {
  if (values.length === 0) return undefined;
  const qualifier = (origin: string): string => (origin.startsWith("-") ? ` + ${origin.slice(1)}` : ` − ${origin}`);

  // Integers are read from their text, which has the digits that a double loses.
  if (values.every(({ text }) => /^-?\d{1,30}$/.test(text))) {
    const integers = values.map(({ text }) => BigInt(text));
    const least = integers.reduce((a, b) => (a < b ? a : b));
    const span = integers.reduce((a, b) => (a > b ? a : b)) - least;
    if (span === 0n || Math.abs(Number(least / span)) < 1e7) return undefined;
    const origin = least - (least % 10n ** BigInt(String(span).length));
    return { subtract: ({ text }) => plain(Number(BigInt(text) - origin)), qualifier: qualifier(grouped(origin)) };
  }

  const [low, high] = extent(values.map(({ value }) => value));
  if (!values.every(inRange) || low === high || Math.abs(low) / (high - low) < 1e7) return undefined;
  const shared = Math.floor(Math.log10(Math.abs(low))) - Math.floor(Math.log10(high - low));
  const [digits, exponent] = low.toExponential(16).split("e");
  const origin = Number(`${digits.slice(0, digits.indexOf(".") + Math.min(shared, 16))}e${exponent}`);
  return { subtract: ({ value }) => plain(value - origin), qualifier: qualifier(String(origin)) };
}
