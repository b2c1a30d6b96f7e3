/**
 * One column of a file, as people really save it. The top of the file gives its structure, and every row is then
 * checked against that; whatever can be read in two ways is a `DataError` that names the option which settles it.
 *
 *     open.ts → rows.ts → sample.ts → delimiter.ts, header.ts, columns.ts → body.ts, cells.ts, decimal.ts → store.ts
 */
import { CorecError } from "../base/errors.js";
import { Undefined, type Num } from "../numbers/num.js";
import { LimitError, type Settings } from "../base/settings.js";
import { grouped } from "../base/words.js";
import { Body, type Table } from "./csv/body.js";
import { digitsOf, isGap, isNumber, isQuantity, plainNumber, shown, valueOf } from "./csv/cells.js";
import { chooseColumn, labelOf, severalNumeric } from "./csv/columns.js";
import { DecimalEvidence } from "./csv/decimal.js";
import { declaredDelimiter, detectDelimiter } from "./csv/delimiter.js";
import { headingOf } from "./csv/header.js";
import { hashOf, openData, type OpenRequest } from "./csv/open.js";
import { checkedOptions, type CsvOptions, type DecimalMark, type OptionValue } from "./csv/options.js";
import { rowError, rowsOf, type DataFile } from "./csv/rows.js";
import { profilesOf, sampleOf, usualWidth } from "./csv/sample.js";
import { TextList } from "./csv/store.js";

export { CSV_OPTIONS } from "./csv/options.js";

export interface ColumnRequest extends OpenRequest {
  readonly options: Readonly<Record<string, OptionValue>>;
}

export interface Column {
  /** As the user typed it. */
  readonly file: string;
  /** Its name, or its number if it has none. */
  readonly column: string;
  /** At least 1. */
  readonly rows: number;
  /** SHA-256 of the file's bytes, in hexadecimal. */
  readonly hash: string;
  /** How many of the rows are undefined. */
  readonly gaps: number;
  /** The element at an index from 0 to `rows - 1`. */
  at(row: number): Num;
}

interface Survey extends Table {
  readonly delimiter: string;
  readonly first: number;
  /** Cells from the other numeric columns. */
  readonly neighbours: readonly string[];
  /** Columns with no value in the sample, which must stay so if the chosen one is to be the only numeric one. */
  readonly rivals: readonly number[];
}

function noData(file: DataFile): CorecError {
  return new CorecError("DataError", `\`${file.path}\` has no rows of data`);
}

function survey(file: DataFile, column: string | number | undefined, options: CsvOptions): Survey {
  const declared = declaredDelimiter(file);
  const delimiter = options.delimiter ?? declared ?? detectDelimiter(file, column, options);
  const sample = sampleOf(file, delimiter, options).filter(({ number }) => declared === undefined || number > 1);
  if (sample.length === 0) throw noData(file);

  const { header, first } = headingOf(file, sample, column, options);
  const below = sample.filter(({ number }) => number > (header?.number ?? 0));
  const data = below.some(({ number }) => number >= first) ? below.filter(({ number }) => number >= first) : below;
  if (data.length === 0) throw noData(file);
  const usual = usualWidth(data);
  const profiles = profilesOf(data, header?.cells.length ?? usual);
  const chosen = chooseColumn(file, column, { header, profiles });
  const others = (wanted: string): number[] =>
    profiles.flatMap(({ kind }, at) => (kind === wanted && at !== chosen ? [at] : []));
  const neighbours = others("number").flatMap((at) => data.map(({ cells }) => cells[at] ?? ""));
  return {
    delimiter,
    header,
    first,
    usual,
    profiles,
    chosen,
    neighbours,
    rivals: column === undefined ? others("gap") : [],
  };
}

function notANumber(file: DataFile, cell: string, row: number, elements: number): CorecError {
  const marker = `If it marks a gap, add \`missing="${shown(cell).slice(1, -1)}"\``;
  const hint = isQuantity(cell)
    ? "Save the column as plain numbers such as `-1234.5`, without units or brackets."
    : elements === 0
      ? `Choose another column (they count from 1), or say where things are with \`header=\`, \`first=\` or \`delimiter=\`. ${marker}.`
      : `${marker}; if the data ends above it, \`last=${row - 1}\`; if this row is the header, \`header=${row}\`.`;
  return rowError(file, row, `${shown(cell)} is not a number`, hint);
}

function isMissing(cell: string, { missing, decimal }: CsvOptions): boolean {
  if (typeof missing !== "number") return cell === missing?.trim();
  const mark = decimal ?? (isNumber(cell, ".") ? "." : ",");
  return isNumber(cell, mark) && Number(plainNumber(cell, mark)) === missing;
}

interface Cells {
  /** A number as the file has it, or for a gap `?` and how far its row number is ahead of its index. */
  readonly texts: TextList;
  readonly rows: number;
  readonly gaps: number;
  readonly mark: DecimalMark;
}

function readCells(file: DataFile, table: Survey, options: CsvOptions, settings: Readonly<Settings>): Cells {
  const body = new Body(file, table, options);
  const evidence = new DecimalEvidence(file, options.decimal);
  const texts = new TextList();
  let [rows, numbers] = [0, 0];
  for (const row of rowsOf(file, table.delimiter)) {
    if (row.number < table.first) continue;
    if (row.number > (options.last ?? Infinity)) break;
    const role = body.roleOf(row);
    if (role === "nothing") continue;

    const cell = row.cells[table.chosen] ?? "";
    if (cell !== "" && !isMissing(cell, options) && evidence.admit(cell, row.number)) {
      if (digitsOf(cell) > settings.digits) {
        const { message, notes } = new LimitError("digits", settings);
        throw rowError(file, row.number, `${shown(cell)} would need ${message}`, notes[0]);
      }
      texts.push(cell);
      numbers++;
    } else if (isGap(cell) || isMissing(cell, options)) texts.push(`?${row.number - texts.length}`);
    else throw notANumber(file, cell, row.number, texts.length);
    if (role === "element") rows = texts.length;

    const rival = table.rivals.find((at) => isNumber(row.cells[at] ?? ""));
    if (rival !== undefined)
      throw severalNumeric(
        file,
        [table.chosen, rival].sort((a, b) => a - b),
        table,
      );
  }
  body.rejectSummary();
  if (rows === 0) throw noData(file);
  return { texts, rows, gaps: rows - numbers, mark: evidence.conclude(table.delimiter, table.neighbours) };
}

/** Apart from `readColumn`, so that the closure does not keep the file's bytes alive. */
function elementsOf(path: string, { texts, mark }: Cells): Column["at"] {
  return (index) => {
    const text = texts.at(index);
    if (!text.startsWith("?")) return valueOf(text, mark);
    return new Undefined(`a missing value in row ${grouped(index + Number(text.slice(1)))} of \`${path}\``);
  };
}

export function readColumn(request: ColumnRequest): Column {
  const { path, column, settings } = request;
  if (typeof column === "number" && !(Number.isSafeInteger(column) && column >= 1)) {
    throw new CorecError("TypeError", "a column is a name, or a number counted from 1");
  }
  const options = checkedOptions(request.options);
  const file = openData(request, options.encoding);
  const table = survey(file, column, options);
  const cells = readCells(file, table, options, settings);
  const { rows, gaps } = cells;
  return {
    file: path,
    column: labelOf(table.chosen, table),
    rows,
    hash: hashOf(file),
    gaps,
    at: elementsOf(path, cells),
  };
}
