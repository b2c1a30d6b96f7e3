import { cons, pointwise, variable } from "../../calculus/at.js";
import type { Num } from "../../numbers/num.js";
import { reachable } from "../../streams/graph.js";
import type { Stream } from "../../streams/node.js";
import { constant } from "../../streams/operators/constant.js";
import { reaches } from "../../streams/reach.js";
import { sealed } from "../strands.js";

const isNatural = (value: Num): value is bigint => typeof value === "bigint" && value >= 0n;

function staysNatural(node: Stream): boolean {
  if (node.kind === "cons") return isNatural(node.parameters.head);
  if (node.kind === "constant") return isNatural(node.parameters.value);
  return node.kind === "pointwise" ? ["+", "*"].includes(node.parameters.operation) : node.operator.copies;
}

/**
 * `min(stream, cap)`, by equations in which no value passes `cap`, so that a regular stream becomes an automatic one.
 * That works where natural numbers are only added, multiplied and moved: capping the operands first changes nothing.
 */
export function saturated(stream: Stream, cap: bigint): Stream | undefined {
  const nodes = [...reachable([stream])];
  if (!nodes.every(staysNatural) || !nodes.some((node) => reaches(node, "turns"))) return undefined;
  const copies = new Map(nodes.map((node) => [node, variable("", undefined, node.span)]));
  for (const [node, copy] of copies) {
    const operands = node.operands.map((operand) => copies.get(operand)!);
    if (node.kind === "variable") copy.bind(operands[0]);
    else if (node.kind === "cons")
      copy.bind(cons((node.parameters.head as bigint) < cap ? node.parameters.head : cap, operands[0]));
    else if (node.operator.copies) copy.bind(node.withOperands(operands));
    else copy.bind(pointwise("min", [node.withOperands(operands), constant(cap)]));
  }
  return sealed(copies.get(stream)!);
}
