/**
 * How far a stream looks ahead in its data, and how much it has to keep while it is computed forwards. Both follow from
 * the operators' reach: for row `t` of the result, each node is read at `rate · t` plus an offset within a fixed range.
 */
import { plural } from "../base/words.js";
import { componentsOf } from "../streams/graph.js";
import type { Stream } from "../streams/node.js";
import type { InputSource } from "../streams/operators/input.js";
import { describe } from "../streams/printer.js";
import { isShift } from "../streams/reach.js";

/** For element `i`, a node reads its operand from `rate · i + least` to `rate · i + most`. */
export interface Extent {
  readonly rate: number;
  readonly least: number;
  readonly most: number;
}

/** Nothing where the indices depend on values. */
export function extentOf(node: Stream, operand: number): Extent | undefined {
  const reach = node.reach(operand);
  switch (reach.shape) {
    case "shift":
      return { rate: 1, least: -reach.by, most: -reach.by };
    case "prefix":
      return { rate: 1, least: 1 - (reach.latest ?? Infinity), most: 0 };
    case "turns": {
      const { length } = node.operands;
      return { rate: 1 / length, least: -operand / length, most: -operand / length };
    }
    case "stride":
      return { rate: reach.step, least: reach.offset, most: reach.offset };
    case "unknown":
      return undefined;
  }
}

/** Each is a number of rows, or the reason why no bound is known, as it reads after "since". */
export interface Horizon {
  ahead: number | string;
  kept: number | string;
}

interface Place {
  rate: number;
  /** The offsets of the newest and of the oldest element that one row reads. */
  newest: number;
  oldest: number;
}

const isFromFile = ({ provenance }: InputSource): boolean => provenance !== undefined;
const named = (node: Stream): string => `\`${describe(node, 40)}\``;
const isClose = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-9 * b;

/** For streams that are read side by side. Nothing if they read no data. */
export function horizonOf(roots: readonly Stream[], counts = isFromFile): Horizon | undefined {
  const isData = (node: Stream): boolean => node.kind === "input" && counts(node.parameters);
  const components = componentsOf(roots);
  const fed = new Set<Stream>();
  for (const { nodes } of components) {
    if (nodes.some((node) => isData(node) || node.operands.some((operand) => fed.has(operand))))
      for (const node of nodes) fed.add(node);
  }
  if (fed.size === 0) return undefined;

  const places = new Map(roots.map((root): [Stream, Place] => [root, { rate: 1, newest: 0, oldest: 0 }]));
  const reasons: { ahead?: string; kept?: string } = {};
  const unforeseen = (node: Stream): false => {
    const reason = `the rows that ${named(node)} reads depend on the values`;
    [reasons.ahead, reasons.kept] = [reasons.ahead ?? reason, reasons.kept ?? reason];
    return false;
  };
  /** Passes a node's place on to one operand, and says whether that moved. */
  const pass = (node: Stream, from: Place, at: number): boolean => {
    const [operand, extent] = [node.operands[at], extentOf(node, at)];
    if (!extent) return unforeseen(node);
    const isWhole = extent.least === -Infinity;
    if (isWhole && node.kind === "series" && node.parameters.name === "rolling")
      reasons.kept ??= `a window of ${named(node)} may have any number of rows`;
    else if (isWhole && node.kind !== "series")
      reasons.kept ??= `each element of ${named(node)} needs all the earlier rows`;
    // An operation is computed once, at its newest index. A shift only passes reads on.
    const oldest = extent.rate * (isShift(node) ? from.oldest : from.newest) + (isWhole ? extent.most : extent.least);
    const place = { rate: from.rate * extent.rate, newest: extent.rate * from.newest + extent.most, oldest };
    const known = places.get(operand) ?? places.set(operand, place).get(operand)!;
    if (known === place) return true;
    if (!isClose(known.rate, place.rate)) {
      reasons.kept ??= `${named(operand)} is read at two speeds`;
      if (place.rate < known.rate) return false;
      places.set(operand, place);
      return true;
    }
    const moves = place.newest > known.newest || place.oldest < known.oldest;
    [known.newest, known.oldest] = [Math.max(known.newest, place.newest), Math.min(known.oldest, place.oldest)];
    return moves;
  };
  for (const { nodes, cyclic } of components.toReversed()) {
    for (let [passes, moved] = [0, fed.has(nodes[0])]; moved; passes++) {
      // Only a cycle that the wd check has not passed can push its own index up for ever.
      moved = false;
      if (passes > nodes.length + 1) {
        unforeseen(nodes[0]);
        break;
      }
      for (const node of nodes) {
        const place = places.get(node);
        for (let at = 0; place && at < node.operands.length; at++)
          if (fed.has(node.operands[at]) && pass(node, place, at)) moved = cyclic;
      }
    }
  }

  let [ahead, kept] = [0, 1];
  for (const [node, { rate, newest, oldest }] of places) {
    if (!fed.has(node) || isShift(node)) continue;
    kept = Math.max(kept, Math.ceil(newest - oldest - 1e-9) + 1);
    if (!isData(node)) continue;
    ahead = Math.max(ahead, Math.floor(newest + 1e-9));
    if (rate > 1 && !isClose(rate, 1))
      reasons.ahead ??= `each element takes ${Number(rate.toPrecision(3))} more rows of the data`;
  }
  return { ahead: reasons.ahead ?? ahead, kept: reasons.kept ?? kept };
}

export function isBounded({ ahead, kept }: Horizon): boolean {
  return typeof ahead === "number" && typeof kept === "number";
}

/** With code in backticks. */
export function horizonText({ ahead, kept }: Horizon): string {
  if (typeof ahead === "string" && ahead === kept)
    return `Corec knows no bound for its look-ahead or its memory, since ${ahead}.`;
  const looks = typeof ahead === "number" ? `looks ${plural(ahead, "row")} ahead` : undefined;
  const keeps = typeof kept === "number" ? `keeps ${plural(kept, "row")}` : undefined;
  if (looks && keeps) return `It ${looks} and ${keeps}.`;
  return [
    looks ? `It ${looks}.` : `Its look-ahead has no bound, since ${ahead}.`,
    keeps ? `It ${keeps}.` : `Its memory has no bound, since ${kept}.`,
  ].join(" ");
}
