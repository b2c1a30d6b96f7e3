import { cons, tailOf, variable } from "../calculus/at.js";
import { reachable } from "../streams/graph.js";
import type { Stream, Variable } from "../streams/node.js";
import { stride } from "../streams/operators/indexing.js";
import { isTermwise, reaches } from "../streams/reach.js";
import type { Survey } from "./survey.js";

/** A cycle is unrolled about this often at most. */
const FARTHEST = 24;

/** Marks new equations as closed. They must be well-defined by the way in which they were made. */
export function sealed(stream: Stream): Stream {
  for (const node of reachable([stream], (from) => (from.closed ? [] : from.operands))) node.closed = true;
  return stream;
}

/**
 * Makes equations for every `step`-th element of a stream, from those of its operands. Each element is derived as it is
 * in the stream itself, so they are well-defined.
 */
export class Strands {
  private readonly made = new Map<Stream, Map<string, Variable>>();

  constructor(private readonly survey: Survey) {}

  /** The elements `step·n + offset`, for a step of 1 or more. */
  of(stream: Stream, step: number, offset: number): Stream {
    return sealed(this.open(stream, step, offset));
  }

  private open(stream: Stream, step: number, from: number): Stream {
    if (step === 1) return tailOf(stream, from);
    const { base, offset } = this.survey.reader.positions.locate(stream, from);
    if (!this.made.has(base)) this.made.set(base, new Map());
    const [made, key] = [this.made.get(base)!, `${step} ${offset}`];
    if (!made.has(key)) {
      const strand = variable("", undefined, base.span);
      made.set(key, strand);
      strand.bind(this.survey.nested(() => this.unrolled(base, step, offset)) ?? stride(base, step, offset));
    }
    return made.get(key)!;
  }

  private unrolled(node: Stream, step: number, offset: number): Stream | undefined {
    const { operands } = node;
    if (node.kind === "constant") return node;
    if (node.kind === "cons") return cons(node.parameters.head, this.open(node, step, step));
    if (Math.max(step, offset) > FARTHEST) return undefined;
    if (node.kind === "stride") {
      const own = node.parameters;
      return this.open(operands[0], own.step * step, own.step * offset + own.offset);
    }
    if (isTermwise(node)) return node.withOperands(operands.map((operand) => this.open(operand, step, offset)));
    const turns = node.operator.copies && reaches(node, "turns") ? operands.length : NaN;
    return step % turns === 0
      ? this.open(operands[offset % turns], step / turns, Math.floor(offset / turns))
      : undefined;
  }
}
