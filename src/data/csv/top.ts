/** Finds where the numbers of a file begin, below its titles, settings and header. */
import { timeKindOf } from "../column/calendar.js";
import { isGap } from "../column/cells.js";
import {
  hasNumber,
  once,
  patternOf,
  profilesOf,
  startsWithWord,
  usualWidth,
  type ColumnProfile,
  type SampleRow,
} from "./sample.js";

/** The sample, cut where the numbers begin. Rows of gaps may come before that, and a header of numbers after it. */
export interface Top {
  readonly above: readonly SampleRow[];
  readonly rest: readonly SampleRow[];
  /** The rest without its comments. */
  readonly body: readonly SampleRow[];
  readonly width: number;
  readonly profiles: readonly ColumnProfile[];
}

export function hasMisplacedWord({ cells, kinds }: SampleRow, profiles: readonly ColumnProfile[]): boolean {
  return profiles.some(({ kind, stamp }, at) => {
    if (kinds[at] !== "text") return false;
    return stamp ? !/\d/.test(cells[at]) || patternOf(cells[at])[0] !== stamp[0] : kind === "number";
  });
}

/** Whether a row without a number is data all the same: it holds gaps, a date like those below, or a mistyped number. */
export function resemblesData({ cells, kinds }: SampleRow, { profiles }: Top): boolean {
  return (
    !kinds.includes("text") ||
    profiles.some(({ kind, stamp }, at) =>
      kind === "text"
        ? stamp === patternOf(cells[at] ?? "")
        : /^[-+]?\d[\d.,]*$/.test(cells[at] ?? "") && !/^\p{L}/u.test(cells[0]),
    )
  );
}

/**
 * Whether the rows above `first` are labels that turn into numbers there, and no settings. Unless its number is the only
 * one, no comment may set them off, and they need a header that is more than a setting such as `Operator,Ann`.
 */
function labelsLeadTo(first: SampleRow, above: readonly SampleRow[], isOnly: boolean): boolean {
  const header = above.findLast(
    (row) =>
      row.width === first.width &&
      !hasNumber(row) &&
      first.kinds.some((kind, at) => at > 0 && kind !== "text" && row.kinds[at] === "text"),
  );
  const labels = above.filter((row) => row.number > (header?.number ?? 0) && !row.comment && hasNumber(row));
  if (labels.length < (header ? 1 : 2) || labels.some(({ width }) => width !== first.width)) return false;
  return isOnly || (!above.at(-1)!.comment && header !== undefined && header.kinds.includes("text", 2));
}

/**
 * Instruments list their settings above the header, often in more rows than there is data. Each setting starts with a
 * word, so they end where a row that does not has words above its numbers.
 */
function endOfSettings(rows: readonly SampleRow[]): number | undefined {
  const start = rows.findIndex((row) => !row.comment && hasNumber(row) && !startsWithWord(row));
  if (start < 1) return undefined;
  const { kinds, cells } = rows[start];
  // Above `7,3`, the row `Bob,` is a label with a gap.
  const named = kinds.lastIndexOf("number") > 0 ? 1 : 0;
  const heads = (row: SampleRow): boolean =>
    row.cells.length >= kinds.findLastIndex((kind) => kind !== "gap") + 1 &&
    kinds.every((kind, at) => kind !== "number" || row.kinds[at] !== "number") &&
    kinds.some((kind, at) => at >= named && kind === "number" && row.kinds[at] === "text");
  // Among labels, one may be a number or missing, or be `NA`.
  const next = rows.slice(start + 1).find((row) => !row.comment && hasNumber(row) && row.kinds[0] !== "gap");
  const isKeyed = next ? !startsWithWord(next) : cells[0] !== "NA";
  const isGaps = (row: SampleRow): boolean =>
    !row.comment && !startsWithWord(row) && kinds.every((kind, at) => kind !== "number" || row.kinds[at] === "gap");
  const head = rows.slice(0, start).findLast((row) => !isGaps(row));
  const isEnd = isKeyed && head && (heads(head) || (head.comment && !hasNumber(head)));
  return isEnd && !labelsLeadTo(rows[start], once(rows.slice(0, start)), !next) ? start : undefined;
}

/** Labels start with words too. Their header is the first full row of words, if it is set off from the settings. */
function endOfSettingsAboveLabels(rows: readonly SampleRow[]): number | undefined {
  const width = usualWidth(rows.filter(({ comment }) => !comment));
  const isWords = ({ kinds, comment }: SampleRow): boolean =>
    !comment &&
    kinds.length === width &&
    kinds.filter((kind) => kind === "text").length >= Math.max(2, width - 1) &&
    !kinds.includes("number");
  const settings = rows.findIndex((row) => !row.comment && hasNumber(row));
  const header = rows.findIndex((row, at) => isWords(row) && (at > settings || hasNumber(rows[at + 1] ?? row)));
  if (settings < 0 || header <= settings) return undefined;
  const above = rows.slice(0, header).filter((row) => !row.comment && hasNumber(row));
  const isSetOff = rows[header - 1].number < rows[header].number - 1 || above.at(-1)?.cells.length !== width;
  const start = rows.findIndex((row, at) => at > header && !row.comment && hasNumber(row));
  return isSetOff && start > 0 && above.every(startsWithWord) ? start : undefined;
}

/** In a table without numbers, the data begins with its first time, or else in its second row. */
function startOfText(rows: readonly SampleRow[]): number {
  const timed = rows.findIndex(({ cells, comment }) => !comment && cells.some((cell) => timeKindOf(cell)));
  return timed >= 0 ? timed : rows.findIndex(({ comment }) => !comment) + 1;
}

/** The rows that speak for the data: those like its first, where there are notes below it. */
export function typical(body: readonly SampleRow[]): readonly SampleRow[] {
  const keyed = body.filter((row) => !startsWithWord(row));
  // `NA` may be a label as well as a gap, so it is the rows around it that tell.
  const told = body.filter((row) => hasNumber(row) && row.cells[0] !== "NA").slice(0, 2);
  const isKeyed = body.length > 1 && keyed[0] === body[0] && keyed[1] === body[1] && told.length > 0;
  return isKeyed && !told.some(startsWithWord) ? keyed : body;
}

/** `stated` is the row in which the user says that the data starts. */
export function topOf(rows: readonly SampleRow[], stated = 0): Top {
  const plain = (from: number): SampleRow[] => rows.slice(from).filter(({ comment }) => !comment);
  const settings = endOfSettings(rows) ?? endOfSettingsAboveLabels(rows);
  const width = usualWidth(
    typical(
      plain(
        Math.max(
          settings ?? 0,
          rows.findIndex(({ number }) => number >= stated),
        ),
      ),
    ),
  );
  const isRemark = (row: SampleRow): boolean =>
    row.comment || (row.number < stated ? row.width !== width : row.width < width && /^\p{L}/u.test(row.cells[0]));
  const found = settings ?? rows.findIndex((row) => hasNumber(row) && !isRemark(row));
  const cut = found < 0 ? startOfText(rows) : found;
  const body = plain(cut);
  // The first row of the body may yet prove to be a header.
  const sure = typical(body);
  const profiles = profilesOf(sure.slice(1).some(hasNumber) ? sure.slice(1) : sure, width);

  // Remarks as wide as the table are told by a word where the data has a time or a number, and a header below them.
  const data = body.findIndex((row) => !hasMisplacedWord(row, profiles));
  const isHead = (row: SampleRow): boolean =>
    !hasNumber(row) && !(row.width > 1 && row.cells.slice(1).every((cell) => cell !== "" && isGap(cell)));
  const start = settings === undefined && data > 0 && isHead(body[data - 1]) ? data : 0;
  const first = body[start]?.number ?? Infinity;
  const above = rows.filter(({ number }) => number < first);
  return { above, rest: rows.slice(above.length), body: body.slice(start), width, profiles };
}
