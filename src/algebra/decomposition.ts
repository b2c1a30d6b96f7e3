/** Ways to split a comparison into smaller ones. They use no law of arithmetic but that `[+]` and `[*]` commute. */
import { reachable } from "../streams/graph.js";
import type { Stream, Variable } from "../streams/node.js";
import { cons, tailOf, variable } from "../calculus/at.js";
import { isTermwise, reaches } from "../streams/reach.js";
import { commutes, isSameOperation } from "./congruence.js";
import { OutOfClass, type Survey } from "./survey.js";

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

/** Makes equations for the streams of every `step`-th element, by taking those of the operands. */
export class Strands {
  private readonly made = new Map<Stream, Map<number, Variable>>();

  constructor(
    private readonly survey: Survey,
    private readonly step: number,
  ) {}

  /** The elements `step·n + offset`. */
  of(stream: Stream, offset: number): Stream {
    const strand = this.open(stream, offset);
    for (const node of reachable([strand], (from) => (from.closed ? [] : from.operands))) node.closed = true;
    return strand;
  }

  private open(stream: Stream, from: number): Stream {
    const { base, offset } = this.survey.reader.positions.locate(stream, from);
    if (!this.made.has(base)) this.made.set(base, new Map());
    const known = this.made.get(base)!.get(offset);
    if (known) return known;
    const strand = variable("", undefined, base.span);
    this.made.get(base)!.set(offset, strand);
    strand.bind(this.survey.nested(() => this.body(base, offset)));
    return strand;
  }

  private body(node: Stream, offset: number): Stream {
    const { step } = this;
    if (node.kind === "cons") return cons(node.parameters.head, this.open(node, step));
    if (isTermwise(node)) return node.withOperands(node.operands.map((operand) => this.open(operand, offset)));
    if (node.operator.copies && reaches(node, "turns") && node.operands.length === step) {
      return tailOf(node.operands[offset % step], Math.floor(offset / step));
    }
    throw new OutOfClass();
  }
}
