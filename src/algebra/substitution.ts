import { componentsOf } from "../streams/graph.js";
import type { Positions } from "../streams/positions.js";
import { Cons, Pointwise, Tail, Variable, Weave, type Stream } from "../streams/node.js";

/**
 * For a stream defined by x = F(x), the stream F(candidate). A well-defined equation has one solution, so the two
 * streams are identical if this one is identical to the candidate.
 */
export function substituted(stream: Stream, candidate: Stream, positions: Positions): Stream | undefined {
  const { base, offset } = positions.locate(stream, 0);
  const { nodes, cyclic } = componentsOf([base]).at(-1)!;
  if (offset > 0 || !cyclic) return undefined;
  // Every copy stands behind a variable, so that the copies can be made in any order.
  const copies = new Map(nodes.map((node) => [node, new Variable("", undefined, node.span!, 0)]));
  const copyOf = (node: Stream): Stream => (node === base ? candidate : (copies.get(node) ?? node));
  for (const [node, copy] of copies) {
    copy.body = rebuilt(node, copyOf);
    copy.closed = true;
  }
  return copies.get(base);
}

function rebuilt(node: Stream, copyOf: (operand: Stream) => Stream): Stream {
  switch (node.kind) {
    case "variable":
      return copyOf(node.body!);
    case "cons":
      return new Cons(node.head, copyOf(node.rest));
    case "tail":
      return new Tail(copyOf(node.of), node.count);
    case "pointwise":
      return new Pointwise(node.operation, copyOf(node.left), node.right && copyOf(node.right));
    case "interleave":
    case "convolution":
      return new Weave(node.kind, copyOf(node.left), copyOf(node.right));
    default:
      return node;
  }
}
