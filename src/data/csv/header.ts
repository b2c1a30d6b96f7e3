/**
 * Tells titles, the header and the data apart. Taking a row of data for a header or a title would shift every element,
 * and the reverse would add one, so a row is passed over only when it cannot be data.
 */
import { grouped } from "../../base/words.js";
import { columnsNamed } from "./columns.js";
import type { CsvOptions } from "./options.js";
import { isEmpty, rowError, type DataFile } from "./rows.js";
import { hasNumber, patternOf, profilesOf, usualWidth, type ColumnProfile, type SampleRow } from "./sample.js";

export interface Heading {
  readonly header?: SampleRow;
  /** The number of the first row of data. */
  readonly first: number;
}

/** The sample, cut at the first row that has a number and is not a short remark such as `Station,42`. */
interface Top {
  readonly above: readonly SampleRow[];
  readonly body: readonly SampleRow[];
  readonly width: number;
  readonly profiles: readonly ColumnProfile[];
}

function isComment(row: SampleRow): boolean {
  return row.kinds[0] === "text" && /^#(?!\d)/.test(row.cells[0]) && row.cells[0] !== "#";
}

function hasMisplacedWord({ cells, kinds }: SampleRow, profiles: readonly ColumnProfile[]): boolean {
  return profiles.some(({ kind, stamp }, at) => {
    if (kinds[at] !== "text") return false;
    return stamp ? !/\d/.test(cells[at]) || patternOf(cells[at])[0] !== stamp[0] : kind === "number";
  });
}

function topOf(rows: readonly SampleRow[]): Top {
  const width = usualWidth(rows.filter((row) => !isComment(row)));
  const remark = (row: SampleRow): boolean =>
    isComment(row) || (row.cells.length < width && /^\p{L}/u.test(row.cells[0]));
  const found = rows.findIndex((row) => hasNumber(row) && !remark(row));
  const cut = found < 0 ? Math.min(1, rows.length) : found;
  const body = rows.slice(cut);
  // The first row of the body may yet prove to be a header.
  const profiles = profilesOf(body.length > 1 && body.slice(1).some(hasNumber) ? body.slice(1) : body, width);

  // Remarks as wide as the table are told by a word where the data has a time or a number, and a header below them.
  const data = body.findIndex((row) => !hasMisplacedWord(row, profiles));
  const preamble = data > 0 && !hasNumber(body[data - 1]) ? data : 0;
  return { above: rows.slice(0, cut + preamble), body: body.slice(preamble), width, profiles };
}

/** Whether a row without a number is data all the same: it holds gaps, a date like those below, or a mistyped number. */
function resemblesData({ cells, kinds }: SampleRow, { profiles }: Top): boolean {
  return (
    !kinds.includes("text") ||
    profiles.some(({ kind, stamp }, at) =>
      kind === "text"
        ? stamp === patternOf(cells[at] ?? "")
        : /^[-+]?\d[\d.,]*$/.test(cells[at] ?? "") && !/^\p{L}/u.test(cells[0]),
    )
  );
}

function namesColumns({ cells, kinds }: SampleRow, { profiles }: Top): boolean {
  const filled = cells.filter((cell) => cell !== "").length;
  const several = profiles.filter(({ kind }) => kind !== "gap").length > 1;
  if (several && filled === 1 && cells[0] !== "") return false;
  return kinds.some((kind, at) => kind === "text" && profiles[at]?.kind !== "text");
}

/** Whether a row with numbers looks like a header: `date,1,2`, `city,2023,2024`, or pandas' `,0,1`. */
function hasNumericNames(row: SampleRow, { profiles, body }: Top): boolean {
  if (hasMisplacedWord(row, profiles)) return true;
  const { cells, kinds } = row;
  const numbers = cells.filter((_, at) => kinds[at] === "number").map(Number);
  if (body.length < 2 || !numbers.every((number, at) => number === numbers[0] + at)) return false;
  if (numbers[0] === 0) return cells[0] === "" && body[1].cells[0] !== "";
  return numbers.length > 1 && Number.isInteger(numbers[0]) && numbers[0] >= 1900 && numbers[0] <= 2100;
}

/** The row that holds the name. Below the first number, only a word in a numeric column can be a name. */
function rowNaming(name: string, top: Top): SampleRow | undefined {
  const holds = (row: SampleRow): boolean => columnsNamed(name, row.cells).length > 0;
  const wide = (row: SampleRow): boolean => row.cells.length > 1 || namesColumns(row, top);
  const overNumbers = (row: SampleRow): boolean =>
    columnsNamed(name, row.cells).some((at) => row.kinds[at] === "text" && top.profiles[at]?.kind === "number");
  return (
    top.above.findLast((row) => holds(row) && wide(row)) ??
    (top.body.length > 0 && holds(top.body[0]) ? top.body[0] : top.body.slice(0, 50).find(overNumbers))
  );
}

function inferredHeader(file: DataFile, top: Top, options: CsvOptions): SampleRow | undefined {
  const { above, body, width, profiles } = top;
  const data = above.findIndex((row) => resemblesData(row, top) && !isComment(row) && !isEmpty(row));
  let candidates = above
    .slice(0, data < 0 ? undefined : data)
    .filter((row) => row.number < (options.first ?? Infinity) && namesColumns(row, top));
  const prefer = (test: (row: SampleRow) => boolean): void => {
    if (candidates.some(test)) candidates = candidates.filter(test);
  };
  prefer((row) => !isComment(row));
  prefer((row) => row.cells.length === width);
  const last = candidates.at(-1);

  if (!last) {
    if (options.first !== undefined || body.length === 0 || !hasNumericNames(body[0], top)) return undefined;
    const { number } = body[0];
    const hint = `Add \`header=${number}\` if it names the columns, or \`header=false\` if it is data.`;
    throw rowError(file, number, "this row may be a header or data", hint);
  }

  const previous = candidates.at(-2);
  const cannotBeData =
    profiles.some(({ stamp }) => stamp) || profiles.filter(({ kind }) => kind === "number").length > 1;
  if (!previous || previous.number < last.number - 1 || isComment(last) || cannotBeData) return last;
  if (options.first !== undefined) return previous;
  throw rowError(
    file,
    last.number,
    `the header may be this row or row ${grouped(previous.number)}`,
    `Name the column, or add \`header=${last.number}\` or \`header=${previous.number}\`.`,
  );
}

/** A row of units would pass for gaps where it has a dash, or nothing, for a column without a unit. */
function startsWithUnits([row, ...rest]: readonly SampleRow[], { profiles }: Top, options: CsvOptions): boolean {
  if (row === undefined || hasNumber(row) || isEmpty(row) || isComment(row)) return false;
  const time = profiles.findIndex(({ stamp }) => stamp);
  if (time >= 0) return !/\d/.test(row.cells[time] ?? "");
  const dashed = ({ cells }: SampleRow): boolean =>
    cells.some((cell) => /^[-–—]$/.test(cell) && cell !== options.missing);
  return profiles[0].kind !== "text" && dashed(row) && !rest.some(dashed);
}

export function headingOf(
  file: DataFile,
  rows: readonly SampleRow[],
  column: string | number | undefined,
  options: CsvOptions,
): Heading {
  if (options.header === false) return { first: options.first ?? rows[0].number };
  const top = topOf(rows);
  const header = options.header
    ? rows[0]
    : ((typeof column === "string" ? rowNaming(column, top) : undefined) ?? inferredHeader(file, top, options));
  if (typeof options.header === "number" && header?.number !== options.header) {
    throw rowError(file, options.header, "the header is empty", "Rows count from 1, empty ones included.");
  }
  if (header) {
    const below = rows.filter(({ number }) => number > header.number);
    if (options.first === undefined && startsWithUnits(below, top, options)) {
      const { number } = below[0];
      const hint = `Add \`first=${number + 1}\` to leave it out, or \`first=${number}\` if it is data.`;
      throw rowError(file, number, "this row may hold units and not data", hint);
    }
    return { header, first: Math.max(options.first ?? 1, header.number + 1) };
  }

  // Under a column of names, `Ann,` is a row with a gap and not a title.
  const named = top.profiles[0].kind === "text" && !top.profiles[0].stamp;
  const isData = (row: SampleRow): boolean => resemblesData(row, top) || (named && row.cells.length === top.width);
  const start = top.above.find((row) => !isComment(row) && isData(row)) ?? top.body[0] ?? rows[0];
  return { first: options.first ?? start.number };
}
