/** The built-ins of time series: windows, groups, and readings on another clock. */
import { CorecError } from "../base/errors.js";
import { copied } from "../calculus/copy.js";
import { asInteger, expectReal, expectStream, quoted, shortText, type Operand } from "../explain/expect.js";
import type { Builtin, BuiltinContext } from "../language/builtin.js";
import { formatBrief } from "../numbers/format.js";
import { signOf } from "../numbers/num.js";
import { group, lookup, rollingByCount, rollingByTime, type Times } from "../series/operations.js";
import { extentOf, knownLength } from "../streams/ends.js";
import { reachable } from "../streams/graph.js";
import type { Stream } from "../streams/node.js";
import { definedUpToEnd } from "../streams/operators/defined.js";
import { LAST_INDEX } from "../streams/reach.js";
import { reducerOf } from "./reducers.js";
import { keepsChanging, passesEveryTime } from "./searches.js";

/** A walk finds the end of a stream on demand by its elements, so `defined` must not go on past it. */
function walked(operand: Operand, user: string, { arithmetic }: BuiltinContext): Stream {
  const stream = expectStream(operand, user);
  const inner = (node: Stream): Stream[] =>
    node.obstacle === node ? [] : node.operands.filter(({ obstacle }) => obstacle);
  const isHidden = stream.closed && stream.obstacle && stream.mayEnd && knownLength(stream) === undefined;
  if (!isHidden || ![...reachable([stream], inner)].some(({ kind }) => kind === "defined")) return stream;
  const build = (node: Stream, copyOf: (operand: Stream) => Stream): Stream => {
    if (node.obstacle === node) return node;
    const operands = node.operands.map(copyOf);
    return node.kind === "defined" ? definedUpToEnd(operands[0], node.span) : node.withOperands(operands);
  };
  return copied(stream, inner, build, arithmetic.meter);
}

function clock(operand: Operand, user: string, advice?: string): Times {
  return { stream: expectStream(operand, user, advice), text: quoted(operand.span), span: operand.span };
}

/** A proof that a search ends needs the whole stream. One that is still open lies on a cycle with the search. */
function searched(operand: Operand, user: string, ends: (stream: Stream) => boolean): Times {
  const found = clock(operand, user);
  return { ...found, isSearchable: found.stream.closed && ends(found.stream) };
}

const rolling: Builtin["apply"] = ({ args: [f, size, s], options, span }, context) => {
  const user = "`rolling`";
  const reducer = reducerOf(f, user, "rolling(mean, 24, x)", context);
  const width = expectReal(size, "the size of a window", "Call it as `rolling(f, n, s)`.");
  const [values, by] = [walked(s, user, context), options.get("by")?.[0]];
  const misfit = (wanted: string, hint?: string): CorecError =>
    new CorecError("TypeError", `the size of a window must be ${wanted}, but it is ${formatBrief(width)}`, {
      span: size.span,
      hint,
    });
  if (by) {
    if (signOf(width) <= 0) throw misfit("above 0");
    return rollingByTime(reducer, width, values, clock(by, "`by=`"), span);
  }
  const count = asInteger(width);
  if (count === undefined || count < 1n)
    throw misfit("a whole number from 1 up", "For a stretch of time, give the times too, as in `by=t`.");
  return rollingByCount(reducer, Math.min(Number(count), LAST_INDEX), values, span);
};

const grouped: Builtin["apply"] = ({ args: [f, key, s], span }, context) => {
  const user = "`group`";
  const reducer = reducerOf(f, user, "group(mean, day(t), x)", context);
  const values = walked(s, user, context);
  const isList = values.closed && extentOf(values).most < Infinity;
  const keys = searched(key, user, (stream) => isList || keepsChanging(stream, context.elements));
  return group(reducer, keys, values, span);
};

function onAnotherClock(name: "lookup" | "interpolate", doc: string): Builtin {
  return {
    name,
    parameters: ["t", "s", "times"],
    doc,
    example: `take(${name}(2*nat(), nat()**2, nat()), 6)`,
    takes: ["stream", "stream", "stream"],
    apply({ args, span }, context) {
      const user = `\`${name}\``;
      const own = searched(args[0], user, (times) => passesEveryTime(times, context.elements));
      const single = `For a single time, write \`${name}(t, s, [${shortText(args[2].span)}])(0)\`.`;
      return lookup(name, own, walked(args[1], user, context), clock(args[2], user, single), span);
    },
  };
}

export const SERIES: readonly Builtin[] = [
  {
    name: "rolling",
    parameters: ["f", "n", "s"],
    options: {
      by: "the times of the elements. Then `n` is a stretch of time, and a window has the times in `(t - n, t]`",
    },
    doc: "`f` of the list of the `n` elements that end at each index. It is undefined before there are that many.",
    example: "take(rolling(mean, 2, fib()), 6)",
    takes: ["function", "number", "stream"],
    apply: rolling,
  },
  {
    name: "group",
    parameters: ["f", "key", "s"],
    doc: "`f` of each run of elements of `s` that have an equal `key`.",
    example: "take(group(total, floor(nat()/3), nat()), 4)",
    takes: ["function", "stream", "stream"],
    apply: grouped,
  },
  onAnotherClock(
    "lookup",
    "For each of `times`, the element of `s` with the latest time `t` that is not after it. It is undefined before the first.",
  ),
  onAnotherClock(
    "interpolate",
    "For each of `times`, the value on the line between the neighbouring elements of `s`, whose times are `t`. It is undefined outside them.",
  ),
];
