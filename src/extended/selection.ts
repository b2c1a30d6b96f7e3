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
import { NoEquations, type Evaluation } from "./rounds.js";

/** A sieve asks for one filter after another, each with a longer period, and then gives them all up. */
const [BUDGET, HURRIED_BUDGET] = [400_000, 40_000];
const LONGEST_PERIOD = 20_000;
const MOST_CHOSEN = 1000;

export interface Selector extends Evaluation {
  isClosed(stream: Stream): boolean;
  /** Counts a selection, and says whether the trial of a recursion around it has had many. */
  hasManySelections(): boolean;
}

/** The indices at which a condition holds: some `early` ones, and then the `places` again and again. */
interface Pattern {
  readonly early: readonly number[];
  readonly places: readonly number[];
  readonly period: number;
}

/** Each round gives those of the `heads` whose tests hold. Each place in the period is a stride, and they take turns. */
export function selected(heads: readonly Stream[], tests: readonly Stream[], rewriter: Selector, span: Span): Stream {
  const { reader } = rewriter.context.elements;
  const inTurn = (streams: readonly Stream[]): Stream => (streams.length > 1 ? takingTurns(streams, span) : streams[0]);
  // Strides that take turns would end where the first of them does, and a search only at its next element.
  const isSettled = (each: Stream): boolean => rewriter.isClosed(each) && !each.obstacle && !each.mayEnd;
  const [stream, condition] = [inTurn(heads), inTurn(tests)];
  const equations = reader.meter.attempt(rewriter.hasManySelections() ? HURRIED_BUDGET : BUDGET, () => {
    const pattern = isSettled(condition) && isSettled(stream) && patternOf(condition, reader);
    if (!pattern) return undefined;
    const cycle = inTurn(pattern.places.map((place) => stepping(stream, pattern.period, place, span)));
    return pattern.early.reduceRight((rest, index) => cons(reader.at(stream, index), rest, span), cycle);
  });
  if (!equations) throw new NoEquations();
  return equations;
}

/** Nothing unless the condition is shown to be periodic, is always defined, and holds somewhere in its period. */
function patternOf(condition: Stream, reader: Reader): Pattern | undefined {
  const period = new Analysis(reader, BUDGET / 8).period(condition);
  if (!period || period.start + period.length > LONGEST_PERIOD) return undefined;
  const { start, length } = leastPeriod(condition, period, reader);
  const chosen: number[] = [];
  for (const [index, value] of reader.prefix(condition, start + length).entries()) {
    if (value instanceof Undefined) return undefined;
    if (signOf(value) !== 0) chosen.push(index);
  }
  const places = chosen.filter((index) => index >= start);
  if (places.length === 0 || chosen.length > MOST_CHOSEN) return undefined;
  return { early: chosen.filter((index) => index < start), places, period: length };
}
