/** Gives the elements of a walk at any index. It is quickest for rising ones, and goes back by way of marks. */
import type { Meter } from "../base/meter.js";
import type { Num } from "../numbers/num.js";
import type { Reading, Stream } from "../streams/node.js";
import { Tour } from "./tour.js";
import { SKIPPED, type Mark, type Walk } from "./walk.js";

export interface Walker {
  start(mark: Mark): Walk;
  /** Whether a walk can start at any index, with no `row`. */
  readonly seeks: boolean;
  /** Whether element `i` reads no operand past its index `i`. */
  readonly isCausal: boolean;
  /** Whether an element that nobody asked for may be computed: it is quick and cannot fail. */
  readonly isCheap: boolean;
}

/** A reader that goes down from a far index finds this many elements at hand. */
const RECENT = 256;
const MOST_MARKS = 4096;

export class Run {
  private tour: Tour | undefined;
  /** One for each multiple of `spacing` that has been passed. */
  private marks: Mark[] = [{ index: 0, row: 0 }];
  private spacing = RECENT;
  private readonly recent: Num[] = [];
  private readonly recentIndices: number[] = [];

  constructor(
    private readonly node: Stream,
    private readonly walker: Walker,
    private readonly meter: Meter,
    /** No later element will be asked for. */
    private readonly last = Infinity,
  ) {}

  /** An element rule: it gives nothing while `reading` has to find an element first. */
  at(index: number, reading: Reading): Num | undefined {
    if (this.recentIndices[index % RECENT] === index) return this.recent[index % RECENT];
    const tour = this.tourTo(index);
    const { walk } = tour;
    for (;;) {
      const { index: next, row } = walk;
      const value = tour.next(reading, next === index || (this.walker.isCheap && next > index - RECENT));
      if (value !== undefined) this.passed(next, row, value);
      if (value === undefined || next === index) return value as Num | undefined;
    }
  }

  /** As long as the indices that it is asked for rise, it reads no element of an operand before this one. */
  lowestRead(operand: number): number {
    return this.tour?.reached[operand] ?? 0;
  }

  /** Whether it can go on to an index without going back. */
  isBefore(index: number): boolean {
    return this.tour !== undefined && this.tour.isSound && this.tour.walk.index <= index;
  }

  close(): void {
    this.tour?.close(this.meter);
  }

  private tourTo(index: number): Tour {
    const { tour, walker, marks } = this;
    const goesOn = tour !== undefined && this.isBefore(index);
    if (goesOn && index - tour.walk.index <= RECENT + tour.walk.kept) return tour;
    const goesBack = tour !== undefined && !goesOn;
    const mark = walker.seeks
      ? { index: goesBack && walker.isCheap ? index - (index % RECENT) : index, row: 0 }
      : marks[Math.min(marks.length - 1, Math.floor(index / this.spacing))];
    if (goesOn && tour.walk.index >= mark.index) return tour;
    // A feed may have to run through all that lies before its start, where the reader remembers.
    const last = goesBack ? undefined : walker.isCausal ? this.last : Infinity;
    this.close();
    return (this.tour = new Tour(walker.start(mark), this.node, last));
  }

  private passed(index: number, row: number, value: Num | typeof SKIPPED): void {
    if (value !== SKIPPED) {
      this.recent[index % RECENT] = value;
      this.recentIndices[index % RECENT] = index;
    }
    if (index !== this.marks.length * this.spacing || this.marks.push({ index, row }) < MOST_MARKS) return;
    this.marks = this.marks.filter((_, at) => at % 2 === 0);
    this.spacing *= 2;
  }
}
