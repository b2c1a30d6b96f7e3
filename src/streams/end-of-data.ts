/** Where a stream ends because the data that it is computed from does. Both answers are infinite if none is known. */
import { Undefined } from "../numbers/num.js";
import { componentsOf } from "./graph.js";
import type { Stream } from "./node.js";
import { reaches } from "./reach.js";

/** The elements after the last row of a file. */
export class PastTheData extends Undefined {}

type EndOf = (node: Stream) => number;

/** Each pass can only lower an end that was already right, so stopping early is safe. */
const MOST_PASSES = 8;

/** A conditional needs its condition and one branch. */
function undefinedFrom(node: Stream, [condition, ...branches]: readonly number[]): number {
  return node.kind === "choice" ? Math.min(condition, Math.max(...branches)) : Infinity;
}

/** An index from which every element is undefined. */
export function endOfValues(root: Stream): number {
  return endsBelow(root, undefinedFrom)(root);
}

/**
 * How far the data reaches. An operator that can do without an element, as `defined` does, has values past that, but
 * they say nothing about the data.
 */
export function endOfData(root: Stream): number {
  let values: EndOf | undefined;
  const lenient = (node: Stream, ends: readonly number[]): number => {
    const known = ends.filter((end) => end < Infinity);
    return known.length === 0
      ? Infinity
      : Math.min(Math.max(...known), (values ??= endsBelow(root, undefinedFrom))(node));
  };
  return endsBelow(root, lenient)(root);
}

/** `lenient` gives the end of a node that is not strict from those of its operands. */
function endsBelow(root: Stream, lenient: (node: Stream, ends: readonly number[]) => number): EndOf {
  const ends = new Map<Stream, number>();
  const endOf: EndOf = (node) => ends.get(node) ?? Infinity;
  const endFrom: EndOf = (node) => {
    if (node.kind === "input") return node.parameters.end ?? Infinity;
    const reached = node.operands.map((operand, at) => firstReaching(node, at, endOf(operand)));
    if (!node.operator.strict) return lenient(node, reached);
    return Math.max(0, reaches(node, "turns") ? Math.max(...reached) : Math.min(...reached));
  };
  for (const { nodes, cyclic } of componentsOf([root])) {
    for (let passes = cyclic ? MOST_PASSES : 1, changed = true; changed && passes > 0; passes--) {
      changed = false;
      for (const node of nodes.toReversed()) {
        const end = endFrom(node);
        if (end >= endOf(node)) continue;
        ends.set(node, end);
        changed = true;
      }
    }
  }
  return endOf;
}

/** The index from which whatever a node reads of an operand is past the operand's `end`. */
export function firstReaching(node: Stream, operand: number, end: number): number {
  const reach = node.reach(operand);
  switch (reach.shape) {
    case "shift":
      return end + reach.by;
    case "prefix":
      return end;
    case "turns":
      return node.operands.length * (end - 1) + operand + 1;
    case "stride":
      return Math.ceil((end - reach.offset) / reach.step);
    case "unknown":
      return Infinity;
  }
}
