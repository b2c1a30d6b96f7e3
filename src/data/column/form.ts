import type { Exact } from "../../numbers/num.js";
import type { DecimalMark, Options } from "./options.js";
import type { Store } from "./store.js";

/** For each option that cannot have any effect, the reason, which reads after "since". */
export type Idle = Partial<Record<keyof Options, string | false>>;

/** What the rest of the file says about a column's decimal mark. */
export interface Surroundings {
  readonly delimiter: string;
  /** Cells from the other numeric columns. */
  readonly neighbours: readonly string[];
}

export interface Description {
  /** What the user should know of how the file was understood, as sentences with code in backticks. */
  readonly notes: readonly string[];
  /** Present if the elements are seconds since 1970. It holds the offset from UTC at which they were written. */
  readonly time?: { readonly zoneMinutes: number; readonly dateless?: boolean };
}

export interface Settled extends Description {
  readonly mark: DecimalMark;
  /** Makes an element of the number that was kept, where they differ. */
  readonly convert?: (kept: Exact, index: number) => Exact;
  readonly idle: Idle;
}

/** One way to write values. A column keeps to the form of its first. */
export interface Form {
  /** Reads after "is not". */
  readonly noun: string;
  /** The number to keep for a cell, or none if the cell is not of this form. */
  admit(cell: string, row: number, index: number): string | undefined;
  /** Called after the last cell. Throws if the cells can be read in two ways. */
  settle(kept: Store, surroundings: Surroundings): Settled;
}
