/**
 * No rule says which elements the machine will read, so its reads are observed. It goes through a stream with a cursor,
 * and what lies well behind every cursor is let go. A stream in which it is seen to go back is kept whole.
 */
import type { Num } from "../../numbers/num.js";
import type { Lane } from "./lanes.js";

/** So many elements stay behind each cursor. To go back half as far shows that a program goes back. */
const MARGIN = 4096;

interface Cursor {
  index: number;
  /** Where it was when `release` last looked. */
  seen?: number;
}

interface Reads {
  highest: number;
  goesBack: boolean;
  readonly cursors: Set<Cursor>;
  /** The latest read of a single element. */
  single?: Cursor;
}

export class Readers {
  private readonly reads = new Map<Lane, Reads>();
  private readonly producers = new Set<Lane>();

  *follow(lane: Lane, from: number, last: number, step: number, at: (index: number) => Num): Generator<Num, void> {
    const reads = this.noted(lane, from);
    const cursor = { index: from };
    if (!reads.goesBack) reads.cursors.add(cursor);
    for (; cursor.index <= last; cursor.index += step) {
      reads.highest = Math.max(reads.highest, cursor.index);
      yield at(cursor.index);
    }
    reads.cursors.delete(cursor);
  }

  jump(lane: Lane, index: number): void {
    const reads = this.noted(lane, index);
    reads.cursors.add((reads.single ??= { index }));
    reads.single.index = index;
  }

  /** Whether the machine has begun to read this stream, or another shift of it. */
  hasBegun(lane: Lane): boolean {
    return this.producers.has(lane.producer);
  }

  /** The lowest index that may still be read of each stream. */
  *lowest(): Generator<[Lane, number]> {
    for (const [lane, { goesBack, cursors }] of this.reads) {
      if (goesBack) yield [lane, 0];
      else for (const { index } of cursors) yield [lane, Math.max(0, index - MARGIN)];
    }
  }

  /** A cursor that nothing holds any more looks like one that rests. This gives up on those that have not moved. */
  release(isNeeded: boolean): void {
    for (const { cursors } of this.reads.values()) {
      for (const cursor of cursors) {
        if (isNeeded && cursor.seen === cursor.index) cursors.delete(cursor);
        cursor.seen = cursor.index;
      }
    }
  }

  private noted(lane: Lane, index: number): Reads {
    this.producers.add(lane.producer);
    const reads = this.reads.get(lane) ?? { highest: index, goesBack: false, cursors: new Set<Cursor>() };
    this.reads.set(lane, reads);
    reads.goesBack ||= index < reads.highest - MARGIN / 2;
    reads.highest = Math.max(reads.highest, index);
    return reads;
  }
}
