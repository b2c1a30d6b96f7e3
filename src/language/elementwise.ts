/** Logic and indexing on streams, where truth is 1 and 0. */
import { Analysis } from "../algebra/linear/analysis.js";
import type { Span } from "../base/source.js";
import { pointwise, tailOf } from "../calculus/at.js";
import type { Exact } from "../numbers/num.js";
import { isComparison } from "../numbers/operations.js";
import type { Stream } from "../streams/node.js";
import { choice } from "../streams/operators/choice.js";
import { constant } from "../streams/operators/constant.js";
import { indexed, stride } from "../streams/operators/indexing.js";
import type { Reader } from "../streams/reader.js";

const AFFINE_BUDGET = 300_000;

export function truthOf(holds: boolean): Stream {
  return constant(holds ? 1n : 0n);
}

export function negated(stream: Stream, span?: Span): Stream {
  return pointwise("*", [constant(-1n), stream], span);
}

export function isZero(stream: Stream, span?: Span): Stream {
  return pointwise("==", [stream, constant(0n)], span);
}

/** As with booleans, the right operand counts only where the left one leaves the answer open. */
export function connected(
  operator: "and" | "or",
  left: Stream | boolean,
  right: Stream,
  span?: Span,
  rewritten = false,
): Stream {
  const isTruth = right.kind === "pointwise" && isComparison(right.parameters.operation);
  const rest = isTruth ? right : pointwise("!=", [right, constant(0n)], span);
  if (typeof left === "boolean") return rest;
  return choice(operator === "and" ? [left, rest, truthOf(false)] : [left, truthOf(true), rest], span, rewritten);
}

/** Elements `offset`, `offset + step`, … for a step of 1 or more. */
export function stepping(stream: Stream, step: number, offset: number, span?: Span): Stream {
  return step === 1 ? tailOf(stream, offset, span) : stride(stream, step, offset, span);
}

/** `stream(indices)`, as a stride where the indices provably rise by equal steps. Their `closed` must be up to date. */
export function atIndices(stream: Stream, indices: Stream, reader: Reader, span?: Span): Stream {
  const isKnown = indices.closed && !indices.obstacle;
  const form = isKnown
    ? reader.meter.attempt(AFFINE_BUDGET, () => new Analysis(reader, 0).polynomial(indices))
    : undefined;
  const isSmallIndex = (c: Exact): boolean => typeof c === "bigint" && c >= 0n && c < 2n ** 40n;
  if (form?.from !== 0 || form.polynomial.length !== 2 || !form.polynomial.every(isSmallIndex))
    return indexed(stream, indices, span);
  const [offset, step] = form.polynomial.map(Number);
  return stepping(stream, step, offset, span);
}
