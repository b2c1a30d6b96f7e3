/** The elements of a stream where a periodic condition holds, as equations. */
import { Analysis } from "../algebra/linear/analysis.js";
import { leastPeriod } from "../algebra/linear/periods.js";
import type { Span } from "../base/source.js";
import { cons } from "../calculus/at.js";
import { stepping } from "../language/elementwise.js";
import { signOf, Undefined } from "../numbers/num.js";
import type { Stream } from "../streams/node.js";
import { takingTurns } from "../streams/operators/weaving.js";
import type { Reader } from "../streams/reader.js";

const BUDGET = 400_000;
const LONGEST_PERIOD = 20_000;
/** Of the elements before the period, and of those within it. */
const MOST_CHOSEN = 1000;

/**
 * Each place in the period that is chosen gives a stride, and the strides take turns. Nothing unless the condition is
 * shown to be periodic, is always defined, and holds somewhere in its period.
 */
export function selected(stream: Stream, condition: Stream, reader: Reader, span: Span): Stream | undefined {
  if (!condition.closed || condition.obstacle) return undefined;
  return reader.meter.attempt(BUDGET, () => {
    const period = new Analysis(reader, BUDGET / 8).period(condition);
    if (!period || period.start + period.length > LONGEST_PERIOD) return undefined;
    const { start, length } = leastPeriod(condition, period, reader);
    const chosen: number[] = [];
    for (const [index, value] of reader.prefix(condition, start + length).entries()) {
      if (value instanceof Undefined) return undefined;
      if (signOf(value) !== 0) chosen.push(index);
    }
    const [early, places] = [chosen.filter((index) => index < start), chosen.filter((index) => index >= start)];
    if (places.length === 0 || chosen.length > MOST_CHOSEN) return undefined;
    if (early.length > 0 && (!stream.closed || stream.obstacle)) return undefined;
    const strides = places.map((place) => stepping(stream, length, place, span));
    const heads = early.map((index) => reader.at(stream, index));
    return heads.reduceRight((rest, head) => cons(head, rest, span), strides.length > 1 ? takingTurns(strides, span) : strides[0]);
  });
}
