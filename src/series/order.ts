/** The extremes and the median of numbers that leave in the order in which they came. */
import { compare } from "../numbers/exact.js";
import { toExact, toFloat } from "../numbers/float.js";
import type { Real } from "../numbers/num.js";
import { Queue } from "./queue.js";

/** A number with its nearest double, which settles nearly every comparison. */
class Entry {
  readonly nearest: number;
  /** For the median: the heap that holds it, and where. */
  heap: Heap | undefined = undefined;
  place = 0;

  constructor(
    readonly value: Real,
    readonly serial: number,
  ) {
    this.nearest = toFloat(value);
  }
}

/** By true values, which is a total order even where floats and exact numbers mix. */
function order(a: Entry, b: Entry): number {
  if (a.nearest !== b.nearest) return a.nearest < b.nearest ? -1 : 1;
  return a.value === b.value ? 0 : compare(toExact(a.value), toExact(b.value));
}

/** Keeps only the numbers that no later one outdoes, so the oldest of them is the extreme. */
export class Extreme {
  private readonly candidates = new Queue<Entry>();
  private added = 0;
  private removed = 0;

  /** `side` is 1 for the maximum and −1 for the minimum. */
  constructor(private readonly side: number) {}

  add(value: Real): void {
    const { candidates } = this;
    const entry = new Entry(value, this.added++);
    while (candidates.length > 0 && this.side * order(entry, candidates.at(candidates.length - 1)) > 0)
      candidates.pop();
    candidates.push(entry);
  }

  remove(): void {
    if (this.candidates.at(0).serial === this.removed++) this.candidates.shift();
  }

  /** The first of several that are equal. */
  get value(): Real {
    return this.candidates.at(0).value;
  }
}

/** A binary heap whose entries know their places, so that any of them can be taken out. */
class Heap {
  readonly entries: Entry[] = [];

  /** `side` is 1 if the greatest is on top, and −1 if the least is. */
  constructor(private readonly side: number) {}

  add(entry: Entry): void {
    entry.heap = this;
    this.settle(entry, this.entries.push(entry) - 1);
  }

  remove(entry: Entry): Entry {
    const last = this.entries.pop()!;
    if (last !== entry) this.settle(last, entry.place);
    return entry;
  }

  /** Equal numbers stand in the order in which they came, as in a stable sort. */
  isAbove(a: Entry, b: Entry): boolean {
    return this.side * (order(a, b) || a.serial - b.serial) > 0;
  }

  /** Puts an entry in the place `free`, and moves it up or down from there. */
  private settle(entry: Entry, free: number): void {
    const { entries } = this;
    while (free > 0 && this.isAbove(entry, entries[(free - 1) >> 1])) free = this.moved((free - 1) >> 1, free);
    for (let child = 2 * free + 1; child < entries.length; child = 2 * free + 1) {
      if (child + 1 < entries.length && this.isAbove(entries[child + 1], entries[child])) child++;
      if (!this.isAbove(entries[child], entry)) break;
      free = this.moved(child, free);
    }
    entries[free] = entry;
    entry.place = free;
  }

  private moved(from: number, to: number): number {
    (this.entries[to] = this.entries[from]).place = to;
    return from;
  }
}

/** The lower half and the upper half of the numbers, each with the middle on top. */
export class Middle {
  private readonly lower = new Heap(1);
  private readonly upper = new Heap(-1);
  private readonly entries = new Queue<Entry>();
  private added = 0;

  add(value: Real): void {
    const { lower, upper } = this;
    const entry = new Entry(value, this.added++);
    this.entries.push(entry);
    const isLow =
      lower.entries.length > 0
        ? lower.isAbove(lower.entries[0], entry)
        : upper.entries.length === 0 || upper.isAbove(entry, upper.entries[0]);
    (isLow ? lower : upper).add(entry);
  }

  remove(): void {
    const entry = this.entries.shift();
    entry.heap!.remove(entry);
  }

  /** The middle number, or the two that share the middle. */
  values(): [Real] | [Real, Real] {
    const { lower, upper } = this;
    while (lower.entries.length > upper.entries.length + 1) upper.add(lower.remove(lower.entries[0]));
    while (lower.entries.length < upper.entries.length) lower.add(upper.remove(upper.entries[0]));
    const middle = lower.entries[0].value;
    return lower.entries.length > upper.entries.length ? [middle] : [middle, upper.entries[0].value];
  }
}
