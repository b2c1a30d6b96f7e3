/** Calls that look at their arguments first. */
import type { Callee } from "../../calculus/calls.js";
import { PastTheEnd } from "../../numbers/num.js";
import type { Sorts } from "../analysis/sorts.js";
import {
  callOf,
  codeOf,
  isCell,
  later,
  LazyFunction,
  type Cell,
  type Code,
  type Lazy,
  type Outcome,
  type Step,
} from "./cells.js";
import { mapped } from "./operators.js";
import type { Runtime } from "./runtime.js";

type Proceed = (depth: number, into: Cell | undefined, args: Lazy[]) => Outcome;

/** Computes the arguments in `places`, and then goes on with all `count` of them. */
export function forcing(runtime: Runtime, places: readonly number[], count: number, proceed: Proceed): Code {
  const step: Step<Runtime, Lazy[]> = (_, depth, into, args) => {
    for (const at of places) {
      const value = runtime.need(args[at], depth + 1);
      if (value === undefined) return runtime.retry(step, args);
      args[at] = value;
    }
    return proceed(depth + 2, into, args);
  };
  return codeOf(count, (depth, into, args) => step(runtime, depth, into, args, 0, 0));
}

/** How a function of numbers is applied element by element, once one of the arguments in `numbers` is found to be a stream. */
export interface Lifting {
  readonly numbers: readonly number[];
  /** `entry` is the code that looks at the arguments, and `plain` the code that does not. */
  readonly apply: (entry: Code, plain: Code) => Code;
}

/** Only its first `own` arguments count, of the `count` that its code takes. */
export function liftingOf(
  runtime: Runtime,
  callee: Callee,
  sorts: Sorts,
  own = callee.parameters.length,
  count = own,
): Lifting | undefined {
  const numbers = sorts.numberPlaces(callee).filter((at) => at < own);
  if (numbers.length === 0) return undefined;
  const mayBeStreams = callee.parameters.map((_, at) => at < own);
  // What is applied to the stream decides whether it is an index.
  const needed = [
    ...sorts.streamPlaces(callee).filter((at) => at < own),
    ...sorts.liftedAmong(callee, mayBeStreams, false),
  ];
  const apply = (entry: Code, plain: Code): Code =>
    forcing(runtime, needed, count, (depth, into, args) => {
      const areStreams = mayBeStreams.map((may, at) => may && isCell(args[at]));
      const hasFunction = args.some((each) => each instanceof LazyFunction);
      const places = sorts.liftedAmong(callee, areStreams, hasFunction);
      if (places.length === 0) return plain.run(depth, into, ...args);
      const streams = places.map((at) => args[at]);
      return mapped(eachOf(runtime, entry, args, places), streams, into);
    });
  return { numbers, apply };
}

/** Makes the call for one round, from the elements of the arguments in `places`. */
export function eachOf(
  runtime: Runtime,
  code: Code,
  args: readonly Lazy[],
  places: readonly number[],
): (heads: Lazy[]) => Lazy {
  // The streams themselves are left out, or their first cells would stay alive.
  const fixed = args.map((value, at) => (places.includes(at) ? 0 : value));
  const isOwn = places.length === args.length;
  const callWith = (heads: Lazy[]): Cell =>
    callOf(code, isOwn ? heads : fixed.map((value, at) => heads[places.indexOf(at)] ?? value));
  const round: Step<Runtime, Lazy[]> = (_, depth, __, heads) => {
    for (const head of heads) {
      const value = runtime.need(head, depth);
      if (value === undefined) return runtime.retry(round, heads);
      if (value instanceof PastTheEnd) return value;
    }
    return runtime.need(callWith(heads), depth);
  };
  return (heads) => (runtime.mayEnd ? later(round, heads) : callWith(heads));
}
