/** The built-ins that make lists, which are streams that end. */
import { CorecError } from "../base/errors.js";
import type { Meter } from "../base/meter.js";
import type { Span } from "../base/source.js";
import { cons, OpenRead, pointwise, variable } from "../calculus/at.js";
import { Environment } from "../calculus/environment.js";
import { asInteger, expectNumber, expectScalar, expectStream, type Operand } from "../explain/expect.js";
import { ByNeed, type Builtin, type BuiltinCall, type BuiltinContext } from "../language/builtin.js";
import { formatBrief } from "../numbers/format.js";
import { PastTheEnd, Undefined, type Num, type Real } from "../numbers/num.js";
import { operate } from "../numbers/operations.js";
import { doubleOf, type RealConstant } from "../numbers/reals/constant.js";
import { extentOf } from "../streams/ends.js";
import { reachable } from "../streams/graph.js";
import type { Stream, Value } from "../streams/node.js";
import { constant } from "../streams/operators/constant.js";
import { END_OF_LIST, taken } from "../streams/operators/take.js";
import { foreseenOperands, LAST_INDEX, tooFar } from "../streams/reach.js";
import { EMPTY_LIST, RANGE } from "../syntax/ast.js";

const ELEMENTWISE = "To do this for each element of a stream, use `map`.";

/** The evaluator solves the equation that an open stream waits for, or waits itself. */
export function wholeStream(operand: Operand, user: string, advice?: string): Stream {
  const stream = expectStream(operand, user, advice);
  if (!stream.closed) throw new OpenRead(stream.waitsOn!, 0);
  return stream;
}

/** `x = head:next(x)`, where `next` uses only closed streams besides `x`. */
export function feedback(
  name: string,
  args: readonly Value[],
  head: Num | RealConstant,
  next: (x: Stream) => Stream,
  meter: Meter,
  span: Span,
): Stream {
  const x = variable(name, args, span);
  x.bind(cons(head, next(x), span));
  new Environment(meter).isClosed(x);
  return x;
}

function range({ args, span }: BuiltinCall, { arithmetic }: BuiltinContext): Value {
  const [first, last] = args.map((operand) => expectScalar(operand, "a bound of a range", ELEMENTWISE));
  const distance = operate(arithmetic, { operation: "-", span }, doubleOf(last), doubleOf(first));
  if (distance instanceof Undefined) return distance;
  const count = asInteger(operate(arithmetic, { operation: "floor" }, distance, distance) as Real)! + 1n;
  if (count > LAST_INDEX) throw tooFar();
  const next = (x: Stream): Stream => pointwise("+", [x, constant(1n)], span);
  return taken(feedback("from", [first], first, next, arithmetic.meter, span), Math.max(0, Number(count)), span);
}

function take({ args, span }: BuiltinCall): Value {
  const stream = expectStream(args[0], "`take`", "Call it as `take(s, n)`.");
  const number = expectNumber(args[1], "the number of terms", ELEMENTWISE);
  if (number instanceof Undefined) return number;
  const count = asInteger(number);
  if (count === undefined || count < 0n) {
    const message = `the number of terms must be a whole number from 0 up, but it is ${formatBrief(number)}`;
    throw new CorecError("IndexError", message, { span: args[1].span });
  }
  if (count > LAST_INDEX) throw tooFar();
  return taken(stream, Number(count), span);
}

function empty({ args: [operand] }: BuiltinCall, { elements }: BuiltinContext): Value {
  if (operand.value instanceof Undefined) return operand.value;
  const stream = expectStream(operand, "`empty`");
  // The rest of a stream that is being defined may depend on the answer.
  if (!stream.closed) return elements.scalarAt(stream, 0n) instanceof PastTheEnd;
  const { least, most } = extentOf(stream);
  if (least > 0 || most === 0) return most === 0;
  // Only `defined` has values past its end. The graph's reader goes on from the last tail, where the machine starts anew.
  if ([...reachable([stream], foreseenOperands)].some(({ kind }) => kind === "defined")) throw new ByNeed();
  return elements.at(stream, 0n) instanceof PastTheEnd;
}

export const LISTS: readonly Builtin[] = [
  { name: EMPTY_LIST, doc: "The list with no elements.", example: "0:[]", constant: constant(END_OF_LIST), ends: true },
  {
    name: RANGE,
    parameters: ["a", "b"],
    doc: "`[a..b]` is the list `a`, `a + 1`, … up to and including `b`.",
    example: "[2..5]",
    takes: ["number", "number"],
    ends: true,
    apply: range,
  },
  {
    name: "take",
    parameters: ["s", "n"],
    doc: "The first `n` places of a stream, as a list.",
    example: "take(1[/]nat(), 4)",
    takes: ["stream", "number"],
    ends: true,
    apply: take,
  },
  {
    name: "empty",
    parameters: ["s"],
    doc: "Whether a stream has no elements.",
    example: "empty([1]^)",
    takes: ["stream"],
    givesNumber: true,
    apply: empty,
  },
];
