import { CorecError } from "../base/errors.js";
import { shortText } from "../base/source.js";
import { EMPTY_LIST, type Item } from "./ast.js";
import { partsOf } from "./walk.js";

/** `s == []` would compare element by element, and so be `[]` whatever `s` is. */
export function rejectComparisonsWithEmpty(item: Item): void {
  const root = item.kind === "expression" ? item.expression : "body" in item ? item.body : undefined;
  const roots = new Set(root && [root]);
  for (const each of roots) {
    for (const { expression } of partsOf(each)) {
      if (expression.kind === "name" && expression.local) roots.add(expression.local.body);
      if (expression.kind !== "scalar" || (expression.operator !== "==" && expression.operator !== "!=")) continue;
      const { left, right, operator, span } = expression;
      const at = [right, left].findIndex((side) => side.kind === "name" && side.name === EMPTY_LIST);
      if (at < 0) continue;
      const test = `${operator === "!=" ? "not " : ""}empty(${shortText([left, right][at].span)})`;
      const message = `\`${operator}\` compares element by element, so it cannot tell whether a list is empty`;
      throw new CorecError("TypeError", message, { span, hint: `Write \`${test}\`.` });
    }
  }
}
