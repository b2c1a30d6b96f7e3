/** Operations on numbers in compiled code. */
import { applyBuiltin, type Builtin, type BuiltinContext } from "../../../language/builtin.js";
import { applyOperator } from "../../../language/operators.js";
import { isComparison } from "../../../numbers/operations.js";
import type { Application, Form, Operator } from "../../../syntax/ast.js";
import type { Operation } from "../runtime.js";

export function operatorSite(
  expression: Form<"scalar" | "pointwise" | "negate" | "not">,
  { arithmetic }: BuiltinContext,
): Operation {
  return {
    operation: "operator" in expression ? expression.operator : "negate",
    span: "operator" in expression ? expression.operatorSpan : expression.span,
    compares: expression.kind === "scalar" && isComparison(expression.operator),
    otherwise: (values) => applyOperator(arithmetic, expression, values),
  };
}

export function builtinSite(call: Application, builtin: Builtin, context: BuiltinContext): Operation {
  return {
    operation: builtin.operation!,
    span: call.span,
    compares: false,
    otherwise: (values) => applyBuiltin(builtin, call, values, context),
  };
}

/** Code that works on two integers in place, where that can pass no limit, and is otherwise `general`. */
export function onIntegers(operator: Operator, x: string, y: string, general: string): string {
  if (operator === "/" || operator === "**") return general;
  const tests = [`typeof ${x} === "bigint"`, `typeof ${y} === "bigint"`];
  if (!isComparison(operator)) tests.push(`isSmall(${x})`, `isSmall(${y})`);
  if (operator === "%") tests.push(`${x} >= 0n`, `${y} > 0n`);
  return `(${tests.join(" && ")} ? ${x} ${operator.replace(/^[=!]=/, "$&=")} ${y} : ${general})`;
}
