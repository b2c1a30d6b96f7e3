/** What a proof finds out, and what its parts may ask of each other. */
import type { Orders } from "../trends/orders.js";
import type { Trend, Trends } from "../trends/trends.js";
import type { Value } from "../values.js";
import type { FormTrends } from "./form-trends.js";
import type { Formulas } from "./formulas.js";
import type { Sample } from "./sampling.js";
import type { Truths } from "./truths.js";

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

/** What one proof has worked out, at any order. */
export interface Study {
  readonly formulas: Formulas;
  readonly orders: Orders;
  readonly truths: Truths;
  readonly forms: FormTrends;
  /** Why a prefix of the stream may mislead. */
  warning: string | undefined;
  findings(order: number): Findings;
}

/** The findings at one order. */
export interface Findings {
  readonly study: Study;
  readonly trends: Trends;
  of(sample: Sample): Finding;
  verdictOf(finding: Finding): Verdict | undefined;
}

export const NOTHING: Finding = { reason: "" };

export const isKnown = ({ trend, diverges }: Finding): boolean => Boolean(trend ?? diverges);

export function undefinedBy(cause: string): Finding {
  return { diverges: true, cause, reason: `its elements are undefined from some index on, because of ${cause}` };
}
