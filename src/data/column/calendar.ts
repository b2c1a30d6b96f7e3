/** Dates and times of day as loggers and people write them. `Date.parse` will not do: it guesses, and depends on the zone. */

export const ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof ORDERS)[number];

export interface WrittenDate {
  /** Days since 1970, under each order in which it is a date. */
  readonly days: Partial<Record<DateOrder, number>>;
  readonly shortYear: boolean;
}

export interface Clock {
  /** What stands before the time of day, which may be nothing. */
  readonly date: string;
  /** Since midnight. */
  readonly seconds: number;
  /** The decimals of the second. */
  readonly decimals: string;
  /** Minutes ahead of UTC. */
  readonly zone?: number;
}

export function isOrder(name: unknown): name is DateOrder {
  return ORDERS.includes(name as DateOrder);
}

export const DAY = 86_400;
const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i;
/** Hours ahead of UTC. Abbreviations that several places use, such as CST, BST and IST, are left out. */
const ZONES = new Map(
  Object.entries({ Z: 0, UTC: 0, GMT: 0, CET: 1, CEST: 2, EET: 2, EEST: 3, JST: 9 }).concat(
    Object.entries({ EDT: -4, EST: -5, MDT: -6, MST: -7, PDT: -7, PST: -8 }),
  ),
);
const CLOCK = /^(\d+):(\d\d?)(?::(\d\d?)(?:[.,](\d{1,30}))?)?(?:\s?([ap])\.?m\.?)?\s?(.*)$/i;
/** ISO 8601 with some of its separators or its minutes left out, as in `20240131T0930` and `2024-01-31T09`. */
const COMPACT = /^(\d{4})-?(\d\d)-?(\d\d)(?:T|:(?=\d{4}))(\d\d)(?::?(\d\d)(?::?(\d\d))?|(?=$|[-+Z]))/i;
const RUN_TOGETHER = /^(\d{8}|\d{6}(?!\d))(?:[-T_: ]?(\d\d?(?=:)|\d\d)(?::?(\d\d)(?::?(\d\d))?)?(?!\d)|(?:\.0+)?$)/i;
const ZONE_BEFORE_YEAR = /^(?:(\S+) )?(\d{4})$/;

/** Minutes ahead of UTC. */
export function zoneOf(text: string): number | undefined {
  const named = ZONES.get(text.toUpperCase());
  if (named !== undefined) return 60 * named;
  const [, sign, hours, minutes = "0"] =
    /^(?:UTC|GMT)? ?([-+−])(\d\d?)(?::?([0-5]\d))?(?: [A-Z]{3,4})?$/.exec(text) ?? [];
  if (sign === undefined || Number(hours) > 14) return undefined;
  return (sign === "+" ? 1 : -1) * (60 * Number(hours) + Number(minutes)) || 0;
}

export function zoneText(minutes: number): string {
  return `${minutes < 0 ? "-" : "+"}${new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16)}`;
}

/** Years of two digits run from 1969 to 2068, as in POSIX. */
function daysOf(year: string, month: string, day: string): number | undefined {
  if (!/^(?:\d\d){1,2}$/.test(year) || !/^\d\d?$/.test(day)) return undefined;
  const full = Number(year) + (year.length === 4 ? 0 : Number(year) < 69 ? 2000 : 1900);
  const isNamed = (name: string): boolean => month.length >= 3 && name.startsWith(month.toLowerCase());
  const index = /^\d\d?$/.test(month) ? Number(month) - 1 : MONTHS.findIndex(isNamed);
  const date = new Date(0);
  date.setUTCFullYear(full, index, Number(day));
  return date.getUTCMonth() === index ? date.getTime() / (1000 * DAY) : undefined;
}

/** None if the text does not have the form of a date. One such as `2023-02-30` has the form, and no days. */
export function dateOf(text: string): WrittenDate | undefined {
  if (text.length > 40) return undefined;
  // Most files have only such dates, and the platform is quick with them. It takes 30 February for a day in March.
  const iso = /^\d{4}-\d\d-\d\d$/.test(text) ? new Date(text) : undefined;
  if (iso?.getUTCDate() === twoDigits(text, 8)) {
    const days = iso.getTime() / (1000 * DAY);
    return { days: { dmy: days, mdy: days, ymd: days }, shortYear: false };
  }
  const bare = text.replace(WEEKDAY, "");
  const month =
    /^(\d{4})[-/](\d\d|[a-z]+)$/i.exec(bare)?.slice(1) ?? /^([a-z]+)[- ](\d{4})$/i.exec(bare)?.slice(1).reverse();
  const parts = month ? [...month, "1"] : bare.split(/[-/]|[.,] ?| +/);
  if (parts.length !== 3 || !parts.every((part) => /^(?:\d{1,4}|[a-z]{3,9})$/i.test(part))) return undefined;
  const isNamed = /[a-z]/i.test(bare);
  if (!isNamed && !month && !/^\d+([-/.])\d+\1\d+$/.test(bare)) return undefined;
  const [a, b, c] = parts;
  const found = { dmy: daysOf(c, b, a), mdy: daysOf(c, a, b), ymd: daysOf(a, b, c) };
  const shortYear = !parts.some((part) => /^\d{4}$/.test(part));
  // Spreadsheets write `05-Jan-20`, and nothing writes a short year before a month's name.
  if (isNamed && shortYear) found.ymd = undefined;
  const valid = Object.values(found).filter((days) => days !== undefined);
  if (valid.length === 0) return isNamed || shortYear ? undefined : { days: {}, shortYear };
  const isPlain = isNamed || a.length === 4;
  return { days: isPlain ? { dmy: valid[0], mdy: valid[0], ymd: valid[0] } : found, shortYear };
}

/** Puts the separators into `20240131` or `310124 0930`. Only a stated `order` tells such a date from a number. */
export function spelledDate(cell: string, order?: string): string {
  if (!isOrder(order)) return cell;
  return cell.replace(RUN_TOGETHER, (_, date: string, hour?: string, minute = "00", second = "00") => {
    const at = order === "ymd" ? date.length - 4 : 2;
    return `${date.slice(0, at)}-${date.slice(at, at + 2)}-${date.slice(at + 2)}${hour ? ` ${hour}:${minute}:${second}` : ""}`;
  });
}

/** Splits off the time of day; a cell without one is at midnight. None if it has one that cannot be read. */
export function clockOf(written: string): Clock | undefined {
  const cell = written.replace(COMPACT, (_, ...parts: string[]) => {
    const [year, month, day, hour, minute = "00", second = "00"] = parts;
    return `${year}-${month}-${day} ${hour}:${minute}:${second}`;
  });
  const colon = cell.indexOf(":");
  if (colon < 0) return { date: cell, seconds: 0, decimals: "" };
  let start = colon;
  while (start > 0 && cell[start - 1] >= "0" && cell[start - 1] <= "9") start--;
  const match = CLOCK.exec(cell.slice(start));
  if (!match) return undefined;
  const [hour, minute, second] = [Number(match[1]), Number(match[2]), Number(match[3] ?? 0)];
  let [end, rest] = [start, match[6]];
  while (end > 0 && " T_,".includes(cell[end - 1])) end--;
  let date = cell.slice(0, end);
  // `Sun Jan 5 10:00:00 UTC 2020`
  const late = rest.length >= 4 ? ZONE_BEFORE_YEAR.exec(rest) : null;
  if (late) [date, rest] = [`${date} ${late[2]}`, late[1] ?? ""];
  const zone = rest === "" ? undefined : zoneOf(rest);
  const half = match[5]?.toLowerCase();
  const seconds = 3600 * (half ? (hour % 12) + (half === "p" ? 12 : 0) : hour) + 60 * minute + second;
  // Without a date, it may be a duration.
  const fits = half ? hour <= 12 : date === "" ? hour < 1e6 : seconds <= DAY;
  if (!fits || minute > 59 || second > 60 || (rest !== "" && zone === undefined)) return undefined;
  return { date, seconds, decimals: match[4] ?? "", zone };
}

function twoDigits(text: string, at: number): number {
  return 10 * text.charCodeAt(at) + text.charCodeAt(at + 1) - 11 * 48;
}

const PLAIN_CLOCK = /[ T](?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,30})?)?(?=$|Z$|[-+]\d\d:?\d\d$)/y;

/** What `clockOf` gives, but quicker, for a cell such as `2024-01-31 09:30:00Z` whose `date` is already known. */
export function plainClockOf(cell: string, date?: string): Clock | undefined {
  if (!date) return undefined;
  const at = (PLAIN_CLOCK.lastIndex = date.length);
  if (!PLAIN_CLOCK.test(cell) || cell.indexOf(date) !== 0) return undefined;
  const end = PLAIN_CLOCK.lastIndex;
  const seconds =
    3600 * twoDigits(cell, at + 1) + 60 * twoDigits(cell, at + 4) + (end > at + 6 ? twoDigits(cell, at + 7) : 0);
  const decimals = end > at + 9 ? cell.slice(at + 10, end) : "";
  if (cell.length - end < 2) return { date, seconds, decimals, zone: end < cell.length ? 0 : undefined };
  const hours = twoDigits(cell, end + 1);
  const minutes = twoDigits(cell, cell.length - 2);
  const zone = (cell[end] === "+" ? 1 : -1) * (60 * hours + minutes) || 0;
  return hours <= 14 && minutes < 60 ? { date, seconds, decimals, zone } : undefined;
}

export type TimeKind = "date" | "clock" | "both";

export function timeKindOf(cell: string): TimeKind | undefined {
  const clock = /\d/.test(cell) ? clockOf(cell) : undefined;
  if (!clock) return undefined;
  if (clock.date === "") return "clock";
  return dateOf(clock.date) && (clock.date === cell ? "date" : "both");
}
