/** The top of a file, from which its structure is inferred. Every later row is then checked against that structure. */
import { timeKindOf } from "../column/calendar.js";
import { isFault, kindOf, quantityOf, truthOf, type CellKind } from "../column/cells.js";
import type { DataFile } from "../column/open.js";
import type { Options } from "../column/options.js";
import type { ColumnProfile } from "./comments.js";
import { hasNames, hasShape, isMarked } from "./comments.js";
import { isEmpty, rowsOf, rowWith, type Row } from "./rows.js";

export interface SampleRow extends Row {
  readonly kinds: CellKind[];
  comment: boolean;
}

export type { ColumnProfile };

const ROWS = 500;
const CELLS = 20_000;
/** Comments do not count towards the sample, up to this many. */
const COMMENTS = 5000;

export function hasNumber(row: SampleRow): boolean {
  return row.kinds.includes("number");
}

function wordedClass(cell: string): string | undefined {
  return truthOf(cell)?.pair.toString() ?? (quantityOf(cell) && "unit");
}

/** Without the repeats of rows of words. A logger that restarts writes its header again. */
export function once(rows: readonly SampleRow[]): SampleRow[] {
  const seen = new Set<string>();
  return rows.filter((row) => hasNumber(row) || row.cells.some(wordedClass) || seen.size < seen.add(row.line).size);
}

/** A spreadsheet saves a title as `Hall sensor,,`. */
function isPaddedTitle({ cells }: Row): boolean {
  return cells[0].includes(" ") && cells.slice(1).join("") === "";
}

/** Cells such as `10cm` and `true` may be names. They count as numbers where they fill a column to its end. */
function countWorded(sample: readonly SampleRow[]): void {
  const rows = once(sample).filter(({ comment }) => !comment);
  const width = usualOf(rows.slice(-20));
  const full = rows.filter(({ cells }) => cells.length === width);
  for (let at = 0; at < width; at++) {
    const filled = full.filter(({ kinds }) => kinds[at] !== "gap");
    const start = filled.findIndex(({ cells }) => wordedClass(cells[at]));
    if (start < 0) continue;
    const heads = new Set(filled.slice(0, start).map(({ cells }) => cells[at]));
    const tail = filled.slice(start).filter(({ cells }) => !heads.has(cells[at]));
    const { value, count } = commonest(tail.map(({ cells }) => wordedClass(cells[at])));
    // Below `roof,NA`, the `3M` of `3M,68` is one more label.
    const [above, own] = [filled[start - 1], tail.find(hasNumber) ?? filled[start]];
    const isUnderHeader =
      !above ||
      (!hasNumber(above) && own.kinds.every((kind, column) => kind !== "number" || above.kinds[column] === "text")) ||
      (at > 0 && startsWithWord(above) && !startsWithWord(own)) ||
      (isPaddedTitle(above) && !filled.slice(0, start).some(hasNumber));
    if (value === undefined || count < Math.max(2, tail.length) || !isUnderHeader) continue;
    for (const row of tail) row.kinds[at] = "number";
  }
}

/** The first rows that are not empty, from where the options say that the table starts. */
export function sampleOf(file: DataFile, delimiter: string, options: Options): SampleRow[] {
  const { header, first = 1, last = Infinity, missing } = options;
  const start = typeof header === "number" ? header : header === false ? first : 1;
  const rows: SampleRow[] = [];
  let [counted, cells] = [0, 0];
  for (const row of rowsOf(file, delimiter)) {
    if (row.number > last || counted === ROWS || (cells > CELLS && counted >= 5)) break;
    if (row.number < start || (isEmpty(row) && !row.quoted)) continue;
    const comment = isMarked(row, delimiter !== "" || counted === 0);
    rows.push({ ...rowWith(row.cells, row), kinds: row.cells.map((cell) => kindOf(cell, missing)), comment });
    if (!comment || rows.length > COMMENTS) [counted, cells] = [counted + 1, cells + row.width];
  }
  // Above the name of a single column, `####` is a banner and no number that was too wide.
  const name = delimiter === "" ? lastWords(rows) : undefined;
  if (name && !name.comment && /^\p{L}/u.test(name.cells[0]) && !isFault(name.cells[0]))
    for (const row of rows) row.comment ||= row.number < name.number && isMarked(row, true);
  countWorded(rows);
  if (rows.some(({ comment }) => comment)) admitMarked(rows, delimiter, options);
  return rows;
}

/**
 * Marked rows with the table's shape are data. Above its first plain row, where `# 500` may be a count, they also need
 * a plain header over them, or a mark that is no usual start of a comment or that comes again among the data.
 */
function admitMarked(rows: readonly SampleRow[], delimiter: string, options: Options): void {
  const hasValue = (row: SampleRow): boolean => hasNumber(row) || row.cells.some((cell) => timeKindOf(cell));
  const plain = rows.filter((row) => !row.comment && hasValue(row));
  const isUsual = ({ cells }: Row): boolean => (delimiter === " " ? /^(?:#+|%|\/\/)$/ : /^[#/]+ /).test(cells[0]);
  const isNames = (row: SampleRow): boolean => !row.comment && !hasValue(row) && row.width > 1 && !isPaddedTitle(row);
  // Where all the rows under a header are marked, the plain ones above it are settings, unless they have their own.
  const tail = rows.findLast((row) => hasNumber(row) && !isUsual(row));
  const marked = rows.filter((row) => row.comment && hasNumber(row) && !isUsual(row));
  const mayBeSettings =
    plain.length < marked.length &&
    plain.every(startsWithWord) &&
    !rows.some((row) => isNames(row) && row.number < plain[0]?.number);
  const words = once(rows).findLast(
    (row) => (!row.comment || mayBeSettings) && !hasValue(row) && row.width === tail?.width && row.number < tail.number,
  );
  const ends = plain.filter(({ number, width }) => number > (words?.number ?? 0) || width === tail?.width).slice(-5);
  const last = ends.findLast(({ width }) => width === usualOf(ends)) ?? tail;
  if (!last) return;
  // Settings start with a word.
  const isKeyed = kindOf(last.cells[0]) === "number" || timeKindOf(last.cells[0]);
  const like = plain.filter((row) => row.width === last.width && !(isKeyed && startsWithWord(row)));
  const model = { profiles: profilesOf([...like.slice(-20), last], last.width), usual: last.width, delimiter };
  const start = like[0]?.number ?? last.number;
  // Where every row is marked, prose among them is no header.
  const opening = rows.find((row) => row.comment && !isUsual(row) && hasNumber(row) && row.width === last.width);
  const endFor = (row: Row): number => (like.length === 0 && opening && isUsual(row) ? opening.number : start);
  const heads = once(rows).filter(
    (row) => row.number < endFor(row) && row.width >= last.width && !hasValue(row) && hasNames(row, model, options),
  );
  const header = heads.findLast(({ comment }) => !comment) ?? heads.at(-1);
  const shaped = rows.filter(
    (row) =>
      row.comment &&
      (row.number > (header?.number ?? 0) || (row.cells[0] === "///" && hasValue(row))) &&
      hasShape(row, model, options),
  );
  const marks = new Set([
    ...options.missing,
    "///",
    ...shaped.flatMap((row) => (row.number >= start ? patternOf(row.cells[0]) : [])),
  ]);
  const isSure = (row: SampleRow): boolean =>
    header?.comment === false ||
    [row.cells[0], patternOf(row.cells[0])].some((mark) => marks.has(mark)) ||
    (!isUsual(row) &&
      (row.cells.slice(1).join("") !== "" || (last.comment && row.cells[0].length === last.cells[0].length)));
  for (const row of shaped) row.comment = row.number < start && (hasNames(row, model, options, 1) || !isSure(row));
  countWorded(rows);
}

/** Of equally common values, the one that got there last: titles come before data. */
export function commonest<T>(values: readonly T[]): { value?: T; count: number } {
  const counts = new Map<T, number>();
  let best: { value?: T; count: number } = { count: 0 };
  for (const value of values) {
    const count = (counts.get(value) ?? 0) + 1;
    counts.set(value, count);
    if (count >= best.count) best = { value, count };
  }
  return best;
}

function usualOf(rows: readonly Row[]): number {
  return commonest(rows.map(({ cells }) => cells.length)).value ?? 1;
}

/** Whether a row starts with a word, as titles, settings and remarks do. */
export function startsWithWord({ cells, kinds }: SampleRow): boolean {
  return kinds[0] === "text" && !timeKindOf(cells[0]);
}

/** The last row of words above the first row with a number. */
export function lastWords(rows: readonly SampleRow[]): SampleRow | undefined {
  const first = rows.findIndex((row) => hasNumber(row) && !row.comment);
  return rows.slice(0, first).findLast(({ kinds }) => kinds.includes("text"));
}

/** How many cells a row of data usually has. */
export function usualWidth(rows: readonly SampleRow[]): number {
  const numeric = rows.filter(hasNumber);
  return usualOf(numeric.length > 0 ? numeric : rows);
}

/** `2024-01-05 9:30` as `9-9-9 9:9`. */
export function patternOf(cell: string): string {
  return cell
    .slice(0, 60)
    .replace(/\p{L}+/gu, "a")
    .replace(/\d+/g, "9");
}

export function profilesOf(rows: readonly SampleRow[], width: number): ColumnProfile[] {
  return Array.from({ length: width }, (_, at): ColumnProfile => {
    const cellsOf = (kind: CellKind): string[] =>
      rows.flatMap(({ cells, kinds }) => (kinds[at] === kind ? cells[at] : []));
    const [texts, numbers] = [cellsOf("text"), cellsOf("number")];
    if (numbers.length + texts.length === 0) return { kind: "gap" };
    // In the first column of a regular table, a tie goes to labels.
    const mayBeLabels = at === 0 && width > 1 && rows.length > 2 && rows.every((row) => row.width === width);
    if (numbers.length >= texts.length + Number(mayBeLabels && !texts.some(isFault))) {
      const word = numbers.find((cell) => kindOf(cell) === "text");
      return { kind: "number", worded: word === undefined ? undefined : truthOf(word) ? "truth" : "unit" };
    }
    const lower = texts.some((cell) => /^\p{Ll}+$/u.test(cell));
    const { value = "", count } = commonest(texts.map(patternOf));
    if (!/9.*9/.test(value) || 2 * count < rows.length) return { kind: "text", lower };
    return { kind: "text", lower, stamp: value, time: timeKindOf(texts.find((cell) => patternOf(cell) === value)!) };
  });
}
