/** Where a view stops: at a stream's end, which may have to be searched for. */
import { isFailure } from "../base/errors.js";
import { Stalled } from "../extended/machine/primitives.js";
import { extentOf, knownLength } from "../streams/ends.js";
import { reachable } from "../streams/graph.js";
import type { Stream } from "../streams/node.js";
import { filesOf } from "./data/decimals.js";
import { withinReadings } from "./data/last-reading.js";
import type { Workspace } from "./workspace.js";

/** How hard to look. A stream that is made from lists or files is followed so many elements further than they go. */
interface Search {
  readonly further: number;
  readonly steps: number;
  /** For a stream that is made from neither. */
  readonly stepsUnled: number;
}

export const GLANCE: Search = { further: 100, steps: 3e5, stepsUnled: 3e5 };
export const PREVIEW: Search = { further: 1e5, steps: 4e7, stepsUnled: 2e6 };
export const THOROUGH: Search = { further: 2e6, steps: Infinity, stepsUnled: 4e7 };

/** The length of a closed stream, or infinity if no end was found. */
export function endOf(workspace: Workspace, stream: Stream, search = PREVIEW): number {
  const { meter, onDemand, lengths } = workspace;
  const known = knownLength(stream) ?? lengths.get(stream);
  if (known !== undefined) return known;
  const lists = [...reachable([stream])].map((node) => extentOf(node).most).filter((most) => most < Infinity);
  const farthest = lists.reduce((most, each) => Math.max(most, each), 0) * 4 + search.further;
  const walk = (): number => {
    let index = 0;
    for (const item of onDemand.itemsOf(stream)) if (item instanceof Stalled || ++index > farthest) return Infinity;
    return index;
  };
  try {
    const isSure = search !== GLANCE && !stream.obstacle && extentOf(stream).most < Infinity;
    const end =
      meter.attempt(isSure ? Infinity : lists.length > 0 ? search.steps : search.stepsUnled, walk) ?? Infinity;
    if (end < Infinity || search !== GLANCE) lengths.set(stream, end);
    return end;
  } catch (error) {
    // The view meets the same failure, if it gets that far, and reports it in its own way.
    if (!isFailure(error)) throw error;
    return Infinity;
  }
}

/** The same, or for `if c then x else 0` or a `lookup` with no end, as far as the data `x` goes. */
export function reachOf(workspace: Workspace, stream: Stream, search = PREVIEW): number {
  const end = endOf(workspace, stream, search);
  if (end < Infinity) return end;
  const reach = stream.obstacle ? end : extentOf(stream).least || Infinity;
  return reach < Infinity ? reach : withinReadings(stream, workspace.elements);
}

/** Of `count` rows that are asked for, those before the lists end. Rows past the end of a file are given, as gaps. */
export function withinLists(workspace: Workspace, streams: readonly Stream[], from: number, count: number): number {
  if (!streams.every((stream) => stream.mayEnd && filesOf(stream).length === 0)) return count;
  return Math.max(0, Math.min(count, Math.max(...streams.map((stream) => endOf(workspace, stream))) - from));
}
