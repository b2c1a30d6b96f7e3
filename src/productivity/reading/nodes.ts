/** Reads one node of the graph, as the expression that it stands for. */
import { Analysis } from "../../algebra/linear/analysis.js";
import { knownLength } from "../../streams/ends.js";
import { byRule, type Rules, type Stream } from "../../streams/node.js";
import type { Reader as Elements } from "../../streams/reader.js";
import { ANY, SAME, stepping } from "../need.js";
import { ANY_NUMBER } from "../numbers/range.js";
import type { Program } from "../program.js";
import { End, FINITE, shortest, UNKNOWN_LENGTH } from "./lengths.js";
import type { Operations } from "./operations.js";
import type { Reader } from "./reader.js";
import { Lost } from "./shapes.js";
import { after, ANYWHERE, AT_HAND, flowOf, lengthOf, part, shapeOf, whole, type Term } from "./terms.js";

export interface NodeContext {
  readonly operations: Operations;
  readonly program: Program;
  readonly elements: Elements;
}

const LINE_BUDGET = 30_000;
const DEEPEST_FORMULA = 5;

const RULES: Partial<Rules<[operands: readonly Term[], context: NodeContext], Term>> = {
  variable: (_, [body]) => body,
  constant({ parameters }, _, { operations }) {
    const value = operations.constant(parameters.value);
    return operations.stream(shapeOf(value), AT_HAND, lengthOf(value));
  },
  take: ({ parameters }, [operand], { operations }) => operations.take(operand, parameters.count),
  cons: ({ parameters }, [rest], { operations }) => operations.cons(operations.constant(parameters.head), rest),
  tail: ({ parameters }, [operand], { operations }) => operations.tail(operand, parameters.count),
  pointwise: ({ parameters }, [x, y = x], { operations }) => operations.operate(parameters.operation, x, y, []),
  choice: (_, [condition, yes, no], { operations }) => operations.choice(condition, yes, no),
  defined: (_, [operand], { operations }) => operations.test(operand),
  interleave: (_, operands, { operations }) => operations.turns(operands),
  convolution: (_, [s, t], { operations }) => operations.convolution(s, t),
  stride({ parameters: { step, offset } }, [operand], { operations }) {
    const { element, flow, length } = operations.asStream(operand);
    return operations.stream(element, flowOf([flow, stepping(step, offset)]), shortest([length]));
  },
  series(node, operands, { operations }) {
    const { doubt } = node.parameters;
    const ends = operands.map((each) => operations.asStream(each).length.end === End.Sure);
    // A lookup searches its first operand, and ends with its last. The others end with any.
    const [searchEnds, isList] = ends.length === 3 ? [ends[0], ends[2]] : [ends.includes(true), ends.includes(true)];
    if (doubt && !searchEnds) throw new Lost("may search for ever", `since ${doubt}`);
    const parts = operands.map((each, at) => part(each, node.reach(at).shape === "prefix" ? SAME : ANY));
    return operations.stream({ sort: "number", range: ANY_NUMBER }, flowOf(...parts), isList ? FINITE : UNKNOWN_LENGTH);
  },
  index({ operands }, [stream, indices], context) {
    const { operations } = context;
    const element = operands[0].obstacle && formulaOf(operands[1], context, 0);
    const formula = element?.sort === "number" ? element.quantity : undefined;
    return operations.read(operations.asStream(stream), { ...operations.asStream(indices), formula }, []);
  },
};

export function readNode(node: Stream, reader: Reader, context: NodeContext): Term {
  const { operations, program } = context;
  const call = program.callOf(node);
  if (call) {
    const args = call.args.map((given) => reader.calls.given(given));
    return call.lifted
      ? reader.calls.lifted(call.routine, args, call.lifted, ANYWHERE)
      : reader.calls.call(call.routine, args, ANYWHERE);
  }
  const operands = node.operands.map((operand) => reader.calls.given({ sort: "stream", node: operand }));
  const term = byRule(RULES, node, operands, context);
  if (!term && node.obstacle) throw new Lost(`is a ${node.operator.noun}`);
  if (node.kind === "series" && node.parameters.call)
    return after(term!, [whole(readNode(node.parameters.call, reader, context))]);
  const stream = operations.asStream(term ?? operations.stream({ sort: "number", range: ANY_NUMBER }, AT_HAND));
  const length = settledLength(node);
  if (length === undefined) return stream;
  const least = Math.min(1, length, stream.length.least);
  return { ...stream, length: length < Infinity ? { ...FINITE, least } : { ...UNKNOWN_LENGTH, least: Infinity } };
}

/** Where equations alone say how long a stream is, nothing has to be assumed of it. */
export function settledLength(node: Stream): number | undefined {
  return node.obstacle ? undefined : knownLength(node);
}

/** The element of a stream of indices in terms of its own index, where it is made of lines. */
function formulaOf(node: Stream, context: NodeContext, depth: number): Term | undefined {
  const { operations, elements } = context;
  if (node.obstacle || depth > DEEPEST_FORMULA) return undefined;
  const line = elements.meter.attempt(LINE_BUDGET, () => new Analysis(elements, 0).polynomial(node));
  if (line?.from === 0 && line.polynomial.length <= 2) {
    const [offset = 0n, step = 0n] = line.polynomial;
    const index: Term = { sort: "number", quantity: operations.index, flow: AT_HAND };
    return operations.operate(
      "+",
      operations.operate("*", operations.constant(step), index, []),
      operations.constant(offset),
      [],
    );
  }
  if (node.kind === "variable") return formulaOf(node.operands[0], context, depth + 1);
  if (node.kind !== "pointwise") return undefined;
  const operands = node.operands.map((operand) => formulaOf(operand, context, depth + 1));
  const [x, y] = [operands[0], operands.at(-1)];
  return x && y && operations.operate(node.parameters.operation, x, y, []);
}
