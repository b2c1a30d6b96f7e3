import type { Node, Stream } from "../streams/node.js";
import { isShift, weightOf } from "../streams/reach.js";

/** The expansion reaches too far ahead to be of use. */
export class TooFarAhead extends Error {}

const MOST_DEPTH = 800;

/**
 * Element `n + k` of a stream for an unknown `n`, in terms of the constructors' elements at `n`. It follows variables,
 * tails and constructors, and a subclass says what the results are made of. An operator that it has no rule for is taken
 * as it is.
 */
export abstract class Expansion<Term> {
  private readonly terms = new Map<Stream, Term[]>();
  private depth = 0;

  /** The term of a node that is not to be unfolded, such as one with a closed form. */
  protected abstract given(node: Stream, k: number): Term | undefined;
  /** The term of an operation, from those of its operands, if it has one. */
  protected abstract operation(node: Node<"pointwise">, k: number): Term | undefined;
  /** The term of what cannot be unfolded: a constructor at `k = 0`, or any other operator. */
  protected abstract opaque(node: Stream, k: number): Term;

  element(node: Stream, k: number): Term {
    if (!this.terms.has(node)) this.terms.set(node, []);
    const byOffset = this.terms.get(node)!;
    try {
      if (++this.depth > MOST_DEPTH) throw new TooFarAhead();
      return (byOffset[k] ??= this.given(node, k) ?? this.unfolded(node, k) ?? this.opaque(node, k));
    } finally {
      this.depth -= 1;
    }
  }

  private unfolded(node: Stream, k: number): Term | undefined {
    if (node.kind === "pointwise") return this.operation(node, k);
    return isShift(node) && k >= weightOf(node) ? this.element(node.operands[0], k - weightOf(node)) : undefined;
  }
}
