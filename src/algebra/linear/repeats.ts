/** Searches for a state that comes again. */
import { identical, type Exact } from "../../numbers/num.js";
import type { Stream } from "../../streams/node.js";
import type { Period } from "../../streams/reach.js";
import type { Facts } from "./facts.js";
import { coreOf } from "./recurrence.js";

/** Brent's algorithm on the states after `start`, `start + stride`, … steps. It runs until the budget ends it. */
export function firstRepeat<State>(
  { start, length: stride }: Period,
  stateAt: (index: number) => State,
  same: (a: State, b: State) => boolean,
): Period {
  let checkpoint = { index: start, state: stateAt(start) };
  for (let index = start + stride, reach = stride; ; index += stride) {
    const state = stateAt(index);
    if (same(state, checkpoint.state)) return { start: checkpoint.index, length: index - checkpoint.index };
    if (index - checkpoint.index === reach) [checkpoint, reach] = [{ index, state }, 2 * reach];
  }
}

/** Under a recurrence with whole coefficients, the last few remainders determine the next. `modulus` must not be zero. */
export function periodOfRemainders(stream: Stream, modulus: Exact, facts: Facts, budget: number): Period | undefined {
  const { arithmetic, meter } = facts.reader;
  const recurrence = facts.recurrence(stream);
  if (!recurrence?.coefficients.every((c) => typeof c === "bigint")) return undefined;
  const core = coreOf(recurrence);
  const remainder = (x: Exact): Exact => arithmetic.modulo(x, modulus) as Exact;
  let latestFirst = recurrence.initial.slice(recurrence.transient).map(remainder).reverse();
  const advance = (): readonly Exact[] => {
    meter.spend(4 + 3 * core.length);
    const state = latestFirst;
    const next = core.reduce<Exact>((sum, c, k) => arithmetic.plus(sum, arithmetic.times(c, state[k])), 0n);
    latestFirst = [remainder(next), ...state].slice(0, core.length);
    return state;
  };
  const same = (a: readonly Exact[], b: readonly Exact[]): boolean => a.every((x, k) => identical(x, b[k]));
  return meter.attempt(budget, () => firstRepeat({ start: recurrence.transient, length: 1 }, advance, same));
}
