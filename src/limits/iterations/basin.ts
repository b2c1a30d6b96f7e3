/** A box that an iteration maps into itself while it shrinks distances, and the one fixed point in it (Banach). */
import * as interval from "../../numbers/reals/interval.js";
import type { Interval, Intervals } from "../../numbers/reals/interval.js";
import { ONE, ZERO } from "../trends/horizon.js";
import type { Sloped } from "./slopes.js";

const { absolute, Imprecise, magnitudeOf, point, upperEnd } = interval;

type Vector = readonly Interval[];
/** The step on a box, for all the inputs that may come. */
export type StepOn = (box: Vector) => Required<Sloped>[];

export interface Basin {
  /** These are points. */
  readonly centre: Vector;
  readonly radii: Vector;
  /** A step multiplies distances, each taken in units of its radius, by less than this point, which is below 1. */
  readonly rate: Interval;
}

const MOST_SQUARINGS = 48;
const MOST_NEWTON_STEPS = 60;
/** A radius is at least the centre divided by 2 to this power. */
const FINEST = 64;

export const middleOf = ({ low, high, exponent }: Interval): Interval => point(low + high, exponent - 1);

const dot = (intervals: Intervals, a: Vector, b: Vector): Interval =>
  a.reduce((sum, x, k) => intervals.add(sum, intervals.multiply(x, b[k])), ZERO);
const largest = (intervals: Intervals, xs: Vector): Interval => upperEnd(xs.reduce((x, y) => intervals.max(x, y)));

/** About `v + Mv + M²v + …`. It only suggests values, which are then checked. */
function geometricSum(intervals: Intervals, matrix: readonly Vector[], vector: Vector): Vector {
  let [m, v] = [matrix.map((row) => row.map(middleOf)), vector.map(middleOf)];
  for (let round = 0; round < MOST_SQUARINGS; round++) {
    if (m.every((row) => row.every((x) => magnitudeOf(x) < -intervals.bits))) return v;
    const [factor, known] = [m, v];
    v = factor.map((row, k) => middleOf(intervals.add(known[k], dot(intervals, row, known))));
    m = factor.map((row) =>
      row.map((_, k) =>
        middleOf(
          dot(
            intervals,
            row,
            factor.map((each) => each[k]),
          ),
        ),
      ),
    );
  }
  throw new Imprecise();
}

/**
 * A basin that holds `state`, or else it raises `Imprecise`. By the mean value theorem a step moves a point of the box
 * to within `|F(centre) − centre| + |slopes|·radii` of the centre. That must be less than the radii.
 */
export function basinAround(intervals: Intervals, state: Vector, stepOn: StepOn): Basin {
  const centre = state.map(middleOf);
  const there = stepOn(centre);
  const away = (xs: Vector): Vector => xs.map((x, k) => absolute(intervals.subtract(x, centre[k])));
  const moves = away(there.map(({ value }) => value));
  const finest = point(1n, Math.max(...centre.map(magnitudeOf), -16 * FINEST) - FINEST);
  const unit = largest(intervals, [...moves, ...away(state), finest]);
  const sizes = there.map(({ slopes }) => slopes.map(absolute));
  const radii = geometricSum(
    intervals,
    sizes,
    centre.map(() => intervals.add(unit, unit)),
  );
  const reaches = stepOn(centre.map((x, k) => intervals.widened(x, radii[k]))).map(({ slopes }) =>
    dot(intervals, slopes.map(absolute), radii),
  );
  if (!reaches.every((reach, k) => intervals.isBelow(intervals.add(reach, unit), radii[k]))) throw new Imprecise();
  const rate = largest(
    intervals,
    reaches.map((reach, k) => intervals.divide(reach, radii[k])),
  );
  if (!intervals.isBelow(rate, ONE)) throw new Imprecise();
  return { centre, radii, rate };
}

export function isInside(intervals: Intervals, { centre, radii }: Basin, xs: Vector): boolean {
  return xs.every((x, k) => intervals.isBelow(absolute(intervals.subtract(x, centre[k])), radii[k]));
}

/** By Newton's method. A point of the basin that a step moves by `d` is within `d/(1 − rate)` of the fixed point. */
export function fixedPoint(intervals: Intervals, basin: Basin, stepOn: StepOn): Vector {
  const { centre, radii, rate } = basin;
  let best = { at: centre, error: ONE };
  let at = centre;
  for (let round = 0; round < MOST_NEWTON_STEPS && isInside(intervals, basin, at); round++) {
    const here = at;
    const next = stepOn(here);
    const moves = next.map(({ value }, k) => intervals.subtract(value, here[k]));
    const distance = largest(
      intervals,
      moves.map((move, k) => intervals.divide(absolute(move), radii[k])),
    );
    const error = upperEnd(intervals.divide(distance, intervals.subtract(ONE, rate)));
    if (intervals.isBelow(error, best.error)) best = { at, error };
    else if (round > 0) break;
    if (magnitudeOf(error) < -2 * intervals.bits) break;
    const steps = geometricSum(
      intervals,
      next.map(({ slopes }) => slopes),
      moves,
    );
    at = here.map((x, k) => middleOf(intervals.add(x, steps[k])));
  }
  return best.at.map((x, k) => intervals.widened(x, intervals.multiply(best.error, radii[k])));
}
