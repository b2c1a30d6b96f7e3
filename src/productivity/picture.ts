/** Draws what the named streams and the recursive functions take of each other. */
import { plural } from "../base/words.js";
import type { GraphPicture } from "../display/graph-model.js";
import { describe } from "../streams/printer.js";
import { boundText, notableAmong } from "./explanation.js";
import { NOTHING, SAME, type Need } from "./need.js";
import type { Edge } from "./proof/counting.js";
import { bySource, type Step } from "./proof/cycles.js";
import type { Unit } from "./reading/terms.js";

const MOST_NODES = 10;
/** The tightest cycle is the one that needs the most for so many elements. */
const PROBE = 1000;

interface Arrow {
  readonly from: object;
  readonly to: object;
  readonly need: Need;
}

/** Nothing if there is no cycle to show. */
export function pictureOf(root: Unit, edges: readonly Edge[], steps: readonly Step[]): GraphPicture | undefined {
  const isNotable = notableAmong(edges);
  const vertexOf = ({ node, instance }: Unit): object => node ?? instance!.routine;
  const isDrawn = (unit: Unit): boolean => unit === root || unit.node?.kind === "variable" || isNotable(unit);
  const out = bySource(edges);
  const labels = new Map([[vertexOf(root), describe(root.node!, 40)]]);
  const arrows: Arrow[] = [];
  for (const start of [...out.keys()].filter(isDrawn)) {
    const from = vertexOf(start);
    for (const [unit, need] of takenFrom(start, out, isDrawn)) {
      const to = vertexOf(unit);
      const at = arrows.findIndex((arrow) => arrow.from === from && arrow.to === to);
      if (!labels.has(to)) labels.set(to, unit.instance?.routine.name ?? describe(unit.node!, 40));
      if (labels.size <= 4 * MOST_NODES)
        arrows[at < 0 ? arrows.length : at] = { from, to, need: need.and(arrows[at]?.need ?? NOTHING) };
    }
  }
  const counted = steps.findLast((step) => step.kind === "count" && isDrawn(step.unit));
  if (counted?.kind !== "count") return undefined;
  const descending = new Set(
    steps.flatMap((step) => (step.kind === "descent" ? step.lowering.map(({ from }) => vertexOf(from)) : [])),
  );
  const isDescent = ({ from, to }: Arrow): boolean => from === to && descending.has(from);
  const cycle = tightest(
    vertexOf(counted.unit),
    arrows.filter((arrow) => !isDescent(arrow)),
  );
  const shown = [...new Set([vertexOf(root), ...cycle.map(({ to }) => to), ...labels.keys()])].slice(0, MOST_NODES);
  const placeOf = (vertex: object): number => (shown.includes(vertex) ? shown.indexOf(vertex) : shown.length);
  const drawn = arrows
    .filter(({ from }) => shown.includes(from))
    .map((arrow) => ({
      from: placeOf(arrow.from),
      to: placeOf(arrow.to),
      label: isDescent(arrow) ? "counts" : boundText(arrow.need),
      marked: cycle.includes(arrow),
    }));
  const nodes = shown.map(
    (vertex, at) => ({ label: labels.get(vertex)!, role: at === 0 ? "root" : "variable" }) as const,
  );
  const hidden = labels.size - shown.length;
  return {
    nodes: hidden > 0 ? [...nodes, { label: plural(hidden, "more stream"), role: "elision" }] : nodes,
    edges: drawn,
    wellDefined: true,
    caption: "To give n elements, each takes at most so many from the one that it points to.",
  };
}

/** The nearest units that are drawn, with what `start` needs of each. */
function takenFrom(
  start: Unit,
  out: ReadonlyMap<Unit, readonly Edge[]>,
  isDrawn: (unit: Unit) => boolean,
): Map<Unit, Need> {
  const [found, passed] = [new Map<Unit, Need>(), new Map([[start, SAME]])];
  const pending = new Set([start]);
  for (const unit of pending) {
    pending.delete(unit);
    for (const { target, need } of out.get(unit) ?? []) {
      // A function of the prelude that is not drawn leads to no named stream.
      if (target.instance && !isDrawn(target)) continue;
      const needs = isDrawn(target) ? found : passed;
      const before = needs.get(target) ?? NOTHING;
      needs.set(target, need.after(passed.get(unit)!).and(before));
      if (needs === passed && !before.equals(needs.get(target)!)) pending.add(target);
    }
  }
  return found;
}

function tightest(start: object, arrows: readonly Arrow[]): Arrow[] {
  const best = new Map<object, { count: number; way: Arrow[] }>();
  for (let round = 0; round < arrows.length; round++) {
    for (const arrow of arrows) {
      const before = arrow.from === start ? { count: PROBE, way: [] } : best.get(arrow.from);
      if (!before || before.way.some(({ to }) => to === arrow.to)) continue;
      const count = arrow.need.at(before.count);
      if (count > (best.get(arrow.to)?.count ?? -1)) best.set(arrow.to, { count, way: [...before.way, arrow] });
    }
  }
  return best.get(start)?.way ?? [];
}
