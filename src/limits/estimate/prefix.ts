/** The first elements of a stream, in fixed point, for estimates of its limit. */
import { LimitError } from "../../base/settings.js";
import type { Elements } from "../../elements/elements.js";
import { Enclosure } from "../../elements/enclosures/operations.js";
import { settledRange, type Settle } from "../../elements/enclosures/range.js";
import { finite } from "../../numbers/arithmetic.js";
import { abs, bitLength } from "../../numbers/integers.js";
import { denominatorOf, isNum, numeratorOf, Undefined, type Num, type Real } from "../../numbers/num.js";
import { magnitudeOf, rescaled, widthOf, type Interval } from "../../numbers/reals/interval.js";
import { productCost, sizeOf } from "../../numbers/size.js";
import type { Stream } from "../../streams/node.js";

const OVERFLOW = finite(Infinity) as Undefined;
const MOST_TERMS = 2 ** 17;
const BUDGET = 2e7;
/** Elements far ahead, which are looked at if they are cheap. */
const FAR = [10n ** 6n + 1n, 10n ** 9n, 10n ** 12n + 1n, 10n ** 15n];
const FAR_BUDGET = 3e5;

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
}

function fixedPoint(x: Real, bits: number): bigint {
  if (typeof x !== "number") return (numeratorOf(x) << BigInt(bits)) / denominatorOf(x);
  const shift = Math.min(1000, 54 - Math.floor(Math.log2(Math.abs(x))));
  return BigInt(Math.round(x * 2 ** shift)) << BigInt(bits - shift);
}

/** As many elements as the budget allows. */
export function readPrefix(stream: Stream, elements: Elements, bits: number): Prefix {
  const { meter } = elements.reader;
  const values: bigint[] = [];
  let [first, peak, changes, overflows] = [0, 0n, 0, false];
  const convert = (x: Real): bigint => {
    meter.spend(20 + productCost(sizeOf(x), bits / 64));
    return fixedPoint(x, bits);
  };
  // Long fractions are enclosed, and their intervals narrowed until they are as good.
  const settle: Settle<Num | Interval> = (element) => {
    if (!(element instanceof Enclosure)) return element;
    return element.interval && magnitudeOf(widthOf(element.interval)) < -bits ? element.interval : undefined;
  };
  const read = (): void => {
    for (const element of settledRange(elements, stream, { from: 0, count: MOST_TERMS }, settle)) {
      // A part of a float series, such as `x**n`, overflows long after the sum has settled.
      if (element instanceof Undefined && element.reason === OVERFLOW.reason) return void (overflows = true);
      if (element instanceof Undefined) first = values.length + 1;
      const value =
        element instanceof Undefined ? 0n : isNum(element) ? convert(element) : rescaled(element, -bits).low;
      if (typeof element === "number" && value !== values.at(-1)) changes += 1;
      if (typeof element === "number" && abs(value) > peak) peak = abs(value);
      values.push(value);
      // Elements of this size have no limit in sight.
      if (bitLength(value) > bits + 2 ** 16) return;
    }
  };
  const quietly = <T>(budget: number, work: () => T): T | undefined => {
    try {
      return meter.attempt(budget, work);
    } catch (error) {
      // A stream that is computed on demand may have no next element.
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  };
  quietly(BUDGET, read);
  const far: bigint[] = [];
  for (const index of values.length === MOST_TERMS ? FAR : []) {
    const element = quietly(FAR_BUDGET, () => elements.at(stream, index));
    if (element === undefined || element instanceof Undefined) break;
    // Far out, floats may be all rounding.
    if (typeof element !== "number") far.push(convert(element));
  }
  // Each change of a float may have added a rounding error, and a sum loses the terms that no longer change it.
  const noise = 16n + ((peak * BigInt(8 + changes)) >> 54n);
  return { values, first, bits, noise, hasFloats: changes > 0, overflows, far };
}
