/** The built-ins that read a file's column as a stream. */
import { onFirstUse } from "../base/first-use.js";
import { CorecError } from "../base/errors.js";
import { grouped, listed, plural } from "../base/words.js";
import type { Column } from "../data/column/column.js";
import { optionsOf, type GivenOptions, type OptionValue, type Reader } from "../data/column/options.js";
import type * as Csv from "../data/csv.js";
import type * as JsonLines from "../data/jsonl.js";
import { defined, expectString, mismatch, type Operand } from "../explain/expect.js";
import type { Builtin, BuiltinCall, BuiltinContext } from "../language/builtin.js";
import { toFloat } from "../numbers/float.js";
import { isNum, PastTheEnd, Undefined, type Num } from "../numbers/num.js";
import { doubleOf } from "../numbers/reals/constant.js";
import { isStream, OtherValue, type Stream } from "../streams/node.js";
import { input, type InputSource } from "../streams/operators/input.js";
import { describe, writeNumber, writeString } from "../streams/printer.js";

const jsonLines = onFirstUse<typeof JsonLines>(import.meta.url, "../data/jsonl.js");
const csv = onFirstUse<typeof Csv>(import.meta.url, "../data/csv.js");

const READERS = { csv: () => csv().readCsv, jsonl: () => jsonLines().readJsonLines };

function plainValue(operand: Operand, user: string): OptionValue {
  const [value, span] = [doubleOf(operand.value), operand.span];
  if (isStream(value) || value instanceof OtherValue) throw mismatch(operand, user, "a string or a number");
  return isNum(value) ? toFloat(defined(value, span)) : value;
}

/** The value of `after=` or `fill=`: one of some words, or a number. */
function wordOrNumber<Word extends string>(
  options: BuiltinCall["options"],
  name: string,
  words: readonly Word[],
): Word | Num | undefined {
  const operand = options.get(name)?.[0];
  const value = doubleOf(operand?.value);
  if (value === undefined || isNum(value) || words.includes(value as Word)) return value as Word | Num | undefined;
  const allowed = listed([...words.map((word) => `\`"${word}"\``), "a number"], "or");
  throw new CorecError("TypeError", `\`${name}=\` must be ${allowed}, but it is ${describe(value)}`, {
    span: operand!.span,
  });
}

function dataStream(reader: Reader, { args, options, span }: BuiltinCall, context: BuiltinContext): Stream {
  const { meter } = context.arithmetic;
  const path = expectString(args[0], `the path of \`${reader}\``);
  const column = args[1] && plainValue(args[1], `the column of \`${reader}\``);
  if (typeof column === "boolean") throw mismatch(args[1], `the column of \`${reader}\``, "a name or a number");
  const after = wordOrNumber(options, "after", ["cycle", "hold"]);
  const fill = wordOrNumber(options, "fill", ["hold"]);
  const settings = [...options]
    .filter(([name]) => name !== "after" && name !== "fill")
    .map(([name, operands]) => [name, operands.map((operand) => plainValue(operand, `\`${name}=\``))] as const);
  const written = (value: OptionValue): string => (typeof value === "string" ? writeString(value) : String(value));
  const details = [
    ...(column === undefined ? [] : [written(column)]),
    ...Object.entries({ after, fill }).flatMap(([name, value]) =>
      value === undefined ? [] : `${name}=${typeof value === "string" ? writeString(value) : writeNumber(value)}`,
    ),
    ...settings.flatMap(([name, values]) => values.map((value) => `${name}=${written(value)}`)),
  ];
  const text = `${reader}(${[writeString(path), ...details].join(", ")})`;
  let source = context.columns.get(text);
  if (!source) {
    const given: GivenOptions = Object.fromEntries(
      settings.map(([name, values]) => [name, values.length > 1 ? values : values[0]]),
    );
    const { directory, origins } = context;
    const request = { path, column, options: given, directory, settings: meter.settings, poll: meter.poll };
    const live = origins?.live?.({ reader, text, request, after, fill });
    if (live) return input(live, span);
    const data = READERS[reader]()({ ...request, fetch: origins?.fetch, files: context.files });
    source = {
      key: JSON.stringify([reader, data.hash, ...details]),
      text,
      ...described(data, fill !== undefined),
      ...extended(fill === undefined ? data : filled(data, fill), after),
    };
    context.columns.set(text, source);
  }
  return input(source, span);
}

function described(data: Column, isFilled: boolean): Pick<InputSource, "provenance" | "notes" | "warnings" | "column"> {
  const { file, column, name, time, notes } = data;
  const gaps = data.gaps > 0 ? ` (${grouped(data.gaps)} empty${isFilled ? ", filled" : ""})` : "";
  return {
    provenance: `${file}, column ${column}, ${plural(data.rows, "row")}${gaps}, sha256 ${data.hash.slice(0, 16)}`,
    notes,
    warnings: data.warnings.map((warning) => `In \`${file}\`, ${warning}`),
    column: name === undefined && !time ? undefined : { name: name ?? "time", time },
  };
}

/** Gaps before the first number have nothing to hold, and stay. */
function filled(data: Column, fill: "hold" | Num): Column {
  const isGap = (row: number): boolean => data.at(row) instanceof Undefined;
  if (fill !== "hold") return { ...data, at: (row) => (isGap(row) ? fill : data.at(row)) };
  const held = new Uint32Array(data.rows);
  for (let row = 1; row < data.rows; row++) held[row] = isGap(row) ? held[row - 1] : row;
  return { ...data, at: (row) => data.at(held[row]) };
}

function extended(data: Column, after: "cycle" | "hold" | Num | undefined): Pick<InputSource, "at" | "period" | "end"> {
  const { rows } = data;
  if (after === "cycle") return { at: (index) => data.at(index % rows), period: { start: 0, length: rows } };
  const past = new PastTheEnd(`the end of \`${data.file}\`, which has ${plural(rows, "row")}`);
  const rest = after === "hold" ? data.at(rows - 1) : (after ?? past);
  return {
    at: (index) => (index < rows ? data.at(index) : rest),
    period: { start: rows, length: 1 },
    end: rest instanceof Undefined ? rows : undefined,
  };
}

function fileReader(name: Reader, column: string, doc: string, example: string): Builtin {
  const options = {
    after: 'what follows the last row, where it is otherwise undefined: `"cycle"`, `"hold"` or a number',
    fill: 'what stands in a gap, which is otherwise undefined: `"hold"` for the last number before it, or a number',
    ...Object.fromEntries([...optionsOf(name)].map(([option, info]) => [option, `${info.description}: ${info.takes}`])),
  };
  const apply: Builtin["apply"] = (call, context) => dataStream(name, call, context);
  return {
    name,
    parameters: ["path", column],
    required: 1,
    options,
    repeatable: ["missing", "where"],
    doc,
    example,
    ends: true,
    apply,
  };
}

export const FILE_READERS: readonly Builtin[] = [
  fileReader(
    "csv",
    "column",
    "A file's column, by name or by number from 1; leave it out if only one is numeric. Decimals are exact, times are seconds since 1970, and empty cells are undefined.",
    'save("few.csv", from(1), n=3); take(csv("few.csv", after="cycle"), 5)',
  ),
  fileReader(
    "jsonl",
    "key",
    "A field of a file with a JSON object on each line, read as `csv` reads a column. `a.b` is the field `b` inside `a`.",
    'save("few.jsonl", nat(), pow(2), n=4); take(jsonl("few.jsonl", "pow(2)"), 4)',
  ),
];
