import { componentsOf } from "./graph.js";
import { operandsOf, weightOf, type Stream } from "./node.js";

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
        const [a = Infinity, b = a] = operandsOf(node).map(endOf);
        const end =
          node.kind === "input"
            ? (node.source.end ?? Infinity)
            : Math.max(0, node.kind === "interleave" ? Math.max(2 * a - 1, 2 * b) : Math.min(a, b) + weightOf(node));
        if (end >= endOf(node)) continue;
        ends.set(node, end);
        changed = true;
      }
    }
  }
  return endOf(root);
}
