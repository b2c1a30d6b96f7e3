/** Sums over a sliding window, which a schedule spells as one addition for each element in the window. */
import { finite } from "../../numbers/arithmetic.js";
import { Undefined } from "../../numbers/num.js";
import { siteOf, type Slot, type Source } from "../schedule.js";
import type { Enclosed, Enclosing } from "./operations.js";

/** To `base`, in turn, are added `length` elements of the slot `of`: from `first` steps back to `last` steps back. */
export interface Chain {
  readonly base: Source;
  readonly of: number;
  readonly first: number;
  readonly last: number;
  readonly length: number;
  /** The slot that holds the sum without its last term, and that nothing else reads. */
  readonly inner?: number;
}

const SHORTEST = 8;
const PLUS = { operation: "+" } as const;
const MINUS = { operation: "-" } as const;

/** The windows by the slot that gives their sum, and the slots of their partial sums, which need no computing. */
export function windowsIn(slots: readonly Slot[]): { windows: Map<number, Chain>; partial: Set<number> } {
  const readers = slots.map(() => 0);
  for (const source of slots.flatMap(({ sources }) => sources)) if ("slot" in source) readers[source.slot] += 1;
  const chains = new Map<number, Chain>();
  const chainAt = (source: Source): Chain | undefined =>
    "slot" in source && source.back === 0 && readers[source.slot] === 1 ? chains.get(source.slot) : undefined;
  const link = (base: Source, term: Source): Chain | undefined => {
    if (!("slot" in term) || chainAt(term)) return undefined;
    const { slot, back } = term;
    const before = chainAt(base);
    const follows =
      before?.of === slot && Math.abs(back - before.last) === 1 && Math.abs(back - before.first) === before.length;
    if (!follows) return { base, of: slot, first: back, last: back, length: 1 };
    return { ...before, last: back, length: before.length + 1, inner: (base as { slot: number }).slot };
  };
  slots.forEach((slot, at) => {
    const [x, y] = slot.sources;
    const chain = siteOf(slot)?.operation === "+" ? (link(x, y) ?? link(y, x)) : undefined;
    if (chain) chains.set(at, chain);
  });

  const [windows, partial] = [new Map<number, Chain>(), new Set<number>()];
  for (const [at, chain] of [...chains].reverse()) {
    if (partial.has(at) || chain.length < SHORTEST) continue;
    windows.set(at, chain);
    for (let { inner } = chain; inner !== undefined; { inner } = chains.get(inner)!) partial.add(inner);
  }
  return { windows, partial };
}

/**
 * Exact terms may be added in any order, so their sum slides. Floats round at each addition, so theirs is made afresh in
 * the order written, by a loop on bare doubles.
 */
export class WindowSum {
  private readonly terms: Enclosed[] = [];
  /** Each term twice, a window apart, so that the window is one stretch from `oldest` on. */
  private readonly doubles: Float64Array;
  private oldest = 0;
  private floats = 0;
  private gaps = 0;
  private gap: Undefined | undefined;
  /** Of the terms that are neither floats nor undefined. */
  private exactSum: Enclosed = 0n;

  constructor(
    private readonly chain: Chain,
    private readonly enclosing: Enclosing,
  ) {
    this.doubles = new Float64Array(2 * chain.length);
  }

  /** Takes a newer term, in place of the oldest once the window is full. */
  push(term: Enclosed): void {
    const { terms, oldest } = this;
    const { length } = this.chain;
    if (terms.length === length) this.count(terms[oldest], -1);
    this.count((terms[oldest] = term), 1);
    if (typeof term === "number") this.doubles[oldest] = this.doubles[oldest + length] = term;
    this.oldest = (oldest + 1) % length;
  }

  /** The window must be full. */
  addedTo(base: Enclosed): Enclosed {
    const { enclosing, terms } = this;
    const { first, last, length } = this.chain;
    if (this.gaps > 0) return this.gap!;
    if (this.floats === 0 && typeof base !== "number") return enclosing.operate(PLUS, base, this.exactSum);
    const [start, step] = first > last ? [this.oldest, 1] : [this.oldest + length - 1, -1];
    let sum = enclosing.operate(PLUS, base, terms[start % length]);
    if (this.floats === length && typeof sum === "number") {
      enclosing.arithmetic.meter.spend(length / 32);
      return finite(addUp(sum, this.doubles, start + step, step, length - 1));
    }
    enclosing.arithmetic.meter.spend(2 * length);
    for (let done = 1; done < length; done++) sum = enclosing.operate(PLUS, sum, terms[(start + done * step) % length]);
    return sum;
  }

  private count(term: Enclosed, change: 1 | -1): void {
    if (typeof term === "number") this.floats += change;
    else if (term instanceof Undefined) [this.gaps, this.gap] = [this.gaps + change, term];
    else this.exactSum = this.enclosing.operate(change > 0 ? PLUS : MINUS, this.exactSum, term);
  }
}

/** A sum that overflows on the way stays infinite or NaN, so one test at the end finds it. */
function addUp(base: number, doubles: Float64Array, start: number, step: number, count: number): number {
  let sum = base;
  for (let at = start, left = count; left > 0; left--, at += step) sum += doubles[at];
  return sum;
}
