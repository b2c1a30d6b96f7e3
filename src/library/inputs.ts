/** The built-ins whose elements come from outside the equations. */
import { CorecError } from "../base/errors.js";
import { grouped, listed, plural } from "../base/words.js";
import { readColumn, type Column } from "../data/csv.js";
import { CSV_OPTIONS, type OptionValue } from "../data/csv/options.js";
import { gaussAt, noiseAt } from "../data/random.js";
import { asInteger, defined, expectReal, expectString, mismatch, type Operand } from "../explain/expect.js";
import type { Builtin, BuiltinCall, BuiltinContext } from "../language/builtin.js";
import { toFloat } from "../numbers/float.js";
import { formatBrief } from "../numbers/format.js";
import { isNum, Undefined, type Num } from "../numbers/num.js";
import { doubleOf } from "../numbers/reals/constant.js";
import { isStream, type Stream } from "../streams/node.js";
import { input, type InputSource } from "../streams/operators/input.js";
import { describe, writeNumber, writeString } from "../streams/printer.js";

function randomStream(name: "noise" | "gauss", { args: [operand], span }: BuiltinCall): Stream {
  const value = expectReal(operand, `\`${name}\``);
  const seed = asInteger(value);
  if (seed === undefined) {
    const message = `the seed of \`${name}\` must be a whole number, but it is ${formatBrief(value)}`;
    throw new CorecError("TypeError", message, { span: operand.span, hint: `Try \`${name}(1)\`.` });
  }
  const text = `${name}(${seed})`;
  return input({ key: text, text, at: (name === "noise" ? noiseAt : gaussAt)(seed) }, span);
}

function plainValue(operand: Operand, user: string): OptionValue {
  const [value, span] = [doubleOf(operand.value), operand.span];
  if (isStream(value)) throw mismatch(operand, user, "a string or a number");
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

function dataStream({ args, options, span }: BuiltinCall, context: BuiltinContext): Stream {
  const { meter } = context.arithmetic;
  const path = expectString(args[0], "the path of `csv`");
  const column = args[1] && plainValue(args[1], "the column of `csv`");
  if (typeof column === "boolean") throw mismatch(args[1], "the column of `csv`", "a name or a number");
  const after = wordOrNumber(options, "after", ["cycle", "hold"]);
  const fill = wordOrNumber(options, "fill", ["hold"]);
  const settings = [...options].flatMap(([name, [operand]]) =>
    name === "after" || name === "fill" ? [] : [[name, plainValue(operand, `\`${name}=\``)] as const],
  );
  const written = (value: OptionValue): string => (typeof value === "string" ? writeString(value) : String(value));
  const details = [
    ...(column === undefined ? [] : [written(column)]),
    ...Object.entries({ after, fill }).flatMap(([name, value]) =>
      value === undefined ? [] : `${name}=${typeof value === "string" ? writeString(value) : writeNumber(value)}`,
    ),
    ...settings.map(([name, value]) => `${name}=${written(value)}`),
  ];
  const text = `csv(${[writeString(path), ...details].join(", ")})`;
  let source = context.columns.get(text);
  if (!source) {
    const request = { path, column, options: Object.fromEntries(settings), directory: context.directory };
    const data = readColumn({ ...request, settings: meter.settings, poll: meter.poll });
    const gaps = data.gaps > 0 ? ` (${grouped(data.gaps)} empty${fill === undefined ? "" : ", filled"})` : "";
    source = {
      key: JSON.stringify([data.hash, ...details]),
      text,
      provenance: `${data.file}, column ${data.column}, ${plural(data.rows, "row")}${gaps}, sha256 ${data.hash.slice(0, 16)}`,
      ...extended(fill === undefined ? data : filled(data, fill), after),
    };
    context.columns.set(text, source);
  }
  return input(source, span);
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
  const past = new Undefined(`the end of \`${data.file}\`, which has ${plural(rows, "row")}`);
  const rest = after === "hold" ? data.at(rows - 1) : (after ?? past);
  return {
    at: (index) => (index < rows ? data.at(index) : rest),
    period: { start: rows, length: 1 },
    end: rest instanceof Undefined ? rows : undefined,
  };
}

export const INPUTS: readonly Builtin[] = [
  {
    name: "noise",
    parameters: ["seed"],
    doc: "Floats spread uniformly over [0, 1). Each element is a fixed function of the seed and its index.",
    example: "noise(1)(0)",
    apply: (call) => randomStream("noise", call),
  },
  {
    name: "gauss",
    parameters: ["seed"],
    doc: "Floats with the standard normal distribution. Each element is a fixed function of the seed and its index.",
    example: "gauss(1)(0)",
    apply: (call) => randomStream("gauss", call),
  },
  {
    name: "csv",
    parameters: ["path", "column"],
    required: 1,
    doc: "A file's column, by name or by number from 1; leave it out if only one is numeric. Decimals are exact, and empty cells are undefined.",
    options: {
      after: 'what follows the last row, where it is otherwise undefined: `"cycle"`, `"hold"` or a number',
      fill: 'what stands in a gap, which is otherwise undefined: `"hold"` for the last number before it, or a number',
      ...Object.fromEntries(
        Object.entries(CSV_OPTIONS).map(([name, info]) => [name, `${info.description}: ${info.takes}`]),
      ),
    },
    example: 'save("few.csv", from(1), n=3); take(csv("few.csv", after="cycle"), 5)',
    apply: dataStream,
  },
];
