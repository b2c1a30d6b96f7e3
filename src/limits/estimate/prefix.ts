/** The first elements of a stream, in fixed point, for estimates of its limit. */
import { LimitError } from "../../base/settings.js";
import type { Elements } from "../../elements/elements.js";
import { Enclosure } from "../../elements/enclosures/operations.js";
import { settledRange, type Settle } from "../../elements/enclosures/range.js";
import { OVERFLOW } from "../../numbers/arithmetic.js";
import { abs, bitLength } from "../../numbers/integers.js";
import { denominatorOf, isNum, numeratorOf, Undefined, type Num, type Real } from "../../numbers/num.js";
import { Imprecise, magnitudeOf, rescaled, widthOf, type Interval } from "../../numbers/reals/interval.js";
import { productCost, sizeOf } from "../../numbers/size.js";
import type { Stream } from "../../streams/node.js";
import { isInterval, type Truth } from "../true/operations.js";
import { TrueValues, unlessDoubles } from "../true/values.js";

const MOST_TERMS = 2 ** 17;
const BUDGET = 2e7;
/** Elements far ahead, which are looked at if they are cheap. */
const FAR = [10n ** 6n + 1n, 10n ** 9n, 10n ** 12n + 1n, 10n ** 15n];
const FAR_BUDGET = 3e5;
/** The precision rises much further for the sake of so many true values. */
const FEWEST_TRUE = 400;
const SPARE_BITS = 128;
const UNROUNDED_BITS = 128;
const SAFETY = 8n;

export interface Prefix {
  /** In units of `2^−bits`. An undefined element is 0, and none comes at `first` or later. */
  readonly values: readonly bigint[];
  readonly first: number;
  readonly bits: number;
  /** How far rounding may have moved the elements, in the same units. */
  readonly noise: bigint;
  readonly hasFloats: boolean;
  /** Whether the next element is undefined because a float overflowed. */
  readonly overflows: boolean;
  readonly far: readonly bigint[];
  /** The index at which floats stop changing all at once. */
  readonly frozenAt?: number;
}

function fixedPoint(x: Real, bits: number): bigint {
  if (typeof x !== "number") return (numeratorOf(x) << BigInt(bits)) / denominatorOf(x);
  const shift = Math.min(1000, 54 - Math.floor(Math.log2(Math.abs(x))));
  return BigInt(Math.round(x * 2 ** shift)) << BigInt(bits - shift);
}

/** Runs `work` for as long as a budget allows. */
function quietly<T>({ reader: { meter } }: Elements, budget: number, work: () => T): T | undefined {
  try {
    return meter.attempt(budget, work);
  } catch (error) {
    // A stream that is computed on demand may have no next element.
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

const isSharp = (x: Interval, bits: number): boolean => magnitudeOf(widthOf(x)) < -bits;

/** True values to so many places in binary, up to the first that no precision in reach settles. */
function* trueElements(values: TrueValues, stream: Stream, bits: number): Generator<Truth, void> {
  const mostBits = (index: number): number => (index < FEWEST_TRUE ? 16 : 2) * bits;
  const settled = values.settled(stream, bits + SPARE_BITS, mostBits, (read) => {
    const x = read(0);
    return !isInterval(x) || isSharp(x, bits) ? x : undefined;
  });
  for (let count = 0; count < MOST_TERMS; count++) {
    const { value } = settled.next();
    if (value === undefined) return;
    yield value;
  }
}

function plainElements(elements: Elements, stream: Stream, bits: number): Iterable<Num | Interval> {
  // Long fractions are enclosed, and their intervals narrowed until they are as good.
  const settle: Settle<Num | Interval> = (element) => {
    if (!(element instanceof Enclosure)) return element;
    return element.interval && isSharp(element.interval, bits) ? element.interval : undefined;
  };
  return settledRange(elements, stream, { from: 0, count: MOST_TERMS }, settle);
}

/** As many elements as the budget allows: true values if the stream has them, and otherwise its doubles. */
export function readPrefix(stream: Stream, elements: Elements, bits: number): Prefix {
  const truly = (): Prefix => prefixOf(elements, stream, bits, new TrueValues(elements));
  return (elements.natures.of(stream) === "real" && unlessDoubles(truly)) || prefixOf(elements, stream, bits);
}

function prefixOf(elements: Elements, stream: Stream, bits: number, truth?: TrueValues): Prefix {
  const { meter } = elements.reader;
  const values: bigint[] = [];
  let [first, peak, changes, overflows] = [0, 0n, 0, false];
  const convert = (x: Real | Interval): bigint => {
    if (!isNum(x)) return rescaled(x, -bits).low;
    meter.spend(20 + productCost(sizeOf(x), bits / 64));
    return fixedPoint(x, bits);
  };
  quietly(elements, truth ? 2 * BUDGET : BUDGET, () => {
    for (const element of truth ? trueElements(truth, stream, bits) : plainElements(elements, stream, bits)) {
      // A part of a float series, such as `x**n`, overflows long after the sum has settled.
      if (element instanceof Undefined && element.reason === OVERFLOW.reason) return void (overflows = true);
      if (element instanceof Undefined) first = values.length + 1;
      const value = element instanceof Undefined ? 0n : convert(element);
      if (typeof element === "number" && value !== values.at(-1)) changes += 1;
      if (typeof element === "number" && abs(value) > peak) peak = abs(value);
      values.push(value);
      // Elements of this size have no limit in sight.
      if (bitLength(value) > bits + 2 ** 16) return;
    }
  });
  const far: bigint[] = [];
  for (const index of truth || values.length === MOST_TERMS ? FAR : []) {
    const element = quietly(elements, FAR_BUDGET, () => farElement(elements, stream, index, bits, truth));
    if (element === undefined || element instanceof Undefined) break;
    // Far out, floats may be all rounding. But those that had stopped changing must not start again.
    if (typeof element !== "number" || values.at(-1) === values[values.length >> 1]) far.push(convert(element));
  }
  // Each change of a float may have added a rounding error, and a sum loses the terms that no longer change it.
  const least = 16n + ((peak * BigInt(8 + changes)) >> 54n);
  const noise = changes > 0 ? least + SAFETY * departure(elements, stream, values, bits) : least;
  const frozenAt = changes > 0 ? suddenFreeze(values, least) : undefined;
  return { values, first, bits, noise, hasFloats: changes > 0, overflows, far, frozenAt };
}

function farElement(
  elements: Elements,
  stream: Stream,
  index: bigint,
  bits: number,
  truth?: TrueValues,
): Num | Interval | undefined {
  if (!truth) return elements.at(stream, index);
  try {
    const x = truth.reader(2 * bits).at(stream, Number(index));
    return !isInterval(x) || isSharp(x, bits) ? x : undefined;
  } catch (error) {
    if (error instanceof Imprecise) return undefined;
    throw error;
  }
}

/** How far the doubles come to lie from what the same operations give unrounded, as far as that can be followed. */
function departure(elements: Elements, stream: Stream, values: readonly bigint[], bits: number): bigint {
  const gaps: bigint[] = [];
  quietly(elements, BUDGET, () => {
    for (const x of trueElements(new TrueValues(elements, true), stream, UNROUNDED_BITS)) {
      if (gaps.length === values.length) return;
      const value =
        x instanceof Undefined ? values[gaps.length] : isInterval(x) ? rescaled(x, -bits).low : fixedPoint(x, bits);
      gaps.push(abs(value - values[gaps.length]));
    }
  });
  const widest = gaps.slice(gaps.length >> 1).reduce((a, b) => (b > a ? b : a), 0n);
  // Beyond those that were followed, it is taken to grow with the index.
  return (widest * BigInt(values.length)) / BigInt(Math.max(1, gaps.length));
}

/** Where the doubles stop for good, if their steps had not been falling towards `noise`. Cancellation does that. */
function suddenFreeze(values: readonly bigint[], noise: bigint): number | undefined {
  const stepTo = (index: number): bigint => (index > 0 ? abs(values[index] - values[index - 1]) : 0n);
  const last = values.findLastIndex((_, index) => stepTo(index) > 64n * noise);
  if (last < 0 || last > values.length - 4 || values.slice(last + 1).some((x) => abs(x - values[last]) > noise / 2n)) {
    return undefined;
  }
  // Newton's method squares the ratio of its steps, and some methods cube it.
  const [step, before] = [stepTo(last), stepTo(last - 1)];
  return step ** 4n <= noise * before ** 3n ? undefined : last;
}
