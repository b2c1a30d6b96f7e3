/** Walks over an expression. None of them recurses, since a tree is as deep as its longest chain. */
import type { Expression, Name } from "./ast.js";

export function childrenOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "name":
    case "number":
    case "boolean":
    case "string":
      return [];
    case "apply":
      return [expression.callee, ...expression.args, ...expression.options.map(({ value }) => value)];
    case "if":
      return [expression.condition, expression.whenTrue, expression.whenFalse];
    case "lambda":
      return [expression.body];
    default:
      return "operand" in expression ? [expression.operand] : [expression.left, expression.right];
  }
}

/** The same form with other parts, in the order of `childrenOf`. */
export function withChildren(expression: Expression, parts: readonly Expression[]): Expression {
  const [first, second, third] = parts;
  switch (expression.kind) {
    case "apply": {
      const end = 1 + expression.args.length;
      const options = expression.options.map(({ name }, at) => ({ name, value: parts[end + at] }));
      return { ...expression, callee: first, args: parts.slice(1, end), options };
    }
    case "if":
      return { ...expression, condition: first, whenTrue: second, whenFalse: third };
    case "lambda":
      return { ...expression, body: first };
    default:
      if ("operand" in expression) return { ...expression, operand: first };
      return "left" in expression ? { ...expression, left: first, right: second } : expression;
  }
}

/** An expression within another, with the parameters of the lambdas around it there. */
export interface Part {
  readonly expression: Expression;
  readonly bound: readonly string[];
  readonly parent?: Expression;
}

/** Every subexpression, each before its own parts. */
export function partsOf(root: Expression): Part[] {
  const parts: Part[] = [{ expression: root, bound: [] }];
  for (const { expression: parent, bound: outer } of parts) {
    const bound = parent.kind === "lambda" ? [...outer, ...parent.parameters.map(({ name }) => name)] : outer;
    for (const expression of childrenOf(parent)) parts.push({ expression, bound, parent });
  }
  return parts;
}

export function isFree(part: Part): part is Part & { readonly expression: Name } {
  return part.expression.kind === "name" && !part.bound.includes(part.expression.name);
}

/** The names that no lambda within `root` binds, once each. */
export function freeNamesOf(root: Expression): Name[] {
  const names = partsOf(root).filter(isFree);
  return [...new Map(names.map(({ expression }) => [expression.name, expression])).values()];
}
