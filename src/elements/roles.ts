import { componentsOf, findCycle, reachable, type Component } from "../streams/graph.js";
import type { Stream } from "../streams/node.js";
import { foreseenOperands, isShift, isTermwise, reaches, shiftEdges } from "../streams/reach.js";

/**
 * How the elements of a component depend on earlier ones. A `stepped` one is a cycle that only shifts the index, so a
 * cursor can take it. A `dense` one needs a whole prefix in memory. Any other needs a few elements of its operands.
 */
export type Role = "stepped" | "dense";

export function roleOf({ nodes, cyclic }: Component): Role | undefined {
  if (nodes.some((node) => reaches(node, "prefix"))) return "dense";
  if (!cyclic) return undefined;
  if (nodes.every((node) => isShift(node) || isTermwise(node))) return "stepped";
  const edges = shiftEdges(nodes);
  const steps = findCycle(edges.keys(), (from) => edges[from].map(({ to }) => to), new Uint8Array(edges.length));
  return steps ? "dense" : undefined;
}

/** The nodes that can be reached from `root` without leaving the components that fit. */
export function regionOf(root: Stream, fits: (component: Component) => boolean): Set<Stream> {
  const fit = new Set(componentsOf([root], foreseenOperands).flatMap((each) => (fits(each) ? each.nodes : [])));
  return reachable(fit.has(root) ? [root] : [], ({ operands }) => operands.filter((operand) => fit.has(operand)));
}
