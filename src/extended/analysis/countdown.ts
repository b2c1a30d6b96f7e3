/** How many calls a recursion needs to reach its base case, where an argument counts towards a bound by a fixed step. */
import { toFloat } from "../../numbers/float.js";
import { isNum, Undefined } from "../../numbers/num.js";
import { isComparison } from "../../numbers/operations.js";
import { doubleOf } from "../../numbers/reals/constant.js";
import type { Value } from "../../streams/node.js";
import type { Expression } from "../../syntax/ast.js";
import type { Program } from "./program.js";
import { parameterIn, type Recursion } from "./recursion.js";

/** It is an estimate, which only chooses how long to wait. Nothing if no argument counts towards a bound. */
export function callsToBaseCase(
  { members, calls }: Recursion,
  args: readonly Value[],
  program: Program,
): number | undefined {
  const [text] = members;
  if (members.length > 1 || calls.some(({ call }) => call?.args.length !== args.length)) return undefined;
  const passed = (at: number): Expression[] => calls.map(({ call }) => call!.args[at]);
  const fixed = (expression: Expression): number => {
    if (expression.kind === "number") return Number(expression.text);
    if (expression.kind === "negate" && expression.operand.kind === "number") return -fixed(expression.operand);
    const [place, found] = [parameterIn(text, expression), program.global(text, expression)];
    if (place < 0) return numberOf(found && "value" in found ? found.value : undefined);
    return passed(place).every((each) => parameterIn(text, each) === place) ? numberOf(args[place]) : NaN;
  };
  const stepOf = (expression: Expression, at: number): number => {
    if (expression.kind !== "scalar" || !"+-".includes(expression.operator)) return NaN;
    const { operator, left, right } = expression;
    if (parameterIn(text, left) === at) return operator === "+" ? fixed(right) : -fixed(right);
    return operator === "+" && parameterIn(text, right) === at ? fixed(left) : NaN;
  };
  const distances = text.parts.flatMap(({ expression }) => {
    if (expression.kind !== "scalar" || !isComparison(expression.operator)) return [];
    const { left, right } = expression;
    return [
      [left, right],
      [right, left],
    ].map(([counter, bound]) => {
      const at = parameterIn(text, counter);
      const rounds = at < 0 ? [NaN] : passed(at).map((each) => (fixed(bound) - numberOf(args[at])) / stepOf(each, at));
      return rounds.every((each) => each >= 0) ? Math.max(...rounds) : NaN;
    });
  });
  const reached = distances.filter((each) => each <= program.meter.settings.calls);
  return reached.length > 0 ? Math.max(...reached) : undefined;
}

export function numberOf(value: Value | undefined): number {
  const number = doubleOf(value);
  return isNum(number) && !(number instanceof Undefined) ? toFloat(number) : NaN;
}
