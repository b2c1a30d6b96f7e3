/** The Gregorian calendar, for times that are seconds since 1970 in UTC. */
import { floor } from "./exact.js";
import { toExact } from "./float.js";
import { floorDivide } from "./integers.js";
import type { Real } from "./num.js";

export type CalendarPart = "year" | "month" | "day" | "hour" | "weekday";

/** The reach of JavaScript's dates, less a day for the zone. */
const MOST_SECONDS = 8.64e12 - 86_400;
/** The dates and the weekdays repeat after 400 years. */
const CYCLE = 146_097n * 86_400n;

const OF_DATE: Record<CalendarPart, (date: Date) => number> = {
  year: (date) => date.getUTCFullYear(),
  month: (date) => date.getUTCMonth() + 1,
  day: (date) => date.getUTCDate(),
  hour: (date) => date.getUTCHours(),
  weekday: (date) => date.getUTCDay() || 7,
};

export function isCalendarPart(name: string): name is CalendarPart {
  return Object.hasOwn(OF_DATE, name);
}

/** The second in which a time lies, if a `Date` can hold it. */
export function secondOf(time: Real): number | undefined {
  const second = typeof time === "number" ? Math.floor(time) : Number(floor(time));
  return Math.abs(second) <= MOST_SECONDS ? second : undefined;
}

/** Like `floor`, it gives a float for a float. */
export function calendarPart(part: CalendarPart, time: Real): Real {
  const second = secondOf(time);
  if (second !== undefined) {
    const value = OF_DATE[part](new Date(1000 * second));
    return typeof time === "number" ? value : BigInt(value);
  }
  const whole = floor(toExact(time));
  const cycles = floorDivide(whole, CYCLE);
  const value = (calendarPart(part, whole - cycles * CYCLE) as bigint) + (part === "year" ? 400n * cycles : 0n);
  return typeof time === "number" ? Number(value) : value;
}
