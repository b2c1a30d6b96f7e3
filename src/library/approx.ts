/** `approx(s)`: a copy of a stream's equations in which every number is a float. */
import { cons, OpenRead, pointwise, variable } from "../calculus/at.js";
import { expectScalar } from "../explain/expect.js";
import type { Builtin, BuiltinCall, BuiltinContext } from "../language/builtin.js";
import type { Arithmetic } from "../numbers/arithmetic.js";
import type { Num } from "../numbers/num.js";
import { isComparison, operate } from "../numbers/operations.js";
import { doubleOf } from "../numbers/reals/constant.js";
import { Dates } from "../streams/dates.js";
import { componentsOf } from "../streams/graph.js";
import { isStream, type Stream, type Value, type Variable } from "../streams/node.js";
import { constant } from "../streams/operators/constant.js";

const FLOAT = { operation: "float" } as const;
const BYTES_PER_COPY = 200;

/** What is computed outside the equations is rounded as it comes in. */
function isGiven(node: Stream): boolean {
  return node.kind === "demand" || (node.operands.length === 0 && node.kind !== "constant");
}

/** Times and keys stay exact, since in floats they could stop changing. */
function isClock(node: Stream, operand: number): boolean {
  return node.kind === "series" && node.parameters.clocks.includes(operand);
}

/** Whether a node may give exact numbers though its operands are floats. */
function makesExact(node: Stream): boolean {
  if (node.kind === "pointwise") return isComparison(node.parameters.operation);
  return !node.operator.copies && node.kind !== "choice";
}

/** `root` must be closed. The copy has the same shape, and so the same verdict. */
export function approximated(root: Stream, arithmetic: Arithmetic): Stream {
  const rounded = (value: Num): Num => operate(arithmetic, FLOAT, value, value);
  const components = componentsOf([root], (node) => (isGiven(node) ? [] : node.operands));
  const nodes = components.flatMap((component) => component.nodes);
  arithmetic.meter.spend(20 * nodes.length);
  arithmetic.meter.hold(BYTES_PER_COPY * nodes.length);
  const copies = new Map<Stream, Stream>();
  const copyOf = (node: Stream): Stream => copies.get(node)!;
  /** Each new node, with the one whose place it takes. */
  const made = new Map<Stream, Stream>();
  const build = (node: Stream): Stream => {
    if (node.kind === "constant") return constant(rounded(node.parameters.value));
    if (node.kind === "cons") return cons(rounded(node.parameters.head), copyOf(node.operands[0]), node.span);
    if (node instanceof Dates) return new Dates(node.operator, copyOf(node.body!), node.zone, node.span);
    if (isGiven(node)) return pointwise("float", [node], node.span);
    const copy = node.withOperands(node.operands.map((each, at) => (isClock(node, at) ? each : copyOf(each))));
    made.set(copy, node);
    return makesExact(node) ? pointwise("float", [copy], node.span) : copy;
  };
  // Every cycle passes through a variable, so with those in place the rest can be built from the leaves up.
  const variables = nodes.filter((node): node is Variable => node.kind === "variable" && !(node instanceof Dates));
  for (const each of variables) copies.set(each, variable("approx", [each], each.span, each.age));
  const unbuilt = (node: Stream): Stream[] => (isGiven(node) ? [] : node.operands.filter((next) => !copies.has(next)));
  for (const { nodes: single } of componentsOf(nodes, unbuilt)) {
    if (!copies.has(single[0])) copies.set(single[0], build(single[0]));
  }
  for (const each of variables) (copyOf(each) as Variable).bind(copyOf(each.body!));
  const own = new Map([...made].map(([copy, node]) => [node, copy]));
  for (const [node, copy] of copies) made.set(copy, node);
  for (const [copy, { obstacle, mayEnd }] of made) {
    const moved = obstacle && (own.get(obstacle) ?? obstacle);
    [copy.closed, copy.waitsOn, copy.obstacle, copy.mayEnd] = [true, undefined, moved, mayEnd];
  }
  return copyOf(root);
}

function approx({ args: [operand] }: BuiltinCall, { arithmetic }: BuiltinContext): Value {
  const { value } = operand;
  if (!isStream(value)) {
    const number = doubleOf(expectScalar(operand, "`approx`"));
    return operate(arithmetic, { ...FLOAT, span: operand.span }, number, number);
  }
  // The evaluator solves the equation that this waits for.
  if (!value.closed) throw new OpenRead(value.waitsOn!, 0);
  return approximated(value, arithmetic);
}

export const APPROX: Builtin = {
  name: "approx",
  parameters: ["s"],
  doc: "The equations of `s`, computed in floats throughout, so that no exact fraction grows.",
  example: "take(approx(smooth(0.1, nat())), 3)",
  apply: approx,
};
