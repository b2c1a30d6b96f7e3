/** Which of the rows above the data could be its header. */
import { isFault } from "../column/cells.js";
import type { Header, Layout } from "./fit.js";
import { isEmpty } from "./rows.js";
import { hasNumber, patternOf, startsWithWord, type SampleRow } from "./sample.js";
import { resemblesData, type Top } from "./top.js";
import { natureOf, readsAsFault, readsAsUnits } from "./units.js";

/** Whether a row has a word above a column of numbers, or in a table without any, above one of times. */
export function namesColumns({ cells, kinds, comment }: SampleRow, { profiles, width }: Top): boolean {
  const filled = cells.filter((cell) => cell !== "").length;
  const several = profiles.filter(({ kind }) => kind !== "gap").length > 1;
  const isShort = cells.length < width;
  if ((several && filled === 1 && cells[0] !== "") || (comment && isShort)) return false;
  const hasNumbers = profiles.some(({ kind }) => kind === "number");
  return kinds.some((kind, at) => {
    const { kind: below, time, stamp, worded } = profiles[at] ?? {};
    if (kind !== "text" || (worded && isShort)) return false;
    return below !== "text" || (time !== undefined && !hasNumbers && patternOf(cells[at]) !== stamp);
  });
}

/** Rows of gaps may come before the first number, and nothing after one of them is the header. */
function aboveGaps(rows: readonly Header[], top: Top): Header[] {
  const plain = top.above.filter(({ comment }) => !comment);
  // Settings may hold a date too.
  const unsettled = plain.slice(plain.findLastIndex(hasNumber) + 1);
  const data = unsettled.find((row) => resemblesData(row, top) && !isEmpty(row));
  // A label without its number could also be a title, so it rules out only comments.
  const label = plain.find(
    (row) =>
      row.number > rows[0]?.number && row.cells.length === top.width && !hasNumber(row) && !namesColumns(row, top),
  );
  const endOf = (row?: SampleRow): number => row?.number ?? Infinity;
  return rows.filter(({ number, comment }) => number < endOf(data) && (!comment || number < endOf(label)));
}

/** Of the names and the units or failed readings right under them, only the names stay. */
function aboveUnits(rows: Header[], top: Top): Header[] {
  const followsNames = (row: Header): boolean =>
    row.comment
      ? readsAsUnits(row, top)
      : readsAsFault(row, top) || (readsAsUnits(row, top) && natureOf(row, top) === "units");
  const last = rows.findLastIndex((row) => !followsNames(row));
  const [names, next] = [rows[last], rows[last + 1]];
  if (!names || next?.number !== names.number + 1 || (names.comment && !next.comment)) return rows;
  return names.cells.length >= Math.min(top.width, next.cells.length) ? rows.slice(0, last + 1) : rows;
}

/** The last is the likeliest. */
export function candidatesAmong(rows: readonly Header[], { top, options, delimiter }: Layout): Header[] {
  const worded = rows.filter((row) => row.number < (options.first ?? Infinity) && namesColumns(row, top));
  let found = aboveUnits(aboveGaps(worded, top), top);
  const setting = top.above.findLast(
    (row) => !row.comment && hasNumber(row) && row.number < (found.at(-1)?.number ?? 0),
  );
  // A title stands above the header, and a comment above a title is prose unless it has the table's delimiter.
  const title = top.above.findLast(
    (row) => !row.comment && row.width === 1 && top.width > 1 && startsWithWord(row) && !isFault(row.cells[0]),
  );
  const isBelowTitle = (row: Header): boolean => row.number >= (title?.number ?? 0);
  // Among labels, a single word may be a row that has lost its number.
  const isLabelled = top.profiles[0].kind === "text" && !top.profiles[0].stamp && !title?.cells[0].includes(" ");
  if (!isLabelled) found = found.filter((row) => !row.comment || row.line.includes(delimiter) || isBelowTitle(row));
  const preferences: ((row: Header) => boolean)[] = [
    (row) => row.number > (setting?.number ?? 0),
    (row) => isLabelled || isBelowTitle(row),
    (row) => row.cells.length >= top.width,
    (row) => !row.comment,
  ];
  for (const test of preferences) if (found.some(test)) found = found.filter(test);
  // Where the user has said where the data starts, a row above it that does not fit the table is one of the settings.
  const fits = (row: Header): boolean => (hasNumber(row) ? row.width === top.width : row.width >= top.width - 1);
  return options.first === undefined || options.ragged === true ? found : found.filter(fits);
}
