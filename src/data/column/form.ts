import type { Exact } from "../../numbers/num.js";
import type { Reading } from "./column.js";

/** What the rest of the file says about a column's decimal mark. */
export interface Surroundings {
  readonly delimiter: string;
  /** Cells from the other numeric columns. */
  readonly neighbours: readonly string[];
}

export interface Settled extends Pick<Reading, "notes" | "time"> {
  readonly valueOf: (text: string) => Exact;
}

/** One way to write values. A column keeps to the form of its first. */
export interface Form {
  /** Reads after "is not". */
  readonly noun: string;
  /** The text to keep for a cell, or none if the cell is not of this form. */
  admit(cell: string, row: number): string | undefined;
  /** Called after the last cell, with all that were kept. Throws if they can be read in two ways. */
  settle(texts: Iterable<string>, surroundings: Surroundings): Settled;
}
