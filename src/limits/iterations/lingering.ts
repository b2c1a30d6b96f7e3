/** Tells an iteration that only lingers, where it all but has a fixed point, from one that may have a limit there. */
import {
  absolute,
  holdsZero,
  lowerEnd,
  point,
  upperEnd,
  type Interval,
  type Intervals,
} from "../../numbers/reals/interval.js";
import { ONE } from "../trends/horizon.js";
import { ifTrend } from "../trends/operations.js";
import { middleOf, type StepOn } from "./basin.js";

/** How far from 1 the size of the slope may be. */
const NEARLY = point(1n, -4);
/** The fixed point is looked for within this many times the last move. */
const REACH = point(4n);
const DEEPEST = 120;
const MOST_RANGES = 1000;

/**
 * For an iteration with one state, from three elements at indices that grow fourfold. They must be slowing down, and yet
 * no fixed point nearby may attract them.
 */
export function lingers(intervals: Intervals, [a, b, c]: readonly Interval[], stepOn: StepOn): boolean {
  const [earlier, later] = [intervals.subtract(b, a), intervals.subtract(c, b)];
  const [{ slopes }] = stepOn([c]);
  const isNeutral = intervals.isBelow(absolute(intervals.subtract(absolute(slopes[0]), ONE)), NEARLY);
  const isSlowing =
    intervals.multiply(earlier, later).low > 0n && intervals.isBelow(absolute(later), absolute(earlier));
  if (!isNeutral || !isSlowing) return false;
  const isRuledOut = (range: Interval): boolean => {
    const middle = middleOf(range);
    const [
      [{ value }],
      [
        {
          slopes: [slope],
        },
      ],
    ] = [stepOn([middle]), stepOn([range])];
    const change = intervals.multiply(intervals.subtract(slope, ONE), intervals.subtract(range, middle));
    return (
      !holdsZero(intervals.add(intervals.subtract(value, middle), change)) || intervals.isBelow(ONE, absolute(slope))
    );
  };
  const pending = [{ range: intervals.widened(c, intervals.multiply(REACH, later)), depth: 0 }];
  for (let count = 0; pending.length > 0; count++) {
    const { range, depth } = pending.pop()!;
    if (depth > DEEPEST || count > MOST_RANGES) return false;
    if (ifTrend(() => isRuledOut(range))) continue;
    const halves = [
      intervals.between(lowerEnd(range), middleOf(range)),
      intervals.between(middleOf(range), upperEnd(range)),
    ];
    pending.push(...halves.map((half) => ({ range: half, depth: depth + 1 })));
  }
  return true;
}
