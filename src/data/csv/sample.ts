/** The top of a file, from which its structure is inferred. Every later row is then checked against that structure. */
import { kindOf, type CellKind } from "./cells.js";
import type { CsvOptions } from "./options.js";
import { isEmpty, rowsOf, type DataFile, type Row } from "./rows.js";

export interface SampleRow extends Row {
  readonly kinds: readonly CellKind[];
}

export interface ColumnProfile {
  /** `gap` if the sample has nothing else in it. */
  readonly kind: CellKind;
  /** For a column of dates or times, the pattern that its cells share. */
  readonly stamp?: string;
}

const ROWS = 500;
const CELLS = 20_000;

/** The first rows that are not empty, from where the options say that the table starts. */
export function sampleOf(file: DataFile, delimiter: string, options: CsvOptions): SampleRow[] {
  const { header, first = 1, last = Infinity, missing } = options;
  const start = typeof header === "number" ? header : header === false ? first : 1;
  const rows: SampleRow[] = [];
  let cells = 0;
  for (const row of rowsOf(file, delimiter)) {
    if (row.number > last || rows.length === ROWS || (cells > CELLS && rows.length >= 5)) break;
    if (row.number < start || (isEmpty(row) && !row.quoted)) continue;
    rows.push({ ...row, kinds: row.cells.map((cell) => kindOf(cell, missing)) });
    cells += row.cells.length;
  }
  return rows;
}

export function hasNumber(row: SampleRow): boolean {
  return row.kinds.includes("number");
}

/** Of equally common values, the one that got there last: titles come before data. */
function commonest<T>(values: readonly T[]): { value?: T; count: number } {
  const counts = new Map<T, number>();
  let best: { value?: T; count: number } = { count: 0 };
  for (const value of values) {
    const count = (counts.get(value) ?? 0) + 1;
    counts.set(value, count);
    if (count >= best.count) best = { value, count };
  }
  return best;
}

/** How many cells a row of data usually has. */
export function usualWidth(rows: readonly SampleRow[]): number {
  const numeric = rows.filter(hasNumber);
  return commonest((numeric.length > 0 ? numeric : rows).map(({ cells }) => cells.length)).value ?? 1;
}

/** `2024-01-05 9:30` as `9-9-9 9:9`. */
export function patternOf(cell: string): string {
  return cell
    .slice(0, 60)
    .replace(/\p{L}+/gu, "a")
    .replace(/\d+/g, "9");
}

export function profilesOf(rows: readonly SampleRow[], width: number): ColumnProfile[] {
  return Array.from({ length: width }, (_, column) => {
    const texts = rows.filter(({ kinds }) => kinds[column] === "text").map(({ cells }) => cells[column]);
    const numbers = rows.filter(({ kinds }) => kinds[column] === "number").length;
    if (numbers >= texts.length) return { kind: numbers > 0 ? "number" : "gap" };
    const { value = "", count } = commonest(texts.map(patternOf));
    return { kind: "text", stamp: /9.*9/.test(value) && 2 * count >= rows.length ? value : undefined };
  });
}
