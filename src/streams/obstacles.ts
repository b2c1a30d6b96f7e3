/** The cycles of which the wd check can say nothing. Their elements are computed on demand, and may never end. */
import type { Stream } from "./node.js";
import { reaches } from "./reach.js";

/** What keeps a strongly connected component from being proved, given that no cycle of it is rejected. */
export function obstacleIn(nodes: readonly Stream[]): Stream | undefined {
  const isUnchecked = (node: Stream): boolean => reaches(node, "stride") || reaches(node, "unknown");
  const suspects = nodes.filter(isUnchecked);
  const inside = new Set(suspects.length > 0 ? nodes : []);
  const own = suspects.find((node) =>
    node.operands.some((operand, at) => inside.has(operand) && ["stride", "unknown"].includes(node.reach(at).shape)),
  );
  for (const node of nodes) {
    const obstacle = node.obstacle ?? node.operands.find((operand) => operand.obstacle)?.obstacle;
    if (obstacle) return obstacle;
  }
  return own;
}
