/** The lines about a cell's definitions. Plain text has them all; HTML says less where the cell goes on to show more. */
import { plural } from "../base/words.js";
import { aside, styled, type Block } from "../display/markup.js";
import type { Declaration, Equation, Expression, Item } from "../syntax/ast.js";
import { WELL_DEFINED_MARK } from "../views/item.js";

export interface DefinitionLine {
  readonly about?: Declaration | Equation;
  readonly block: Block;
}

/** So many lines with nothing amiss are folded into one. */
const FOLDED_FROM = 3;
const LISTING_VIEWS = ["take", "table"];

/** `next` are the items that follow the definitions. */
export function definitionBlocks(lines: readonly DefinitionLine[], next: readonly Item[]): Block[] {
  const text = lines.map(({ block }) => block);
  const expressions: Expression[] = [];
  for (const item of next) {
    if (item.kind !== "expression") break;
    expressions.push(item.expression);
  }
  if (expressions.length === 0) return text;

  const [shown, listed] = [expressions, expressions.flatMap(listedBy)].map((each) => new Set(each.map(nameOf)));
  const kept = lines.flatMap(({ about, block }): Block[] => {
    if (!about) return [block];
    const { name } = about.name;
    if (shown.has(name) || (about.kind === "declaration" && about.parameters.length > 0)) return [];
    if (!listed.has(name) || block.kind !== "line" || block.content.at(-1) !== WELL_DEFINED_MARK) return [block];
    return [aside(styled("code", about.kind === "declaration" ? `${name}()` : name), " ", WELL_DEFINED_MARK)];
  });
  const routine = kept.filter(isRoutine);
  if (routine.length < FOLDED_FROM) return [{ kind: "either", text, html: kept }];
  const summary = [styled("quiet", plural(routine.length, "definition"))];
  const fold: Block = { kind: "fold", summary, blocks: routine, open: false };
  return [{ kind: "either", text, html: [fold, ...kept.filter((block) => !isRoutine(block))] }];
}

/** Whether a line gives a plain value, or a stream that is well-defined. */
function isRoutine(block: Block): boolean {
  return block.kind === "line" && (block.content.length === 1 || block.content.at(-1) === WELL_DEFINED_MARK);
}

/** The arguments whose terms an expression writes out. */
function listedBy(expression: Expression): readonly Expression[] {
  const isListing = expression.kind === "apply" && LISTING_VIEWS.includes(nameOf(expression.callee) ?? "");
  return isListing ? expression.args : [];
}

/** Of `x` or `f()`. */
function nameOf(expression: Expression): string | undefined {
  const bare = expression.kind === "apply" && expression.args.length === 0 ? expression.callee : expression;
  return bare.kind === "name" ? bare.name : undefined;
}
