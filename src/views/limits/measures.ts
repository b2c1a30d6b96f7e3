/** How `converge` measures each element against its `to=`, or against the element before. */
import type { Meter } from "../../base/meter.js";
import type { Elements } from "../../elements/elements.js";
import { approaching, type Approach } from "../../elements/enclosures/distances.js";
import { Estimate } from "../../elements/enclosures/estimate.js";
import { Enclosure } from "../../elements/enclosures/operations.js";
import { settledRange, type Settle } from "../../elements/enclosures/range.js";
import { distancesByTerms } from "../../limits/differences.js";
import { isInterval, type Truth } from "../../limits/true/operations.js";
import { TrueValues, unlessDoubles } from "../../limits/true/values.js";
import type { Value } from "../../limits/values.js";
import { add, negate } from "../../numbers/exact.js";
import { log10, SMALLEST_NORMAL, toExact, toFloat } from "../../numbers/float.js";
import { isExact, Undefined, type Exact, type Num, type Real } from "../../numbers/num.js";
import type { RealConstant } from "../../numbers/reals/constant.js";
import { exactLow, Intervals, magnitudeOf, widthOf } from "../../numbers/reals/interval.js";
import { refine, type Computable } from "../../numbers/reals/refine.js";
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

function approximate(meter: Meter, constant: Computable, bits: number): Approximation | undefined {
  return refine(meter, constant, bits, (interval) => {
    const slack = magnitudeOf(widthOf(interval));
    if (slack > -bits) return undefined;
    return magnitudeOf(interval) < -bits && slack > -Infinity
      ? { near: 0n, slack: -bits }
      : { near: exactLow(interval), slack };
  }).answer;
}

/** The constant gets more digits whenever an element comes near the end of those that it has. */
function approachingConstant(meter: Meter, constant: Computable, first: Approximation): Settle<Measure> {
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

/** What `to=` gives. */
export interface Target {
  readonly value: Real | Computable;
  readonly settle: Settle<Measure>;
}

/** A constant whose digits cannot be settled counts as its double. */
export function targetOf(elements: Elements, double: Real, real?: RealConstant): Target {
  const { meter } = elements.reader;
  const value = real && new TrueValues(elements).constant(real);
  const first = value && unlessDoubles(() => approximate(meter, value, FIRST_BITS));
  if (!first) return { value: double, settle: quickOnFloats(approaching(double), double) };
  const settle = approachingConstant(meter, value, first);
  return { value, settle: Math.abs(real.double) > 2 ** -50 ? quickOnFloats(settle, first.near) : settle };
}

const limitOf = (target: Target | undefined): Value | undefined =>
  typeof target?.value === "number" ? toExact(target.value) : target?.value;

/** The elements of a stretch from 0 on, each with its distance. */
export function* measures(
  elements: Elements,
  stream: Stream,
  stretch: Stretch,
  target?: Target,
): Generator<Measure, void> {
  const isExactSum = !stretch.isPreview && elements.natures.of(stream) !== "real";
  const distances = isExactSum ? distancesByTerms(elements, stream, stretch.count, limitOf(target)) : undefined;
  const alone = approaching();
  if (!distances)
    return yield* settledRange(elements, stream, stretch, target?.settle ?? quickOnFloats(alone, undefined));
  let index = 0;
  for (const { value } of settledRange(elements, stream, stretch, (element, _, enclosing) =>
    alone(element, undefined, enclosing),
  )) {
    yield { value, distance: distances[index++] };
  }
}

const UNSETTLED = new Undefined("a value that could not be settled");
const MOST_TRUE_BITS = 8192;
const VALUE_BITS = 150;

/** The same for the true values of a real stream, without end. */
export function* trueMeasures(elements: Elements, stream: Stream, target?: Target): Generator<Measure, void> {
  const limit = limitOf(target);
  let isFirst = true;
  const settled = new TrueValues(elements).settled<Measure>(
    stream,
    FIRST_BITS,
    () => MOST_TRUE_BITS,
    (read, { numbers }, isLast) => {
      /** At the last try, `ifTiny` stands for what cannot be told from 0. */
      const closely = (x: Truth, bits: number, ifTiny: Num): Num | Estimate | undefined => {
        if (!isInterval(x)) return x;
        const estimate = Estimate.of(x);
        if (estimate?.isSharpTo(bits)) return estimate;
        return isLast ? (magnitudeOf(x) < -FIRST_BITS ? ifTiny : UNSETTLED) : undefined;
      };
      const x = read(0);
      const value = closely(x, VALUE_BITS, 0n);
      if (value === undefined || (isFirst && limit === undefined))
        return value === undefined ? value : { value, distance: undefined };
      const reference = limit === undefined ? read(1) : isExact(limit) ? limit : limit.enclose(numbers.intervals);
      const difference = numbers.operate("-", x, reference);
      const distance = closely(numbers.operate("abs", difference, difference), 0, TOO_CLOSE);
      return distance === undefined ? distance : { value, distance };
    },
  );
  for (const measure of settled) {
    yield measure ?? { value: UNSETTLED, distance: UNSETTLED };
    isFirst = false;
  }
}
