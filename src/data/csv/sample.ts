/** The top of a file, from which its structure is inferred. Every later row is then checked against that structure. */
import { timeKindOf, type TimeKind } from "../column/calendar.js";
import { isGap, kindOf, quantityOf, truthOf, type CellKind } from "../column/cells.js";
import type { DataFile } from "../column/open.js";
import type { Options } from "../column/options.js";
import { isEmpty, rowsOf, type Row } from "./rows.js";

export interface SampleRow extends Row {
  readonly kinds: CellKind[];
  readonly comment: boolean;
}

export interface ColumnProfile {
  /** `gap` if the sample has nothing else in it. */
  readonly kind: CellKind;
  /** For a column of dates, times or serial codes, the pattern that its cells share. */
  readonly stamp?: string;
  readonly time?: TimeKind;
  /** For a column of numbers that could also be labels, such as `10cm` or `true`. */
  readonly worded?: "unit" | "truth";
}

const ROWS = 500;
const CELLS = 20_000;
/** Comments do not count towards the sample, up to this many. */
const COMMENTS = 5000;

/** Whether a row starts as a comment does. `#N/A`, `#WERT!` and `####` are what spreadsheets write for a number. */
export function isMarked({ line, cells: [first] }: Row): boolean {
  return (
    /^\s*(?:[#%]|\/\/)/.test(line) && !isGap(first) && !/^#(?:##+|NV|N\/\p{Lu}|[¡¿]?[\p{Lu}/\d]+[!?])$/u.test(first)
  );
}

export function hasNumber(row: SampleRow): boolean {
  return row.kinds.includes("number");
}

function wordedClass(cell: string): string | undefined {
  return truthOf(cell)?.pair.toString() ?? (quantityOf(cell) && "unit");
}

/** Cells such as `10cm` and `true` may be names. They count as numbers where they fill a column to its end. */
function countWorded(rows: readonly SampleRow[]): void {
  const width = usualOf(rows.slice(-20));
  const full = rows.filter(({ cells }) => cells.length === width);
  for (let at = 0; at < width; at++) {
    const filled = full.filter(({ kinds }) => kinds[at] !== "gap");
    const start = filled.findIndex(({ cells }) => wordedClass(cells[at]));
    if (start < 0) continue;
    const heads = new Set(filled.slice(0, start).map(({ cells }) => cells[at]));
    const tail = filled.slice(start).filter(({ cells }) => !heads.has(cells[at]));
    const { value, count } = commonest(tail.map(({ cells }) => wordedClass(cells[at])));
    const isUnderHeader =
      start === 0 ||
      !hasNumber(filled[start - 1]) ||
      (startsWithWord(filled[start - 1]) && !startsWithWord(filled[start]));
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
    const comment = isMarked(row);
    rows.push({ ...row, kinds: row.cells.map((cell) => kindOf(cell, missing)), comment });
    if (!comment || rows.length > COMMENTS) [counted, cells] = [counted + 1, cells + row.cells.length];
  }
  countWorded(rows.filter(({ comment }) => !comment));
  return withMarkedLabels(rows, delimiter);
}

/** In a column of labels, `#2 pencil` and `% done` are labels too, from where the header ends. */
function withMarkedLabels(rows: SampleRow[], delimiter: string): SampleRow[] {
  const hasValue = (row: SampleRow): boolean => hasNumber(row) || row.cells.some((cell) => timeKindOf(cell));
  const plain = rows.filter((row) => !row.comment && hasValue(row));
  const model = plain.at(-1) ?? rows.findLast(hasNumber);
  if (!model || !startsWithWord(model)) return rows;
  const start = plain[0]?.number ?? model.number;
  const header = rows.findLast(
    (row) => row.number < start && (!row.comment || row.cells[0] === "#") && !hasNumber(row),
  );
  const isLabelled = ({ number, cells, kinds, line }: SampleRow): boolean =>
    number > (header?.number ?? 0) &&
    cells.length === model.cells.length &&
    model.kinds.every((kind, at) => kind !== "number" || kinds[at] !== "text") &&
    (!/^\s*[#%/]+\s/.test(line) || (delimiter !== " " && (header !== undefined || number > start || line[0] === "%")));
  return rows.map((row) => (row.comment && isLabelled(row) ? { ...row, comment: false } : row));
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
    if (numbers.length >= texts.length) {
      const word = numbers.find((cell) => kindOf(cell) === "text");
      return { kind: "number", worded: word === undefined ? undefined : truthOf(word) ? "truth" : "unit" };
    }
    const { value = "", count } = commonest(texts.map(patternOf));
    if (!/9.*9/.test(value) || 2 * count < rows.length) return { kind: "text" };
    return { kind: "text", stamp: value, time: timeKindOf(texts.find((cell) => patternOf(cell) === value)!) };
  });
}
