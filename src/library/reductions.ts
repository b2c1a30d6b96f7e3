/** The built-ins that need a whole list. Where equations settle its length they are used, and otherwise the machine. */
import { randomUUID } from "node:crypto";
import { CorecError } from "../base/errors.js";
import type { Span } from "../base/source.js";
import { cons, pointwise, tailOf } from "../calculus/at.js";
import { expectNumber, neverEnds, quoted, type Operand } from "../explain/expect.js";
import { ByNeed, type Builtin, type BuiltinCall, type BuiltinContext, type Fold } from "../language/builtin.js";
import type { Arithmetic } from "../numbers/arithmetic.js";
import { formatBrief } from "../numbers/format.js";
import { PastTheEnd, signOf, Undefined, type Num, type Real } from "../numbers/num.js";
import { operate, type Operation } from "../numbers/operations.js";
import { bytesOf } from "../numbers/size.js";
import { knownLength } from "../streams/ends.js";
import type { Stream, Value } from "../streams/node.js";
import { constant } from "../streams/operators/constant.js";
import { input } from "../streams/operators/input.js";
import { END_OF_LIST } from "../streams/operators/take.js";
import { feedback, wholeStream } from "./lists.js";

/** Up to this length a computed list is written out as equations, which the proofs can read. */
const WRITTEN_OUT = 1000;
const OF_NOTHING = new Undefined("an empty list");

/** The length is absent where it depends on values. */
function listIn(operand: Operand, name: string): { stream: Stream; length?: number } {
  const stream = wholeStream(operand, `\`${name}\``, `Give it a list, as in \`${name}([1, 2, 3])\`.`);
  const length = knownLength(stream);
  if (length === Infinity) throw neverEnds(name, operand.span);
  return { stream, length };
}

type Text = Pick<Builtin, "doc" | "example">;
type Shortcut = (stream: Stream, length: number, context: BuiltinContext, span: Span) => Value | undefined;

function reduction(name: string, fold: Fold, shortcut: Shortcut, text: Text): Builtin {
  const apply: Builtin["apply"] = ({ args: [operand], span }, context) => {
    if (operand.value instanceof Undefined) return operand.value;
    const { stream, length } = listIn(operand, name);
    const value = length === 0 ? fold.start : length && shortcut(stream, length, context, span);
    if (value === undefined) throw new ByNeed();
    return value;
  };
  return { name, parameters: ["s"], ...text, takes: ["stream"], givesNumber: true, fold, apply };
}

/** It is the last element of the running one, which has the fast paths. */
function running(name: string, operation: Operation, start: Num, doc: string, example: string): Builtin {
  const shortcut: Shortcut = (stream, length, { elements, arithmetic }, span) => {
    if (stream.obstacle) return undefined;
    const next = (x: Stream): Stream => pointwise(operation, [tailOf(stream, 1), x], span);
    const partial = feedback(name, [stream], elements.scalarAt(stream, 0n), next, arithmetic.meter, span);
    return elements.scalarAt(partial, BigInt(length - 1));
  };
  return reduction(name, { start, step: operation }, shortcut, { doc, example });
}

function decision(name: string, start: boolean, doc: string, example: string): Builtin {
  const apply: Builtin["apply"] = ({ args: [operand] }) => {
    if (operand.value instanceof Undefined) return operand.value;
    wholeStream(operand, `\`${name}\``);
    throw new ByNeed();
  };
  const fold: Fold = { start, step: "decide" };
  return { name, parameters: ["c"], doc, example, takes: ["stream"], givesNumber: true, fold, apply };
}

function listOf(values: readonly Num[], text: string, span: Span): Stream {
  const end = values.length;
  if (end <= WRITTEN_OUT) return values.reduceRight((rest, head) => cons(head, rest, span), constant(END_OF_LIST));
  const at = (index: number): Num => values[index] ?? END_OF_LIST;
  return input({ key: randomUUID(), text, at, end, period: { start: end, length: 1 } }, span);
}

/** A built-in that has all the elements at once. */
function onList(entry: Omit<Builtin, "apply">): Builtin {
  const apply = ({ args: [operand, ...others], span }: BuiltinCall, context: BuiltinContext): Value => {
    if (operand.value instanceof Undefined) return operand.value;
    const { arithmetic, elements, onDemand } = context;
    const { stream, length } = listIn(operand, entry.name);
    const isPlain = length !== undefined && !stream.obstacle;
    const values: Num[] = [];
    if (isPlain) arithmetic.meter.hold(bytesOf(0n) * length);
    for (const value of isPlain ? elements.range(stream, 0, length) : onDemand.numbersOf(stream)) {
      arithmetic.meter.hold(bytesOf(value) - (isPlain ? bytesOf(0n) : 0));
      values.push(value);
    }
    const result = entry.onList!(values, others, arithmetic);
    if (Array.isArray(result)) return listOf(result, quoted(span).slice(1, -1), span);
    arithmetic.meter.release(values.reduce((sum: number, value) => sum + bytesOf(value), 0));
    return result;
  };
  return { ...entry, apply };
}

function sorted(values: Num[], arithmetic: Arithmetic): Real[] | Undefined {
  const gap = values.find((value) => value instanceof Undefined);
  const compare = (x: Real, y: Real): number => (arithmetic.meter.spend(2), arithmetic.compare(x, y));
  return gap ?? (values as Real[]).sort(compare);
}

function quantile(values: Num[], [operand]: readonly Operand[], arithmetic: Arithmetic): Num {
  const q = expectNumber(operand, "the share of `quantile`", "To get several quantiles, use `map`.");
  if (q instanceof Undefined) return q;
  if (signOf(q) < 0 || arithmetic.compare(q, 1n) > 0) {
    const message = `the share of \`quantile\` must be from 0 to 1, but it is ${formatBrief(q)}`;
    throw new CorecError("IndexError", message, { span: operand.span, hint: "For 90%, write `0.9`." });
  }
  const order = values.length > 0 ? sorted(values, arithmetic) : OF_NOTHING;
  if (order instanceof Undefined) return order;
  const at = (operation: Operation, x: Num, y = x): Num => operate(arithmetic, { operation }, x, y);
  const place = at("*", q, BigInt(order.length - 1));
  const below = at("floor", place);
  const [share, low, high] = [at("-", place, below) as Real, order[Number(below)], order[Number(below) + 1]];
  return signOf(share) === 0 ? low : at("+", low, at("*", share, at("-", high, low)));
}

export const REDUCTIONS: readonly Builtin[] = [
  reduction("length", { start: 0n, step: "count" }, (_, length) => BigInt(length), {
    doc: "How many elements a stream has before it ends. Gaps count.",
    example: "length(diff([1..5]))",
  }),
  reduction(
    "last",
    { start: OF_NOTHING, step: "replace" },
    (stream, length, { elements }) => (stream.obstacle ? undefined : elements.scalarAt(stream, BigInt(length - 1))),
    { doc: "The last element of a list.", example: "last([1..9])" },
  ),
  running("total", "+", 0n, "The sum of a list. `sum` gives the running sums.", "total([1..100])"),
  running("product", "*", 1n, "The product of a list. `prod` gives the running products.", "product([1..5])"),
  running("minimum", "min", OF_NOTHING, "The least element of a list.", "minimum([3, 1/2, 2])"),
  running("maximum", "max", OF_NOTHING, "The greatest element of a list.", "maximum([3, 9, 2])"),
  decision("any", false, "Whether some element holds. It stops at the first that does.", "any(nat() > 5)"),
  decision("all", true, "Whether every element holds. It stops at the first that does not.", "all([2, 5]%2 == 0)"),
  {
    name: "fold",
    parameters: ["f", "a", "s"],
    doc: "The last element of `scan(f, a, s)`: it starts with `a`, and takes in each element of a list with `f`.",
    example: "fold((a, digit) -> 10*a + digit, 0, [4, 0, 7])",
    takes: ["function", "any", "stream"],
    givesNumber: true,
    fold: { start: 0n, step: "call" },
    apply({ args: [, , operand] }) {
      if (operand.value instanceof PastTheEnd) return operand.value;
      if (!(operand.value instanceof Undefined)) listIn(operand, "fold");
      throw new ByNeed();
    },
  },
  onList({
    name: "reverse",
    parameters: ["s"],
    doc: "A list from its last element to its first.",
    example: "reverse([1..4])",
    takes: ["stream"],
    ends: true,
    fold: { start: END_OF_LIST, step: "prepend" },
    onList: (values) => values.reverse(),
  }),
  onList({
    name: "sort",
    parameters: ["s"],
    doc: "A list in rising order.",
    example: "sort([3, 1/2, 2])",
    takes: ["stream"],
    ends: true,
    onList: (values, _, arithmetic) => sorted(values, arithmetic),
  }),
  onList({
    name: "quantile",
    parameters: ["s", "q"],
    doc: "The value below which the share `q` of a list lies. It interpolates between neighbours, as NumPy does.",
    example: "quantile([1..5], 0.9)",
    takes: ["stream", "number"],
    givesNumber: true,
    onList: quantile,
  }),
];
