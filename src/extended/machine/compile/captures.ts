/** The shapes of calls, and what a part of a function's text takes with it when it becomes a routine of its own. */
import type { Application, Expression } from "../../../syntax/ast.js";
import { isFree, type Part } from "../../../syntax/walk.js";
import type { Text } from "../../analysis/program.js";

export function isHead({ args, options }: Application): boolean {
  return args.length === 1 && options.length === 0 && args[0].kind === "number" && args[0].text === "0";
}

/** The key under which an argument holds this expression's value, if one can. */
export function keyOf(expression: Expression): string | undefined {
  if (expression.kind === "name") return expression.name;
  return expression.kind === "apply" && expression.callee.kind === "name" && isHead(expression)
    ? `${expression.callee.name}(0)`
    : undefined;
}

/**
 * What these parts use from around them, by key, apart from their `own` parameters. Where they use only the head of a
 * stream that `mayPart`, they get just that, or a sieve's every filter would keep its whole stream alive.
 */
export function capturesOf(
  parts: readonly Part[],
  own: readonly string[],
  text: Text,
  mayPart: (name: string) => boolean,
): Map<string, Expression> {
  const uses = parts
    .filter(isFree)
    .filter(({ expression }) => !own.includes(expression.name) && !text.globals.has(expression));
  const isWhole = ({ expression, parent }: (typeof uses)[number]): boolean =>
    !mayPart(expression.name) || !(parent?.kind === "apply" && parent.callee === expression && isHead(parent));
  const whole = new Set(uses.filter(isWhole).map(({ expression }) => expression.name));
  return new Map(
    uses.map(({ expression, parent }) => {
      const taken = whole.has(expression.name) ? expression : parent!;
      return [keyOf(taken)!, taken];
    }),
  );
}

export function fits({ args, options }: Application, { callee }: Text): boolean {
  return options.length === 0 && args.length === callee.parameters.length;
}
