/**
 * A range of elements for a reader that needs only some of their digits, such as a chart. It is read exactly while that
 * is cheap, and then enclosed in intervals (`operations.ts`), with windows summed at once (`windows.ts`). Where an interval
 * leaves the answer in doubt the precision doubles, and where that does not help the element is read exactly after all.
 */
import type { Num } from "../../numbers/num.js";
import { sizeOf } from "../../numbers/size.js";
import type { Stream } from "../../streams/node.js";
import { LAST_INDEX, tooFar } from "../../streams/reach.js";
import { NEAR, type Paths } from "../cursor.js";
import { Ball } from "./ball.js";
import { CoarseEnclosing } from "./coarse.js";
import { Estimate } from "./estimate.js";
import { Enclosing, Enclosure, FIRST_BITS, type Enclosed } from "./operations.js";
import { EnclosingSweep, Plan } from "./sweep.js";

/**
 * What a reader makes of an element, and of the one before it unless it is the first. Nothing asks for narrower
 * intervals, and is no answer to plain numbers.
 */
export type Settle<T> = (element: Enclosed, previous: Enclosed | undefined, enclosing: Enclosing) => T | undefined;

export interface Range {
  readonly from: number;
  readonly count: number;
}

/** The steps by which exact elements may cost more than enclosed ones. They have more to show in a tooltip. */
export const PATIENCE = 1e6;
/** No sweep gets further than this in a few minutes. */
export const FURTHEST = 2e8;
/** A doubt that this many times the bits do not clear is most likely an exact zero or a tie, which none would. */
const MOST_GROWTH = 8;
/** After so many such elements, the rest are read exactly. */
const MOST_FAILURES = 3;

/** An element itself, or its estimate if that is certain. */
export function estimated(element: Enclosed): Num | Estimate | undefined {
  if (!(element instanceof Enclosure)) return element;
  const nearest = element instanceof Ball ? element.nearest : undefined;
  if (nearest !== undefined) return Estimate.known(nearest, element as Ball);
  const { interval } = element;
  return interval && Estimate.of(interval);
}

/** The next precision up. */
export function finer(enclosing: Enclosing): Enclosing {
  const bits = enclosing instanceof CoarseEnclosing ? FIRST_BITS : 2 * enclosing.intervals.bits;
  return new Enclosing(enclosing.arithmetic, bits);
}

/** `count` elements of a closed stream from `from` on, each as `settle` takes it. */
export function settledRange<T>(
  paths: Paths,
  stream: Stream,
  range: Range,
  settle: Settle<T>,
  patience = PATIENCE,
): Generator<T, void> {
  return settling(paths, stream, range, settle, patience, new Enclosing(paths.reader.arithmetic, FIRST_BITS));
}

/** The same for a reader that is content with doubles, or little more. Even its first element may be enclosed. */
export function coarseRange<T>(
  paths: Paths,
  stream: Stream,
  range: Range,
  settle: Settle<T>,
  patience = PATIENCE,
): Generator<T, void> {
  return settling(paths, stream, range, settle, patience, new CoarseEnclosing(paths.reader.arithmetic));
}

function* settling<T>(
  paths: Paths,
  stream: Stream,
  { from, count }: Range,
  settle: Settle<T>,
  patience: number,
  enclosing: Enclosing,
): Generator<T, void> {
  const { meter } = paths.reader;
  const end = from + count;
  if (end > LAST_INDEX) throw tooFar();
  let exact = paths.exactly(stream, from, end - 1, 1);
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

  let index = from;
  const isFar = count > 0 && from > NEAR && from <= FURTHEST;
  const maySweep = paths.isForeseeable(stream);
  if (maySweep && enclosing instanceof CoarseEnclosing && isFar && paths.fractions.hasGrown(stream)) {
    // A jump may get there at once. If it does not, stepping exactly would cost far more than enclosing.
    const first = meter.attempt(PATIENCE + from, () => exactly(from));
    if (first === undefined) [exact, spent] = [paths.exactly(stream, from, end - 1, 1), Infinity];
    else yield (index++, first);
  } else if (count > 0) yield exactly(index++);
  while (index < end && (spent <= patience || !maySweep)) yield exactly(index++);
  if (index === end) return;
  const plan = new Plan(paths, stream, end - 1);
  const isNoGain = (): boolean => plan.cost === Infinity || spent <= patience + index * plan.cost;
  while (index < end && (index <= plan.schedule.start || isNoGain())) yield exactly(index++);

  let sweep: EnclosingSweep | undefined;
  for (let failures = 0; index < end && failures < MOST_FAILURES; index++) {
    const enough = enclosing;
    let settled: T | undefined;
    for (;;) {
      sweep ??= new EnclosingSweep(plan, enclosing);
      settled = settle(sweep.at(index), index === from ? undefined : sweep.previous, enclosing);
      if (settled !== undefined) break;
      sweep = undefined;
      if (enclosing.intervals.bits >= MOST_GROWTH * Math.max(enough.intervals.bits, 32 * sizeOf(latest ?? 0n))) break;
      enclosing = finer(enclosing);
    }
    if (settled === undefined) [enclosing, failures] = [enough, failures + 1];
    yield settled ?? exactly(index);
  }
  while (index < end) yield exactly(index++);
}
