/**
 * Whether it is worth waiting for a recursion to end in repeated calls. Among finitely many calls, one has gone furthest
 * in an argument that only ever moves one way, and that call cannot move it on. Of those, one has gone furthest in the
 * next such argument, and so on. If every call must move one of them, the calls are not finitely many.
 */
import { doubleOf } from "../../numbers/reals/constant.js";
import { isStream, type Stream, type Value } from "../../streams/node.js";
import type { Expression } from "../../syntax/ast.js";
import { numberOf } from "./countdown.js";
import type { Text } from "./program.js";
import { parameterIn, type Recursion, type RecursiveCall } from "./recursion.js";

export type Prospect = "never" | "unlikely" | "open";

/** A stream is `rebuilt` if it is made anew for each call, which may or may not give a new one. */
type Change = "none" | "up" | "down" | "grows" | "shrinks" | "walks" | "rebuilt" | "other";

/** `mayRepeat` tells whether two tails of a stream might be found to be equal. */
export function prospectOf(
  recursion: Recursion,
  args: readonly Value[],
  mayRepeat: (stream: Stream) => boolean,
): Prospect {
  const { members, calls } = recursion;
  if (calls.some(({ call }) => !call)) return "open";
  const periodic = args.map((value) => isStream(value) && mayRepeat(value));
  const walks = ({ caller, call }: RecursiveCall): boolean => call!.args.some((each) => isTail(caller, each));
  // The streams may change places, but none of them comes round.
  const allWalk = calls.some(walks) && calls.every((each) => each.caller !== each.target || walks(each));
  const otherwise = allWalk && args.some(isStream) && !periodic.includes(true) ? "unlikely" : "open";
  if (members.length > 1) return otherwise;

  let left = calls.map((call) => ({
    call,
    changes: args.map((_, at) => changeOf(recursion, call, args, at, periodic[at])),
  }));
  const moving: RecursiveCall[] = [];
  // A float that is large enough stops counting.
  let isCertain = !args.some(isFloat);
  for (let before = -1; moving.length > before;) {
    before = moving.length;
    for (const at of args.keys()) {
      const ways = new Set(left.map(({ changes }) => changes[at]).filter((change) => change !== "none"));
      const isRebuilt = ways.has("rebuilt");
      if (isRebuilt) ways.delete("walks");
      if (ways.size !== 1 || ways.has("other")) continue;
      moving.push(...left.filter(({ changes }) => changes[at] !== "none").map(({ call }) => call));
      left = left.filter(({ changes }) => changes[at] === "none");
      isCertain &&= !isRebuilt;
      if (recursion.alwaysMakes(members[0], moving)) return isCertain ? "never" : "unlikely";
    }
  }
  return otherwise;
}

function changeOf(
  { calls }: Recursion,
  { caller, call }: RecursiveCall,
  args: readonly Value[],
  at: number,
  isPeriodic: boolean,
): Change {
  const [value, expression] = [args[at], call!.args.at(at)];
  const isOwn = (each: Expression | undefined, place = at): boolean => !!each && parameterIn(caller, each) === place;
  if (!expression) return "other";
  if (isOwn(expression)) return "none";
  if (isStream(value)) {
    if (expression.kind === "tail" && isOwn(expression.operand)) return isPeriodic ? "other" : "walks";
    return parameterIn(caller, expression) >= 0 || isTail(caller, expression) ? "other" : "rebuilt";
  }
  if (expression.kind !== "scalar") return "other";
  const constantOf = (operand: Expression): number | undefined => {
    if (operand.kind === "number") return Number(operand.text);
    const place = parameterIn(caller, operand);
    return place >= 0 && calls.every((each) => isOwn(each.call!.args.at(place), place))
      ? numberOf(args[place])
      : undefined;
  };
  const { operator, left, right } = expression;
  const commutes = operator === "+" || operator === "*";
  const by = isOwn(left) ? constantOf(right) : commutes && isOwn(right) ? constantOf(left) : undefined;
  if (!by) return "other";
  if (operator === "+" || operator === "-") return by > 0 === (operator === "+") ? "up" : "down";
  // A float that is scaled overflows or vanishes within the limits, and then repeats.
  const scales =
    (operator === "*" || operator === "/") && Math.abs(by) !== 1 && !!numberOf(value) && !args.some(isFloat);
  return !scales ? "other" : Math.abs(by) > 1 === (operator === "*") ? "grows" : "shrinks";
}

function isTail(caller: Text, expression: Expression): boolean {
  return expression.kind === "tail" && parameterIn(caller, expression.operand) >= 0;
}

function isFloat(value: Value): boolean {
  return typeof doubleOf(value) === "number";
}
