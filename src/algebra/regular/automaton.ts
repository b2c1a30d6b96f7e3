/** Streams with finitely many values, as automata that read the digits of an index from the highest down. */
import { denominatorOf, numeratorOf, type Exact } from "../../numbers/num.js";
import type { Vector } from "../polynomials/span.js";
import { describe, sparse, transposed, unit, type Representation, type Representations } from "./representation.js";

/** It starts in state 0, which the digit 0 leaves as it is. Every state is reached. */
export interface Automaton<Output> {
  /** By state, then by digit. */
  readonly next: readonly (readonly number[])[];
  readonly outputs: readonly Output[];
}

const MOST_STATES = 4096;
/** Past so many steps an automaton stays as it is: its own representation is sparse, and the minimal one would not be. */
const MINIMISING_BUDGET = 300_000;

/** The automaton whose states, and outputs, are those that `step` leads to, unless there are too many. */
export function explored<State>(
  space: Representations,
  start: State,
  step: (state: State, digit: number) => State,
  keyOf: (state: State) => string | number,
): Automaton<State> | undefined {
  const [outputs, numbers] = [[start], new Map([[keyOf(start), 0]])];
  const numberOf = (state: State): number => {
    const key = keyOf(state);
    space.field.meter.spend(10 + String(key).length);
    if (!numbers.has(key)) numbers.set(key, outputs.push(state) - 1);
    return numbers.get(key)!;
  };
  const next: number[][] = [];
  for (const state of outputs) {
    if (outputs.length > MOST_STATES) return undefined;
    next.push(space.digits.map((digit) => numberOf(step(state, digit))));
  }
  return { next, outputs };
}

export function relabelled<From, To>({ next, outputs }: Automaton<From>, label: (output: From) => To): Automaton<To> {
  return { next, outputs: outputs.map(label) };
}

/** Runs them all at once. */
export function together<Output>(
  space: Representations,
  automata: readonly Automaton<Output>[],
): Automaton<Output[]> | undefined {
  const step = (states: number[], digit: number): number[] => states.map((state, k) => automata[k].next[state][digit]);
  const joint = explored(
    space,
    automata.map(() => 0),
    step,
    String,
  );
  return joint && relabelled(joint, (states) => states.map((state, k) => automata[k].outputs[state]));
}

/** A minimal representation has finitely many states if its stream has finitely many values. */
export function automatonOf(space: Representations, representation: Representation): Automaton<Exact> | undefined {
  const states = transposed(representation);
  const keyOf = (state: Vector<Exact>): string =>
    [...state]
      .sort(([i], [j]) => i - j)
      .map(([i, x]) => `${i} ${numeratorOf(x)} ${denominatorOf(x)}`)
      .join();
  const automaton = explored(space, states.top, (state, digit) => space.section(states, state, digit), keyOf);
  return automaton && relabelled(automaton, (state) => space.first(states, state));
}

/** A basis stream for each state, which is 1 at the indices that lead there. */
export function representationOf(space: Representations, automaton: Automaton<Exact>): Representation {
  const { next, outputs } = merged(space, automaton);
  const sections = space.digits.map((digit) => next.map((targets) => unit(targets[digit])));
  const representation = transposed({ top: unit(0), sections, firsts: sparse(outputs) });
  return space.field.meter.attempt(MINIMISING_BUDGET, () => space.minimal(describe(representation))) ?? representation;
}

/** Moore's algorithm: states stay together until their outputs or their successors tell them apart. */
function merged(space: Representations, { next, outputs }: Automaton<Exact>): Automaton<Exact> {
  let labels = outputs.map((x) => `${numeratorOf(x)}/${denominatorOf(x)}`);
  for (let count = 0; ;) {
    space.field.meter.spend(15 * next.length);
    const numbers = new Map<string, number>();
    const samples = [...labels.keys()].filter(
      (state) => !numbers.has(labels[state]) && numbers.set(labels[state], numbers.size),
    );
    const classes = labels.map((label) => numbers.get(label)!);
    if (samples.length === count) {
      return {
        next: samples.map((state) => next[state].map((target) => classes[target])),
        outputs: samples.map((state) => outputs[state]),
      };
    }
    count = samples.length;
    labels = next.map((targets, state) => [state, ...targets].map((each) => classes[each]).join());
  }
}
