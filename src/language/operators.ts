/** The rules for operators, which involve neither the environment nor the trace. */
import type { Arithmetic } from "../numbers/arithmetic.js";
import { isComparison, operate } from "../numbers/operations.js";
import { bytesOf } from "../numbers/size.js";
import type { Expression } from "../syntax/ast.js";
import {
  expectBoolean,
  expectNumber,
  expectReal,
  expectStream,
  liftToStream,
  mismatch,
  type Operand,
} from "../explain/expect.js";
import type { Rule } from "../calculus/machine.js";
import type { Frame } from "./scope.js";
import { Cons, Pointwise, tailOf, Weave, type Value } from "../streams/node.js";

export type Unary = Extract<Expression, { kind: "not" | "negate" | "tail" }>;
export type Binary = Extract<Expression, { kind: "scalar" | "pointwise" | "cons" | "interleave" }>;

export const BYTES_PER_NODE = 100;

export function applyOperator(arithmetic: Arithmetic, expression: Binary, first: Value, second: Value): Value {
  const left = { value: first, span: expression.left.span };
  const right = { value: second, span: expression.right.span };
  const { meter } = arithmetic;
  const span = expression.operatorSpan;
  switch (expression.kind) {
    case "scalar":
      return applyScalar(arithmetic, expression, left, right);
    // Rule (cons).
    case "cons": {
      const head = expectNumber(left, "the left of `:`", "`:` puts one number in front of a stream, as in `0:s`.");
      meter.hold(BYTES_PER_NODE + bytesOf(head));
      return new Cons(head, expectStream(right, "the right of `:`"), span);
    }
    // Rule (pw).
    case "pointwise": {
      const user = `\`[${expression.operator}]\``;
      meter.hold(2 * BYTES_PER_NODE);
      return new Pointwise(expression.operator, liftToStream(left, user), liftToStream(right, user), span);
    }
    case "interleave": {
      const hint = "`||` interleaves streams. Join conditions with `or`.";
      meter.hold(2 * BYTES_PER_NODE);
      return new Weave("interleave", liftToStream(left, "`||`", hint), liftToStream(right, "`||`", hint), span);
    }
  }
}

function applyScalar(
  arithmetic: Arithmetic,
  expression: Binary & { kind: "scalar" },
  left: Operand,
  right: Operand,
): Value {
  const { operator, operatorSpan } = expression;
  const user = `\`${operator}\``;
  const asksEquality = operator === "==" || operator === "!=";
  if (asksEquality && typeof left.value === "boolean") {
    if (typeof right.value !== "boolean") throw mismatch(right, `${user} with a boolean`, "another boolean");
    return (left.value === right.value) === (operator === "==");
  }
  const hint = `Use \`[${operator}]\` to work element by element${asksEquality ? ", or `equal(s, t)` to compare whole streams" : ""}.`;
  const expect = isComparison(operator) ? expectReal : expectNumber;
  const [x, y] = [expect(left, user, hint), expect(right, user, hint)];
  const result = operate(arithmetic, { operation: operator, span: operatorSpan }, x, y);
  return isComparison(operator) ? result === 1n : result;
}

export function applyUnary(arithmetic: Arithmetic, expression: Unary, value: Value): Value {
  const operand = { value, span: expression.operand.span };
  if (expression.kind === "tail") {
    // Rule (tail).
    const { span, count } = expression;
    const stream = expectStream(operand, "`^`", "`s^` is the tail of a stream. For a power, write `**`.");
    arithmetic.meter.hold(2 * BYTES_PER_NODE);
    return tailOf(stream, count, { source: span.source, start: span.end - count, end: span.end });
  }
  if (expression.kind === "not") return !expectBoolean(operand, "`not`");
  const x = expectNumber(operand, "`-`", "Use `0[-]s` to negate a stream.");
  return operate(arithmetic, { operation: "negate" }, x, x);
}

/** Rules (if-t) and (if-f). */
export function* conditional({ condition, whenTrue, whenFalse }: Expression & { kind: "if" }, frame: Frame): Rule {
  const holds = expectBoolean({ value: yield [condition, frame], span: condition.span }, "`if`");
  return yield [holds ? whenTrue : whenFalse, frame];
}

export function* logic({ operator, left, right }: Expression & { kind: "logic" }, frame: Frame): Rule {
  const first = expectBoolean({ value: yield [left, frame], span: left.span }, `\`${operator}\``);
  if (first === (operator === "or")) return first;
  return expectBoolean({ value: yield [right, frame], span: right.span }, `\`${operator}\``);
}
