import type { Meter } from "../base/meter.js";
import { componentsOf, reachable } from "../streams/graph.js";
import type { Stream, Variable } from "../streams/node.js";
import { variable } from "./at.js";
import { Environment } from "./environment.js";

/**
 * A checked copy of a closed stream's equations. `inner` gives the operands to copy too, and `build` makes the copy of a node
 * other than a variable, given those of its operands.
 */
export function copied(
  root: Stream,
  inner: (node: Stream) => readonly Stream[],
  build: (node: Stream, copyOf: (operand: Stream) => Stream) => Stream,
  meter: Meter,
): Stream {
  const nodes = [...reachable([root], inner)];
  meter.spend(40 * nodes.length);
  // Every cycle passes through a variable, so with those in place the rest can be built from the leaves up.
  const variables = nodes.filter((node): node is Variable => node.kind === "variable");
  const copies = new Map<Stream, Stream>(
    variables.map((x) => [
      x,
      Object.assign(variable(x.name, x.args, x.span, x.age), { rewritten: x.rewritten, isRounded: x.isRounded }),
    ]),
  );
  const copyOf = (node: Stream): Stream => copies.get(node) ?? node;
  for (const component of componentsOf(nodes, (node) => (node.kind === "variable" ? [] : inner(node)))) {
    const [node] = component.nodes;
    if (!copies.has(node)) copies.set(node, node.operands.length === 0 && !node.obstacle ? node : build(node, copyOf));
  }
  for (const x of variables) (copyOf(x) as Variable).bind(copyOf(x.body!));
  const environment = new Environment(meter);
  environment.rejects = false;
  environment.isClosed(copyOf(root));
  return copyOf(root);
}
