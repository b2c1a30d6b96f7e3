/** The run-time type checks, and the advice that goes with each. */
import { CorecError } from "../base/errors.js";
import { shortText, type Span } from "../base/source.js";
import { grouped } from "../base/words.js";
import { formatBrief } from "../numbers/format.js";
import { isNum, PastTheEnd, Undefined, type Num, type Real } from "../numbers/num.js";
import { doubleOf, RealConstant } from "../numbers/reals/constant.js";
import { isStream, OtherValue, type Stream, type Value, type Variable } from "../streams/node.js";
import { constant } from "../streams/operators/constant.js";
import { labelOf } from "../streams/printer.js";
import type { Application } from "../syntax/ast.js";

export { shortText };

/** A value with the expression that gave it. */
export interface Operand {
  readonly value: Value;
  readonly span: Span;
}

export function quoted(span: Span): string {
  return `\`${shortText(span)}\``;
}

export function kindOf(value: Value): string {
  if (isStream(value)) return "a stream";
  if (value instanceof OtherValue) return value.sort;
  return isNum(doubleOf(value)) ? "a number" : typeof value === "boolean" ? "a boolean" : "a string";
}

/** `user` names what needs the value, as in "`+`". */
export function mismatch({ value, span }: Operand, user: string, wanted: string, hint?: string): CorecError {
  // An open variable is what rule (corec) gives before the type of the call is known.
  if (isStream(value) && value.kind === "variable" && !value.body && wanted !== "a stream") {
    return cyclicNumber(value, span);
  }
  return new CorecError("TypeError", `${user} needs ${wanted}, but ${quoted(span)} is ${kindOf(value)}`, {
    span,
    hint: value instanceof OtherValue ? value.advice : hint,
  });
}

export function cyclicNumber(variable: Variable, span: Span): CorecError {
  const name = `\`${labelOf(variable)}\``;
  const fix =
    variable.args && !variable.lifted?.isValue
      ? "A function that returns a number or a boolean must reach a base case with other arguments."
      : "An equation cannot update a number, so give the new value another name.";
  return new CorecError("TypeError", `${name} is defined in terms of itself, which only a stream can be`, {
    span,
    hint: fix,
  });
}

export function neverEnds(name: string, span: Span): CorecError {
  return new CorecError("TypeError", `${quoted(span)} has no known end, which \`${name}\` needs`, {
    span,
    isHintGeneral: true,
    hint: "Use its first `n` elements with `take(s, n)`. For an infinite sum, write `limit(sum(s))`.",
  });
}

export function expectNumber(operand: Operand, user: string, hint?: string): Num {
  const value = doubleOf(operand.value);
  if (isNum(value)) return value;
  if (typeof value === "boolean") return BigInt(value);
  const advice = isStream(operand.value) ? (hint ?? "Read one element of it, as in `s(0)`.") : undefined;
  throw mismatch(operand, user, "a number", advice);
}

/** A number that keeps its true digits, if it has more than its double. */
export function expectScalar(operand: Operand, user: string, hint?: string): Num | RealConstant {
  return operand.value instanceof RealConstant ? operand.value : expectNumber(operand, user, hint);
}

export function expectReal(operand: Operand, user: string, hint?: string): Real {
  return defined(expectNumber(operand, user, hint), operand.span);
}

export function expectBoolean(operand: Operand, user: string, advice: string): boolean {
  if (typeof operand.value === "boolean") return operand.value;
  throw mismatch(operand, user, "a boolean", advice);
}

export function expectString(operand: Operand, user: string, advice = "Put the text in double quotes."): string {
  if (typeof operand.value === "string") return operand.value;
  throw mismatch(operand, user, "a string", advice);
}

/** An undefined number spreads: in the place of a stream, it is one whose elements are all undefined. */
export function expectStream(operand: Operand, user: string, advice?: string): Stream {
  if (isStream(operand.value)) return operand.value;
  if (operand.value instanceof Undefined) return constant(operand.value);
  const hint = isNum(doubleOf(operand.value))
    ? `For a constant stream, write \`repeat(${shortText(operand.span)})\`.`
    : undefined;
  throw mismatch(operand, user, "a stream", advice ?? hint);
}

/** A number stands for the constant stream. */
export function liftToStream(operand: Operand, user: string, advice?: string): Stream {
  if (isNum(operand.value) || operand.value instanceof RealConstant) return constant(operand.value);
  if (typeof operand.value === "boolean") return constant(BigInt(operand.value));
  if (isStream(operand.value)) return operand.value;
  throw mismatch(operand, user, "a stream or a number", advice);
}

/** A float that is a whole number counts as one. */
export function asInteger(value: Real): bigint | undefined {
  if (typeof value === "number") return Number.isInteger(value) ? BigInt(value) : undefined;
  return typeof value === "bigint" ? value : undefined;
}

export function indexError(value: Real, span: Span): CorecError {
  return new CorecError("IndexError", `an index must be a whole number from 0 up, but it is ${formatBrief(value)}`, {
    span,
    hint:
      asInteger(value) === undefined
        ? "Round it with `floor`, `ceil` or `round`."
        : "A stream starts at index 0. `last(s)` is the last element of one that ends.",
  });
}

/** Reads a number. */
export function defined(value: Num, span: Span): Real {
  if (value instanceof Undefined) throw undefinedNumber(value, span);
  return value;
}

export function undefinedNumber(value: Undefined, span: Span): CorecError {
  const isOwn = value.origin?.span?.start === span.start && value.origin.span.end === span.end;
  const hint = `Test for that case with \`if\`.${isOwn ? "" : " `filter(defined, s)` leaves out the gaps of a stream."}`;
  return undefinedError(value, quoted(span), span, value instanceof PastTheEnd ? PAST_THE_END : hint);
}

const PAST_THE_END = "`length(s)` tells where a stream ends, and `empty(s)` whether it has no elements.";

export function elementError(value: Undefined, index: bigint, access: Application): CorecError {
  const gaps = "Plot that stream to see its gaps. `filter(defined, s)` leaves them out, and `csv` can `fill=` them.";
  const subject = `element ${grouped(index)} of ${quoted(access.callee.span)}`;
  return undefinedError(value, subject, access.span, value instanceof PastTheEnd ? PAST_THE_END : gaps);
}

function undefinedError({ reason, origin }: Undefined, subject: string, span: Span, hint: string): CorecError {
  const place = origin?.index === undefined ? "here" : `here, at element ${grouped(origin.index)}`;
  const labels = origin?.span ? [{ span: origin.span, text: `it arose ${place}` }] : [];
  return new CorecError("UndefinedError", `${subject} is undefined because of ${reason}`, { span, labels, hint });
}
