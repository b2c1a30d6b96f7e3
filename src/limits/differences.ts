/**
 * The distances of a quickly converging sum from its limit, or between its neighbours, found from its terms. Subtracting
 * the elements would take all of their thousands of digits, where the terms need only a few.
 */
import { tailOf } from "../calculus/at.js";
import type { Elements } from "../elements/elements.js";
import { Estimate } from "../elements/enclosures/estimate.js";
import { Enclosure } from "../elements/enclosures/operations.js";
import { settledRange, type Settle } from "../elements/enclosures/range.js";
import { log10 } from "../numbers/float.js";
import { isExact } from "../numbers/num.js";
import { absolute, Intervals, magnitudeOf, widthOf, type Interval } from "../numbers/reals/interval.js";
import { refine } from "../numbers/reals/refine.js";
import type { Stream } from "../streams/node.js";
import { constant } from "../streams/operators/constant.js";
import { applied, type Value } from "./values.js";

const DEEPEST = 12;
/** With larger terms than 2 to this power, subtracting the elements is cheap enough. */
const TINY = -1000;
/** Below so many bits in all, the exact distances are cheap too, and say more in a tooltip. */
const FEWEST_BITS = 2e5;
const PROBE_BUDGET = 5e6;
const BITS = 160;
const BYTES_PER_TERM = 200;

/** `s^ − s` with no subtraction of elements, for sums and their linear combinations. It holds where they are exact. */
function termsOf(node: Stream, depth = DEEPEST): Stream | undefined {
  if (node.kind === "constant") return constant(0n);
  if (depth === 0) return undefined;
  const inner = (operand: Stream): Stream | undefined => termsOf(operand, depth - 1);
  if (node.kind === "variable") {
    const step = node.body?.kind === "cons" ? node.body.operands[0] : undefined;
    if (step?.kind !== "pointwise" || step.parameters.operation !== "+") return node.body && inner(node.body);
    return step.operands.includes(node) ? step.operands[1 - step.operands.indexOf(node)] : undefined;
  }
  if (node.kind === "tail") {
    const terms = inner(node.operands[0]);
    return terms && tailOf(terms, node.parameters.count);
  }
  if (node.kind !== "pointwise") return undefined;
  const { operation } = node.parameters;
  const factor = node.operands.findLastIndex(({ kind }) => kind === "constant");
  const isScaled = (operation === "*" && factor >= 0) || (operation === "/" && factor === 1);
  if (!isScaled && operation !== "+" && operation !== "-" && operation !== "negate") return undefined;
  const operands = node.operands.map((operand, at) => (isScaled && at === factor ? operand : inner(operand)));
  return operands.every((operand) => operand !== undefined) ? node.withOperands(operands) : undefined;
}

const isSharp = (x: Interval): boolean => magnitudeOf(widthOf(x)) <= magnitudeOf(x) - BITS;

/**
 * The distance of each of the first `count` elements from `limit`, or else from the one before, which the first lacks.
 * There are none if the stream is no such sum, or if any is in doubt.
 */
export function distancesByTerms(
  elements: Elements,
  stream: Stream,
  count: number,
  limit: Value | undefined,
): (Estimate | 0n | undefined)[] | undefined {
  const { meter } = elements.reader;
  const terms = count > 2 ? termsOf(stream) : undefined;
  const smallest = terms && meter.attempt(PROBE_BUDGET, () => elements.at(terms, BigInt(count - 2)));
  if (!terms || !isExact(smallest) || smallest === 0n || !isExact(elements.at(stream, 0n))) return undefined;
  const scale = log10(smallest) * Math.log2(10);
  if (scale > TINY || -scale * count < FEWEST_BITS) return undefined;
  if (count * BYTES_PER_TERM > meter.settings.memory * 5e5) return undefined;

  const intervals = new Intervals(meter, BITS + 32);
  const settle: Settle<Interval | false> = (term) => {
    if (term instanceof Enclosure) return term.interval && isSharp(term.interval) ? term.interval : undefined;
    return isExact(term) && intervals.of(term);
  };
  const steps = [...settledRange(elements, terms, { from: 0, count: count - 1 }, settle)];
  if (!steps.every((step) => step !== false)) return undefined;

  let signed: Interval[] = steps;
  if (limit !== undefined) {
    const last = elements.at(stream, BigInt(count - 1));
    const error =
      isExact(last) &&
      refine(meter, applied("-", last, limit), BITS - scale, (x) => (isSharp(x) ? x : undefined)).answer;
    if (!error) return undefined;
    signed = [error];
    for (const step of steps.reverse()) signed.push(intervals.subtract(signed.at(-1)!, step));
    signed.reverse();
  }
  const distances = signed.map((x) => (x.low === 0n && x.high === 0n ? 0n : Estimate.of(absolute(x))));
  return distances.includes(undefined) ? undefined : limit === undefined ? [undefined, ...distances] : distances;
}
