/** Times written as ISO 8601 has them, and as `csv` reads them back. */
import { secondOf } from "../numbers/calendar.js";
import { add, fraction, multiply, round } from "../numbers/exact.js";
import { toExact } from "../numbers/float.js";
import { terminatingDecimal } from "../numbers/format.js";
import type { Exact, Real } from "../numbers/num.js";
import { zoneText } from "./column/calendar.js";

/** `csv` reads no more decimals of a second than this. */
const MOST_DECIMALS = 30;
/** A float that holds a time of our days has no more than microseconds. */
const [MICROSECONDS, NANOSECONDS] = [10n ** 6n, 10n ** 9n];

function decimalsOf(time: Exact, second: number): string | undefined {
  return terminatingDecimal(add(time, BigInt(-second)))?.slice(1);
}

/** Such as `2024-01-31T09:00:00.25+01:00`. Nothing for a number that is off the calendar. */
export function isoTime(time: Real, zoneMinutes: number): string | undefined {
  const second = secondOf(time);
  if (second === undefined) return undefined;
  const isWhole = typeof time === "bigint" || time === second;
  const decimals = isWhole ? "" : typeof time === "number" ? undefined : decimalsOf(time, second);
  if (decimals === undefined || decimals.length > MOST_DECIMALS + 1) {
    const scale = typeof time === "number" ? MICROSECONDS : NANOSECONDS;
    return isoTime(fraction(round(multiply(toExact(time), scale)), scale), zoneMinutes);
  }
  const clock = new Date(1000 * (second + 60 * zoneMinutes)).toISOString().slice(0, -5);
  return clock + decimals + (zoneMinutes === 0 ? "Z" : zoneText(zoneMinutes));
}
