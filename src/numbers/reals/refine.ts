/** Computing a real number at rising precision, until an interval answers a question about it. */
import type { Meter } from "../../base/meter.js";
import { abs } from "../integers.js";
import { productCost } from "../size.js";
import { Imprecise, Intervals, magnitudeOf, widthOf, type Interval } from "./interval.js";

/** A real number that can be enclosed at any precision. */
export interface Computable {
  /** The bits of the longest exact number that it is made from. Cancellation can cost about as many. */
  readonly height: number;
  enclose(intervals: Intervals): Interval;
}

export interface Refined<T> {
  /** Missing if the effort ran out. */
  readonly answer?: T;
  /** The last interval, if any precision gave one. */
  readonly interval?: Interval;
}

const GUARD_BITS = 64;
const SPARE_BITS = 8192;
const MOST_BITS = 2 ** 22;
/** Another try is made while the tries so far have cost less than this, or than a few times the first. */
const RETRY_STEPS = 3e7;

/** `bits` is the precision that would do if nothing cancelled. No effort can tell 0 from every other number, so it ends. */
export function refine<T>(
  meter: Meter,
  x: Computable,
  bits: number,
  decide: (interval: Interval, intervals: Intervals) => T | undefined,
): Refined<T> {
  const start = meter.steps;
  let allowed: number | undefined;
  let interval: Interval | undefined;
  /** The bits that are known to be needed beyond `bits`. */
  let lost = x.height;
  for (let extra = GUARD_BITS; ; extra = 2 * extra + Math.ceil(bits / 4)) {
    const intervals = new Intervals(meter, Math.ceil(bits) + extra);
    try {
      interval = x.enclose(intervals);
      const answer = decide(interval, intervals);
      if (answer !== undefined) return { answer, interval };
      // So many bits stand before the point, or have cancelled.
      if (allowed === undefined) lost += Math.max(0, magnitudeOf(widthOf(interval)) + intervals.bits);
    } catch (error) {
      if (!(error instanceof Imprecise)) throw error;
    }
    const spent = meter.steps - start;
    allowed ??= RETRY_STEPS + 4 * spent;
    const isHopeless = extra > SPARE_BITS + 2 * lost || lost > MOST_BITS;
    if (isHopeless || (spent > allowed && extra > 2 * lost)) return { interval };
  }
}

/** The text of `x` rounded to so many places, halves away from zero, if all its members give the same. */
export function rounded(x: Interval, places: number): string | undefined {
  if (magnitudeOf(widthOf(x)) > 0) return undefined;
  const scale = 10n ** BigInt(places);
  const [low, high] = [x.low, x.high].map((end) => {
    const size = (((abs(end) * scale) << BigInt(x.exponent + 1)) + 1n) >> 1n;
    return end < 0n ? -size : size;
  });
  return low === high ? withPlaces(low, places) : undefined;
}

/** The most places, up to `most`, to which all the members of `x` round alike. */
export function surestRounding(x: Interval, most: number): { text: string; places: number } | undefined {
  const possible = Math.min(most, Math.ceil(-magnitudeOf(widthOf(x)) * Math.log10(2)));
  for (let places = possible; places >= 0; places--) {
    const text = rounded(x, places);
    if (text !== undefined) return { text, places };
  }
  return undefined;
}

/** `x` correctly rounded. */
export function toPlaces(meter: Meter, x: Computable, places: number): Refined<string> {
  return refine(meter, x, places * Math.log2(10), (interval, { bits }) => {
    if (magnitudeOf(interval) > bits) return undefined;
    meter.spend(8 * productCost(bits / 64, bits / 64));
    return rounded(interval, places);
  });
}

function withPlaces(scaled: bigint, places: number): string {
  const digits = String(abs(scaled)).padStart(places + 1, "0");
  const whole = (scaled < 0n ? "-" : "") + digits.slice(0, digits.length - places);
  return places === 0 ? whole : `${whole}.${digits.slice(-places)}`;
}
