/** What the operators do to values for which the paper has no rule: numbers, booleans, and the wrong kinds. */
import { cons, pointwise } from "../calculus/at.js";
import { BYTES_PER_NODE } from "../calculus/rules.js";
import {
  expectBoolean,
  expectNumber,
  expectReal,
  expectScalar,
  expectStream,
  liftToStream,
  mismatch,
  type Operand,
} from "../explain/expect.js";
import type { Arithmetic } from "../numbers/arithmetic.js";
import { isComparison } from "../numbers/operations.js";
import { operateOnScalars } from "../numbers/reals/constant.js";
import type { Value } from "../streams/node.js";
import { takingTurns } from "../streams/operators/weaving.js";
import type { Form } from "../syntax/ast.js";

export type OperatorForm = Form<"if" | "not" | "negate" | "tail" | "scalar" | "pointwise" | "cons" | "turns">;

export function applyOperator(arithmetic: Arithmetic, expression: OperatorForm, values: readonly Value[]): Value {
  if (expression.kind === "if") return expectBoolean({ value: values[0], span: expression.condition.span }, "`if`");
  if ("operand" in expression) return applyUnary(arithmetic, expression, values[0]);
  const left = { value: values[0], span: expression.left.span };
  const right = { value: values[1], span: expression.right.span };
  const { operator, operatorSpan: span } = expression;
  switch (expression.kind) {
    case "scalar":
      return applyScalar(arithmetic, expression, left, right);
    case "cons": {
      const head = expectNumber(left, "the left of `:`", "`:` puts one number in front of a stream, as in `0:s`.");
      return cons(head, expectStream(right, "the right of `:`"), span);
    }
    case "pointwise":
      return pointwise(
        expression.operator,
        [left, right].map((side) => liftToStream(side, `\`[${operator}]\``)),
        span,
      );
    case "turns": {
      const hint = "`||` interleaves streams. Join conditions with `or`.";
      arithmetic.meter.hold(2 * BYTES_PER_NODE);
      return takingTurns(
        [left, right].map((side) => liftToStream(side, "`||`", hint)),
        span,
      );
    }
  }
}

function applyScalar(arithmetic: Arithmetic, expression: Form<"scalar">, left: Operand, right: Operand): Value {
  const { operator, operatorSpan } = expression;
  const user = `\`${operator}\``;
  const asksEquality = operator === "==" || operator === "!=";
  if (asksEquality && typeof left.value === "boolean") {
    if (typeof right.value !== "boolean") throw mismatch(right, `${user} with a boolean`, "another boolean");
    return (left.value === right.value) === (operator === "==");
  }
  const hint = `Use \`[${operator}]\` to work element by element${asksEquality ? ", or `equal(s, t)` to compare whole streams" : ""}.`;
  const expect = isComparison(operator) ? expectReal : expectScalar;
  const [x, y] = [expect(left, user, hint), expect(right, user, hint)];
  const result = operateOnScalars(arithmetic, { operation: operator, span: operatorSpan }, x, y);
  return isComparison(operator) ? result === 1n : result;
}

function applyUnary(arithmetic: Arithmetic, expression: Form<"not" | "negate" | "tail">, value: Value): Value {
  const operand = { value, span: expression.operand.span };
  if (expression.kind === "tail") {
    throw mismatch(operand, "`^`", "a stream", "`s^` is the tail of a stream. For a power, write `**`.");
  }
  if (expression.kind === "not") return !expectBoolean(operand, "`not`");
  const x = expectScalar(operand, "`-`", "Use `0[-]s` to negate a stream.");
  return operateOnScalars(arithmetic, { operation: "negate" }, x, x);
}
