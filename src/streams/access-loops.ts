/** What the wd check needs beyond the paper, where operands take turns. `docs/well-definedness.md` has the argument. */
import type { Meter } from "../base/meter.js";
import { findCycle } from "./graph.js";
import type { Stream } from "./node.js";
import { needs, placesOf, reaches, weightOf, type Access } from "./reach.js";

/**
 * An access that comes back to itself, in a component whose cycles of shifts are all positive. `distance` holds the
 * shortest paths along those shifts.
 *
 * An endless access must pass `||` again and again. That halves the index at least, and between two passes the index
 * rises by `gain` at most, so the access ends up in a loop at or below index `2 · gain`.
 */
export function findAccessLoop(
  nodes: readonly Stream[],
  distance: readonly number[],
  meter: Meter,
): Access[] | undefined {
  const halving = [...nodes.keys()].filter((place) => reaches(nodes[place], "turns"));
  if (halving.length === 0) return undefined;
  const tails = nodes.reduce((sum, node) => sum + Math.max(0, -weightOf(node)), 0);
  const spread = distance.reduce((a, b) => Math.max(a, b)) - distance.reduce((a, b) => Math.min(a, b));
  const indices = 2 * Math.min(tails, spread) + 2;
  const size = nodes.length * indices;
  const places = placesOf(nodes);
  const decode = (state: number): Access => ({
    node: nodes[state % nodes.length],
    index: Math.floor(state / nodes.length),
  });
  const next = (state: number): number[] => {
    meter.spend(8);
    return needs(decode(state))
      .filter(({ node, index }) => index < indices && places.has(node))
      .map(({ node, index }) => index * nodes.length + places.get(node)!);
  };
  function* entries(): Generator<number> {
    for (let index = 0; index < indices; index++) for (const place of halving) yield index * nodes.length + place;
  }
  meter.hold(size);
  const loop = findCycle(entries(), next, new Uint8Array(size));
  meter.release(size);
  return loop?.map(decode);
}
