/** The errors that an option may settle. `hints.ts` tries each remedy before the user hears of it. */
import { CorecError } from "../../base/errors.js";
import { grouped } from "../../base/words.js";
import type { Choice } from "./column.js";
import type { GivenOptions } from "./options.js";

export interface Remedy {
  /** What must be true of the file for this to be right. Reads after "If". */
  readonly when?: string;
  readonly options: GivenOptions;
  readonly column?: Choice;
  /** Whether it leaves every value in its row and column, where a reading that succeeds does not show that. */
  readonly isSafe?: () => boolean;
}

interface Named {
  readonly path: string;
}

export class Doubt extends CorecError {
  /** `advice` is the hint if no remedy works. */
  constructor(
    message: string,
    advice?: string,
    public remedies: readonly Remedy[] = [],
    readonly row?: number,
  ) {
    super("DataError", message, { hint: advice });
  }
}

export function rowError(file: Named, row: number, problem: string, advice?: string, remedies?: Remedy[]): Doubt {
  return new Doubt(`\`${file.path}\`, row ${grouped(row)}: ${problem}`, advice, remedies, row);
}

export function noData(file: Named): Doubt {
  return new Doubt(`\`${file.path}\` has no rows of data`);
}

export function endingAbove(row: number, isSafe?: () => boolean): Remedy {
  return { when: "the data ends above it", options: { last: row - 1 }, isSafe };
}

/** For a line of text among the data. */
export const STRAY: readonly Remedy[] = [
  { when: "such lines are only remarks", options: { stray: "skip" } },
  { when: "each stands for a reading that failed", options: { stray: "gap" } },
];
