/** Gives the elements of a walk at any index. It is quickest for rising ones, and goes back by way of marks. */
import type { Meter } from "../base/meter.js";
import { LimitError } from "../base/settings.js";
import { grouped } from "../base/words.js";
import { PastTheEnd, type Num, type Ratio } from "../numbers/num.js";
import { extentOf } from "../streams/ends.js";
import type { Reading, Stream } from "../streams/node.js";
import { describe } from "../streams/printer.js";
import { isSwollen, withSwelling } from "../streams/swelling.js";
import { SKIPPED, type Mark, type Read, type Walk } from "./walk.js";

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
const BYTES_PER_KEPT = 250;
const STEPS_PER_READ = 4;
/** One element in so many is looked at for its length. */
const GLANCE = 64;

const PAST_THE_END = new PastTheEnd("the end of the data");

function endlessSearch(node: Stream, index: number, { settings }: Meter): LimitError {
  const error = new LimitError("work", settings, node.span);
  const element = `element ${grouped(index)} of \`${describe(node, 60)}\``;
  error.notes.unshift(`The search for ${element} did not end in that much, and may never end.`);
  return error;
}

/** A walk with its operands. */
class Tour {
  /** False while an error would leave the walk half done. */
  isSound = true;
  /** For each operand, the index after the latest that was read. */
  readonly reached: number[] = [];
  private readonly feeds: (Iterator<Num, void> | undefined)[] = [];
  private reading!: Reading;
  private readonly ends: readonly number[];
  /** The step at which an unproved search for one element is given up. */
  private deadline = Infinity;
  /** The latest element that was a long fraction, for the progress line. */
  private swollen: [operand: Stream, element: Ratio] | undefined;

  constructor(
    readonly walk: Walk,
    private readonly node: Stream,
    /** The last row that may be read ahead of need. Without one, each element is requested by itself. */
    private readonly last: number | undefined,
  ) {
    this.ends = node.operands.map((operand) => (operand.closed ? extentOf(operand).most : Infinity));
  }

  next(reading: Reading, isWanted: boolean): ReturnType<Walk["next"]> {
    const { meter } = reading.arithmetic;
    if (this.node.obstacle && this.deadline === Infinity) this.deadline = meter.steps + meter.settings.work;
    this.reading = reading;
    this.isSound = false;
    const value = this.swollen ? this.nextRemarked(meter, isWanted) : this.walk.next(this.read, isWanted);
    this.isSound = true;
    if (value !== undefined) this.deadline = Infinity;
    return value;
  }

  private nextRemarked(meter: Meter, isWanted: boolean): ReturnType<Walk["next"]> {
    const outer = meter.activity;
    return meter.doing(
      () => withSwelling(outer(), ...this.swollen!),
      () => this.walk.next(this.read, isWanted),
    );
  }

  private readonly read: Read = (operand, index) => {
    const value = this.elementOf(operand, index);
    if (index % GLANCE === 0 && isSwollen(value)) this.swollen = [this.node.operands[operand], value];
    return value;
  };

  private elementOf(operand: number, index: number): Num | undefined {
    const { node, reading, reached, feeds, last } = this;
    const { meter } = reading.arithmetic;
    meter.spend(STEPS_PER_READ);
    if (meter.steps > this.deadline) throw endlessSearch(node, this.walk.index, meter);
    if (index >= this.ends[operand]) return PAST_THE_END;
    if (reached[operand] === undefined) {
      feeds[operand] = last === undefined ? last : reading.services?.feed(node, operand, index, last);
      reached[operand] = index;
    }
    const feed = feeds[operand];
    if (feed) {
      for (; reached[operand] < index; reached[operand]++) feed.next();
      reached[operand]++;
      return feed.next().value as Num;
    }
    // A request may fail, or on a cycle come back to this walk, and both leave it in order.
    [this.isSound, reached[operand]] = [true, index];
    const value = reading.request(node.operands[operand], index);
    this.isSound = false;
    return value;
  }
}

export class Run {
  private tour: Tour | undefined;
  /** One for each multiple of `spacing` that has been passed. */
  private marks: Mark[] = [{ index: 0, row: 0 }];
  private spacing = RECENT;
  private readonly recent: Num[] = [];
  private readonly recentIndices: number[] = [];
  private held = 0;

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
      if (value !== undefined) this.passed(next, row, value, walk.kept);
      if (value === undefined || next === index) return value as Num | undefined;
    }
  }

  /** As long as the indices that it is asked for rise, it reads no element of an operand before this one. */
  lowestRead(operand: number): number {
    return this.tour?.reached[operand] ?? 0;
  }

  close(): void {
    this.meter.release(BYTES_PER_KEPT * this.held);
    this.held = 0;
  }

  private tourTo(index: number): Tour {
    const { tour, walker, marks } = this;
    const goesOn = tour !== undefined && tour.isSound && tour.walk.index <= index;
    if (goesOn && index - tour.walk.index <= RECENT + tour.walk.kept) return tour;
    const goesBack = tour !== undefined && !goesOn;
    const mark = walker.seeks
      ? { index: goesBack && walker.isCheap ? index - (index % RECENT) : index, row: 0 }
      : marks[Math.min(marks.length - 1, Math.floor(index / this.spacing))];
    if (goesOn && tour.walk.index >= mark.index) return tour;
    // A feed may have to run through all that lies before its start, where the reader remembers.
    const last = goesBack ? undefined : walker.isCausal ? this.last : Infinity;
    return (this.tour = new Tour(walker.start(mark), this.node, last));
  }

  private passed(index: number, row: number, value: Num | typeof SKIPPED, kept: number): void {
    if (value !== SKIPPED) {
      this.recent[index % RECENT] = value;
      this.recentIndices[index % RECENT] = index;
    }
    if (kept > this.held) {
      this.meter.hold(BYTES_PER_KEPT * (kept - this.held));
      this.held = kept;
    }
    if (index !== this.marks.length * this.spacing || this.marks.push({ index, row }) < MOST_MARKS) return;
    this.marks = this.marks.filter((_, at) => at % 2 === 0);
    this.spacing *= 2;
  }
}
