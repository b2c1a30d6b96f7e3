/** One field of a file with a JSON value on each line. A field inside another is named with a dot, as `sensor.temp`. */
import { parse } from "lossless-json";
import { kindOf, shown } from "./column/cells.js";
import type { Choice, Column, ColumnRequest, Reading } from "./column/column.js";
import { endingAbove, noData, rowError, STRAY } from "./column/doubt.js";
import { readWithHints } from "./column/hints.js";
import { columnsNamed, positionOf, severalNumeric } from "./column/names.js";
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

/** An array's elements are named by their places, from 1, and so is a value that stands alone. */
function collect(value: unknown, name: string | undefined, fields: Fields, depth: number): Fields {
  if (typeof value !== "object" || value === null) {
    const cell = typeof value === "number" ? numberCell(String(value)) : String(value).trim();
    return fields.set(name ?? "1", cell);
  }
  for (const [key, inner] of depth < DEEPEST ? Object.entries(value) : []) {
    const own = Array.isArray(value) ? String(Number(key) + 1) : key;
    collect(inner, name === undefined ? own : `${name}.${own}`, fields, depth + 1);
  }
  return fields;
}

/** None if the line is not JSON, or has the `key` twice with different values. */
function fieldsOf(line: string, key?: string): Fields | undefined {
  const text = line.endsWith(",") ? line.slice(0, -1) : line;
  const isPlain = !DELICATE.test(text) && (key === undefined || text.indexOf(key) === text.lastIndexOf(key));
  try {
    const value: unknown = isPlain
      ? JSON.parse(text)
      : parse(
          text.replace(STRING_OR_WORD, (match, word) => (word ? "null" : match)),
          null,
          numberCell,
        );
    return collect(value, undefined, new Map(), 0);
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
  let records = 0;
  for (const line of linesOf(file, options)) {
    const known = names.size;
    for (const [name, cell] of (isRemark(line) ? undefined : fieldsOf(line.text)) ?? []) {
      if (!names.get(name)) names.set(name, kindOf(cell, options.missing) === "number");
    }
    const mayHaveIt = ++records === SAMPLED || (records > SAMPLED && names.size > known);
    if (mayHaveIt && column !== undefined && columnsNamed(String(column), [...names.keys()]).length > 0) break;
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

function read(file: DataFile, column: Choice | undefined, options: Options): Reading {
  const found = survey(file, column, options);
  const [first] = linesOf(file, options);
  if (first && !isRemark(first) && (/^\[\s*\{|^\{$/.test(first.text) || (found.size === 0 && !options.stray))) {
    throw rowError(
      file,
      first.number,
      "this is not JSON Lines",
      "The file must have one whole JSON object on each line.",
    );
  }
  if (found.size === 0) throw noData(file);
  const name = chosenName(file, column, found);
  const key = JSON.stringify(name.slice(name.lastIndexOf(".") + 1));
  const values = new Values(file, options, name);
  for (const line of linesOf(file, options)) {
    const { text, number } = line;
    if (text === "" && options.blank === "gap") values.pad(number);
    if (isRemark(line)) continue;
    const fields = fieldsOf(text, key);
    if (fields) {
      const cell = fields.get(name) ?? absent(file, number, name, fields);
      if (!values.add(cell, number)) throw values.refusal(cell, number);
    } else if (options.stray === "gap") values.pad(number);
    else if (!options.stray) {
      const isLast = (): boolean => ![...linesOf(file, { first: number + 1 })].some((each) => !isRemark(each));
      const isRecord = text.startsWith("{");
      const remedies = [
        endingAbove(number, isLast),
        ...STRAY.filter((remedy) => !isRecord || remedy.options.stray === "gap"),
      ];
      throw rowError(file, number, `${shown(text)} is not JSON, or has a key twice`, "Mend the line.", remedies);
    }
  }
  return { ...values.finish(), column: name };
}

/** A record without the field has a gap, unless it has the field in another shape or spelling. */
function absent(file: DataFile, row: number, name: string, fields: Fields): string {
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
