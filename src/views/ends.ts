/** Where a view stops: at a stream's end, which may have to be searched for. */
import { isFailure } from "../base/errors.js";
import { plural } from "../base/words.js";
import { Stalled } from "../extended/machine/primitives.js";
import { extentOf, knownLength, longestListIn } from "../streams/ends.js";
import type { Stream } from "../streams/node.js";
import { filesOf } from "./data/decimals.js";
import { withinReadings } from "./data/last-reading.js";
import type { Workspace } from "./workspace.js";

/** How hard to look: first as far as the lists and files go that a stream is made from, and then `further`. */
interface Search {
  readonly steps: number;
  readonly stepsIfShort?: number;
  readonly further: number;
  /** The steps for going further, unless the first part took more. */
  readonly furtherSteps: number;
}

export const GLANCE: Search = { steps: 3e5, further: 100, furtherSteps: 1e5 };
export const PREVIEW: Search = { steps: 4e7, further: 1e5, furtherSteps: 1e6 };
/** A list that is an item is worth some seconds, if what it is made from is short. */
export const WHOLE_LIST: Search = { ...PREVIEW, stepsIfShort: 4e8 };
const SHORT = 1e5;
export const THOROUGH: Search = { steps: Infinity, further: 1e7, furtherSteps: 1e7 };

/** The length of a closed stream, or infinity if no end was found. One that is searched for is at most `upTo`. */
export function endOf(workspace: Workspace, stream: Stream, search = PREVIEW, upTo = Infinity): number {
  const { meter, onDemand, lengths } = workspace;
  const known = knownLength(stream) ?? lengths.get(stream);
  if (known !== undefined) return known;
  const longest = longestListIn(stream);
  const items = onDemand.itemsOf(stream);
  let index = 0;
  /** Nothing if it goes on past `last`. */
  const walk = (last: number): number | undefined => {
    for (; index <= Math.min(last, upTo); index++) {
      const { done, value } = items.next();
      if (done) return index;
      if (!(value instanceof Stalled)) continue;
      workspace.stalls.set(stream, { index, reason: value.reason });
      return Infinity;
    }
    return undefined;
  };
  try {
    const isSure = search !== GLANCE && !stream.obstacle && extentOf(stream).most < Infinity;
    const [start, near] = [meter.steps, isSure ? Infinity : 4 * longest];
    const steps = longest <= SHORT ? (search.stepsIfShort ?? search.steps) : search.steps;
    const first = meter.attempt(isSure ? Infinity : longest > 0 ? steps : search.furtherSteps, () => ({
      end: walk(near),
    }));
    const budget = Math.max(search.furtherSteps, Math.min(search.steps, 10 * (meter.steps - start)));
    const end = (first && (first.end ?? meter.attempt(budget, () => walk(near + search.further)))) ?? Infinity;
    if (end < Infinity || (search !== GLANCE && upTo === Infinity)) lengths.set(stream, end);
    return end;
  } catch (error) {
    // The view meets the same failure, if it gets that far, and reports it in its own way.
    if (!isFailure(error)) throw error;
    return Infinity;
  }
}

/** The same, or up to a gap that stops it, or for `if c then x else 0` or a `lookup` with no end, as far as the data `x` goes. */
export function reachOf(workspace: Workspace, stream: Stream, search = PREVIEW): number {
  const end = endOf(workspace, stream, search);
  if (end < Infinity) return end;
  const stall = workspace.stalls.get(stream);
  if (stall && stall.index > 0) return stall.index;
  const reach = stream.obstacle ? end : extentOf(stream).least || Infinity;
  return reach < Infinity ? reach : withinReadings(stream, workspace.elements);
}

/** Of `count` rows that are asked for, those before the lists end. Rows past the end of a file are given, as gaps. */
export function withinLists(workspace: Workspace, streams: readonly Stream[], from: number, count: number): number {
  if (!streams.every((stream) => stream.mayEnd && filesOf(stream).length === 0)) return count;
  return Math.max(
    0,
    Math.min(count, Math.max(...streams.map((stream) => endOf(workspace, stream, PREVIEW, from + count))) - from),
  );
}

/** A sentence for each stream whose end a view could not reach for a gap. */
export function stallRemarks({ stalls }: Workspace): string[] {
  return [...stalls.values()].map(
    ({ index, reason }) =>
      `After ${plural(index, "element")}, a condition is undefined because of ${reason}, and the stream cannot go on. \`filter(defined, s)\` leaves the gaps out of \`s\`.`,
  );
}
