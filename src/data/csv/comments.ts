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
  /** For a column of text, whether it has a word in lower case, as prose does. */
  readonly lower?: boolean;
  /** For a column of numbers that could also be labels, such as `10cm` or `true`. */
  readonly worded?: "unit" | "truth";
}

export interface Model {
  readonly profiles: readonly ColumnProfile[];
  /** How many cells the rows usually have. */
  readonly usual: number;
  readonly delimiter: string;
}

/** What a spreadsheet shows for a number that is too wide for its column. */
export const OVERFLOW = /^#{3,}$/;
const SHEET_ERROR = /^#N\/A |^#(?:NV|N\/\p{Lu}|[¡¿]?[\p{Lu}/\d]+[!?])$/iu;

/**
 * Whether a row starts as a comment does. `#N/A`, `#WERT!` and `####` are what spreadsheets write for a number, but
 * `####` alone may also be a banner: above the data, or where rows have several cells.
 */
export function isMarked(row: Row, mayBeBanner: boolean): boolean {
  if (!/^\s*(?:[#%]|\/\/)/.test(row.line) || SHEET_ERROR.test(row.cell(0))) return false;
  return !OVERFLOW.test(row.cell(0)) || (mayBeBanner && isBare(row));
}

/** Whether a marked row has nothing but its mark or a rule. A spreadsheet pads `#` to `#,,` when it saves a file again. */
export function isBare({ cells }: Row): boolean {
  return /^[#%/]+[-=_*]*$/.test(cells[0]) && cells.every((cell, at) => at === 0 || cell === "");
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
  const { kind, stamp, time, worded } = profiles[0];
  const isMarker = options.missing.includes(first) || /^\/{3,5}$/.test(first);
  if (isBare(row) && !isMarker) return false;
  if (isMarker || (rest.length > 0 && (isGap(bare) || (isFault(bare) && /^\p{L}\S*$/u.test(bare))))) {
    if (delimiter === " ") {
      const isValue = (cell: string, at: number): boolean =>
        isGap(cell) || (timeKindOf(cell) ? profiles[at + 1]?.time === timeKindOf(cell) : /\d/.test(cell));
      const mayBeGap = first !== "%" && (kind === "text" ? time !== undefined : !worded);
      // The `rows` of `# 5 rows` is no label among `Ann` or `S1`.
      const isWord = (cell: string, at: number): boolean =>
        profiles[at + 1]?.lower === false && /^\p{Ll}{2,}$/u.test(cell) && kindOf(cell, options.missing) === "text";
      return isFull && !isProse && (isMarker || (mayBeGap && rest.some(isValue) && !rest.some(isWord)));
    }
    if (isFull && /^\/{3,5}$/.test(first)) return true;
    return (
      (isFull || (rest.length > 0 && row.width < usual)) && (!isProse || rest.some((cell) => kindOf(cell) === "number"))
    );
  }
  const isLabel =
    kind === "text"
      ? (!stamp || stamp[0] === first[0]) && !timeKindOf(bare.trim())
      : (kind === "gap" || worded !== undefined) && /^\d+$/.test(bare);
  return isFull && isLabel && bare !== "" && !(/^\s/.test(bare) && (isProse || rest.join("") === ""));
}
