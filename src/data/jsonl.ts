/** One field of a file with a JSON value on each line. A field inside another is named with a dot, as `sensor.temp`. */
import { parse } from "lossless-json";
import { kindOf, shown } from "./column/cells.js";
import type { Choice, Column, ColumnRequest, Reading } from "./column/column.js";
import { endingAbove, noData, rowError, STRAY } from "./column/doubt.js";
import { readWithHints } from "./column/hints.js";
import { columnsNamed, positionOf, severalNumeric } from "./column/names.js";
import { conditionsOf, type Condition } from "./column/omissions.js";
import type { DataFile } from "./column/open.js";
import type { Options } from "./column/options.js";
import { linesOf, type Line } from "./column/pieces.js";
import { Values } from "./column/values.js";

/** A record's values by their names, each as the cell of a table would have it. */
type Fields = Map<string, string>;

const SAMPLED = 500;
const DEEPEST = 20;
/** Whether a line may have a number that a double does not keep, or one of Python's words for those that JSON lacks. */
const DELICATE = /[\d.]{16}|\d[eE][-+]?\d{3}|NaN|Infinity/;
const STRING_OR_WORD = /"[^"\\]*(?:\\.[^"\\]*)*"|-?(NaN|Infinity)/g;

/** The exponent shows that the point in `1.250` is a decimal point. */
function numberCell(text: string): string {
  return text[text.length - 4] === "." && !/e/i.test(text) ? `${text}e0` : text;
}

function cellOf(value: unknown): string {
  return typeof value === "number" ? numberCell(String(value)) : String(value).trim();
}

/** An array's elements are named by their places, from 1, and so is a value that stands alone. */
function fieldsOf(value: unknown, name?: string, fields: Fields = new Map(), depth = 0): Fields {
  if (value === undefined) return fields;
  if (typeof value !== "object" || value === null) return fields.set(name ?? "1", cellOf(value));
  for (const [key, inner] of depth < DEEPEST ? Object.entries(value) : []) {
    const own = Array.isArray(value) ? String(Number(key) + 1) : key;
    fieldsOf(inner, name === undefined ? own : `${name}.${own}`, fields, depth + 1);
  }
  return fields;
}

/** None if the line is not JSON, or has the `key` twice with different values. */
function recordOf(line: string, key?: string): unknown {
  const text = line.endsWith(",") ? line.slice(0, -1) : line;
  const isPlain = !DELICATE.test(text) && (key === undefined || text.indexOf(key) === text.lastIndexOf(key));
  try {
    return isPlain
      ? JSON.parse(text)
      : parse(
          text.replace(STRING_OR_WORD, (match, word) => (word ? "null" : match)),
          null,
          numberCell,
        );
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Brackets on lines of their own make the records one array. */
function isRemark({ text }: Line): boolean {
  return text === "" || text === "[" || text === "]" || text.startsWith("#") || text.startsWith("//");
}

/** The names of the fields, each with whether it has numbers. A name that is not near the top is looked for to the end. */
function survey(file: DataFile, column: Choice | undefined, options: Options): Map<string, boolean> {
  const names = new Map<string, boolean>();
  const wanted = [String(column), ...options.where.map((condition) => condition.split("=")[0])];
  let records = 0;
  for (const line of linesOf(file, options)) {
    const known = names.size;
    for (const [name, cell] of isRemark(line) ? [] : fieldsOf(recordOf(line.text))) {
      if (!names.get(name)) names.set(name, kindOf(cell, options.missing) === "number");
    }
    const mayHaveIt = ++records === SAMPLED || (records > SAMPLED && names.size > known);
    if (mayHaveIt && column !== undefined && wanted.every((name) => columnsNamed(name, [...names.keys()]).length > 0))
      break;
  }
  return names;
}

function chosenName(file: DataFile, column: Choice | undefined, found: ReadonlyMap<string, boolean>): string {
  const names = [...found.keys()];
  if (column !== undefined)
    return found.has(String(column)) ? String(column) : names[positionOf(file, String(column), names)];
  const numeric = [...names.keys()].filter((at) => found.get(names[at]));
  if (numeric.length === 1 || names.length === 1) return names[numeric[0] ?? 0];
  throw severalNumeric(file, numeric.length > 0 ? numeric : [...names.keys()], names);
}

function firstRecord(file: DataFile, options: Options): Line | undefined {
  for (const line of linesOf(file, options)) if (!isRemark(line)) return line;
  return undefined;
}

function read(file: DataFile, column: Choice | undefined, options: Options): Reading {
  const found = survey(file, column, options);
  const first = firstRecord(file, options);
  if (first && (/^\[\s*\{|^\{$/.test(first.text) || (found.size === 0 && !options.stray))) {
    throw rowError(
      file,
      first.number,
      "this is not JSON Lines",
      "The file must have one whole JSON object on each line.",
    );
  }
  if (found.size === 0) throw noData(file);
  const names = [...found.keys()];
  const conditions = conditionsOf(file, options, names);
  for (const { at } of conditions) found.set(names[at], false);
  const name = chosenName(file, column, found);
  const key = JSON.stringify(name.slice(name.lastIndexOf(".") + 1));
  const values = new Values(file, options, name, conditions);
  let mayBeCut = false;
  for (const line of linesOf(file)) {
    const { text, number } = line;
    if (values.omitsOutside(number)) continue;
    const record = isRemark(line) ? undefined : recordOf(text, key);
    if (text === "" && options.blank === "gap") values.pad(number);
    else if (isRemark(line)) values.omit(text.length < 2 ? "empty" : "comment", number);
    else if (record !== undefined) {
      const textOf = ({ at }: Condition): string =>
        cellIn(file, number, record, names[at]).replace(/(?<=\.\d{3})e0$/, "");
      if (conditions.length > 0 && values.omitsUnless(number, textOf)) continue;
      mayBeCut = typeof record === "number";
      const cell = cellIn(file, number, record, name);
      if (!values.add(cell, number)) throw values.refusal(cell, number);
    } else if (options.stray === "gap") values.pad(number);
    else if (options.stray) values.omit("text", number);
    else {
      const isLast = (): boolean => ![...linesOf(file, { first: number + 1 })].some((each) => !isRemark(each));
      const isRecord = text.startsWith("{");
      const remedies = [
        endingAbove(number, isLast),
        ...STRAY.filter((remedy) => !isRecord || remedy.options.stray === "gap"),
      ];
      throw rowError(file, number, `${shown(text)} is not JSON, or has a key twice`, "Mend the line.", remedies);
    }
  }
  return { ...values.finish({ mayBeCut }), column: name };
}

/** A record without the field has a gap, unless it has the field in another shape or spelling. */
function cellIn(file: DataFile, row: number, record: unknown, name: string): string {
  const isObject = typeof record === "object" && record !== null && !Array.isArray(record);
  const own: unknown = isObject && Object.hasOwn(record, name) ? Reflect.get(record, name) : null;
  if (typeof own !== "object") return cellOf(own);
  const fields = fieldsOf(record);
  if (fields.has(name)) return fields.get(name)!;
  for (const other of fields.keys()) {
    const isInside = other.startsWith(`${name}.`);
    if (!isInside && (other.trim().toLowerCase() !== name.trim().toLowerCase() || name.length === 1)) continue;
    const problem = isInside
      ? `${shown(name)} is a list or an object here`
      : `${shown(name)} is spelled ${shown(other)} here`;
    throw rowError(file, row, problem, "Write it in the same way on every line.");
  }
  return "";
}

export function readJsonLines(request: ColumnRequest): Column {
  return readWithHints("jsonl", request, read);
}
