/**
 * A recursion ends with its input. Mostly that needs nothing: an element past the end spreads to whatever is computed from
 * it. But a function or `defined` may take such an element and give a number, as in `filter(defined, s)`. So where a
 * recursion moves along `s` and hands `s(k)` to one, a guard first looks whether `s(k)` is past the end.
 */
import type { Application, Expression } from "../../syntax/ast.js";
import { childrenOf, partsOf } from "../../syntax/walk.js";
import type { Program, Text } from "./program.js";
import { parameterIn } from "./recursion.js";

/** `name(index)`, for a parameter. */
export interface Read {
  readonly name: string;
  readonly index: number;
}

/** If one of the reads is past the end, then so is the expression that has the guard. */
export interface Guard {
  readonly reads: readonly Read[];
  readonly givesStream: boolean;
  /** Whether it is a call that only moves on, and so would go round for ever once nothing but one gap is left. */
  readonly isSearch: boolean;
}

export function guardsIn(text: Text, program: Program, isOfNumbers: boolean): Map<Expression, Guard> {
  const guards = new Map<Expression, Guard>();
  if (!program.groupOf(text).cyclic) return guards;
  const isRecursive = (each: Expression): each is Application =>
    each.kind === "apply" && program.leadsBack(text, each.callee);
  const movedBy = ({ args }: Application): string[] =>
    args.flatMap((each) => (each.kind === "tail" && each.operand.kind === "name" ? [each.operand.name] : []));
  const onlyMoves = ({ args }: Application): boolean =>
    args.every((each, at) => parameterIn(text, each.kind === "tail" ? each.operand : each) === at);
  const handedIn = (parts: readonly Expression[]): Read[] => handedOn(parts, text, program);

  const places: [Expression, Read[]][] = [[text.callee.body, []]];
  for (const [place, above] of places) {
    if (place.kind === "if") {
      const reads = [...above, ...handedIn([place.condition])];
      places.push([place.whenTrue, reads], [place.whenFalse, reads]);
      continue;
    }
    const isSearch = isRecursive(place) && onlyMoves(place);
    if (isOfNumbers && !isSearch) continue;
    const moved = new Set(
      partsOf(place).flatMap(({ expression }) => (isRecursive(expression) ? movedBy(expression) : [])),
    );
    const add = (expression: Expression, all: readonly Read[], givesStream: boolean): void => {
      const reads = all.filter(({ name }) => moved.has(name));
      if (reads.length > 0) guards.set(expression, { reads, givesStream, isSearch: isSearch && expression === place });
    };
    add(place, isRecursive(place) ? [...above, ...handedIn(place.args)] : above, !isOfNumbers);
    let rest: Expression = place;
    for (; rest.kind === "cons"; rest = rest.right) add(rest.left, handedIn([rest.left]), false);
    if (rest !== place) places.push([rest, []]);
  }
  return guards;
}

/** The reads that these expressions are certain to hand to a function. */
function handedOn(roots: readonly Expression[], text: Text, program: Program): Read[] {
  const reads: Read[] = [];
  const parts = roots.map((root): [Expression, boolean] => [root, false]);
  for (const [part, isHanded] of parts) {
    if (part.kind === "apply") {
      const { callee, args } = part;
      const isRead = parameterIn(text, callee) >= 0 && args.length === 1 && args[0].kind === "number";
      if (isRead && isHanded && callee.kind === "name" && args[0].kind === "number" && /^\d{1,6}$/.test(args[0].text))
        reads.push({ name: callee.name, index: Number(args[0].text) });
      const isOperation = program.builtinIn(text, callee)?.operation !== undefined;
      parts.push(...args.map((each): [Expression, boolean] => [each, isHanded || !isOperation]));
    } else if (part.kind === "if" || part.kind === "logic") parts.push([childrenOf(part)[0], isHanded]);
    else if (part.kind === "scalar" || part.kind === "not" || part.kind === "negate")
      parts.push(...childrenOf(part).map((each): [Expression, boolean] => [each, isHanded]));
  }
  return reads;
}
