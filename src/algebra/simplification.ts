/**
 * Rewrites conditionals, streams as indices, binomials and thresholds into the operators that the classes of streams are
 * closed under. Mostly that takes a condition, or arguments, that are simple in each class of indices modulo some number.
 */
import { cons, pointwise, tailOf, variable } from "../calculus/at.js";
import { signOf, Undefined, type Exact } from "../numbers/num.js";
import { isComparison } from "../numbers/operations.js";
import { componentsOf } from "../streams/graph.js";
import { byRule, type Rules, type Stream } from "../streams/node.js";
import { constant } from "../streams/operators/constant.js";
import { takingTurns } from "../streams/operators/weaving.js";
import type { Period } from "../streams/reach.js";
import { binomialRelation } from "./d-finite/binomials.js";
import { indicesBelow, NEAR, orderOf, startOf } from "./d-finite/recurrence.js";
import { definitionOf, streamOf } from "./d-finite/solution.js";
import { constantOf } from "./linear/order-bounds.js";
import { saturated } from "./regular/saturation.js";
import { sealed, Strands } from "./strands.js";
import { ifInClass, inClass, OutOfClass, type Survey } from "./survey.js";

const MOST_TURNS = 12;
const LATEST_START = 12;
const MOST_FACTORS = 40n;
const HIGHEST_THRESHOLD = 24n;
const LARGEST_INDEX = 2n ** 40n;

/** The operands are simplified already, and the node is in no cycle. */
const RULES: Partial<Rules<[survey: Survey], Stream | undefined>> = {
  stride: (node, survey) =>
    survey.linear.isLinear(node)
      ? undefined
      : new Strands(survey).of(node.operands[0], node.parameters.step, node.parameters.offset),
  choice(node, survey) {
    const period = survey.linear.period(node.operands[0]);
    if (!period || period.length > MOST_TURNS || period.start > NEAR) return undefined;
    const strands = new Strands(survey);
    return assembled(node, period, survey, (first) =>
      strands.of(node.operands[branchAt(node, first, survey)], period.length, first),
    );
  },
  index(node, survey) {
    const {
      operands: [stream, indices],
    } = node;
    const period = linesOf([indices], survey, 0);
    const strands = new Strands(survey);
    return assembled(node, period, survey, (first) => {
      const [offset, step] = lineOf(indices, first, period, survey).map((x) => Number(whole(x, 0n, LARGEST_INDEX)));
      return step === 0 ? constant(survey.reader.at(node, first)) : strands.of(stream, step, offset);
    });
  },
  pointwise(node, survey) {
    const { operation } = node.parameters;
    if (operation === "binomial") return binomial(node, survey);
    return operation === "min" || isComparison(operation) ? threshold(node, survey) : undefined;
  },
};

/** Against a small natural number, all that matters of a stream is which of the values up to the next it has. */
function threshold(node: Stream, survey: Survey): Stream | undefined {
  const side = node.operands.findIndex((operand) => operand.kind === "constant");
  if (side < 0) return undefined;
  const level = whole(inClass(constantOf(node.operands[side], survey.linear)), 0n, HIGHEST_THRESHOLD);
  const capped = saturated(node.operands[1 - side], level + 1n);
  return capped && node.withOperands(node.operands.with(1 - side, capped));
}

function binomial(node: Stream, survey: Survey): Stream | undefined {
  if (!survey.linear.isLinear(node.operands[0])) return undefined;
  const [top, bottom] = node.operands;
  const count = constantOf(bottom, survey.linear);
  if (count !== undefined) {
    const factor = (k: bigint): Stream => pointwise("/", [pointwise("-", [top, constant(k)]), constant(k + 1n)]);
    const factors = indicesBelow(Number(whole(count, 0n, MOST_FACTORS))).map((k) => factor(BigInt(k)));
    return factors.reduce((product, next) => pointwise("*", [product, next]), constant(1n));
  }
  const period = linesOf(node.operands, survey);
  return assembled(node, period, survey, (first) => {
    const [x, y] = node.operands.map((operand) => lineOf(operand, first, period, survey));
    const relation = inClass(binomialRelation(survey.arithmetic, x, y));
    if (startOf(relation) > NEAR) throw new OutOfClass();
    const heads = indicesBelow(startOf(relation) + orderOf(relation)).map((n) =>
      survey.reader.at(node, first + n * period.length),
    );
    return streamOf(definitionOf(survey.arithmetic, relation, heads as Exact[]));
  });
}

function whole(x: Exact, least: bigint, most: bigint): bigint {
  if (typeof x !== "bigint" || x < least || x > most) throw new OutOfClass();
  return x;
}

/** Which operand a conditional gives at an index. */
function branchAt({ operands: [condition] }: Stream, index: number, { reader }: Survey): number {
  const test = reader.at(condition, index);
  if (test instanceof Undefined) throw new OutOfClass();
  return signOf(test) === 0 ? 2 : 1;
}

/** The first elements of a node, and then one stream for each class of indices, which begins at `first`. */
function assembled(
  node: Stream,
  { start, length }: Period,
  survey: Survey,
  strandFrom: (first: number) => Stream,
): Stream {
  const strands = indicesBelow(length).map((turn) => strandFrom(start + turn));
  const rest = length === 1 ? strands[0] : takingTurns(strands);
  return survey.reader.prefix(node, start).reduceRight<Stream>((later, head) => cons(head, later), rest);
}

/** The first element and the step of a stream, in one class of indices. */
function lineOf(stream: Stream, first: number, { length }: Period, { reader, arithmetic }: Survey): [Exact, Exact] {
  const [here, next] = [first, first + length].map((index) => reader.at(stream, index) as Exact);
  return [here, arithmetic.minus(next, here)];
}

/**
 * Classes of indices in each of which linear streams rise by equal steps, from no lower than `least` if that is given.
 * The second differences have at most the stream's order, so that many zeros prove it.
 */
function linesOf(streams: readonly Stream[], survey: Survey, least?: 0): Period {
  const { linear, reader } = survey;
  const orders = streams.map((stream) => inClass(linear.shortRecurrence(stream)).coefficients.length);
  const fits = (period: Period): boolean =>
    streams.every((stream, at) =>
      indicesBelow(Math.max(orders[at], period.length)).every((k) => {
        const [[first, step], [, next]] = [0, period.length].map((ahead) =>
          lineOf(stream, period.start + k + ahead, period, survey),
        );
        return reader.arithmetic.minus(step, next) === 0n && (least === undefined || signOf(first) >= least);
      }),
    );
  for (let length = 1; length <= MOST_TURNS; length++) {
    for (let start = 0; start <= LATEST_START; start++) if (fits({ start, length })) return { start, length };
  }
  throw new OutOfClass();
}

/** A conditional in a cycle, whose condition comes from outside and settles. The cycle needs no more than it did. */
function settled(node: Stream, copyOf: (operand: Stream) => Stream, survey: Survey): Stream | undefined {
  const period =
    node.kind === "choice" && copyOf(node.operands[0]).closed && survey.linear.period(copyOf(node.operands[0]));
  if (!period || period.length > 1 || period.start > NEAR) return undefined;
  return assembled(node, period, survey, (first) =>
    tailOf(copyOf(node.operands[branchAt(node, first, survey)]), first),
  );
}

/** Identical streams. They share what they shared, and one that needs no rewriting is given back as it is. */
export function simplified(streams: readonly Stream[], survey: Survey): Stream[] {
  const copies = new Map<Stream, Stream>();
  const copyOf = (node: Stream): Stream => copies.get(node) ?? node;
  const rebuilt = (node: Stream): Stream =>
    node.kind === "variable" ? copyOf(node.operands[0]) : node.withOperands(node.operands.map(copyOf));
  for (const { nodes, cyclic } of componentsOf(streams)) {
    survey.reader.meter.spend(10 * nodes.length);
    const hasNewOperand = nodes.some(({ operands }) => operands.some((operand) => copies.has(operand)));
    if (!cyclic) {
      const node = hasNewOperand ? rebuilt(nodes[0]) : nodes[0];
      const result = (nodes[0].kind === "variable" ? undefined : ifInClass(() => byRule(RULES, node, survey))) ?? node;
      if (result !== nodes[0]) copies.set(nodes[0], sealed(result));
    } else if (hasNewOperand || nodes.some(({ kind }) => kind === "choice")) {
      // Every copy stands behind a variable, so that the copies can be made in any order.
      const variables = nodes.map((node) => variable("", undefined, node.span));
      nodes.forEach((node, at) => copies.set(node, variables[at]));
      const bodies = nodes.map((node) => ifInClass(() => settled(node, copyOf, survey)) ?? rebuilt(node));
      variables.forEach((each, at) => each.bind(bodies[at]));
      variables.forEach(sealed);
    }
  }
  return streams.map(copyOf);
}
