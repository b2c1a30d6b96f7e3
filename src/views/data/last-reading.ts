/** A `lookup` at endless times has no end, but a view of it should stop where its readings do. */
import type { Elements } from "../../elements/elements.js";
import { Undefined, type Real } from "../../numbers/num.js";
import { extentOf } from "../../streams/ends.js";
import { reachable } from "../../streams/graph.js";
import type { Stream } from "../../streams/node.js";
import { fallOf } from "../../streams/reach.js";

/** Times that take longer than this to reach the last reading may never do so. */
const BUDGET = 1e8;

/** How many elements of a stream lie within the readings that it looks up, or infinity. */
export function withinReadings(stream: Stream, elements: Elements): number {
  if (!stream.mayEnd) return Infinity;
  const inStep = (node: Stream): Stream[] => node.operands.filter((_, at) => fallOf(node.reach(at)) !== undefined);
  const counts = [...reachable([stream], inStep)].flatMap((node) => {
    if (node.kind !== "series" || ["rolling", "group"].includes(node.parameters.name)) return [];
    const [own, , wanted] = node.operands;
    return elements.reader.meter.attempt(BUDGET, () => countUpTo(own, wanted, elements)) ?? [];
  });
  return counts.length > 0 ? Math.max(...counts) : Infinity;
}

/** Of the `wanted` times, those that are not after the last of one's `own`. Nothing if there are none, or no last. */
function countUpTo(own: Stream, wanted: Stream, elements: Elements): number | undefined {
  const { arithmetic } = elements.reader;
  const { most } = extentOf(own);
  if (most === Infinity || own.obstacle || wanted.obstacle) return undefined;
  let last: Real | undefined;
  for (let row = most - 1; row >= 0 && last === undefined; row--) {
    const time = elements.at(own, BigInt(row));
    if (!(time instanceof Undefined)) last = time;
  }
  for (let [count, times] = [0, elements.onward(wanted, 0, 1)]; last !== undefined; count++) {
    arithmetic.meter.spend(4);
    const time = times.next().value;
    if (!(time instanceof Undefined) && arithmetic.compare(time, last) > 0) return count || undefined;
  }
  return undefined;
}
