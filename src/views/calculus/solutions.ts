/** What `wd` says of the solutions of equations that it rejects. */
import { Analysis } from "../../algebra/linear/analysis.js";
import type { Recurrence } from "../../algebra/linear/recurrence.js";
import { solutionsOf, type Solutions } from "../../algebra/linear/solutions.js";
import { isFailure } from "../../base/errors.js";
import { aside, line, prose, type Block } from "../../display/markup.js";
import { ExtendedEvaluator } from "../../extended/evaluator.js";
import { negate } from "../../numbers/exact.js";
import { signOf } from "../../numbers/num.js";
import { isStream, type Stream, type Variable } from "../../streams/node.js";
import { labelOf, writeNumber } from "../../streams/printer.js";
import type { Expression } from "../../syntax/ast.js";
import type { Request } from "../request.js";

const BUDGET = 5e6;

/** A rejection comes as soon as one cycle fails, when the rest of the equations may not have been made yet. */
class TolerantEvaluator extends ExtendedEvaluator {
  equationsOf(expression: Expression): Stream | undefined {
    this.environment.rejects = false;
    try {
      const value = this.evaluate(expression);
      return isStream(value) && value.obstacle ? value : undefined;
    } catch (error) {
      if (!isFailure(error)) throw error;
      return undefined;
    }
  }
}

export function solutionsRemark({ call, workspace }: Request, rejected: Variable): Block[] {
  const { meter, elements } = workspace;
  const solved = (stream: Stream | undefined): Solutions | undefined =>
    stream && meter.attempt(BUDGET, () => solutionsOf(stream, new Analysis(elements.reader, BUDGET / 10)));
  const whole = meter.attempt(BUDGET, () => new TolerantEvaluator(workspace).equationsOf(call.args[0]));
  const all = solved(whole);
  const [found, stream] = all ? [all, whole!] : [solved(rejected), rejected];
  if (!found) return [aside("The verdict is about access. The equations may still have a solution.")];
  const subject = all ? "Its equations" : `The equations of \`${labelOf(rejected)}\``;
  if (found.count !== "one") {
    const ending =
      found.count === "none" ? "no solution: no streams satisfy them" : "many solutions: they leave some elements open";
    return [line(...prose(`${subject} are linear, and have ${ending}.`))];
  }
  const name =
    stream.kind === "variable" && !stream.args?.length && /^[\p{L}_]/u.test(stream.name) ? labelOf(stream) : "x";
  return [
    line(...prose(`${subject} are linear, and have exactly one solution. This definition of it is well-defined:`)),
    { kind: "listing", text: `${name} = ${definitionOf(name, found.recurrence)}` },
  ];
}

function definitionOf(name: string, { initial, coefficients }: Recurrence): string {
  const terms = coefficients.flatMap((c, k) => {
    const size = signOf(c) < 0 ? negate(c) : c;
    const factor = size === 1n ? "" : `${writeNumber(size)}*`;
    return c === 0n ? [] : [`${signOf(c) < 0 ? "-" : "+"} ${factor}${name}${"^".repeat(initial.length - 1 - k)}`];
  });
  const sum = terms.join(" ").replace(/^\+ /, "").replace(/^- /, "-");
  return [...initial.map(writeNumber), sum === "" ? "repeat(0)" : sum === name ? sum : `(${sum})`].join(":");
}
