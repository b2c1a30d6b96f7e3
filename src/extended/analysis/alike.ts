/** Where both branches of an `if` move on alike, a gap in its condition costs only their heads, as it does in rewriting. */
import { textOf } from "../../base/source.js";
import type { Application, Expression, Form } from "../../syntax/ast.js";
import type { Program, Text } from "./program.js";
import { parameterIn } from "./recursion.js";

/** Some heads, and then a call within the recursion. */
interface Step {
  readonly heads: number;
  readonly call: Application;
}

const DEEPEST = 30;

/** What the conditional gives where its condition is a gap. The condition stands for each part in which the branches differ. */
export function acrossGap(
  conditional: Form<"if">,
  text: Text,
  program: Program,
  streams: readonly number[],
): Expression | undefined {
  const { condition, span } = conditional;
  const isSame = (a: Expression, b: Expression): boolean => a.kind === b.kind && textOf(a.span) === textOf(b.span);
  const moves = (each: Expression): boolean => each.kind === "tail" || streams.includes(parameterIn(text, each));
  const stepOf = (body: Expression, depth: number): Step | undefined => {
    let [rest, heads] = [body, 0];
    for (; rest.kind === "cons"; rest = rest.right) heads += 1;
    if (rest.kind === "apply" && program.leadsBack(text, rest.callee)) return { heads, call: rest };
    if (rest.kind !== "if" || depth === DEEPEST) return undefined;
    const [a, b] = [stepOf(rest.whenTrue, depth + 1), stepOf(rest.whenFalse, depth + 1)];
    if (
      !a ||
      a.heads !== b?.heads ||
      !isSame(a.call.callee, b.call.callee) ||
      a.call.args.length !== b.call.args.length
    )
      return undefined;
    const args = a.call.args.map((each, at) => (isSame(each, b.call.args[at]) ? each : condition));
    const movesApart = args.some(
      (each, at) => each === condition && (moves(a.call.args[at]) || moves(b.call.args[at])),
    );
    return movesApart ? undefined : { heads: heads + a.heads, call: { ...a.call, args } };
  };
  const step = stepOf(conditional, 0);
  if (!step || step.heads === 0) return undefined;
  let right: Expression = step.call;
  for (let left = step.heads; left > 0; left--)
    right = { kind: "cons", operator: ":", operatorSpan: span, left: condition, right, span };
  return right;
}
