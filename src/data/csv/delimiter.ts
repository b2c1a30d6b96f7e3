/** Finds what separates the cells: the character that lets most of the file be read as numbers. */
import { isNumber, shown } from "./cells.js";
import type { CsvOptions } from "./options.js";
import { rowError, rowsOf, type DataFile } from "./rows.js";
import { hasNumber, sampleOf, type SampleRow } from "./sample.js";

/** A tie goes to the earlier one, since commas also occur inside numbers and prose. */
const CANDIDATES = ["\t", ";", "|", ","];

/** Excel obeys a first line such as `sep=;`. */
export function declaredDelimiter(file: DataFile): string | undefined {
  const [first] = rowsOf(file, "");
  return /^sep=(.?)$/i.exec(first?.cells[0] ?? "")?.[1].padEnd(1, "\t");
}

/** The last row of words above the first row with a number. */
function lastWords(rows: readonly SampleRow[]): SampleRow | undefined {
  return rows.slice(0, rows.findIndex(hasNumber)).findLast(({ kinds }) => kinds.includes("text"));
}

/** The characters that a split leaves inside numbers, or failing those its rows with gaps; −1 if it makes no table. */
function merit(rows: readonly SampleRow[]): number {
  const numeric = rows.filter(hasNumber);
  const data = numeric.length > 0 ? numeric : rows;
  const split = data.filter(({ cells }) => cells.length > 1);
  const headed = numeric.length > 0 && (lastWords(rows)?.cells.length ?? 0) > 1;
  if (split.length === 0 || (2 * split.length < data.length && !headed)) return -1;
  if (numeric.length === 0) return split.filter((row) => row !== rows[0] && row.kinds.includes("gap")).length;
  const lengths = split.flatMap(({ cells, kinds }) => cells.filter((_, at) => kinds[at] === "number"));
  return lengths.reduce((sum, cell) => sum + cell.length, 0);
}

/** Whether lines such as `1,5` are each one number. A header tells, by having one name or several. */
function commasAreInNumbers(
  file: DataFile,
  rows: readonly SampleRow[],
  column: string | number | undefined,
  options: CsvOptions,
): boolean {
  const split = rows.filter((row) => hasNumber(row) && row.cells.length > 1);
  const whole = (row: SampleRow): boolean => !row.quoted && isNumber(row.cells.join(","), options.decimal);
  if (split.length === 0 || !split.every(whole) || (typeof column === "number" && column > 1)) return false;
  const heading = lastWords(rows);
  if (heading) return heading.cells.length === 1;
  if (options.decimal) return true;
  if (typeof column === "string" || options.header) return false;
  throw rowError(
    file,
    split[0].number,
    `${shown(split[0].cells.join(","))} may be one number or several`,
    'Add `delimiter=","` if commas separate columns, `decimal=","` if they are decimal marks, or `decimal="."` if they group digits.',
  );
}

/** The empty string stands for a single column. */
export function detectDelimiter(file: DataFile, column: string | number | undefined, options: CsvOptions): string {
  const lines = sampleOf(file, "", options);
  let best = { delimiter: "", rows: lines, merit: -1 };
  for (const delimiter of CANDIDATES) {
    if (!lines.some(({ cells }) => cells[0].includes(delimiter))) continue;
    const rows = sampleOf(file, delimiter, options);
    const found = { delimiter, rows, merit: merit(rows) };
    if (found.merit > best.merit) best = found;
  }
  return best.delimiter === "," && commasAreInNumbers(file, best.rows, column, options) ? "" : best.delimiter;
}
