/**
 * A range of elements for a reader that needs only their doubles, such as a chart. It is read exactly while that is
 * cheap, and then enclosed in intervals (`operations.ts`), with windows summed at once (`windows.ts`). Where an interval
 * leaves the answer in doubt the precision doubles, and where that does not help the element is read exactly after all.
 */
import type { Num } from "../../numbers/num.js";
import { sizeOf } from "../../numbers/size.js";
import type { Stream } from "../../streams/node.js";
import type { Elements } from "../elements.js";
import { Estimate } from "./estimate.js";
import { Enclosing, Enclosure, type Enclosed } from "./operations.js";
import { EnclosingSweep, Plan } from "./sweep.js";

/**
 * What a reader makes of an element, and of the one before it unless it is the first. Nothing asks for narrower
 * intervals, and is no answer to plain numbers.
 */
export type Settle<T> = (element: Enclosed, previous: Enclosed | undefined, enclosing: Enclosing) => T | undefined;

/** The steps by which exact elements may cost more than enclosed ones. They have more to show in a tooltip. */
export const PATIENCE = 1e6;
const FIRST_BITS = 192;
/** A doubt that this many times the bits do not clear is most likely an exact zero or a tie, which none would. */
const MOST_GROWTH = 8;
/** After so many such elements, the rest are read exactly. */
const MOST_FAILURES = 3;

/** An element itself, or its estimate if that is certain. */
export function estimated(element: Enclosed): Num | Estimate | undefined {
  return element instanceof Enclosure ? element.interval && Estimate.of(element.interval) : element;
}

/** `count` elements of a closed stream from `from` on, each as `settle` takes it. */
export function* settledRange<T>(
  elements: Elements,
  stream: Stream,
  { from, count }: { readonly from: number; readonly count: number },
  settle: Settle<T>,
  patience = PATIENCE,
): Generator<T, void> {
  const { arithmetic, meter } = elements.reader;
  const exact = elements.range(stream, from, count);
  let enclosing = new Enclosing(arithmetic, FIRST_BITS);
  /** The last two elements that were read exactly, the index after them, and what all of them cost. */
  let [latest, previous]: (Num | undefined)[] = [];
  let [next, spent] = [from, 0];
  const exactly = (index: number): T => {
    const before = meter.steps;
    for (; next <= index; next++) [previous, latest] = [latest, exact.next().value as Num];
    const settled = settle(latest!, previous, enclosing)!;
    spent += meter.steps - before;
    return settled;
  };

  const end = from + count;
  let index = from;
  const maySweep = elements.isForeseeable(stream);
  while (index < end && (index === from || spent <= patience || !maySweep)) yield exactly(index++);
  if (index === end) return;
  const plan = new Plan(elements, stream, end - 1);
  while (index < end && (index <= plan.schedule.start || spent <= patience + index * plan.cost)) yield exactly(index++);

  let sweep: EnclosingSweep | undefined;
  for (let failures = 0; index < end && failures < MOST_FAILURES; index++) {
    const enough = enclosing;
    let settled: T | undefined;
    for (;;) {
      sweep ??= new EnclosingSweep(plan, enclosing);
      settled = settle(sweep.at(index), sweep.previous, enclosing);
      if (settled !== undefined) break;
      sweep = undefined;
      const { bits } = enclosing.intervals;
      if (bits >= MOST_GROWTH * Math.max(enough.intervals.bits, 32 * sizeOf(latest))) break;
      enclosing = new Enclosing(arithmetic, 2 * bits);
    }
    if (settled === undefined) [enclosing, failures] = [enough, failures + 1];
    yield settled ?? exactly(index);
  }
  while (index < end) yield exactly(index++);
}
