/** The Gregorian calendar, for times that are seconds since 1970 in UTC. */
import { floor } from "./exact.js";
import { Undefined, type Num, type Real } from "./num.js";

export type CalendarPart = "year" | "month" | "day" | "hour" | "weekday";

/** The reach of JavaScript's dates, less a day for the zone. */
const MOST_SECONDS = 8.64e12 - 86_400;
const OFF_THE_CALENDAR = new Undefined("a time more than 270,000 years from 1970");

const OF_DATE: Record<CalendarPart, (date: Date) => number> = {
  year: (date) => date.getUTCFullYear(),
  month: (date) => date.getUTCMonth() + 1,
  day: (date) => date.getUTCDate(),
  hour: (date) => date.getUTCHours(),
  weekday: (date) => date.getUTCDay() || 7,
};

/** The second in which a time lies, if the calendar reaches it. */
export function secondOf(time: Real): number | undefined {
  const second = typeof time === "number" ? Math.floor(time) : Number(floor(time));
  return Math.abs(second) <= MOST_SECONDS ? second : undefined;
}

/** Like `floor`, it gives a float for a float. */
export function calendarPart(part: CalendarPart, time: Real): Num {
  const second = secondOf(time);
  if (second === undefined) return OFF_THE_CALENDAR;
  const value = OF_DATE[part](new Date(1000 * second));
  return typeof time === "number" ? value : BigInt(value);
}
