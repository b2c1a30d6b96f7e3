/** Ways to split a comparison into smaller ones. They use no law of arithmetic but that `[+]` and `[*]` commute. */
import { reachable } from "../streams/graph.js";
import type { Stream } from "../streams/node.js";
import { tailOf } from "../calculus/at.js";
import { isTermwise, reaches } from "../streams/reach.js";
import { commutes, isSameOperation } from "./congruence.js";
import type { Survey } from "./survey.js";

export type Pair = readonly [Stream, Stream];

/** If one operator makes both streams, outside any cycle: the ways to pair its operands. */
export function operandPairings(s: Stream, t: Stream, survey: Survey): Pair[][] {
  const [a, b] = [s, t].map((side) => survey.reader.positions.locate(side, 0));
  const isPlain = [a, b].every(({ base }) => !survey.componentOf(base).cyclic && base.operands.length > 0);
  if (!isPlain || !isSameOperation(a.base, b.base) || (a.offset !== b.offset && !isTermwise(a.base))) return [];
  const from = (operand: Stream, offset: number): Stream => (isTermwise(a.base) ? tailOf(operand, offset) : operand);
  const orders = commutes(a.base) ? [b.base.operands, b.base.operands.toReversed()] : [b.base.operands];
  return orders.map((others) =>
    a.base.operands.map((operand, at) => [from(operand, a.offset), from(others[at], b.offset)]),
  );
}

/** How many operands take turns in the first such node that lies beneath termwise operators alone. */
export function turnsOf(streams: readonly Stream[]): number | undefined {
  const nodes = reachable(streams, (node) =>
    node.operands.length === 0 || node.reach(0).shape === "shift" ? node.operands : [],
  );
  return [...nodes].find((node) => reaches(node, "turns"))?.operands.length;
}
