import { negate } from "../../numbers/exact.js";
import type { Arithmetic } from "../../numbers/arithmetic.js";
import type { Exact } from "../../numbers/num.js";
import type { Operation } from "../../numbers/operations.js";
import type { Stream } from "../../streams/node.js";
import { constant } from "../../streams/operators/constant.js";
import { cons, pointwise, tailOf, variable } from "../../calculus/at.js";
import { shifted, type Polynomial } from "../polynomials/univariate.js";
import { sealed } from "../strands.js";
import { orderOf, startOf, type Relation } from "./recurrence.js";

/**
 * The equation `a = heads : (Σ factors[k](n) · a(n + start + k)) / divisor(n)`, in which `n` counts from 0. It is
 * well-defined, since it reads only earlier elements, and its divisor is never zero.
 */
export interface Definition {
  readonly heads: readonly Exact[];
  readonly start: number;
  readonly factors: readonly Polynomial[];
  readonly divisor: Polynomial;
}

/** `terms` must reach past the exceptions. */
export function definitionOf(arithmetic: Arithmetic, relation: Relation, terms: readonly Exact[]): Definition {
  const [order, start] = [orderOf(relation), startOf(relation)];
  const coefficients = relation.coefficients.map((p) => shifted(arithmetic, p, BigInt(start)));
  const factors = coefficients.slice(0, order).map((p) => p.map(negate));
  return { heads: terms.slice(0, start + order), start, factors, divisor: coefficients[order] };
}

export function streamOf({ heads, start, factors, divisor }: Definition): Stream {
  const apply = (operation: Operation, ...operands: Stream[]): Stream => pointwise(operation, operands);
  const [index, stream] = [variable("", undefined), variable("", undefined)];
  index.bind(cons(0n, apply("+", index, constant(1n))));
  const valuesOf = (p: Polynomial): Stream =>
    p.map((c) => constant(c)).reduceRight((higher, c) => apply("+", c, apply("*", higher, index)));
  const sum = factors.reduce<Stream>(
    (total, p, k) => (p.length === 0 ? total : apply("+", total, apply("*", valuesOf(p), tailOf(stream, start + k)))),
    constant(0n),
  );
  stream.bind(heads.reduceRight<Stream>((rest, head) => cons(head, rest), apply("/", sum, valuesOf(divisor))));
  return sealed(stream);
}
