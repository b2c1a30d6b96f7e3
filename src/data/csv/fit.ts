/**
 * Lines a header's names up with the columns. Between blanks, and in a comment, the cells of a row are not its names:
 * `# time (s)  volts` has four and names two. A header is used only where it has exactly one name for each column.
 */
import { isNumber, kindOf } from "../column/cells.js";
import { columnsNamed } from "../column/names.js";
import type { Options } from "../column/options.js";
import { cellsOf, rowWith } from "./rows.js";
import { hasNumber, type SampleRow } from "./sample.js";
import type { Top } from "./top.js";

export interface Header extends SampleRow {
  /** Whether the first column holds the names of the rows. */
  readonly rownames?: boolean;
  /** The position of a column of dates that shares its name with the times after it. */
  readonly joined?: number;
}

export interface Layout {
  readonly top: Top;
  readonly delimiter: string;
  readonly options: Options;
  /** The name that was asked for. */
  readonly wanted?: string;
}

const PREFACE = /^\s*(?:[#%]+|\/\/)\s*(?:(?:col(?:umn)?s?|fields|format|names|variables)\s*:)?/i;
const OPTIONAL = /^(?:notes?|comments?|remarks?|flags?)$/i;

/** The ways to read a line as names, the likeliest first. */
function splitsOf(row: SampleRow, { top, delimiter }: Layout): (readonly string[])[] {
  const line = row.comment
    ? row.line.replace(PREFACE, "").trim()
    : row.width === 1 && delimiter !== " "
      ? row.cells[0]
      : row.line.trim();
  const words = cellsOf(line, " ");
  // A bracket belongs to the name before it, unless the row has only units.
  const bracketed =
    /^[[(]/.test(line) || row.quoted ? words : (line.match(/\S+(?:\s+(?:\([^)]*\)|\[[^\]]*\]))*/g) ?? []);
  const marked = [",", ";", "\t"].flatMap((mark) => (line.includes(mark) ? [cellsOf(line, mark)] : []));
  // Above a count of the rows, `#` is a name.
  const counts = top.body.slice(0, 3).every(({ cells }, at) => Number(cells[0]) === Number(top.body[0].cells[0]) + at);
  return [
    ...marked,
    ...(row.quoted ? [] : [line.split(/\s*\t\s*|\s{2,}/)]),
    // Prose is no header, though it may have as many words as the table has columns.
    ...(row.comment && words.some((word) => /[:,]$|^=$/.test(word)) ? [] : [bracketed]),
    ...(row.cells[0] === "#" && delimiter === " " && counts && /^[01]$/.test(top.body[0]?.cells[0]) ? [row.cells] : []),
  ];
}

/** Whether a header that is one name short leaves out the first column, as R's do. */
export function hasRowNames(row: SampleRow, { top, delimiter, options }: Layout): boolean | "perhaps" {
  if (options.rownames !== undefined) return options.rownames;
  const { body, profiles, width } = top;
  const rows = body.filter(hasNumber);
  const firsts = rows.map(({ cells }) => cells[0]);
  if (row.comment || rows.length === 0 || new Set(firsts).size < firsts.length || profiles[width - 1].kind === "gap") {
    return false;
  }
  if (profiles[0].stamp && profiles[0].time) return "perhaps";
  const quotesText = rows.every(
    ({ line, cells }) => line.startsWith('"') && cells.some((cell) => isNumber(cell) && !line.includes(`"${cell}"`)),
  );
  if (row.line.startsWith('"') && quotesText) return true;
  const isIndented = delimiter === " " && row.line.search(/\S/) > rows[0].line.search(/\S\s/);
  const isLabelled = profiles[0].kind === "text";
  if (!isLabelled && !firsts.every((cell) => /^\d+$/.test(cell))) return false;
  const isPlain = isLabelled && delimiter !== "," && profiles[width - 1].kind === "number" && width > 2;
  return isIndented || (isPlain && !options.ragged) || "perhaps";
}

function named(row: SampleRow, cells: readonly string[], more?: Partial<Header>): Header {
  return { ...row, ...rowWith(cells, row), kinds: cells.map((cell) => kindOf(cell)), ...more };
}

/** The names with an empty one for each column that goes without. */
function widened(row: SampleRow, names: readonly string[], layout: Layout): Header[] {
  const { profiles, width, body } = layout.top;
  if (names.length === width - 1 && hasRowNames(row, layout) === true) {
    return [named(row, ["", ...names], { rownames: true })];
  }
  if (layout.delimiter !== " ") return [];
  const clock = profiles.findIndex(({ time }) => time === "clock");
  const half = clock >= 0 && /^[ap]m$/i.test(body[0].cells[clock + 1] ?? "") ? 1 : 0;
  if (half && names.length === width - 1) return [named(row, names.toSpliced(clock + 1, 0, ""))];
  if (profiles[clock - 1]?.time !== "date" || names.length !== width - 1 - half) return [];
  return [named(row, names.toSpliced(clock, 0, ...Array<string>(1 + half).fill("")), { joined: clock - 1 })];
}

/** The row as a header; none if its names cannot be told to belong to the columns. */
export function fitted(row: SampleRow, layout: Layout): Header | undefined {
  const { top, delimiter, options, wanted } = layout;
  const { width, body } = top;
  const isDelimited = delimiter !== " " && (!(row.comment || options.header) || row.cells.length > 1 || width === 1);
  if (isDelimited) {
    const first = row.cells[0].replace(PREFACE, "").trim();
    const isIndented = first === "" && delimiter === "\t" && row.cells.length === width + 1;
    const isPrefaced = row.cells[0].includes(":") && !first.includes(":");
    const cells = [...(isIndented ? [] : [first]), ...row.cells.slice(1)];
    const own = row.comment && (isIndented || isPrefaced) ? named(row, cells) : row;
    return widened(own, own.cells, layout)[0] ?? own;
  }
  const splits = splitsOf(row, layout);
  // A last column of remarks is often left empty.
  const fits = ({ length }: readonly string[], last: string): boolean =>
    length === width ||
    (length > width && (OPTIONAL.test(last) || body.some((each) => hasNumber(each) && each.cells.length === length)));
  const headers = [
    ...splits.filter((names) => fits(names, names[width])).map((names) => named(row, names)),
    ...splits.flatMap((names) => widened(row, names, layout)),
  ];
  const holding = headers.find(({ cells }) => wanted !== undefined && columnsNamed(wanted, cells).length > 0);
  return holding ?? headers[0] ?? (options.ragged === true && !row.comment ? row : undefined);
}
