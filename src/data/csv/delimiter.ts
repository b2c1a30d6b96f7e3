/** Finds what separates the cells: the character that lets most of the file be read as numbers. */
import { timeKindOf } from "../column/calendar.js";
import { isNumber, quantityOf, shown } from "../column/cells.js";
import type { Choice } from "../column/column.js";
import { rowError } from "../column/doubt.js";
import type { DataFile } from "../column/open.js";
import type { DecimalMark, Options } from "../column/options.js";
import { rowsOf } from "./rows.js";
import { blanksAreInNumbers, blanksSeparate, type Question } from "./blanks.js";
import { hasNumber, lastWords, sampleOf, type SampleRow } from "./sample.js";

/** A tie goes to the earlier one, since commas also occur inside numbers and prose. */
const CANDIDATES = ["\t", ";", "|", ","];

/** Excel obeys a first line such as `sep=;`. */
export function declaredDelimiter(file: DataFile): string | undefined {
  const [first] = rowsOf(file, "");
  return /^sep=(.?)$/i.exec(first?.cells[0] ?? "")?.[1].padEnd(1, "\t");
}

/** The characters that a split leaves inside numbers and times, or failing those its rows with gaps; −1 if it makes no table. */
function merit(all: readonly SampleRow[]): number {
  const rows = all.filter(({ comment }) => !comment);
  const numeric = rows.filter(hasNumber);
  const data = numeric.length > 0 ? numeric : rows;
  const split = data.filter(({ cells }) => cells.length > 1);
  const headed = numeric.length > 0 && (lastWords(all)?.cells.length ?? 0) > 1;
  if (split.length === 0 || (2 * split.length < data.length && !headed)) return -1;
  if (numeric.length === 0) return split.filter((row) => row !== rows[0] && row.kinds.includes("gap")).length;
  const lengths = split.flatMap(({ cells, kinds }) =>
    cells.filter((cell, at) => kinds[at] === "number" || timeKindOf(cell)),
  );
  return lengths.reduce((sum, cell) => sum + cell.length, 0);
}

/** Whether lines such as `1,5` are each one number. A header tells, by having one name or several. */
function commasAreInNumbers({ file, column, options }: Question, rows: readonly SampleRow[]): boolean {
  const split = rows.filter((row) => hasNumber(row) && row.cells.length > 1 && !row.comment);
  const numbers = split.map(({ line }) => quantityOf(line.trim())?.number ?? line.trim());
  const fit = (mark?: DecimalMark): boolean => numbers.every((text) => isNumber(text, mark));
  if (split.length === 0 || !fit(options.decimal) || (typeof column === "number" && column > 1)) return false;
  const heading = lastWords(rows);
  // A comment may be prose, whose commas say nothing.
  const isProse =
    heading?.comment && typeof column !== "string" && rows.some((row) => hasNumber(row) && row.cells.length === 1);
  if (heading) return isProse || heading.cells.length === 1;
  if (options.decimal) return true;
  if (typeof column === "string" || options.header) return false;
  throw rowError(file, split[0].number, `${shown(split[0].cells.join(","))} may be one number or several`, undefined, [
    { when: "commas separate columns", options: { delimiter: "," } },
    { when: "they are decimal marks", options: { decimal: "," }, isSafe: () => fit(",") },
    { when: "they group digits", options: { decimal: "." }, isSafe: () => fit(".") },
  ]);
}

/** The empty string stands for a single column, and a space for runs of blanks. */
export function detectDelimiter(file: DataFile, column: Choice | undefined, options: Options): string {
  const lines = sampleOf(file, "", options);
  let best = { delimiter: "", rows: lines, merit: -1 };
  for (const delimiter of CANDIDATES) {
    if (!lines.some(({ line }) => line.includes(delimiter))) continue;
    const rows = sampleOf(file, delimiter, options);
    const found = { delimiter, rows, merit: merit(rows) };
    if (found.merit > best.merit) best = found;
  }
  const question = { file, column, options };
  const words = sampleOf(file, " ", options);
  if (blanksSeparate(words, best)) return " ";
  const delimiter = best.delimiter === "," && commasAreInNumbers(question, best.rows) ? "" : best.delimiter;
  return delimiter === "" && !blanksAreInNumbers(question, words) ? " " : delimiter;
}
