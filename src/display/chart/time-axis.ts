/**
 * An axis of times. A position is the time as it was written, in milliseconds, taken for UTC: the reader's own zone
 * never enters.
 */
import type { Coordinate } from "../chart-model.js";
import { type Axis, linearAxis, plain } from "./axis.js";
import { extent, type Interval, multiples, roundStep } from "./ticks.js";

const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
const MONTH = 30.4375 * DAY;
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** From the year 0 to 9999, where ISO 8601 has four digits. */
const CALENDAR: Interval = [-62_167_219_200_000, 253_402_300_800_000];

const STEPS = [
  ...[1, 2, 5, 10, 20, 50, 100, 200, 500],
  ...[1, 5, 15, 30].map((count) => count * SECOND),
  ...[1, 5, 15, 30].map((count) => count * MINUTE),
  ...[1, 3, 6, 12].map((count) => count * HOUR),
  ...[1, 2, 7, 14].map((count) => count * DAY),
];

/** Vega's times are whole milliseconds, so a span of fewer than this gets a plain axis. */
const BRIEF = 20;
const NANO = 1_000_000_000n;

/** The largest unit that a tick may be named by. */
type Naming = "clock" | "days" | "months";

const AT_MIDNIGHT: Record<Naming, string> = {
  clock: "'%H:%M'",
  days: "'%b %-d'",
  months: "utcdate(datum.value) > 1 ? '%b %-d' : utcmonth(datum.value) ? '%b' : '%Y'",
};

/** `label`, in Vega. */
const labelExpression = (naming: Naming): string =>
  "utcFormat(datum.value, utcmilliseconds(datum.value) ? '%M:%S.%L' : utcseconds(datum.value) ? '%H:%M:%S' : " +
  `utchours(datum.value) || utcminutes(datum.value) ? '%H:%M' : ${AT_MIDNIGHT[naming]})`;

/** `values` are seconds since 1970, or since midnight if `dateless`. Nothing if there are none, or some are no dates. */
export function timeAxis(
  values: readonly Coordinate[],
  zoneMinutes: number,
  count: number,
  dateless = false,
): Axis | undefined {
  const position = ({ value }: Coordinate): number => Math.round(value * 1e6) / 1000 + zoneMinutes * MINUTE;
  const [first, last] = extent(values.map(position));
  if (!(CALENDAR[0] <= first && first <= last && last < CALENDAR[1])) return undefined;
  const zone = zoneMinutes === 0 ? [] : [zoneName(zoneMinutes)];
  const onlyDays = !dateless && values.every((value) => position(value) % DAY === 0);
  const exactly = (value: Coordinate): bigint => nanoseconds(value) + BigInt(60 * zoneMinutes) * NANO;
  const text = (time: bigint): string => writtenExactly(time).slice(dateless ? 11 : 0);
  const describe = (value: Coordinate): string => text(exactly(value)).slice(0, onlyDays ? 10 : undefined);

  if (last - first < BRIEF && values.some((value) => value.text !== values[0].text)) {
    const times = values.map(exactly);
    const start = times.reduce((a, b) => (a < b ? a : b));
    const [unit, size] = last - first < 1 ? ["µs", 1e3] : ["ms", 1e6];
    const since = (value: Coordinate): Coordinate => plain(Number(exactly(value) - start) / size);
    const axis = linearAxis(values.map(since), "never", count);
    const qualifier = ` (${[`${unit} after ${text(start)}`, ...zone].join(", ")})`;
    return { ...axis, position: (value) => axis.position(since(value)), qualifier, describe };
  }

  const margin = first === last ? HOUR : Math.max(1, (last - first) / 100);
  const domain: Interval = [Math.floor(first - margin), Math.ceil(last + margin)];
  const days = [...new Set([first, last].map((time) => written(time).slice(0, 10)))].join(" to ");
  const remarks = dateless ? zone : [days, ...zone];
  const naming = dateless ? "clock" : domain[1] - domain[0] > 14 * DAY * count ? "months" : "days";
  return {
    scale: "utc",
    position,
    domain,
    ticks: roundTimes(domain, count).map((time) => ({ position: time, label: label(time, naming) })),
    tickCount: count,
    labelExpression: labelExpression(naming),
    qualifier: remarks.length > 0 ? ` (${remarks.join(", ")})` : "",
    describe,
  };
}

/** A double holds today's times to a microsecond. An exact time is read from its text, which has the rest. */
function nanoseconds({ value, text }: Coordinate): bigint {
  const [, top, bottom = "1"] = /^(-?\d+)(?:\/(\d+) ≈.*)?$/.exec(text) ?? [];
  return top === undefined ? BigInt(Math.round(value * 1e6)) * 1000n : (BigInt(top) * NANO) / BigInt(bottom);
}

/** `2024-03-01 14:00:00`, with milliseconds if there are any. */
function written(time: number): string {
  return new Date(Math.floor(time))
    .toISOString()
    .replace("T", " ")
    .replace(/(\.000)?Z$/, "");
}

/** With three, six or nine decimals, as the time needs. */
function writtenExactly(time: bigint): string {
  const part = ((time % NANO) + NANO) % NANO;
  const decimals = String(part)
    .padStart(9, "0")
    .replace(/(000)+$/, "");
  return written(Number((time - part) / NANO) * SECOND) + (part === 0n ? "" : `.${decimals}`);
}

function zoneName(minutes: number): string {
  return `UTC${minutes < 0 ? "−" : "+"}${written(Math.abs(minutes) * MINUTE).slice(11, 16)}`;
}

/** At most about `count` times that the clock or the calendar makes round. */
function roundTimes([low, high]: Interval, count: number): number[] {
  const least = (high - low) / count;
  const step = STEPS.find((candidate) => candidate >= least);
  if (step !== undefined) return multiples(step, [low, high]);
  const months = [1, 2, 3, 6, 12].find((each) => each * MONTH >= least) ?? 12 * roundStep(least / (12 * MONTH), 1);
  const monthOf = (time: number): number => 12 * new Date(time).getUTCFullYear() + new Date(time).getUTCMonth();
  return multiples(months, [monthOf(low - 1) + 1, monthOf(high)]).map((month) => new Date(0).setUTCFullYear(0, month));
}

/** A tick is named by the smallest unit that it does not start, and by its day at least unless ticks are months apart. */
function label(time: number, naming: Naming): string {
  const date = new Date(time);
  if (time % SECOND !== 0) return written(time).slice(-9);
  if (time % DAY !== 0 || naming === "clock") return written(time).slice(-8, time % MINUTE === 0 ? -3 : undefined);
  const month = MONTHS[date.getUTCMonth()];
  if (date.getUTCDate() > 1 || naming === "days") return `${month} ${date.getUTCDate()}`;
  return date.getUTCMonth() > 0 ? month : String(date.getUTCFullYear());
}
