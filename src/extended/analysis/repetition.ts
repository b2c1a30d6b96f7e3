/**
 * Whether it is worth waiting for a call to repeat. A repeated call brings every argument back to where it was. So if
 * an argument only ever moves one way, the calls that move it are on no cycle, and can be left out of the question.
 */
import { toFloat } from "../../numbers/float.js";
import { isNum, Undefined } from "../../numbers/num.js";
import { doubleOf } from "../../numbers/reals/constant.js";
import { isStream, type Stream, type Value } from "../../streams/node.js";
import type { Expression } from "../../syntax/ast.js";
import type { Text } from "./program.js";
import { parameterIn, type Recursion } from "./recursion.js";

type Change = "none" | "up" | "down" | "grows" | "shrinks" | "onward" | "other";

/** `mayRepeat` tells whether two tails of a stream might be found to be equal. */
export function movesForEver(
  { members, calls }: Recursion,
  args: readonly Value[],
  mayRepeat: (stream: Stream) => boolean,
): boolean {
  const streams = args.filter(isStream);
  if (calls.some(({ call }) => !call)) return false;
  const isTail = (caller: Text, each: Expression): boolean =>
    each.kind === "tail" && parameterIn(caller, each.operand) >= 0;
  const allWalk = calls.every(
    ({ caller, target, call }) => caller !== target || call!.args.some((each) => isTail(caller, each)),
  );
  const someWalk = calls.some(({ caller, call }) => call!.args.some((each) => isTail(caller, each)));
  if (allWalk && someWalk && streams.length > 0 && !streams.some(mayRepeat)) return true;
  if (members.length > 1) return false;

  const [text] = members;
  const isFixed = (at: number): boolean =>
    calls.every(({ call }) => call!.args[at] && parameterIn(text, call!.args[at]) === at);
  const constantOf = (expression: Expression): number | undefined => {
    if (expression.kind === "number") return Number(expression.text);
    const at = parameterIn(text, expression);
    return at >= 0 && isFixed(at) ? numberOf(args[at]) : undefined;
  };
  const changeOf = (expression: Expression | undefined, at: number): Change => {
    const value = args[at];
    if (!expression) return "other";
    if (parameterIn(text, expression) === at) return "none";
    if (isStream(value)) {
      const walks = expression.kind === "tail" && parameterIn(text, expression.operand) === at;
      // A stream that is built anew for each call has had its chance in the trial.
      return (walks ? mayRepeat(value) : parameterIn(text, expression) >= 0 || isTail(text, expression))
        ? "other"
        : "onward";
    }
    if (expression.kind !== "scalar") return "other";
    const { operator, left, right } = expression;
    const commutes = operator === "+" || operator === "*";
    const by =
      parameterIn(text, left) === at
        ? constantOf(right)
        : commutes && parameterIn(text, right) === at
          ? constantOf(left)
          : undefined;
    if (!by) return "other";
    if (operator === "+" || operator === "-") return by > 0 === (operator === "+") ? "up" : "down";
    const scales = (operator === "*" || operator === "/") && Math.abs(by) !== 1 && !!numberOf(value);
    return !scales ? "other" : Math.abs(by) > 1 === (operator === "*") ? "grows" : "shrinks";
  };
  let left = calls.map(({ call }) => args.map((_, at) => changeOf(call!.args[at], at)));
  for (let before = Infinity; left.length < before;) {
    before = left.length;
    for (const at of args.keys()) {
      const ways = new Set(left.map((changes) => changes[at]).filter((change) => change !== "none"));
      if (ways.size === 1 && !ways.has("other")) left = left.filter((changes) => changes[at] === "none");
    }
  }
  return left.length === 0;
}

function numberOf(value: Value): number | undefined {
  const number = doubleOf(value);
  return isNum(number) && !(number instanceof Undefined) ? toFloat(number) : undefined;
}
