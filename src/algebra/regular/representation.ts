/**
 * Regular streams (Allouche and Shallit). Section `d` of a stream has the elements `base·n + d`. A stream is regular if
 * its sections, their sections and so on span a space of finite dimension.
 */
import type { Arithmetic } from "../../numbers/arithmetic.js";
import type { Exact } from "../../numbers/num.js";
import { rationals, type Field } from "../polynomials/field.js";
import { Echelon, mapped, Span, type Vector } from "../polynomials/span.js";

/** A stream as a combination of basis streams, whose sections are combinations of them too. */
export interface Representation {
  readonly top: Vector<Exact>;
  /** By digit, then by basis stream. */
  readonly sections: readonly (readonly Vector<Exact>[])[];
  /** Element 0 of each basis stream. */
  readonly firsts: Vector<Exact>;
}

/** The same, with the basis streams named by keys and worked out on request. */
export interface Description<Key> {
  readonly top: Vector<Exact, Key>;
  readonly section: (key: Key, digit: number) => Vector<Exact, Key>;
  readonly first: (key: Key) => Exact;
}

export const dimensionOf = ({ sections }: Representation): number => sections[0].length;

export const unit = <Key>(key: Key): Vector<Exact, Key> => new Map([[key, 1n]]);

export function sparse(values: readonly Exact[]): Vector<Exact> {
  return new Map([...values.entries()].filter(([, value]) => value !== 0n));
}

/**
 * Reads the digits from the other end. Its `top` is the state at index 0, which holds that element of each basis stream,
 * and its section `d` takes the state at `n` to the state at `base·n + d`.
 */
export function transposed({ top, sections, firsts }: Representation): Representation {
  const flipped = sections.map((rows) => {
    const columns = rows.map(() => new Map<number, Exact>());
    rows.forEach((row, i) => row.forEach((value, j) => columns[j].set(i, value)));
    return columns;
  });
  return { top: firsts, sections: flipped, firsts: top };
}

/** The linear algebra of the representations in one base. */
export class Representations {
  readonly field: Field<Exact>;
  readonly digits: readonly number[];

  constructor(
    readonly arithmetic: Arithmetic,
    readonly base: number,
  ) {
    this.field = rationals(arithmetic);
    this.digits = [...Array(base).keys()];
  }

  /** The representation of least dimension (Schützenberger): no basis stream is out of reach, and none is redundant. */
  minimal<Key>(description: Description<Key>): Representation {
    const echelon = new Echelon<Exact, Key>(this.field);
    const reached = this.spanned(description, echelon.rows, (vector) => echelon.express(vector));
    // The states at the first indices make a basis that depends on the stream alone, so its numbers do not pile up.
    const [span, states] = [new Span(this.field), [] as Vector<Exact>[]];
    const inStates = (state: Vector<Exact>): Vector<Exact> => span.admit(state) ?? unit(states.push(state) - 1);
    return transposed(this.spanned(describe(transposed(reached)), states, inStates));
  }

  section({ sections }: Representation, vector: Vector<Exact>, digit: number): Vector<Exact> {
    return mapped(this.field, vector, (i) => sections[digit][i]);
  }

  /** Element 0 of a combination of the basis streams. */
  first({ firsts }: Representation, vector: Vector<Exact>): Exact {
    return this.weighted(vector, (i) => firsts.get(i) ?? 0n);
  }

  at(representation: Representation, index: bigint): Exact {
    let vector = representation.top;
    for (let rest = index; rest > 0n; rest /= BigInt(this.base)) {
      vector = this.section(representation, vector, Number(rest % BigInt(this.base)));
    }
    return this.first(representation, vector);
  }

  /**
   * The least index whose element is not zero. If the state at an index is a combination of the states at lower ones, the
   * same is true after any further digits, so the search need not go on from there.
   */
  firstNonzero(representation: Representation): bigint | undefined {
    const states = transposed(representation);
    const seen = new Echelon(this.field);
    const queue = [{ index: 0n, state: states.top }];
    for (const { index, state } of queue) {
      if (this.first(states, state) !== 0n) return index;
      if (!seen.grows(state)) continue;
      for (const digit of this.digits) {
        queue.push({ index: index * BigInt(this.base) + BigInt(digit), state: this.section(states, state, digit) });
      }
    }
    return undefined;
  }

  /** In a basis of what the stream and its sections span, which `express` extends as it needs to. */
  private spanned<Key>(
    { top, section, first }: Description<Key>,
    basis: readonly Vector<Exact, Key>[],
    express: (vector: Vector<Exact, Key>) => Vector<Exact>,
  ): Representation {
    const sections = this.digits.map((): Vector<Exact>[] => []);
    const combination = express(top);
    for (const member of basis) {
      for (const digit of this.digits)
        sections[digit].push(express(mapped(this.field, member, (key) => section(key, digit))));
    }
    return { top: combination, sections, firsts: sparse(basis.map((member) => this.weighted(member, first))) };
  }

  private weighted<Key>(vector: Vector<Exact, Key>, weightOf: (key: Key) => Exact): Exact {
    const { field } = this;
    field.meter.spend(3 * vector.size);
    let sum: Exact = 0n;
    for (const [key, value] of vector) sum = field.plus(sum, field.times(value, weightOf(key)));
    return sum;
  }
}

export function describe({ top, sections, firsts }: Representation): Description<number> {
  return { top, section: (i, digit) => sections[digit][i], first: (i) => firsts.get(i) ?? 0n };
}
