/** Whether runs of blanks separate the columns. They also stand in titles, dates, labels and numbers such as `1 234`. */
import { timeKindOf } from "../column/calendar.js";
import { isNumber, kindOf, quantityOf, shown } from "../column/cells.js";
import type { Choice } from "../column/column.js";
import { rowError, type Remedy } from "../column/doubt.js";
import { columnsNamed } from "../column/names.js";
import type { DataFile } from "../column/open.js";
import type { Options } from "../column/options.js";
import { commonest, hasNumber, lastWords, startsWithWord, type SampleRow } from "./sample.js";

export interface Question {
  readonly file: DataFile;
  readonly column?: Choice;
  readonly options: Options;
}

export const BLANKS: Remedy = { when: "blanks separate columns", options: { delimiter: " " } };

function isValue(cell: string): boolean {
  return kindOf(cell) !== "text" || timeKindOf(cell) !== undefined || quantityOf(cell) !== undefined;
}

/** The most rows of one width that have a value, and no cell that shows the split to be wrong. */
function soundRows(rows: readonly SampleRow[], isWrong: (cell: string) => boolean): number {
  const sound = rows.filter(
    ({ cells }) => cells.some(isValue) && cells.every((cell) => isValue(cell) || !isWrong(cell)),
  );
  return commonest(sound.map(({ cells }) => cells.length)).count;
}

/** `words` is the sample split at blanks. Blanks must make a table of more rows than the `rival` does. */
export function blanksSeparate(
  words: readonly SampleRow[],
  rival: { readonly delimiter: string; readonly rows: readonly SampleRow[] },
): boolean {
  const { delimiter } = rival;
  // Titles and settings start with a word.
  const start = words.find((row) => !row.comment && hasNumber(row) && !startsWithWord(row))?.number ?? 0;
  const data = (rows: readonly SampleRow[]): SampleRow[] => rows.filter((row) => row.number >= start && !row.comment);
  const split = data(words).filter((row) => row.cells.length > 1 && row.cells.some((cell) => /\d/.test(cell)));
  const ours = soundRows(split, (cell) => delimiter !== "" && cell.includes(delimiter));

  const heading = lastWords(rival.rows.filter(({ comment }) => !comment));
  const others = data(rival.rows).filter(({ cells }) => delimiter === "" || cells.length > 1);
  const isHeaded =
    delimiter !== "" && others.length > 0 && others.every(({ cells }) => cells.length === heading?.cells.length);
  // Commas cut `1,5 2,5` into `1`, `5 2` and `5`. But `Room 1,5` is a label and a number, unless the header has blanks.
  const names = lastWords(words)?.line.replace(/^[#%\s]+/, "") ?? ",";
  const isNamed = !names.includes(",") && names.split(/\s+/).length === split[0]?.cells.length;
  const isCut = (cell: string): boolean =>
    /\s/.test(cell) &&
    cell
      .split(/\s+/)
      .slice(isNamed ? -1 : 0)
      .every(isValue);
  const theirs = soundRows(others, (cell) => delimiter === "," && !isHeaded && isCut(cell));
  if (delimiter === "," && isNamed && !isHeaded && ours === theirs)
    return split.some(({ line }) => !isNumber(line.trim()));
  return ours > (delimiter === "" || delimiter === "," ? theirs : 2 * theirs);
}

function isSpacedNumber(line: string): boolean {
  const number = quantityOf(line)?.number ?? line;
  return number.includes(" ") && isNumber(number);
}

/** Whether lines such as `512 498` are each one number, in a file whose every line could be. */
export function blanksAreInNumbers({ file, column, options }: Question, words: readonly SampleRow[]): boolean {
  const data = words.filter((row) => hasNumber(row) && !row.comment && !startsWithWord(row));
  const spaced = data.find(({ line }) => isSpacedNumber(line.trim()));
  if (!spaced) return true;
  if (typeof column === "number" && column > 1) return false;
  const heading = lastWords(words.filter((row) => row.number >= data[0].number || !hasNumber(row)));
  const title = heading?.line.replace(/^\s*[#%]+/, "").trim();
  if (typeof column === "string") {
    const holds = (names: string[]): boolean => columnsNamed(column, names).length > 0;
    const above = words.filter(({ number }) => number < data[0].number);
    return (
      heading?.cells.length === 1 || above.some(({ line }) => holds([line.trim()]) || holds([line.trim().slice(1, -1)]))
    );
  }
  // Numbers of several sizes have different counts of groups, but a log may begin and end in the middle of a line.
  const inner = data.length > 3 ? data.slice(1, -1) : data;
  if (new Set(inner.map(({ cells }) => cells.length)).size > 1 || options.decimal === ",") return true;
  if (heading && !heading.comment && (heading.cells.length === 1 || /^\S+ [[(][^\])]*.$/.test(title!))) return true;
  throw rowError(file, spaced.number, `${shown(spaced.line.trim())} may be one number or several`, undefined, [
    BLANKS,
    { when: "they group digits", options: { delimiter: "none" } },
  ]);
}
