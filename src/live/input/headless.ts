/** `tail -F` joins a file below its header. A name can still be placed if the rows have just one reading each. */
import { timeKindOf } from "../../data/column/calendar.js";
import { isNumber } from "../../data/column/cells.js";

const SECONDS_SINCE_1970 = /^[12]\d{9}(?:\d{3})?(?:\.\d+)?$/;

export interface Placed {
  /** Counted from 1. */
  readonly column: number;
  readonly delimiter?: string;
  readonly kind: "times" | "readings";
}

/** For a line that is one number, alone or beside one time. A name with "time", "date" or "stamp" in it means the time. */
export function placed(name: string, line: string): Placed | undefined {
  const delimiter = [";", "\t", "|", ","].find((each) => line.includes(each));
  const cells = (delimiter ? line.split(delimiter) : [line]).map((cell) => cell.trim());
  const kinds = cells.map((cell) =>
    timeKindOf(cell) || SECONDS_SINCE_1970.test(cell) ? "times" : isNumber(cell) ? "readings" : "other",
  );
  if (!["readings", "readings,times"].includes(kinds.toSorted().join())) return undefined;
  const kind = /time|date|stamp/i.test(name) ? "times" : "readings";
  return kinds.includes(kind) ? { column: kinds.indexOf(kind) + 1, delimiter, kind } : undefined;
}
