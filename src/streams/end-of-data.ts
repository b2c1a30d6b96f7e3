import { componentsOf } from "./graph.js";
import type { Stream } from "./node.js";
import { reaches } from "./reach.js";

/** Each pass can only lower an end that was already right, so stopping early is safe. */
const MOST_PASSES = 8;

/** An index from which every element is undefined because data has run out; infinity if none is known. */
export function endOfData(root: Stream): number {
  const ends = new Map<Stream, number>();
  const endOf = (node: Stream): number => ends.get(node) ?? Infinity;
  for (const { nodes, cyclic } of componentsOf([root])) {
    for (let passes = cyclic ? MOST_PASSES : 1, changed = true; changed && passes > 0; passes--) {
      changed = false;
      for (const node of nodes.toReversed()) {
        const end = endFrom(node, endOf);
        if (end >= endOf(node)) continue;
        ends.set(node, end);
        changed = true;
      }
    }
  }
  return endOf(root);
}

function endFrom(node: Stream, endOf: (operand: Stream) => number): number {
  if (node.kind === "input") return node.parameters.end ?? Infinity;
  if (!node.operator.strict) return Infinity;
  const ends = node.operands.map((operand, at, { length }) => {
    const reach = node.reach(at);
    switch (reach.shape) {
      case "shift":
        return endOf(operand) + reach.by;
      case "prefix":
        return endOf(operand);
      case "turns":
        return length * (endOf(operand) - 1) + at + 1;
    }
  });
  return Math.max(0, reaches(node, "turns") ? Math.max(...ends) : Math.min(...ends));
}
