/** What each operator does to regular streams. Any other operator needs operands with finitely many values. */
import type { Exact, Num } from "../../numbers/num.js";
import { isComparison } from "../../numbers/operations.js";
import type { Node, Rules, Stream } from "../../streams/node.js";
import { inClass } from "../survey.js";
import { compared, lineOf, remainderOfLine } from "./lines.js";
import { exponential, power, reciprocal } from "./powers.js";
import { remainders } from "./remainders.js";
import type { Representation } from "./representation.js";
import { exactly, plain, type Regular, type Values } from "./values.js";

export interface Operands {
  readonly space: Values;
  of(operand: Stream): Regular;
  isInCycle(node: Stream): boolean;
}

export const REGULAR_RULES: Partial<Rules<[operands: Operands], Regular | undefined>> = {
  variable: ({ operands: [body] }, operands) => operands.of(body),
  constant: ({ parameters }, { space }) => space.applied([], () => parameters.value),
  cons(node, operands) {
    const { space } = operands;
    const heads: Num[] = [];
    let rest: Stream = node;
    for (; rest.kind === "cons" || (rest.kind === "variable" && !operands.isInCycle(rest)); [rest] = rest.operands) {
      if (rest.kind === "cons") heads.push(rest.parameters.head);
    }
    return space.rearranged(heads, [operands.of(rest)], (leading, [later]) =>
      space.sum([space.finite(leading), 1n], [space.moved(later, { offset: -leading.length }), 1n]),
    );
  },
  tail: ({ operands: [operand], parameters: { count } }, operands) =>
    moved(operands.space, operands.of(operand), 1, count),
  stride: ({ operands: [operand], parameters: { step, offset } }, operands) =>
    moved(operands.space, operands.of(operand), step, offset),
  choice(node, operands) {
    const { space } = operands;
    const [condition, ...branches] = node.operands.map((operand) => operands.of(operand));
    if ([condition, ...branches].some(({ coded }) => coded)) return undefined;
    const parts = branches.map((branch, isFalse) => {
      const isChosen = space.applied([condition], ([test]) => BigInt(Number(test === 0n) === isFalse));
      return [space.product(exactly(isChosen), exactly(branch)), 1n] as const;
    });
    return plain(space.sum(...parts));
  },
  interleave(node, operands) {
    const { space } = operands;
    return space.rearranged(
      [],
      node.operands.map((operand) => operands.of(operand)),
      (_, strands) =>
        space.sum(
          ...strands.map((strand, turn) => [space.moved(strand, { offset: -turn, over: strands.length }), 1n] as const),
        ),
    );
  },
  convolution: ({ operands: [left, right] }, operands) =>
    plain(operands.space.seriesProduct(exactly(operands.of(left)), exactly(operands.of(right)))),
  pointwise(node, operands) {
    const given = node.operands.map((operand) => operands.of(operand));
    const result = given.some(({ coded }) => coded)
      ? undefined
      : inArithmetic(node, given.map(exactly), operands.space);
    return result && plain(result);
  },
};

function moved(space: Values, { representation, coded }: Regular, step: number, offset: number): Regular {
  return { representation: space.moved(representation, { step, offset }), coded };
}

/** The operations that take operands with any number of values. */
function inArithmetic(node: Node<"pointwise">, [x, y]: Representation[], space: Values): Representation | undefined {
  const isFinite = (operand: Representation): boolean => space.automaton(plain(operand)) !== undefined;
  const remainder = (dividend: Representation, modulus: Exact): Representation => {
    const line = lineOf(space, dividend);
    return (
      (line && remainderOfLine(space, line, modulus)) ??
      exactly(space.fromAutomaton(inClass(remainders(space, dividend, modulus))))
    );
  };
  const { operation } = node.parameters;
  switch (operation) {
    case "+":
    case "-":
      return space.sum([x, 1n], [y, operation === "+" ? 1n : -1n]);
    case "*":
      return space.product(x, y);
    case "/":
      if (!isFinite(y)) return space.product(x, reciprocal(space, y));
      if (isFinite(x)) return undefined;
      return space.product(
        x,
        exactly(space.applied([plain(y)], ([value]) => space.arithmetic.divide(1n, value as Exact))),
      );
    case "%": {
      const modulus = constantValue(space, y) ?? 0n;
      return modulus === 0n ? undefined : remainder(x, modulus);
    }
    case "floor":
      return space.sum([x, 1n], [remainder(x, 1n), -1n]);
    case "ceil":
      return space.sum([x, 1n], [remainder(space.sum([x, -1n]), 1n), 1n]);
    case "**": {
      if (isFinite(x) && isFinite(y)) return undefined;
      const [base = 0n, exponent] = [x, y].map((operand) => constantValue(space, operand));
      if (typeof exponent === "bigint") return power(space, x, exponent);
      if (base !== -1n) return base === 0n ? undefined : exponential(space, base, y);
      const parity = plain(remainder(y, 2n));
      return exactly(space.applied([parity], ([value]) => space.arithmetic.power(base, value as Exact)));
    }
    default: {
      const line = isComparison(operation) ? lineOf(space, space.sum([x, 1n], [y, -1n])) : undefined;
      return line && compared(space, node.parameters, line);
    }
  }
}

function constantValue(space: Values, stream: Representation): Exact | undefined {
  const line = lineOf(space, stream);
  return line && line.length <= 1 ? (line[0] ?? 0n) : undefined;
}
