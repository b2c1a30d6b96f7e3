/** `group` searches for the end of a run, and `lookup` for a later time. These show that such a search always ends. */
import { onFirstUse } from "../base/first-use.js";
import { Analysis } from "../algebra/linear/analysis.js";
import { pointwise } from "../calculus/at.js";
import type { Elements } from "../elements/elements.js";
import { constantAt } from "../elements/schedule.js";
import type * as Limits from "../limits/proof/prove.js";
import { isCalendarPart } from "../numbers/calendar.js";
import { identical, isExact, signOf } from "../numbers/num.js";
import { extentOf } from "../streams/ends.js";
import { Natures } from "../streams/natures.js";
import type { Stream } from "../streams/node.js";
import { constant } from "../streams/operators/constant.js";
import { isShift } from "../streams/reach.js";
import type { Reader } from "../streams/reader.js";

const limits = onFirstUse<typeof Limits>(import.meta.url, "../limits/proof/prove.js");

const BUDGET = 2e6;
/** How far apart a key that repeats is compared with itself: every short distance, and some long ones. */
const DISTANCES = Array.from({ length: 1500 }, (_, k) => Math.max(k + 1, Math.floor(1.02 ** k)));

/** Whether the times, which must be closed, end or pass every bound. */
export function passesEveryTime(times: Stream, elements: Elements): boolean {
  return runsOut(times, elements) || grows(times, "max", elements);
}

/** Whether every run of equal keys ends. They must be closed. */
export function keepsChanging(keys: Stream, elements: Elements): boolean {
  if (runsOut(keys, elements)) return true;
  return elements.reader.meter.attempt(BUDGET, () => repeatsAndVaries(keys, elements)) || grows(keys, "abs", elements);
}

/** A search in live input goes as far as the rows that have come, and then waits. */
function runsOut(stream: Stream, { detour }: Elements): boolean {
  return extentOf(stream).most < Infinity || (!stream.obstacle && detour?.takes(stream) === true);
}

/** Whether a stream passes every bound upwards (`max`) or in size (`abs`). Floats stall, whatever their true values do. */
function grows(stream: Stream, measure: "max" | "abs", elements: Elements): boolean {
  const { reader } = elements;
  if (stream.obstacle || new Natures(reader.positions, reader.meter).of(stream) !== "exact") return false;
  let core = stream;
  for (let inner; (inner = growingWith(core, reader));) core = inner;
  const [zero, one] = [constant(0n), constant(1n)];
  const size = pointwise(measure, measure === "max" ? [core, zero] : [core]);
  return limits().proveLimit(pointwise("/", [one, pointwise("+", [one, size])]), elements, BUDGET)?.limit === 0n;
}

/** An operand that grows exactly if the node does, as `t` does with `floor(t/60)`. */
function growingWith(node: Stream, reader: Reader): Stream | undefined {
  if (node.kind === "variable" || node.kind === "tail") return node.operands[0];
  if (node.kind !== "pointwise") return undefined;
  const { operation } = node.parameters;
  const [left, right] = node.operands;
  if (["floor", "ceil", "round", "year"].includes(operation)) return left;
  const isFixed = (operand: Stream): boolean => {
    const value = constantAt(operand, reader);
    return isExact(value) && (operation === "+" || operation === "-" || signOf(value) > 0);
  };
  if (["+", "-", "*", "/"].includes(operation) && isFixed(right)) return left;
  return ["+", "*"].includes(operation) && isFixed(left) ? right : undefined;
}

function repeatsAndVaries(keys: Stream, elements: Elements): boolean {
  const start = keys.obstacle ? undefined : startOfRepeats(keys, new Analysis(elements.reader, BUDGET / 10));
  if (start === undefined) return false;
  const first = elements.at(keys, BigInt(start));
  return DISTANCES.some((distance) => {
    const other = elements.at(keys, BigInt(start + distance));
    return isExact(first) && isExact(other) && !identical(first, other);
  });
}

/** The index from which a stream is periodic. So is the calendar of an even clock, if only after centuries. */
function startOfRepeats(keys: Stream, analysis: Analysis): number | undefined {
  const period = analysis.period(keys);
  if (period) return period.start;
  if (isShift(keys) && keys.kind !== "cons") return startOfRepeats(keys.operands[0], analysis);
  if (keys.kind !== "pointwise" || !isCalendarPart(keys.parameters.operation)) return undefined;
  return keys.parameters.operation === "year" ? undefined : analysis.polynomial(keys.operands[0])?.from;
}
