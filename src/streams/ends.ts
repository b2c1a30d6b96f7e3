/**
 * Where streams end. A stream ends at its first element that needs a place past the end of another, so for equations the
 * end follows from `Reach`. Where it depends on values, as after `filter`, the machine finds it by walking the cells.
 */
import { componentsOf, reachable } from "./graph.js";
import type { Extent, Stream } from "./node.js";
import { reaches } from "./reach.js";

export const ENDLESS: Extent = { least: Infinity, most: Infinity, blank: Infinity };
export const UNFORESEEN_END: Extent = { ...ENDLESS, least: 0 };
const MOST_PASSES = 32;

export function endingAt(end: number): Extent {
  return { least: end, most: end, blank: end };
}

/** The length of a closed stream if its equations settle it: infinite for one that never ends. */
export function knownLength(stream: Stream): number | undefined {
  const { least, most } = extentOf(stream);
  return least === most ? most : undefined;
}

/** Whether the equations show an end, or a branch that leads to one. */
export function seemsToEnd(stream: Stream): boolean {
  const { least, most } = extentOf(stream);
  return (stream.obstacle ? most : least) < Infinity;
}

/** Of a closed stream. */
export function extentOf(root: Stream): Extent {
  return root.mayEnd ? (root.extent ?? extentBy(root, ON_NODES)) : ENDLESS;
}

/** The length of the longest list or column that a closed stream is made from, or 0. */
export function longestListIn(stream: Stream): number {
  const ends = [...reachable([stream], ({ operands }) => operands.filter(({ mayEnd }) => mayEnd))].map(
    (node) => extentOf(node).most,
  );
  return ends.reduce((longest, end) => (end < Infinity ? Math.max(longest, end) : longest), 0);
}

/** The most elements that a stream can have, by what is known now of the live input that it reads. */
export function mostByNow(root: Stream): number {
  return extentBy(root, new Map()).most;
}

type Extents = { get(node: Stream): Extent | undefined; set(node: Stream, extent: Extent): void };

const ON_NODES: Extents = { get: (node) => node.extent, set: (node, extent) => (node.extent = extent) };

function extentBy(root: Stream, extents: Extents): Extent {
  const isNew = (node: Stream): boolean => node.mayEnd && !extents.get(node);
  const of = (node: Stream): Extent => extents.get(node) ?? ENDLESS;
  for (const { nodes, cyclic } of componentsOf([root], (node) => node.operands.filter(isNew))) {
    // Each pass can only lower the figures, so the upper bounds hold wherever it stops.
    let changed = true;
    for (let passes = cyclic ? MOST_PASSES : 1; changed && passes > 0; passes--) {
      changed = false;
      for (const node of nodes.toReversed()) {
        const [before, now] = [
          of(node),
          (cyclic ? undefined : ofFallback(node, node.operands.map(of))) ?? fromOperands(node, node.operands.map(of)),
        ];
        changed ||= now.least < before.least || now.most < before.most || now.blank < before.blank;
        extents.set(node, now);
      }
    }
    if (cyclic && changed) for (const node of nodes) extents.set(node, { ...of(node), least: 0 });
  }
  return of(root);
}

/** In `if defined(x) then x else y`, the condition has values past its end. So it goes on as long as the list `y` does. */
function ofFallback(node: Stream, [condition, ...branches]: readonly Extent[]): Extent | undefined {
  if (node.kind !== "choice" || node.obstacle || node.operator.lenient || condition.blank < Infinity) return undefined;
  const end = Math.max(...branches.map(({ most }) => (most < Infinity ? most : 0)));
  if (end <= condition.most || [condition, ...branches].some(({ least, most }) => least !== most)) return undefined;
  return { least: end, most: end, blank: Math.max(...branches.map(({ blank }) => blank)) };
}

function fromOperands(node: Stream, extents: readonly Extent[]): Extent {
  if (node.operator.extentFrom) return node.operator.extentFrom(node as never, extents);
  const own = node.operator.extent?.(node as never) ?? ENDLESS;
  const isUnforeseen = (at: number): boolean => node.reach(at).shape === "unknown" && extents[at].least < Infinity;
  const least = extents.map((each, at) => (isUnforeseen(at) ? 0 : firstPast(node, at, each.least)));
  const most = extents.map((each, at) => firstPast(node, at, each.most));
  const blank = extents.map((each, at) => firstReaching(node, at, each.blank));
  const { strict } = node.operator;
  // A conditional needs its condition and one branch.
  const earliest = (ends: readonly number[]): number =>
    node.kind === "choice" ? Math.min(ends[0], Math.max(ends[1], ends[2])) : lowest(ends);
  const blankFrom = reaches(node, "turns")
    ? Math.max(...blank)
    : strict || node.kind === "choice"
      ? earliest(blank)
      : Infinity;
  return {
    least: Math.max(0, Math.min(own.least, lowest(least))),
    most: Math.max(0, Math.min(own.most, earliest(most))),
    blank: Math.max(0, Math.min(own.blank, blankFrom)),
  };
}

function lowest(ends: readonly number[]): number {
  return ends.reduce((a, b) => Math.min(a, b), Infinity);
}

/** The first index at which a node reads an operand past the operand's `end`. */
function firstPast(node: Stream, operand: number, end: number): number {
  return reaches(node, "turns") ? node.operands.length * end + operand : firstReaching(node, operand, end);
}

/** The index from which whatever a node reads of an operand is past the operand's `end`. */
export function firstReaching(node: Stream, operand: number, end: number): number {
  const reach = node.reach(operand);
  switch (reach.shape) {
    case "shift":
      return end + reach.by;
    case "prefix":
      return end;
    case "turns":
      return node.operands.length * (end - 1) + operand + 1;
    case "stride":
      return Math.ceil((end - reach.offset) / reach.step);
    case "unknown":
      return Infinity;
  }
}
