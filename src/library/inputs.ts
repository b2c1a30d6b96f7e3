/** The built-ins whose elements come from outside the equations, and those for working with them. */
import { CorecError } from "../base/errors.js";
import { gaussAt, noiseAt } from "../data/random.js";
import { asInteger, expectReal } from "../explain/expect.js";
import type { Builtin, BuiltinCall } from "../language/builtin.js";
import { formatBrief } from "../numbers/format.js";
import type { Stream } from "../streams/node.js";
import { input } from "../streams/operators/input.js";
import { FILE_READERS } from "./files.js";
import { QUERIES } from "./queries.js";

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
  ...FILE_READERS,
  ...QUERIES,
];
