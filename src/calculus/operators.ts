/** What the operators do with operands that have been evaluated. */
import type { Arithmetic } from "../numbers/arithmetic.js";
import { isComparison, operate } from "../numbers/operations.js";
import { bytesOf } from "../numbers/size.js";
import type { Expression } from "../syntax/ast.js";
import { expectNumber, expectReal, expectStream, liftToStream, mismatch, shortText, type Operand } from "./expect.js";
import { Cons, Pointwise, Weave, type Value } from "./values.js";

type Binary = Extract<Expression, { kind: "scalar" | "pointwise" | "cons" | "interleave" }>;

export const BYTES_PER_NODE = 100;

export function applyOperator(arithmetic: Arithmetic, expression: Binary, left: Operand, right: Operand): Value {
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
    case "interleave":
      meter.hold(2 * BYTES_PER_NODE);
      return new Weave("interleave", liftToStream(left, "`||`"), liftToStream(right, "`||`"), span);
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

export function applyMinus(arithmetic: Arithmetic, operand: Operand): Value {
  const hint =
    typeof operand.value === "object" ? `Use \`0[-]${shortText(operand.span)}\` to negate a stream.` : undefined;
  const x = expectNumber(operand, "`-`", hint);
  return operate(arithmetic, { operation: "negate" }, x, x);
}
