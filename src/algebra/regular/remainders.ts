/** The remainders of a regular stream with bounded denominators are automatic. */
import { clearDenominators, floor, modulo, negate } from "../../numbers/exact.js";
import { numeratorOf, type Exact } from "../../numbers/num.js";
import { accumulate, type Vector } from "../polynomials/span.js";
import { explored, relabelled, type Automaton } from "./automaton.js";
import { dimensionOf, sparse, transposed, type Representation, type Representations } from "./representation.js";

/** The whole combinations of some vectors. Row `i`, if there is one, starts at coordinate `i`. */
class Lattice {
  readonly rows: (Vector<Exact> | undefined)[];

  constructor(
    private readonly space: Representations,
    dimension: number,
  ) {
    this.rows = Array.from({ length: dimension }, () => undefined);
  }

  /** Takes in a vector by Euclid's algorithm. Gives its whole coordinates if it was a member already. */
  admit(vector: Vector<Exact>): bigint[] | undefined {
    const { field } = this.space;
    let [rest, isMember] = [new Map(vector), true];
    const coordinates = this.rows.map((_, i) => {
      let quotient = 0n;
      while (rest.has(i)) {
        const row = this.rows[i];
        quotient = row ? floor(field.over(rest.get(i)!, row.get(i)!)) : 0n;
        if (row) accumulate(field, rest, row, negate(quotient));
        if (rest.has(i)) [this.rows[i], rest, isMember] = [rest, new Map(row), false];
      }
      return quotient;
    });
    return isMember ? coordinates : undefined;
  }
}

/**
 * The same stream with whole numbers for its states and its sections, transposed. Its basis generates the lattice of all
 * states, which stops growing if the stream's denominators are bounded.
 */
export function wholeStates(space: Representations, representation: Representation): Representation | undefined {
  const states = transposed(representation);
  const dimension = dimensionOf(states);
  const lattice = new Lattice(space, dimension);
  const queue = [states.top];
  for (const state of queue) {
    if (queue.length > space.base * (8 * dimension + 64)) return undefined;
    if (!lattice.admit(state)) queue.push(...space.digits.map((digit) => space.section(states, state, digit)));
  }
  const basis = lattice.rows.map((row) => row ?? new Map<number, Exact>());
  const inBasis = (state: Vector<Exact>): Vector<Exact> => sparse(lattice.admit(state)!);
  return {
    top: inBasis(states.top),
    sections: space.digits.map((digit) => basis.map((row) => inBasis(space.section(states, row, digit)))),
    firsts: sparse(basis.map((row) => space.first(states, row))),
  };
}

/** `modulus` must not be zero. */
export function remainders(
  space: Representations,
  representation: Representation,
  modulus: Exact,
): Automaton<Exact> | undefined {
  const states = wholeStates(space, representation);
  if (!states) return undefined;
  // A multiple of this in any coordinate adds a multiple of the modulus to the element.
  const period = numeratorOf(modulus) * clearDenominators([...states.firsts.values()]).scale;
  const reduced = (state: Vector<Exact>): Exact[] =>
    states.sections[0].map((_, i) => modulo(state.get(i) ?? 0n, period));
  const step = (state: Exact[], digit: number): Exact[] => reduced(space.section(states, sparse(state), digit));
  const automaton = explored(space, reduced(states.top), step, String);
  return automaton && relabelled(automaton, (state) => modulo(space.first(states, sparse(state)), modulus));
}
