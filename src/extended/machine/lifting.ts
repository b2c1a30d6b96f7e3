/** Calls that look at their arguments first. */
import type { Callee } from "../../calculus/calls.js";
import type { Sorts } from "../analysis/sorts.js";
import { Cell, LazyFunction, peek, Thunk, type Code, type Lazy, type Outcome, type Task } from "./cells.js";
import { zipped } from "./streams.js";

/** Computes the arguments in `places`, and then goes on with all `count` of them. */
export function forcing(places: readonly number[], count: number, proceed: (args: Lazy[]) => Outcome): Code {
  function* waiting(args: Lazy[]): Task {
    for (const at of places) args[at] = yield args[at];
    return proceed(args);
  }
  return {
    run(...given) {
      const args = given.slice(0, count).map(peek);
      return places.some((at) => args[at] instanceof Thunk) ? waiting(args) : proceed(args);
    },
  };
}

/**
 * Applies a function of numbers element by element where one of its first `own` arguments turns out to be a stream. To
 * see that, it computes those that stand for numbers. `count` is the number of arguments that `code` takes.
 */
export function lifting(code: Code, callee: Callee, sorts: Sorts, own = callee.parameters.length, count = own): Code {
  const numbers = sorts.numberPlaces(callee).filter((at) => at < own);
  if (numbers.length === 0) return code;
  const mayBeStreams = callee.parameters.map((_, at) => at < own);
  const applied = forcing(sorts.liftedAmong(callee, mayBeStreams, false), count, (args) => {
    const areStreams = mayBeStreams.map((may, at) => may && args[at] instanceof Cell);
    const places = sorts.liftedAmong(
      callee,
      areStreams,
      args.some((each) => each instanceof LazyFunction),
    );
    if (places.length === 0) return code.run(...args);
    return zipped(
      eachOf((all) => code.run(...all), args, places),
      places.map((at) => args[at] as Cell),
    );
  });
  function* withFunctions(args: Lazy[]): Task {
    // What is applied to the stream decides whether it is an index.
    for (const at of sorts.streamPlaces(callee)) if (at < own) args[at] = yield args[at];
    return applied.run(...args);
  }
  return forcing(numbers, count, (args) =>
    numbers.some((at) => args[at] instanceof Cell) ? withFunctions(args) : code.run(...args),
  );
}

/** Makes the call for one round, from the elements of the arguments in `places`. */
export function eachOf(
  call: (args: Lazy[]) => Outcome,
  args: readonly Lazy[],
  places: readonly number[],
): (heads: Lazy[]) => Lazy {
  // The streams themselves are left out, or their first cells would stay alive.
  const fixed = args.map((value, at) => (places.includes(at) ? 0n : value));
  return (heads) =>
    new Thunk(
      call,
      fixed.map((value, at) => heads[places.indexOf(at)] ?? value),
    );
}
