/** The functions that are not written in Corec. This table also feeds completion, inspection and the reference. */
import { pointwise } from "../calculus/at.js";
import { expectScalar, expectStream, liftToStream } from "../explain/expect.js";
import type { Builtin } from "../language/builtin.js";
import type { Operation } from "../numbers/operations.js";
import { operateOnScalars, PI } from "../numbers/reals/constant.js";
import { isStream } from "../streams/node.js";
import { conv, takingTurns } from "../streams/operators/weaving.js";
import { APPROX } from "./approx.js";
import { INPUTS } from "./inputs.js";
import { SERIES } from "./series.js";
import { LISTS } from "./lists.js";
import { REDUCTIONS } from "./reductions.js";
import { TIME } from "./time.js";

/** A function of numbers that maps over streams. */
function mapped(name: Operation, parameters: readonly string[], doc: string, example: string): Builtin {
  const apply: Builtin["apply"] = ({ args, span }, { arithmetic }) => {
    const user = `\`${name}\``;
    if (args.some(({ value }) => isStream(value))) {
      return pointwise(
        name,
        args.map((operand) => liftToStream(operand, user)),
        span,
      );
    }
    const [x, y = x] = args.map((operand) => expectScalar(operand, user));
    return operateOnScalars(arithmetic, { operation: name, span }, x, y);
  };
  return { name, parameters, doc, example, apply, operation: name };
}

export const BUILTINS: readonly Builtin[] = [
  mapped("abs", ["x"], "The absolute value.", "abs(-2/3)"),
  mapped("floor", ["x"], "The greatest whole number that is not above `x`.", "take(floor(nat()/2), 6)"),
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
  mapped("tan", ["x"], "The tangent of an angle in radians, as a float.", "tan(1)"),
  mapped("atan", ["x"], "The arctangent in radians, as a float.", "4*atan(1)"),
  mapped("gcd", ["x", "y"], "The greatest common divisor.", "take(gcd(nat(), 6), 7)"),
  mapped(
    "binomial",
    ["n", "k"],
    "The binomial coefficient, for any `n` and a whole `k`.",
    "take(binomial(4, nat()), 6)",
  ),
  { name: "pi", doc: "π: a float in arithmetic, with all its digits in `decimal`.", example: "pi", constant: PI },
  {
    name: "conv",
    parameters: ["s", "t"],
    doc: "Convolution: element `i` is `s(0)*t(i) + … + s(i)*t(0)`, which multiplies power series. It works in cycles.",
    example: "catalan = 1:conv(catalan, catalan); take(catalan, 7)",
    takes: ["stream", "stream"],
    apply: ({ args: [s, t], span }) => conv(expectStream(s, "`conv`"), expectStream(t, "`conv`"), span),
  },
  {
    name: "interleave",
    parameters: ["s", "t"],
    repeats: true,
    doc: "Takes an element from each stream in turn, as `||` does for two.",
    example: "take(interleave(nat(), 0, fib()), 9)",
    apply: ({ args, span }) =>
      takingTurns(
        args.map((operand) => liftToStream(operand, "`interleave`")),
        span,
      ),
  },
  ...LISTS,
  ...REDUCTIONS,
  ...INPUTS,
  ...TIME,
  ...SERIES,
  APPROX,
];
