/** How `converge` measures each element against its `to=`, or against the element before. */
import type { Meter } from "../../base/meter.js";
import type { Elements } from "../../elements/elements.js";
import { approaching, type Approach } from "../../elements/enclosures/distances.js";
import { Estimate } from "../../elements/enclosures/estimate.js";
import { Enclosure } from "../../elements/enclosures/operations.js";
import { settledRange, type Settle } from "../../elements/enclosures/range.js";
import { distancesByTerms } from "../../limits/differences.js";
import { add, negate } from "../../numbers/exact.js";
import { log10, SMALLEST_NORMAL, toExact, toFloat } from "../../numbers/float.js";
import { Undefined, type Exact, type Num, type Real } from "../../numbers/num.js";
import { RealConstant } from "../../numbers/reals/constant.js";
import { exactLow, Intervals, magnitudeOf, widthOf } from "../../numbers/reals/interval.js";
import { refine } from "../../numbers/reals/refine.js";
import { sizeOf } from "../../numbers/size.js";
import type { Stream } from "../../streams/node.js";
import type { Stretch } from "../sampling.js";

export interface Measure {
  readonly value: Approach["value"];
  readonly distance: Num | Estimate | undefined;
}

/** The distance of an element that no precision tells from the constant. */
export const TOO_CLOSE = new Undefined("a distance too small to settle");

const FIRST_BITS = 256;
const SPARE_BITS = 4096;

/** A fraction within `2^slack` of a constant. */
interface Approximation {
  readonly near: Exact;
  readonly slack: number;
}

function approximate(meter: Meter, constant: RealConstant, bits: number): Approximation | undefined {
  return refine(meter, constant, bits, (interval) => {
    const slack = magnitudeOf(widthOf(interval));
    if (slack > -bits) return undefined;
    return magnitudeOf(interval) < -bits && slack > -Infinity
      ? { near: 0n, slack: -bits }
      : { near: exactLow(interval), slack };
  }).answer;
}

/** The constant gets more digits whenever an element comes near the end of those that it has. */
function approachingConstant(meter: Meter, constant: RealConstant, first: Approximation): Settle<Measure> {
  const rounding = new Intervals(meter, 128);
  let [bits, { slack }, settle] = [FIRST_BITS, first, approaching(first.near)];
  return (element, previous, enclosing) => {
    for (;;) {
      const approach = settle(element, previous, enclosing);
      const distance = approach?.distance;
      if (distance === undefined || distance instanceof Undefined || slack === -Infinity) return approach;
      const { value } = approach!;
      if ((distance instanceof Estimate ? distance.log10 : log10(distance)) * Math.log2(10) > slack + 64) {
        return {
          value,
          distance: distance instanceof Estimate ? distance : (Estimate.of(rounding.of(distance)) ?? distance),
        };
      }
      const known = element instanceof Enclosure ? enclosing.intervals.bits : 64 * sizeOf(element);
      const better = bits < SPARE_BITS + 4 * known ? approximate(meter, constant, (bits *= 2)) : undefined;
      if (!better) return { value, distance: TOO_CLOSE };
      [slack, settle] = [better.slack, approaching(better.near)];
    }
  };
}

/** Floats are subtracted as doubles, with the target in two parts. `settle` has the cases where that loses digits. */
function quickOnFloats(settle: Settle<Measure>, target: Real | undefined): Settle<Measure> {
  const high = target === undefined ? undefined : toFloat(target);
  const low = high !== undefined && Number.isFinite(high) ? toFloat(add(toExact(target!), negate(toExact(high)))) : 0;
  return (value, previous, enclosing) => {
    const reference = high ?? previous;
    if (typeof value === "number" && typeof reference === "number") {
      const distance = Math.abs(value - reference - low);
      if (
        target === undefined
          ? distance < Infinity
          : distance > Math.abs(value) * 2 ** -150 + SMALLEST_NORMAL && distance < Infinity
      ) {
        return { value, distance };
      }
    }
    return settle(value, previous, enclosing);
  };
}

/** A constant whose digits cannot be settled counts as its double. */
export function measuring(
  meter: Meter,
  target: Real | RealConstant | undefined,
): { settle: Settle<Measure>; isFloat: boolean } {
  if (!(target instanceof RealConstant)) {
    return { settle: quickOnFloats(approaching(target), target), isFloat: typeof target === "number" };
  }
  const first = approximate(meter, target, FIRST_BITS);
  if (!first) return measuring(meter, target.double);
  const settle = approachingConstant(meter, target, first);
  return { settle: Math.abs(target.double) > 2 ** -50 ? quickOnFloats(settle, first.near) : settle, isFloat: false };
}

/** The elements of a stretch from 0 on, each with its distance. */
export function* measures(
  elements: Elements,
  stream: Stream,
  stretch: Stretch,
  target: Real | RealConstant | undefined,
  settle: Settle<Measure>,
): Generator<Measure, void> {
  const limit = typeof target === "number" ? toExact(target) : target;
  const distances = stretch.isPreview ? undefined : distancesByTerms(elements, stream, stretch.count, limit);
  if (!distances) return yield* settledRange(elements, stream, stretch, settle);
  const alone = approaching();
  let index = 0;
  for (const { value } of settledRange(elements, stream, stretch, (element, _, enclosing) =>
    alone(element, undefined, enclosing),
  )) {
    yield { value, distance: distances[index++] };
  }
}
