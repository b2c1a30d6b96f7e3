/** The built-ins that ask where a stream has gaps, and where something first holds. */
import { CorecError } from "../base/errors.js";
import { LimitError } from "../base/settings.js";
import { grouped, plural } from "../base/words.js";
import type { Elements } from "../elements/elements.js";
import { expectNumber, quoted } from "../explain/expect.js";
import type { Builtin, BuiltinCall, BuiltinContext } from "../language/builtin.js";
import { PastTheEnd, signOf, Undefined, type Num } from "../numbers/num.js";
import { extentOf } from "../streams/ends.js";
import { isStream, type Stream, type Value } from "../streams/node.js";
import { definedness } from "../streams/operators/defined.js";
import { wholeStream } from "./lists.js";

/** A stream that may go on past its end, as `not defined(s)` does, is followed this much further. */
const PAST_THE_END = 100_000;
const STEPS_PER_ELEMENT = 4;

function defined({ args: [operand], span }: BuiltinCall): Value {
  if (isStream(operand.value)) return definedness(operand.value, span);
  return !(expectNumber(operand, "`defined`") instanceof Undefined);
}

/**
 * A range is computed ahead of its reader, so an error in it counts only if it also comes one element at a time. On
 * demand, the elements ahead may never come.
 */
function* elementsOf(elements: Elements, stream: Stream, count: number): Generator<Num> {
  let index = 0;
  try {
    for (const value of stream.obstacle ? [] : elements.range(stream, 0, count)) {
      yield value;
      index++;
    }
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  for (; index < count; index++) yield elements.at(stream, BigInt(index));
}

/** The elements of a stream on demand each have the limit `work` to themselves, so only their number counts here. */
function find({ args: [operand], span }: BuiltinCall, { elements, arithmetic: { meter } }: BuiltinContext): Num {
  const condition = wholeStream(operand, "`find`", "Compare a whole stream, as in `find(fib() > 100)`.");
  const [{ most, blank }, { work }, firstStep] = [extentOf(condition), meter.settings, meter.steps];
  const count = Math.min(blank, most + PAST_THE_END, work);
  let [index, end] = [0, most];
  return meter.doing(
    () => `looking at element ${grouped(index)}`,
    () => {
      for (const value of elementsOf(elements, condition, count)) {
        if (!(value instanceof Undefined) && signOf(value) !== 0) return BigInt(index);
        if (value instanceof PastTheEnd) end = Math.min(end, index);
        if (value instanceof PastTheEnd && most === Infinity) break;
        index++;
        meter.spend(STEPS_PER_ELEMENT);
        if ((condition.obstacle ? STEPS_PER_ELEMENT * index : meter.steps - firstStep) <= work) continue;
        const error = new LimitError("work", meter.settings, span);
        error.message = `${quoted(operand.span)} holds at none of the first ${plural(index, "element")}, and the search has taken ${grouped(work)} steps`;
        throw error;
      }
      const length = plural(Math.min(index, end), "element");
      throw new CorecError(
        "UndefinedError",
        `${quoted(operand.span)} holds nowhere in the data, which ends after ${length}`,
        { span },
      );
    },
  );
}

export const QUERIES: readonly Builtin[] = [
  {
    name: "defined",
    parameters: ["s"],
    doc: "1 where an element is defined, and 0 where it is not. On a number it is a condition, as for `filter`.",
    example: "take(defined(1/nat()), 3)",
    isTest: true,
    apply: defined,
  },
  {
    name: "find",
    parameters: ["c"],
    doc: "The first index at which `c` is defined and not 0. The search stops where `c` ends, or at the limit `work`.",
    example: "find(fib() > 1000)",
    takes: ["stream"],
    givesNumber: true,
    apply: find,
  },
];
