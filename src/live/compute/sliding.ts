/**
 * Computes streams forwards for ever. Like the plain reader, it follows the operators' own rules and computes only the
 * elements that are needed, so it never waits for input that it could do without. Unlike it, it can forget: see `trim.ts`.
 */
import type { Meter } from "../../base/meter.js";
import type { Detour, Elements } from "../../elements/elements.js";
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { PastTheEnd, type Num } from "../../numbers/num.js";
import { operate } from "../../numbers/operations.js";
import type { Progress, Reading, Services, Stream } from "../../streams/node.js";
import { BYTES_PER_GOAL, needsItself } from "../../streams/reader.js";
import { Lanes, type Lane } from "./lanes.js";
import { Readers } from "./readers.js";

interface Goal extends Progress {
  readonly lane: Lane;
  readonly index: number;
}

/** Rules call each other up to this depth, which is quick, and go on through the stack of goals. */
const MOST_DEPTH = 100;
/** A stream that needs no input is read this far ahead by the fast paths, which can jump. */
const FAR = 100_000;
const NOT_YET = new Error("the input has not come yet");

export class Sliding implements Reading, Detour {
  readonly arithmetic: Arithmetic;
  readonly services: Services;
  readonly lanes: Lanes;
  readonly readers = new Readers();
  private readonly meter: Meter;
  private readonly goals: Goal[] = [];
  private readonly underWay = new Map<Lane, Set<number>>();
  private readonly handedOver = new Map<Lane, { next: number; values?: Iterator<Num, never> }>();
  private ordinary?: Elements;
  private depth = 0;
  private mayWait = true;

  /** `ordinaryElements` have no detour. They compute what needs no input and cannot be computed from a short past. */
  constructor(
    private readonly elements: Elements,
    private readonly ordinaryElements: () => Elements,
    note: (text: string) => void,
  ) {
    this.arithmetic = elements.reader.arithmetic;
    this.meter = this.arithmetic.meter;
    this.services = { ...elements.reader.services!, distant: () => undefined, feed: () => undefined };
    this.lanes = new Lanes(note);
  }

  takes(stream: Stream): boolean {
    return stream.closed && this.lanes.of(stream).waits;
  }

  at(stream: Stream, index: number): Num {
    const lane = this.lanes.of(stream);
    this.readers.jump(lane, index);
    return this.element(lane, index);
  }

  readonly scan = (stream: Stream, from: number, last: number, step: number): Generator<Num, void> => {
    const lane = this.lanes.of(stream);
    return this.readers.follow(lane, from, last, step, (index) => this.element(lane, index));
  };

  element(lane: Lane, index: number): Num {
    const { goals, depth } = this;
    const outer = goals.length;
    try {
      for (;;) {
        this.depth = 0;
        const value = this.read(lane, index);
        if (value !== undefined) return value;
        while (goals.length > outer) {
          const goal = goals[goals.length - 1];
          if (this.derive(goal.lane, goal.index, goal) !== undefined) this.leave();
        }
      }
    } finally {
      while (goals.length > outer) this.leave();
      this.depth = depth;
    }
  }

  /** Computes an element if that needs neither more input nor the machine, and says whether it did. */
  tryElement(lane: Lane, index: number): boolean {
    this.mayWait = false;
    try {
      this.element(lane, index);
      return true;
    } catch (error) {
      if (error !== NOT_YET) throw error;
      return false;
    } finally {
      this.mayWait = true;
    }
  }

  request(stream: Stream, at: number): Num | undefined {
    return this.read(this.lanes.of(stream), at);
  }

  isHandedOver(lane: Lane): boolean {
    return this.handedOver.has(lane);
  }

  private read(lane: Lane, at: number): Num | undefined {
    if (at >= lane.from) return this.produce(lane.producer, at - lane.lag);
    const { base, offset } = this.elements.reader.positions.locate(lane.node, at);
    return base.kind === "cons" ? base.parameters.head : this.produce(this.lanes.of(base), offset);
  }

  private produce(lane: Lane, index: number): Num | undefined {
    const { node } = lane;
    if (node.kind === "constant") return node.parameters.value;
    if (node.kind === "input") {
      if (!this.mayWait && node.parameters.arrivals?.has(index) === false) throw NOT_YET;
      return node.parameters.at(index);
    }
    const known = lane.track.get(index);
    if (known !== undefined) return known;
    if (lane.roams && !this.mayWait) throw NOT_YET;
    // A walk could go back only by reading rows that are gone, so it leaves no element out.
    if (lane.walks)
      while (lane.track.end < index) if (this.produce(lane, lane.track.end) === undefined) return undefined;
    if (this.depth >= MOST_DEPTH || (node.obstacle && lane.cycle) || node.kind === "convolution")
      return this.postpone(lane, index);
    this.depth++;
    const value = this.derive(lane, index);
    this.depth--;
    return value;
  }

  private postpone(lane: Lane, index: number): undefined {
    if (lane.node.obstacle) {
      const indices = this.underWay.get(lane) ?? this.underWay.set(lane, new Set()).get(lane)!;
      if (indices.has(index)) throw needsItself(lane.node, index);
      indices.add(index);
    }
    this.meter.hold(BYTES_PER_GOAL);
    this.goals.push({ lane, index, partial: undefined, terms: 0 });
  }

  private derive(lane: Lane, index: number, progress?: Progress): Num | undefined {
    this.meter.spend(3);
    const exact = (lane.waits ? undefined : this.ordinarily(lane, index)) ?? this.byRule(lane, index, progress);
    if (exact === undefined) return undefined;
    const value = lane.cycle ? lane.cycle.admit(exact) : exact;
    lane.track.set(index, value);
    return value;
  }

  private byRule({ node, operands }: Lane, index: number, progress?: Progress): Num | undefined {
    // Here an end is known only by its elements, so `defined` must pass those on.
    if (node.kind === "defined") {
      const operand = this.read(operands[0], index);
      if (operand === undefined || operand instanceof PastTheEnd) return operand;
    }
    if (progress || node.kind !== "pointwise")
      return node.element(index, this, progress ?? { partial: undefined, terms: 0 });
    // Most nodes are these, and their rule would look up the lanes that are at hand here.
    const left = this.read(operands[0], index);
    const right = left === undefined || operands.length === 1 ? left : this.read(operands[1], index);
    return right === undefined ? right : operate(this.arithmetic, node.parameters, left!, right, index);
  }

  private leave(): void {
    const { lane, index } = this.goals.pop()!;
    this.meter.release(BYTES_PER_GOAL);
    if (lane.node.obstacle) this.underWay.get(lane)!.delete(index);
  }

  private ordinarily(lane: Lane, index: number): Num | undefined {
    const { node } = lane;
    if (!this.handedOver.has(lane)) {
      if (!(lane.isDense || (lane.cycle && index > lane.track.end + FAR))) return undefined;
      this.handedOver.set(lane, { next: -Infinity });
    }
    const cursor = this.handedOver.get(lane)!;
    this.ordinary ??= this.ordinaryElements();
    if (node.obstacle || index !== cursor.next) {
      // One element after another is worth a sweep.
      [cursor.next, cursor.values] = [index + 1, undefined];
      return this.ordinary.at(node, BigInt(index));
    }
    cursor.next++;
    return (cursor.values ??= this.ordinary.onward(node, index, 1)).next().value;
  }
}
