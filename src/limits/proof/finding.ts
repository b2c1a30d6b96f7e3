import type { Trend } from "../trends/trends.js";
import type { Value } from "../values.js";

/** What is known of a sample: its trend, or only that it has no limit, or neither. */
export interface Finding {
  readonly trend?: Trend;
  readonly diverges?: true;
  /** Why its elements are undefined from some index on, if they are. */
  readonly cause?: string;
  /** A clause. It is empty where the trend speaks for itself. */
  readonly reason: string;
}

export interface Verdict {
  /** False where there is no finite limit. */
  readonly limit: Value | false;
  readonly reason: string;
}

export const NOTHING: Finding = { reason: "" };

export const isKnown = ({ trend, diverges }: Finding): boolean => Boolean(trend ?? diverges);

export function undefinedBy(cause: string): Finding {
  return { diverges: true, cause, reason: `its elements are undefined from some index on, because of ${cause}` };
}
