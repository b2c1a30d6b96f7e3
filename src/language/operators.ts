/** What the operators do to values for which the paper has no rule: numbers, booleans, and streams in their place. */
import { cons, pointwise, tailOf } from "../calculus/at.js";
import { BYTES_PER_NODE } from "../calculus/rules.js";
import {
  expectBoolean,
  expectReal,
  expectScalar,
  expectStream,
  liftToStream,
  mismatch,
  type Operand,
} from "../explain/expect.js";
import type { Arithmetic } from "../numbers/arithmetic.js";
import type { Num } from "../numbers/num.js";
import { isComparison } from "../numbers/operations.js";
import { operateOnScalars, type RealConstant } from "../numbers/reals/constant.js";
import { isStream, type Stream, type Value } from "../streams/node.js";
import { choice } from "../streams/operators/choice.js";
import { takingTurns } from "../streams/operators/weaving.js";
import type { Form } from "../syntax/ast.js";
import { connected, isZero, negated, truthOf } from "./elementwise.js";

export type OperatorForm = Form<"not" | "negate" | "tail" | "scalar" | "pointwise" | "cons" | "turns" | "logic">;

/** A `logic` gets here only if its left operand has not decided it. */
export function applyOperator(arithmetic: Arithmetic, expression: OperatorForm, values: readonly Value[]): Value {
  if (values.some(isStream)) arithmetic.meter.hold(2 * BYTES_PER_NODE);
  if ("operand" in expression) return applyUnary(arithmetic, expression, values[0]);
  const left = { value: values[0], span: expression.left.span };
  const right = { value: values[1], span: expression.right.span };
  const { operator, operatorSpan: span } = expression;
  switch (expression.kind) {
    case "scalar":
      return applyScalar(arithmetic, expression, left, right);
    case "cons":
      return cons(expectHead(left), expectStream(right, "the right of `:`"), span);
    case "pointwise":
      return pointwise(
        expression.operator,
        [left, right].map((side) => liftToStream(side, `\`[${operator}]\``)),
        span,
      );
    case "turns": {
      const hint = "`||` takes elements from two streams in turn. Join conditions with `or`.";
      return takingTurns(
        [left, right].map((side) => liftToStream(side, "`||`", hint)),
        span,
      );
    }
    case "logic": {
      const [first, second] = [left, right].map((side) => expectCondition(side, `\`${operator}\``));
      if (typeof first === "boolean" && typeof second === "boolean") return second;
      return connected(expression.operator, first, typeof second === "boolean" ? truthOf(second) : second, span);
    }
  }
}

export function expectHead(operand: Operand): Num | RealConstant {
  return expectScalar(operand, "the left of `:`", "`:` puts one number in front of a stream, as in `0:s`.");
}

export function expectCondition(operand: Operand, user: string): boolean | Stream {
  return isStream(operand.value) ? operand.value : expectBoolean(operand, user);
}

/** `if` with a stream for its condition. */
export function chosen(expression: Form<"if">, condition: Stream, branches: readonly Value[]): Stream {
  const [whenTrue, whenFalse] = [expression.whenTrue, expression.whenFalse].map(({ span }, at) => {
    const value = branches[at];
    return typeof value === "boolean" ? truthOf(value) : liftToStream({ value, span }, "`if` on a stream");
  });
  return choice([condition, whenTrue, whenFalse], expression.span);
}

function applyScalar(arithmetic: Arithmetic, expression: Form<"scalar">, left: Operand, right: Operand): Value {
  const { operator, operatorSpan } = expression;
  const user = `\`${operator}\``;
  if (isStream(left.value) || isStream(right.value)) {
    return pointwise(operator, [liftToStream(left, user), liftToStream(right, user)], operatorSpan);
  }
  if ((operator === "==" || operator === "!=") && typeof left.value === "boolean") {
    if (typeof right.value !== "boolean") throw mismatch(right, `${user} with a boolean`, "another boolean");
    return (left.value === right.value) === (operator === "==");
  }
  const expect = isComparison(operator) ? expectReal : expectScalar;
  const result = operateOnScalars(
    arithmetic,
    { operation: operator, span: operatorSpan },
    expect(left, user),
    expect(right, user),
  );
  return isComparison(operator) ? result === 1n : result;
}

function applyUnary(arithmetic: Arithmetic, expression: Form<"not" | "negate" | "tail">, value: Value): Value {
  const operand = { value, span: expression.operand.span };
  const { span } = expression;
  if (expression.kind === "tail") {
    const hint = "`s^` is the tail of a stream. For a power, write `**`.";
    return tailOf(expectStream(operand, "`^`", hint), expression.count, span);
  }
  if (expression.kind === "not") return isStream(value) ? isZero(value, span) : !expectBoolean(operand, "`not`");
  if (isStream(value)) return negated(value, span);
  const x = expectScalar(operand, "`-`");
  return operateOnScalars(arithmetic, { operation: "negate" }, x, x);
}
