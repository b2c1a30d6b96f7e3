/** Regular streams whose elements may also be floats or undefined, as long as they take finitely many values. */
import { identical, isExact, type Exact, type Num } from "../../numbers/num.js";
import { inClass, OutOfClass } from "../survey.js";
import { automatonOf, relabelled, representationOf, together, type Automaton } from "./automaton.js";
import { Closure } from "./closure.js";
import type { Representation } from "./representation.js";

export interface Regular {
  readonly representation: Representation;
  /** Whether its elements are places in the palette rather than values. It is then not exact throughout. */
  readonly coded: boolean;
}

export const plain = (representation: Representation): Regular => ({ representation, coded: false });

export function exactly({ representation, coded }: Regular): Representation {
  if (coded) throw new OutOfClass();
  return representation;
}

export class Values extends Closure {
  private readonly palette: Num[] = [];

  element({ representation, coded }: Regular, index: bigint): Num {
    return this.decoded(this.at(representation, index), coded);
  }

  /** Nothing if it has too many values. */
  automaton({ representation, coded }: Regular): Automaton<Num> | undefined {
    const automaton = automatonOf(this, representation);
    return automaton && relabelled(automaton, (output) => this.decoded(output, coded));
  }

  fromAutomaton(automaton: Automaton<Num>): Regular {
    const coded = !automaton.outputs.every(isExact);
    return {
      representation: representationOf(
        this,
        relabelled(automaton, (x) => this.encoded(x, coded)),
      ),
      coded,
    };
  }

  /** Any function of streams with finitely many values. */
  applied(operands: readonly Regular[], apply: (values: readonly Num[]) => Num): Regular {
    const automata = operands.map((operand) => inClass(this.automaton(operand)));
    return this.fromAutomaton(relabelled(inClass(together(this, automata)), apply));
  }

  /** For operators that only move elements about: these `heads` and `operands`, all as values or all as places. */
  rearranged(
    heads: readonly Num[],
    operands: readonly Regular[],
    arrange: (heads: Exact[], operands: Representation[]) => Representation,
  ): Regular {
    const coded = !heads.every(isExact) || operands.some((operand) => operand.coded);
    const converted = operands.map((operand) =>
      coded && !operand.coded ? this.applied([operand], ([x]) => this.encoded(x, true)) : operand,
    );
    const representations = converted.map(({ representation }) => representation);
    return {
      representation: arrange(
        heads.map((head) => this.encoded(head, coded)),
        representations,
      ),
      coded,
    };
  }

  /** The least index at which two streams differ. */
  mismatch(a: Regular, b: Regular, same: (x: Num, y: Num) => boolean): bigint | undefined {
    if (!a.coded && !b.coded) return this.firstDifference(a.representation, b.representation);
    return this.firstNonzero(this.applied([a, b], ([x, y]) => (same(x, y) ? 0n : 1n)).representation);
  }

  private encoded(value: Num, coded: boolean): Exact {
    if (!coded) return value as Exact;
    this.field.meter.spend(this.palette.length);
    const place = this.palette.findIndex((other) => identical(value, other));
    return BigInt(place < 0 ? this.palette.push(value) - 1 : place);
  }

  private decoded(value: Exact, coded: boolean): Num {
    return coded ? this.palette[Number(value)] : value;
  }
}
