import type { Meter } from "../base/meter.js";
import { findCycle } from "./graph.js";

export interface Edge {
  readonly to: number;
  readonly weight: number;
}

export interface Distances {
  /** `distance[v] ≤ distance[u] + weight` on every edge. Where node 0 reaches all, these are its shortest paths. */
  readonly distance: readonly number[];
  /** Every node, after those that it reaches over edges where the inequality is tight. */
  readonly order: readonly number[];
}

/**
 * Shortest paths, or a cycle whose weight is not positive (after Goldberg and Radzik). Each pass sorts the edges that
 * are tight or could be relaxed, and relaxes them in that order. A cycle among those edges is the witness; without one,
 * the distances settle in at most as many passes as there are nodes, and usually in two.
 */
export function distancesOrCycle(edges: readonly (readonly Edge[])[], meter: Meter): Distances | { cycle: number[] } {
  const distance = alongSpanningTrees(edges);
  const admissible = (from: number): number[] =>
    edges[from].filter(({ to, weight }) => distance[from] + weight <= distance[to]).map(({ to }) => to);
  for (;;) {
    meter.spend(4 * edges.length);
    const order: number[] = [];
    const cycle = findCycle(edges.keys(), admissible, new Uint8Array(edges.length), (node) => order.push(node));
    if (cycle) return { cycle };
    let settled = true;
    for (const from of order.toReversed()) {
      for (const { to, weight } of edges[from]) {
        if (distance[from] + weight >= distance[to]) continue;
        distance[to] = distance[from] + weight;
        settled = false;
      }
    }
    if (settled) return { distance, order };
  }
}

function alongSpanningTrees(edges: readonly (readonly Edge[])[]): number[] {
  const distance = new Array<number>(edges.length).fill(Infinity);
  for (const root of edges.keys()) {
    if (distance[root] < Infinity) continue;
    distance[root] = 0;
    const queue = [root];
    for (const from of queue) {
      for (const { to, weight } of edges[from]) {
        if (distance[to] < Infinity) continue;
        distance[to] = distance[from] + weight;
        queue.push(to);
      }
    }
  }
  return distance;
}
