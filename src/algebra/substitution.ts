import { variable } from "../calculus/at.js";
import { componentsOf } from "../streams/graph.js";
import type { Stream } from "../streams/node.js";
import type { Positions } from "../streams/positions.js";

/**
 * For a stream defined by x = F(x), the stream F(candidate). A well-defined equation has one solution, so the two
 * streams are identical if this one is identical to the candidate.
 */
export function substituted(stream: Stream, candidate: Stream, positions: Positions): Stream | undefined {
  const { base, offset } = positions.locate(stream, 0);
  const { nodes, cyclic } = componentsOf([base]).at(-1)!;
  if (offset > 0 || !cyclic) return undefined;
  // Every copy stands behind a variable, so that the copies can be made in any order.
  const copies = new Map(nodes.map((node) => [node, variable("", undefined, node.span)]));
  const copyOf = (node: Stream): Stream => (node === base ? candidate : (copies.get(node) ?? node));
  for (const [node, copy] of copies) {
    const operands = node.operands.map(copyOf);
    copy.bind(node.kind === "variable" ? operands[0] : node.withOperands(operands));
  }
  for (const copy of copies.values()) copy.closed = true;
  return copies.get(base);
}
