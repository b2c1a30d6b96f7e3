/** The functions that are not written in Corec. This table also feeds completion, inspection and the reference. */
import { CSV_OPTIONS } from "../data/csv/options.js";
import type { Documented } from "../documented.js";
import type { Arithmetic } from "../numbers/arithmetic.js";
import { operate, type Operation } from "../numbers/operations.js";
import type { Span } from "../source.js";
import { expectNumber, expectStream, liftToStream, type Operand } from "./expect.js";
import { dataStream, randomStream } from "./inputs.js";
import { isStream, Pointwise, Weave, type InputSource, type Value } from "./values.js";

export interface BuiltinContext {
  readonly arithmetic: Arithmetic;
  readonly directory: string;
  /** The columns that this item has read, by the text of their call. */
  readonly columns: Map<string, InputSource>;
}

export interface BuiltinCall {
  readonly args: readonly Operand[];
  readonly options: ReadonlyMap<string, Operand>;
  readonly span: Span;
}

/** It has either `apply` or a `constant`. */
export interface Builtin extends Documented {
  readonly apply?: (call: BuiltinCall, context: BuiltinContext) => Value;
  readonly constant?: number;
}

/** A function of numbers that maps over streams. */
function mapped(name: Operation, parameters: readonly string[], doc: string, example: string): Builtin {
  const apply: Builtin["apply"] = ({ args, span }, { arithmetic }) => {
    const user = `\`${name}\``;
    if (args.some(({ value }) => isStream(value))) {
      const [left, right] = args.map((operand) => liftToStream(operand, user));
      return new Pointwise(name, left, right, span);
    }
    const [x, y = x] = args.map((operand) => expectNumber(operand, user));
    return operate(arithmetic, { operation: name, span }, x, y);
  };
  return { name, parameters, doc, example, apply };
}

export const BUILTINS: readonly Builtin[] = [
  mapped("abs", ["x"], "The absolute value.", "abs(-2/3)"),
  mapped("floor", ["x"], "The greatest whole number that is not above `x`.", "take(floor(nat()[/]2), 6)"),
  mapped("ceil", ["x"], "The least whole number that is not below `x`.", "ceil(7/2)"),
  mapped("round", ["x"], "The nearest whole number; halves go away from zero.", "round(-5/2)"),
  mapped("min", ["x", "y"], "The smaller of two.", "take(min(nat(), 3), 6)"),
  mapped("max", ["x", "y"], "The larger of two.", "max(1/2, 2/3)"),
  mapped("numerator", ["x"], "The numerator in lowest terms.", "numerator(6/4)"),
  mapped("denominator", ["x"], "The denominator in lowest terms.", "take(denominator(harmonic()), 6)"),
  mapped("float", ["x"], "The nearest IEEE double.", "float(1/3)"),
  mapped("sqrt", ["x"], "The square root, as a float.", "sqrt(2)"),
  mapped("exp", ["x"], "The exponential function, as a float.", "exp(1)"),
  mapped("ln", ["x"], "The natural logarithm, as a float.", "ln(10**400)"),
  mapped("sin", ["x"], "The sine of an angle in radians, as a float.", "sin(pi/2)"),
  mapped("cos", ["x"], "The cosine of an angle in radians, as a float.", "cos(pi)"),
  { name: "pi", doc: "The float nearest to π.", example: "pi", constant: Math.PI },
  {
    name: "conv",
    parameters: ["s", "t"],
    doc: "Convolution: element `i` is `s(0)*t(i) + … + s(i)*t(0)`, which multiplies power series. It works in cycles.",
    example: "catalan = 1:conv(catalan, catalan); take(catalan, 7)",
    apply: ({ args: [s, t], span }) =>
      new Weave("convolution", expectStream(s, "`conv`"), expectStream(t, "`conv`"), span),
  },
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
