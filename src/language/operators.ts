/** What the operators do to values for which the paper has no rule: numbers, booleans, and streams in their place. */
import { cons, pointwise, tailOf } from "../calculus/at.js";
import { BYTES_PER_NODE } from "../calculus/rules.js";
import { expectNumber, expectScalar, expectStream, liftToStream, mismatch, type Operand } from "../explain/expect.js";
import type { Arithmetic } from "../numbers/arithmetic.js";
import { signOf, Undefined, type Num } from "../numbers/num.js";
import { isComparison } from "../numbers/operations.js";
import { operateOnScalars, type RealConstant } from "../numbers/reals/constant.js";
import { isStream, type Stream, type Value } from "../streams/node.js";
import { choice } from "../streams/operators/choice.js";
import { takingTurns } from "../streams/operators/weaving.js";
import type { Form } from "../syntax/ast.js";
import { connected, isZero, negated } from "./elementwise.js";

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
      const condition = [left, right].find(({ value }) => typeof value === "boolean");
      if (condition) throw mismatch(condition, "`||`", "a stream or a number", hint);
      return takingTurns(
        [left, right].map((side) => liftToStream(side, "`||`", hint)),
        span,
      );
    }
    case "logic": {
      const [first, second] = [left, right].map((side) => expectCondition(side, `\`${operator}\``));
      if (!isStream(first) && !isStream(second)) return second;
      const rest = liftToStream({ value: second, span }, "");
      return connected(expression.operator, isStream(first) ? first : true, rest, span);
    }
  }
}

export function expectHead(operand: Operand): Num | RealConstant {
  return expectScalar(operand, "the left of `:`", "`:` puts one number in front of a stream, as in `0:s`.");
}

/** A number holds unless it is 0. An undefined one spreads to whatever it decides. */
export function expectCondition(operand: Operand, user: string): boolean | Undefined | Stream {
  if (isStream(operand.value) || typeof operand.value === "boolean") return operand.value;
  const value = expectNumber(operand, user);
  return value instanceof Undefined ? value : signOf(value) !== 0;
}

/** `if` with a stream for its condition. */
export function chosen(expression: Form<"if">, condition: Stream, branches: readonly Value[]): Stream {
  const [whenTrue, whenFalse] = [expression.whenTrue, expression.whenFalse].map(({ span }, at) =>
    liftToStream({ value: branches[at], span }, "`if` on a stream"),
  );
  return choice([condition, whenTrue, whenFalse], expression.span);
}

function applyScalar(arithmetic: Arithmetic, expression: Form<"scalar">, left: Operand, right: Operand): Value {
  const { operator, operatorSpan } = expression;
  const user = `\`${operator}\``;
  if (isStream(left.value) || isStream(right.value)) {
    return pointwise(operator, [liftToStream(left, user), liftToStream(right, user)], operatorSpan);
  }
  const [x, y] = [expectScalar(left, user), expectScalar(right, user)];
  const result = operateOnScalars(arithmetic, { operation: operator, span: operatorSpan }, x, y);
  return isComparison(operator) && typeof result === "bigint" ? result === 1n : result;
}

function applyUnary(arithmetic: Arithmetic, expression: Form<"not" | "negate" | "tail">, value: Value): Value {
  const operand = { value, span: expression.operand.span };
  const { span } = expression;
  if (expression.kind === "tail") {
    const hint = "`s^` is the tail of a stream. For a power, write `**`.";
    return tailOf(expectStream(operand, "`^`", hint), expression.count, span);
  }
  if (expression.kind === "not") {
    const condition = expectCondition(operand, "`not`");
    return isStream(condition) ? isZero(condition, span) : typeof condition === "boolean" ? !condition : condition;
  }
  if (isStream(value)) return negated(value, span);
  const x = expectScalar(operand, "`-`");
  return operateOnScalars(arithmetic, { operation: "negate" }, x, x);
}
