/** The built-ins that ask where a stream ends, where it has gaps, and where something first holds. */
import { CorecError } from "../base/errors.js";
import { LimitError } from "../base/settings.js";
import { grouped, plural } from "../base/words.js";
import { OpenRead } from "../calculus/at.js";
import type { Elements } from "../elements/elements.js";
import { expectNumber, expectStream, quoted, type Operand } from "../explain/expect.js";
import type { Builtin, BuiltinCall, BuiltinContext } from "../language/builtin.js";
import { signOf, Undefined, type Num } from "../numbers/num.js";
import { endOfData, endOfValues, PastTheData } from "../streams/end-of-data.js";
import { reachable } from "../streams/graph.js";
import { isStream, operandsOf, type Stream, type Value } from "../streams/node.js";
import { definedness } from "../streams/operators/defined.js";

/** A stream that may go on past its data, as where gaps are filled, is followed this much further. */
const PAST_THE_DATA = 100_000;
const STEPS_PER_ELEMENT = 4;

function wholeStream(operand: Operand, user: string, advice?: string): Stream {
  const stream = expectStream(operand, user, advice);
  // The evaluator solves the equation that this waits for, or waits itself.
  if (!stream.closed) throw new OpenRead(stream.waitsOn!, 0);
  return stream;
}

/**
 * Where a stream's data ends, or infinity. The equations tell, unless the stream is computed on demand, as by `filter`.
 * Then it ends with its first element that is past the data.
 */
export function lengthOf(elements: Elements, stream: Stream): number {
  const end = endOfData(stream);
  if (end < Infinity || !stream.obstacle) return end;
  const ends = [...reachable([stream], operandsOf)].flatMap(
    (node) => (node.kind === "input" && node.parameters.end) || [],
  );
  let index = 0;
  for (const value of ends.length > 0
    ? elementsOf(elements, stream, PAST_THE_DATA + ends.reduce((a, b) => a + b))
    : []) {
    if (value instanceof PastTheData) return index;
    index++;
  }
  return Infinity;
}

function length({ args: [operand] }: BuiltinCall, { elements }: BuiltinContext): bigint {
  const stream = wholeStream(operand, "`length`");
  const end = lengthOf(elements, stream);
  if (end < Infinity) return BigInt(end);
  const gaps = stream.obstacle
    ? " A gap keeps `filter` from reaching the end, unless `fill=` fills it or `filter(defined, …)` leaves it out."
    : "";
  throw new CorecError("TypeError", `${quoted(operand.span)} has no known end`, {
    span: operand.span,
    hint: `Only a stream that is computed from \`csv\` or \`jsonl\`, without \`after=\`, has a length.${gaps}`,
  });
}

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

function find({ args: [operand], span }: BuiltinCall, { elements, arithmetic: { meter } }: BuiltinContext): bigint {
  const condition = wholeStream(operand, "`find`", "Compare a whole stream, as in `find(fib() > 100)`.");
  const [end, limit] = [endOfData(condition), meter.steps + meter.settings.work];
  const count = Math.min(endOfValues(condition), end + PAST_THE_DATA, meter.settings.work);
  let index = 0;
  return meter.doing(
    () => `looking at element ${grouped(index)}`,
    () => {
      for (const value of elementsOf(elements, condition, count)) {
        if (!(value instanceof Undefined) && signOf(value) !== 0) return BigInt(index);
        if (value instanceof PastTheData && condition.obstacle && end === Infinity) break;
        index++;
        meter.spend(STEPS_PER_ELEMENT);
        if (meter.steps <= limit) continue;
        const error = new LimitError("work", meter.settings, span);
        error.message = `${quoted(operand.span)} holds at none of the first ${plural(index, "element")}, and the search has taken ${grouped(meter.settings.work)} steps`;
        throw error;
      }
      const message = `${quoted(operand.span)} holds nowhere in the data, which ends after ${plural(Math.min(index, end), "element")}`;
      throw new CorecError("UndefinedError", message, { span });
    },
  );
}

export const QUERIES: readonly Builtin[] = [
  {
    name: "length",
    parameters: ["s"],
    doc: "Where a stream that is computed from data ends. Gaps count.",
    example: 'save("few.csv", nat(), n=5); length(diff(csv("few.csv")))',
    givesNumber: true,
    apply: length,
  },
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
    doc: "The first index at which `c` is defined and not 0. The search stops where the data ends, or at the limit `work`.",
    example: "find(fib() > 1000)",
    givesNumber: true,
    apply: find,
  },
];
