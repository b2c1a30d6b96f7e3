/** Supplies a walk with the elements of its operands, and counts the work and the memory that it takes. */
import type { Meter } from "../base/meter.js";
import { LimitError } from "../base/settings.js";
import { grouped } from "../base/words.js";
import { PastTheEnd, type Num, type Ratio } from "../numbers/num.js";
import { extentOf } from "../streams/ends.js";
import type { Reading, Stream } from "../streams/node.js";
import { describe } from "../streams/printer.js";
import { isSwollen, withSwelling } from "../streams/swelling.js";
import type { Read, Walk } from "./walk.js";

const BYTES_PER_KEPT = 120;
const STEPS_PER_READ = 4;
/** At one row in so many, it looks at the size of the window and of the element. */
const GLANCE = 64;
/** Earlier rows are requested, so that the reader shares them among all who need them. */
const FED_FROM = 256;

const PAST_THE_END = new PastTheEnd("the end of the data");

function endlessSearch(node: Stream, index: number, { settings }: Meter): LimitError {
  const error = new LimitError("work", settings, node.span);
  const element = `element ${grouped(index)} of \`${describe(node, 60)}\``;
  error.notes.unshift(`The search for ${element} did not end in that much, and may never end.`);
  return error;
}

export class Tour {
  /** False while an error would leave the walk half done. */
  isSound = true;
  /** For each operand, the index after the latest that was read. */
  readonly reached: number[] = [];
  private readonly feeds: (Iterator<Num, void> | null | undefined)[] = [];
  private reading!: Reading;
  private readonly ends: readonly number[];
  /** The step at which an unproved search for one element is given up. */
  private deadline = Infinity;
  private held = 0;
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

  close(meter: Meter): void {
    meter.release(BYTES_PER_KEPT * this.held);
    this.held = 0;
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
    if (index % GLANCE !== 0) return value;
    if (isSwollen(value)) this.swollen = [this.node.operands[operand], value];
    const more = Math.max(0, this.walk.kept - this.held);
    this.reading.arithmetic.meter.hold(BYTES_PER_KEPT * more);
    this.held += more;
    return value;
  };

  private elementOf(operand: number, index: number): Num | undefined {
    const { node, reading, reached, feeds, last } = this;
    const { meter } = reading.arithmetic;
    meter.spend(STEPS_PER_READ);
    if (meter.isPast(this.deadline)) throw endlessSearch(node, this.walk.index, meter);
    if (index >= this.ends[operand]) return PAST_THE_END;
    if (feeds[operand] === undefined && index >= FED_FROM) {
      feeds[operand] = (last !== undefined && reading.services?.feed(node, operand, index, last)) || null;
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
