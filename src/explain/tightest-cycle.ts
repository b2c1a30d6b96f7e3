/** The cycle of a well-defined stream that comes closest to failing the check. */
import type { Meter } from "../base/meter.js";
import { fromOldestVariable } from "../calculus/wd.js";
import { distancesOrCycle, type Distances, type Edge } from "../streams/distances.js";
import { componentsOf, findCycle } from "../streams/graph.js";
import { operandsOf, type Stream } from "../streams/node.js";
import { shiftEdges, weightOf } from "../streams/reach.js";

export interface Tightest {
  /** It starts at a variable. It passes `||` only if every cycle does. */
  readonly cycle: readonly Stream[];
  /** False if the graph was too large to rule out a tighter one. */
  readonly certain: boolean;
}

const BUDGET = 3e7;

export function tightestCycle(root: Stream, meter: Meter): Tightest | undefined {
  const components = componentsOf([root])
    .filter(({ cyclic }) => cyclic)
    .reverse();
  if (components.length === 0) return undefined;
  let best: { cycle: Stream[]; weight: number } | undefined;
  const offer = (cycle: Stream[]): void => {
    const weight = cycle.reduce((sum, node) => sum + weightOf(node), 0);
    if (!best || weight < best.weight) best = { cycle, weight };
  };
  const certain = meter.attempt(BUDGET, () => {
    for (const { nodes } of components) {
      const edges = shiftEdges(nodes);
      const { distance } = distancesOrCycle(edges, meter) as Distances;
      // Take a node of any cycle, find the tightest through it, and remove it.
      for (let some; best?.weight !== 1 && (some = anyCycle(edges, meter)); edges[some[0]] = []) {
        offer(tightestThrough(some[0], edges, distance, meter).map((place) => nodes[place]));
      }
    }
    return true;
  });
  return {
    cycle: fromOldestVariable(best?.cycle ?? someCycle(components[0].nodes, meter), (node) => node),
    certain: !!certain,
  };
}

function anyCycle(edges: readonly (readonly Pick<Edge, "to">[])[], meter: Meter): number[] | undefined {
  meter.spend(4 * edges.length);
  return findCycle(edges.keys(), (from) => edges[from].map(({ to }) => to), new Uint8Array(edges.length));
}

function someCycle(nodes: readonly Stream[], meter: Meter): Stream[] {
  const places = new Map(nodes.map((node, place) => [node, place]));
  const edges = nodes.map((node) =>
    operandsOf(node).flatMap((next) => (places.has(next) ? [{ to: places.get(next)! }] : [])),
  );
  return anyCycle(edges, meter)!.map((place) => nodes[place]);
}

/** Dijkstra's algorithm with buckets, on the weights as `distance` makes them non-negative. */
function tightestThrough(start: number, edges: readonly Edge[][], distance: readonly number[], meter: Meter): number[] {
  const parents = new Map<number, number>();
  const buckets: [from: number, to: number][][] = [];
  const leave = (from: number, cost: number): void => {
    for (const { to, weight } of edges[from])
      (buckets[cost + distance[from] + weight - distance[to]] ??= []).push([from, to]);
  };
  leave(start, 0);
  for (let cost = 0; !parents.has(start); cost++) {
    meter.spend(1);
    for (const [from, to] of buckets[cost] ?? []) {
      meter.spend(5);
      if (parents.has(to)) continue;
      parents.set(to, from);
      if (to !== start) leave(to, cost);
    }
  }
  const cycle = [start];
  for (let node = parents.get(start)!; node !== start; node = parents.get(node)!) cycle.push(node);
  return cycle.reverse();
}
