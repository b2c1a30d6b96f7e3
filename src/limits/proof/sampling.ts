/** A stream is studied one residue class at a time, as the sequence `n ↦ s(step·n + offset)`. */
import { Expansion } from "../../algebra/expansion.js";
import type { Meter } from "../../base/meter.js";
import type { Stream } from "../../streams/node.js";

export interface Sample {
  readonly node: Stream;
  readonly step: number;
  readonly offset: number;
}

export class SampleMap<T> {
  private readonly known = new Map<Stream, Map<string, T>>();

  once({ node, step, offset }: Sample, make: () => T): T {
    if (!this.known.has(node)) this.known.set(node, new Map());
    const [byPlace, place] = [this.known.get(node)!, `${step} ${offset}`];
    if (!byPlace.has(place)) byPlace.set(place, make());
    return byPlace.get(place)!;
  }
}

/** The same sequence as a sample of an operand, for an operator that only picks elements of its operands. */
export function pickedFrom({ node, step, offset }: Sample): Sample | undefined {
  const { length } = node.operands;
  const reach = node.operator.copies && length > 0 ? node.reach(0) : undefined;
  if (reach?.shape === "stride") {
    const sample = { node: node.operands[0], step: reach.step * step, offset: reach.step * offset + reach.offset };
    return sample.step > 0 && sample.step <= LONGEST_STEP ? sample : undefined;
  }
  if (reach?.shape !== "turns" || step % length !== 0) return undefined;
  return { node: node.operands[offset % length], step: step / length, offset: Math.floor(offset / length) };
}

const LONGEST_STEP = 200;

/** Shared by the expansions of one proof, which call each other. */
export interface Nesting {
  readonly meter: Meter;
  depth: number;
}

const DEEPEST = 600;

/** An expansion whose answer is `unknown` where the equations nest too deeply. */
export abstract class BoundedExpansion<T> extends Expansion<T> {
  constructor(
    private readonly nesting: Nesting,
    private readonly unknown: T,
  ) {
    super();
  }

  override element(node: Stream, k: number): T {
    const { nesting } = this;
    nesting.meter.spend(20);
    if (nesting.depth >= DEEPEST) return this.unknown;
    nesting.depth += 1;
    try {
      return super.element(node, k);
    } finally {
      nesting.depth -= 1;
    }
  }
}
