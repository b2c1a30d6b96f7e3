/** The built-ins whose elements come from outside the equations. */
import { readColumn, type Column } from "../data/csv.js";
import type { OptionValue } from "../data/csv/options.js";
import { gaussAt, noiseAt } from "../data/random.js";
import { CorecError } from "../errors.js";
import { toFloat } from "../numbers/float.js";
import { formatBrief } from "../numbers/format.js";
import { isNum, Undefined, type Num } from "../numbers/num.js";
import { grouped, plural } from "../words.js";
import type { BuiltinCall, BuiltinContext } from "./builtins.js";
import { asInteger, defined, expectReal, expectString, mismatch, type Operand } from "./expect.js";
import { describe, writeNumber, writeString } from "./notation.js";
import { Input, isStream, type InputSource } from "./values.js";

export function randomStream(name: "noise" | "gauss", { args: [operand], span }: BuiltinCall): Input {
  const value = expectReal(operand, `\`${name}\``);
  const seed = asInteger(value);
  if (seed === undefined) {
    const message = `the seed of \`${name}\` must be a whole number, but it is ${formatBrief(value)}`;
    throw new CorecError("TypeError", message, { span: operand.span, hint: `Try \`${name}(1)\`.` });
  }
  const text = `${name}(${seed})`;
  return new Input({ key: text, text, at: (name === "noise" ? noiseAt : gaussAt)(seed) }, span);
}

function plainValue(operand: Operand, user: string): OptionValue {
  const { value, span } = operand;
  if (isStream(value)) throw mismatch(operand, user, "a string or a number");
  return isNum(value) ? toFloat(defined(value, span)) : value;
}

function afterOf(operand: Operand | undefined): "cycle" | "hold" | Num | undefined {
  const value = operand?.value;
  if (value === undefined || value === "cycle" || value === "hold" || isNum(value)) return value;
  const message = `\`after=\` must be \`"cycle"\`, \`"hold"\` or a number, but it is ${describe(value)}`;
  throw new CorecError("TypeError", message, { span: operand!.span });
}

export function dataStream({ args, options, span }: BuiltinCall, context: BuiltinContext): Input {
  const { meter } = context.arithmetic;
  const path = expectString(args[0], "the path of `csv`");
  const column = args[1] && plainValue(args[1], "the column of `csv`");
  if (typeof column === "boolean") throw mismatch(args[1], "the column of `csv`", "a name or a number");
  const after = afterOf(options.get("after"));
  const settings = [...options].flatMap(([name, operand]) =>
    name === "after" ? [] : [[name, plainValue(operand, `\`${name}=\``)] as const],
  );
  const written = (value: OptionValue): string => (typeof value === "string" ? writeString(value) : String(value));
  const details = [
    ...(column === undefined ? [] : [written(column)]),
    ...(after === undefined ? [] : [`after=${typeof after === "string" ? writeString(after) : writeNumber(after)}`]),
    ...settings.map(([name, value]) => `${name}=${written(value)}`),
  ];
  const text = `csv(${[writeString(path), ...details].join(", ")})`;
  let source = context.columns.get(text);
  if (!source) {
    const request = { path, column, options: Object.fromEntries(settings), directory: context.directory };
    const data = readColumn({ ...request, settings: meter.settings, poll: meter.poll });
    const gaps = data.gaps > 0 ? ` (${grouped(data.gaps)} empty)` : "";
    source = {
      key: JSON.stringify([data.hash, ...details]),
      text,
      provenance: `${data.file}, column ${data.column}, ${plural(data.rows, "row")}${gaps}, sha256 ${data.hash.slice(0, 16)}`,
      ...extended(data, after),
    };
    context.columns.set(text, source);
  }
  return new Input(source, span);
}

function extended(data: Column, after: ReturnType<typeof afterOf>): Pick<InputSource, "at" | "period" | "end"> {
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
