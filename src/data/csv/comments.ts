/** Tells comments from rows of data that start as comments do. Taking such a row for a comment would shift all later ones. */
import { timeKindOf, type TimeKind } from "../column/calendar.js";
import { isFault, isGap, kindOf, quantityOf, truthOf, type CellKind } from "../column/cells.js";
import type { Options } from "../column/options.js";
import type { Row } from "./rows.js";

export interface ColumnProfile {
  /** `gap` if the sample has nothing else in it. */
  readonly kind: CellKind;
  /** For a column of dates, times or serial codes, the pattern that its cells share. */
  readonly stamp?: string;
  readonly time?: TimeKind;
  /** For a column of numbers that could also be labels, such as `10cm` or `true`. */
  readonly worded?: "unit" | "truth";
}

export interface Model {
  readonly profiles: readonly ColumnProfile[];
  /** How many cells the rows usually have. */
  readonly usual: number;
  readonly delimiter: string;
}

/** Whether a row starts as a comment does. `#N/A`, `#WERT!` and `####` are what spreadsheets write for a number. */
export function isMarked(row: Row): boolean {
  return /^\s*(?:[#%]|\/\/)/.test(row.line) && !/^#(?:##+|NV|N\/\p{Lu}|[¡¿]?[\p{Lu}/\d]+[!?])$/iu.test(row.cell(0));
}

/** Whether a row has a word, in its cell `from` or a later one, where the table has numbers or times. */
export function hasNames({ cells }: Row, { profiles }: Model, { missing }: Options, from = 0): boolean {
  return profiles.some(({ kind, time, worded }, at) => {
    if (at < from || (kind !== "number" && !time) || kindOf(cells[at], missing) !== "text") return false;
    return !(worded ? (quantityOf(cells[at]) ?? truthOf(cells[at])) : time && timeKindOf(cells[at]));
  });
}

/**
 * Whether a marked row has the table's shape, and so is data. Its first cell must suit its column too: `#2 pencil` is a
 * label, and `#` or `///` a gap, but among numbers `#1,9` is a row that was commented out and `# door open, 5` is prose.
 */
export function hasShape(row: Row, model: Model, options: Options): boolean {
  const { profiles, usual, delimiter } = model;
  const [first, ...rest] = row.cells;
  const isFull = row.width === profiles.length || row.width === usual;
  const isProse = hasNames(row, model, options, 1);
  const bare = first.replace(/^[#%/]+/, "");
  const isMarker = options.missing.includes(first) || /^\/{3,5}$/.test(first);
  if (isMarker || (rest.length > 0 && (isGap(bare) || (isFault(bare) && /^\p{L}\S*$/u.test(bare))))) {
    if (delimiter === " ")
      return isFull && !isProse && (isMarker || rest.some((cell) => /\d/.test(cell) || isGap(cell)));
    return (
      (isFull || (rest.length > 0 && row.width < usual)) && (!isProse || rest.some((cell) => kindOf(cell) === "number"))
    );
  }
  const { kind, stamp, worded } = profiles[0];
  const isLabel = kind === "text" ? !stamp : (kind === "gap" || worded !== undefined) && /^\d+$/.test(bare);
  return isFull && isLabel && bare !== "" && !(isProse && /^\s/.test(bare));
}
