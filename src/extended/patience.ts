/** Gives the paper's rules the time that a quick answer could not wait for. `wd` and the proofs ask for this. */
import type { Meter } from "../base/meter.js";
import { copied } from "../calculus/copy.js";
import { reachable } from "../streams/graph.js";
import { isStream, type Node, type Stream, type Value } from "../streams/node.js";
import { known } from "./deferred.js";

function unproved(node: Stream): Stream[] {
  return node.operands.filter(({ obstacle }) => obstacle);
}

export function isHurried(value: Value): boolean {
  const nodes = isStream(value) && value.obstacle ? [...reachable([value], unproved)] : [];
  return nodes.some((node) => node.kind === "demand" && node.parameters.isHurried);
}

/** The same closed stream, where `again` has made each call that was left to the machine in a hurry. */
export function patiently(
  root: Stream,
  again: (call: Node<"demand">, args: readonly Value[]) => Stream,
  meter: Meter,
): Stream {
  const done = new Map<Stream, Stream>();
  const visit = (stream: Stream): Stream => {
    if (!done.has(stream)) {
      // A call that is reached through its own arguments stays as it is.
      done.set(stream, stream);
      if (isHurried(stream)) done.set(stream, copied(stream, inner, build, meter));
    }
    return done.get(stream)!;
  };
  const inner = (node: Stream): Stream[] =>
    node.kind === "demand" || node.kind === "elementwise" ? [] : unproved(node);
  const build = (node: Stream, copyOf: (operand: Stream) => Stream): Stream => {
    if (node.kind === "elementwise") return node;
    if (node.kind !== "demand") return node.withOperands(node.operands.map(copyOf));
    if (!isHurried(node) || reachable(node.operands).has(node)) return node;
    const args = node.parameters.args.map(known).map((value) => (isStream(value) ? visit(value) : value));
    return again(node, args);
  };
  return visit(root);
}
