/** Computing a real number at rising precision, until an interval answers a question about it. */
import type { Meter } from "../../base/meter.js";
import { Imprecise, Intervals, type Interval } from "./interval.js";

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
  for (let extra = GUARD_BITS; ; extra = 2 * extra + Math.ceil(bits / 4)) {
    const intervals = new Intervals(meter, Math.ceil(bits) + extra);
    try {
      interval = x.enclose(intervals);
      const answer = decide(interval, intervals);
      if (answer !== undefined) return { answer, interval };
    } catch (error) {
      if (!(error instanceof Imprecise)) throw error;
    }
    const spent = meter.steps - start;
    allowed ??= RETRY_STEPS + 4 * spent;
    if (extra > SPARE_BITS + 2 * x.height || (spent > allowed && extra > 2 * x.height)) return { interval };
  }
}
