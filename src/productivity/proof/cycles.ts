/**
 * Shows that no chain of calls goes on for ever. Each step takes away edges that such a chain could follow only finitely
 * often, until no cycle is left.
 */
import type { Meter } from "../../base/meter.js";
import { findWitness } from "../../calculus/wd.js";
import { stronglyConnected } from "../../streams/graph.js";
import { reaches } from "../../streams/reach.js";
import { ANY, NOTHING, ONE_FEWER, SAME, type Need } from "../need.js";
import type { Unit } from "../reading/terms.js";
import type { Edge } from "./counting.js";
import { Measures, type Descent } from "./measures.js";

export type Step =
  /** For `n` elements, a unit needs `need` of its own by way of these edges, which is fewer. */
  | { readonly kind: "count"; readonly unit: Unit; readonly need: Need; readonly cycle: readonly Edge[] }
  | ({ readonly kind: "descent" } & Descent);

export interface Argument {
  readonly steps: readonly Step[];
  /** Cycles of which nothing could be shown. */
  readonly stuck?: readonly Edge[];
}

export function argue(edges: readonly Edge[], meter: Meter): Argument {
  const measures = new Measures(meter);
  const steps: Step[] = [];
  const whole = new Set(cyclesIn(edges, meter));
  const left = [...whole].reverse();
  for (let cycle; (cycle = left.pop());) {
    if (whole.has(cycle) && passesCheck(cycle, meter)) continue;
    const counted = count(cycle, meter);
    const descent = counted ? undefined : measures.descentIn(cycle);
    if (!counted && !descent) return { steps, stuck: cycle };
    steps.push(counted?.step ?? { kind: "descent", ...descent! });
    const done = new Set(counted?.done ?? descent!.lowering);
    left.push(
      ...cyclesIn(
        cycle.filter((edge) => !done.has(edge)),
        meter,
      ),
    );
  }
  return { steps };
}

export function bySource(edges: readonly Edge[]): Map<Unit, Edge[]> {
  const out = new Map<Unit, Edge[]>(edges.map(({ from }) => [from, []]));
  for (const edge of edges) out.get(edge.from)!.push(edge);
  return out;
}

/** The edges within each strongly connected component, lowest first. */
export function cyclesIn(edges: readonly Edge[], meter: Meter): Edge[][] {
  meter.spend(20 * edges.length);
  const out = bySource(edges);
  const components = stronglyConnected(out.keys(), (unit) => (out.get(unit) ?? []).map(({ target }) => target));
  return components
    .filter(({ cyclic }) => cyclic)
    .map(({ nodes }) => {
      const inside = new Set(nodes);
      return nodes.flatMap((unit) => out.get(unit)!.filter(({ target }) => inside.has(target)));
    });
}

/** A cycle of equations alone is left to the check on equations, which follows single elements and so is exact. */
function passesCheck(cycle: readonly Edge[], meter: Meter): boolean {
  const nodes = [...new Set(cycle.map(({ from }) => from.node))];
  return (
    nodes.every((node) => node !== undefined) &&
    nodes.every((node) => !reaches(node, "unknown") && !reaches(node, "stride")) &&
    !findWitness(nodes, meter)
  );
}

/**
 * Looks for a unit that never needs more elements of itself than it is asked for. A chain that comes back to it for ever
 * must in the end ask for the same number each time, so it stops taking the ways round on which the number falls.
 */
function count(cycle: readonly Edge[], meter: Meter): { step: Step; done: Edge[] } | undefined {
  const out = bySource(cycle);
  for (const [unit, edges] of out) {
    if (unit.node && unit.node.kind !== "variable") continue;
    const rounds = edges.map((edge) => roundTrip(edge, out, meter));
    const done = edges.filter((_, at) => rounds[at].isWithin(ONE_FEWER));
    if (done.length === 0 || !rounds.every((need) => need.isWithin(SAME))) continue;
    const need = rounds.filter((each) => each.isWithin(ONE_FEWER)).reduce((a, b) => a.and(b));
    return { step: { kind: "count", unit, need, cycle }, done };
  }
  return undefined;
}

/** The most that a unit needs of itself on any way round that starts with this edge. */
export function roundTrip(first: Edge, out: ReadonlyMap<Unit, readonly Edge[]>, meter: Meter): Need {
  const needs = new Map([[first.target, first.need]]);
  const visits = new Map<Unit, number>();
  const pending = new Set([first.target]);
  for (const unit of pending) {
    pending.delete(unit);
    if (unit === first.from) continue;
    visits.set(unit, (visits.get(unit) ?? 0) + 1);
    // An inner cycle that raises the count would go on raising it.
    if (visits.get(unit)! > out.size) needs.set(unit, ANY);
    for (const { target, need } of out.get(unit)!) {
      const before = needs.get(target) ?? NOTHING;
      const total = need.after(needs.get(unit)!).and(before);
      meter.spend(20 + 2 * total.values.length);
      needs.set(target, total);
      if (!total.equals(before)) pending.add(target);
    }
  }
  return needs.get(first.from) ?? NOTHING;
}
