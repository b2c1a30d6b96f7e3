/** Times that are written as a number. Nothing in the file tells them from other numbers, so `dates=` must. */
import { fraction } from "../../numbers/exact.js";
import type { Exact } from "../../numbers/num.js";
import { DAY } from "./calendar.js";

export interface Count {
  /** Reads after "If these are". */
  readonly meaning: string;
  /** The values that stand for the years in which data is likely. */
  readonly likely: readonly [number, number];
  readonly seconds: (top: bigint, bottom: bigint, zoneMinutes: number) => Exact;
}

/** Spreadsheets count days from the end of 1899, and this is the first of 1970. */
const SERIAL_EPOCH = 25_569;

export const COUNTS = {
  unix: { meaning: "seconds since 1970", likely: [6e8, 4e9], seconds: fraction },
  "unix-ms": {
    meaning: "milliseconds since 1970",
    likely: [6e11, 4e12],
    seconds: (top, bottom) => fraction(top, 1000n * bottom),
  },
  serial: {
    meaning: "a spreadsheet's dates",
    likely: [SERIAL_EPOCH, 73_050],
    // They are local times, and a second is no finite decimal of a day, so they are rounded to the millisecond.
    seconds: (top, bottom, zoneMinutes) => {
      const milliseconds = (2000n * BigInt(DAY) * top + bottom) / (2n * bottom);
      return fraction(milliseconds - 1000n * BigInt(SERIAL_EPOCH * DAY + 60 * zoneMinutes), 1000n);
    },
  },
} as const satisfies Record<string, Count>;

export type CountName = keyof typeof COUNTS;

export function isCount(name: unknown): name is CountName {
  return typeof name === "string" && Object.hasOwn(COUNTS, name);
}

/** For a column whose name and values suggest such times. */
export function countNotes(name: string, values: Iterable<number>): string[] {
  let possible = /date|time|stamp|epoch|^ts$/i.test(name) ? Object.entries<Count>(COUNTS) : [];
  for (const value of values) {
    if (possible.length === 0) break;
    possible = possible.filter(([, { likely }]) => value >= likely[0] && value <= likely[1]);
  }
  return possible.map(([count, { meaning }]) => `If these are ${meaning}, \`dates="${count}"\` reads them as times.`);
}
