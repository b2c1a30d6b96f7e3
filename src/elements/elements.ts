/**
 * The entry to computing elements. Near ones go to the plain `Reader`. A long range is computed forwards in bounded
 * memory (`Sweep`, `Pages`), and far elements go to a `FarReader`, which jumps where the equations allow it and sweeps otherwise.
 */
import type { CorecError } from "../base/errors.js";
import { isOutgrown } from "../base/settings.js";
import { grouped } from "../base/words.js";
import type { Arithmetic } from "../numbers/arithmetic.js";
import { PastTheEnd, type Num } from "../numbers/num.js";
import type { RealConstant } from "../numbers/reals/constant.js";
import { sizeOf } from "../numbers/size.js";
import { Scans } from "../series/scans.js";
import { ENDLESS, extentOf } from "../streams/ends.js";
import { componentsOf, reachable } from "../streams/graph.js";
import { Natures } from "../streams/natures.js";
import type { Services, Stream } from "../streams/node.js";
import type { InputSource } from "../streams/operators/input.js";
import type { Positions } from "../streams/positions.js";
import { foreseenOperands, isShift, isSource, isTermwise, LAST_INDEX, tooFar } from "../streams/reach.js";
import type { Reader } from "../streams/reader.js";
import { NEAR, type Scan } from "./cursor.js";
import { DistantReads } from "./distant.js";
import { GrowingFractions } from "./enclosures/hidden.js";
import { FarReader } from "./far.js";
import { Growth } from "./growth.js";
import { byPeriod, byRecurrence } from "./jumps.js";
import { pagesFor, type Pages } from "./pages/pages.js";
import { isSwept } from "./schedule.js";
import { SeriesReader } from "./series/reader.js";
import { Sweep } from "./sweep.js";
import { endBehind, uncut } from "./uncut.js";
import { scanPolynomial, scanStride, scanTurns } from "./weaves.js";

const MOST_BLOCK = 8192;
const WORDS_PER_BLOCK = 1 << 20;
/** A feed computes its operand afresh, so each `s - rolling(f, n, s)` within another would double the work. */
const MOST_NESTED_SERIES = 4;

/** Takes over the streams whose elements must not be computed ahead of their reader, since they wait for input. */
export interface Detour {
  takes(stream: Stream): boolean;
  at(stream: Stream, index: number): Num;
  readonly scan: (...range: Parameters<Scan>) => Generator<Num, void>;
}

export class Elements {
  detour?: Detour;
  readonly reader: Reader;
  readonly growth: Growth;
  readonly fractions: GrowingFractions = new GrowingFractions(this);
  readonly natures: Natures;
  /** Indices up to here are read plainly. It follows rising reads, and grows with every far read. */
  private near = NEAR;
  private readonly scans: Scans;
  private readonly offCycles = new Map<Stream, boolean>();
  private readonly uncuts = new Map<Stream, Stream>();
  private readonly foreseeable = new Map<Stream, boolean>();

  constructor(arithmetic: Arithmetic, positions: Positions, onDemand: Services["onDemand"]) {
    const reads = new DistantReads(this);
    this.reader = new SeriesReader(arithmetic, positions, {
      distant: (stream, index) => reads.at(stream, index),
      feed: (node, operand, from, last) => this.feed(node, operand, from, last),
      onDemand,
    });
    this.scans = new Scans(this.reader);
    this.growth = new Growth(this.reader);
    this.natures = new Natures(positions, arithmetic.meter);
  }

  /** An element as a program sees it: a double of a real stream comes as a real constant. */
  scalarAt(stream: Stream, index: bigint): Num | RealConstant {
    return this.natures.scalar(stream, index, this.at(stream, index));
  }

  at(stream: Stream, wanted: bigint): Num {
    const { reader } = this;
    const index = Number(wanted);
    if (index <= LAST_INDEX && this.detour?.takes(stream)) return this.detour.at(stream, index);
    const { base, offset } = reader.positions.locate(stream, Math.min(index, LAST_INDEX));
    if (index <= LAST_INDEX && (!stream.closed || base.kind === "cons")) return reader.at(stream, index);
    const { blank } = stream.closed ? extentOf(stream) : ENDLESS;
    if (index > NEAR && index >= blank && base.operands.length > 0) return endBehind(stream);
    if (index > LAST_INDEX && (stream.obstacle || !stream.closed)) throw tooFar();
    const whole = index > NEAR ? this.uncutUpTo(stream, index) : stream;
    if (whole !== stream) return this.at(whole, wanted);
    if (!this.isForeseeable(stream))
      return index > NEAR && this.isWalked(stream, true) ? this.walked(stream, index) : reader.at(stream, index);
    if (index <= LAST_INDEX) this.growth.check(stream, index);
    if (index <= LAST_INDEX && offset + base.lead <= this.near) {
      this.near = Math.max(this.near, offset + base.lead + NEAR);
      return reader.at(stream, index);
    }
    this.near += NEAR;
    // A far element has no step limit, even in deep recursion.
    const recursing = reader.meter.setRecursing(false);
    try {
      return reader.meter.doing(
        () => `computing element ${index > LAST_INDEX ? index.toExponential(3) : grouped(index)}`,
        () => this.farElement(stream, wanted),
      );
    } finally {
      reader.meter.setRecursing(recursing);
    }
  }

  /** `count` elements of a closed stream, from `from` on. */
  range(stream: Stream, from: number, count: number): Generator<Num, void> {
    if (from + count > LAST_INDEX) throw tooFar();
    return this.scan(stream, from, from + count - 1, 1);
  }

  /** The elements `from`, `from + step`, … of a closed stream, in ever longer stretches. */
  onward(stream: Stream, from: number, step: number): Iterator<Num, never> {
    let [index, count] = [from, this.detour?.takes(stream) ? LAST_INDEX : NEAR];
    let stretch: Iterator<Num, void> | undefined;
    const next = (): IteratorResult<Num, never> => {
      const result = stretch?.next();
      if (result && !result.done) return result;
      if (index > LAST_INDEX) throw tooFar();
      const last = index + step * Math.min(count - 1, Math.floor((LAST_INDEX - index) / step));
      [stretch, index, count] = [this.scan(stream, index, last, step), index + count * step, 4 * count];
      return next();
    };
    return { next };
  }

  readonly scan = ((stream, from, last, step): Generator<Num, void> => {
    if (this.detour?.takes(stream)) return this.detour.scan(stream, from, last, step);
    const whole = last > NEAR ? this.uncutUpTo(stream, from) : stream;
    if (whole !== stream) return this.acrossEnd(stream, whole, from, last, step);
    if (last > NEAR && from <= last - from && step === 1 && !this.isForeseeable(stream) && this.isWalked(stream, false))
      return this.each((index) => this.walked(stream, index), from, last, 1);
    return this.fractions.scan(stream, from, last, step) ?? this.exactly(stream, from, last, step);
  }) satisfies Scan;

  /** The stream without its cuts, if they change nothing up to this index. */
  private uncutUpTo(stream: Stream, index: number): Stream {
    if (!stream.mayEnd || !stream.closed || stream.obstacle || index >= extentOf(stream).least) return stream;
    if (!this.uncuts.has(stream)) this.uncuts.set(stream, uncut(stream, this.reader.meter));
    return this.uncuts.get(stream)!;
  }

  private *acrossEnd(stream: Stream, whole: Stream, from: number, last: number, step: number): Generator<Num, void> {
    const before = Math.min(last, from + step * Math.floor((extentOf(stream).least - 1 - from) / step));
    yield* this.scan(whole, from, before, step);
    if (before + step <= last) yield* this.scan(stream, before + step, last, step);
  }

  /**
   * Whether the machine reads this unproved stream in constant memory, where the plain reader would remember every element.
   * For a single far element that pays only if a cycle needs all the earlier ones.
   */
  private isWalked(root: Stream, isSingle: boolean): boolean {
    if (!root.closed) return false;
    const inner = (node: Stream): Stream[] => foreseenOperands(node).filter(({ obstacle }) => obstacle);
    const components = componentsOf([root], inner);
    const steps = (node: Stream): boolean =>
      node.kind === "demand" || node.kind === "take" || isShift(node) || isTermwise(node);
    this.reader.meter.spend(4 * components.length);
    return (
      components.every(({ nodes }) => nodes.every(steps)) && (!isSingle || components.some(({ cyclic }) => cyclic))
    );
  }

  /** The machine stops at the end, and `defined` has values past it. */
  private walked(stream: Stream, index: number): Num {
    const value = this.reader.services!.onDemand(stream, index, []);
    return value instanceof PastTheEnd && extentOf(stream).blank > index ? this.reader.at(stream, index) : value;
  }

  readonly exactly = ((stream, from, last, step): Generator<Num, void> => {
    const { reader } = this;
    const { base } = reader.positions.locate(stream, last < 0 ? 0 : last);
    const first = base.kind === "series" && this.isOffCycles(base) && reader.positions.locate(stream, from);
    if (first && first.base === base) return this.scans.scan(base, first.offset, first.offset + last - from, step);
    const start = base.kind === "input" && reader.positions.locate(stream, from);
    if (start && start.base === base)
      return this.given(base.parameters, start.offset, start.offset + last - from, step);
    // Only constructors come before such an element.
    const given = base.kind === "cons" || base.operands.length === 0;
    if ((last < NEAR && !this.skips(stream, last)) || given || !this.isForeseeable(stream))
      return this.each((index) => reader.at(stream, index), from, last, step);
    const woven = last - from > NEAR * step && !stream.obstacle ? this.woven(stream, from, last, step) : undefined;
    if (woven) return woven;
    const pages = step === 1 ? pagesFor(stream, last - from, reader, this.scan) : undefined;
    return pages ? this.paged(pages, stream, from, last) : this.unpaged(stream, from, last, step);
  }) satisfies Scan;

  private woven(stream: Stream, from: number, last: number, step: number): Generator<Num, void> | undefined {
    const { reader, scan } = this;
    const { base, offset } = reader.positions.locate(stream, from);
    const isWeave = (base.kind === "stride" || base.kind === "interleave") && this.isOffCycles(base);
    if (!isWeave) return step > 1 ? scanPolynomial(stream, from, last, step, reader) : undefined;
    const range = [offset, offset + last - from, step] as const;
    return base.kind === "stride" ? scanStride(base, ...range, scan) : scanTurns(base, ...range, scan);
  }

  private feed(node: Stream, at: number, from: number, last: number): Iterator<Num, void> | undefined {
    const operand = node.operands[at];
    const nested = [...reachable([operand])].filter(({ kind }) => kind === "series");
    if (!this.isOffCycles(node) || nested.length > MOST_NESTED_SERIES) return undefined;
    if (last < Infinity) return this.scan(operand, from, last, 1);
    return operand.obstacle ? undefined : this.onward(operand, from, 1);
  }

  private isOffCycles(node: Stream): boolean {
    if (node.closed && !this.offCycles.has(node)) this.offCycles.set(node, !reachable(node.operands).has(node));
    return this.offCycles.get(node) ?? false;
  }

  /** Whether tails put the elements that this one needs much further on. */
  private skips(stream: Stream, index: number): boolean {
    const { base, offset } = this.reader.positions.locate(stream, Math.max(0, index));
    return offset + base.lead - index > 4 * NEAR;
  }

  private unpaged(stream: Stream, from: number, last: number, step: number): Generator<Num, void> {
    const { base } = this.reader.positions.locate(stream, last);
    const isRun = step === 1 && from <= Math.max(NEAR, 4 * (last - from)) && !this.skips(stream, last);
    return isRun && isSwept(base) ? this.swept(stream, from, last) : this.far(stream, from, last, step);
  }

  /**
   * An element of an unproved stream may never end, so only those that are needed may be computed. A fast path knows
   * which they are if the unproved nodes need all their operands, and at indices that do not depend on values.
   */
  isForeseeable(root: Stream): boolean {
    if (!root.obstacle) return true;
    if (!this.foreseeable.has(root)) {
      const nodes = reachable([root], (node) => foreseenOperands(node).filter(({ obstacle }) => obstacle));
      const isPlain = (node: Stream): boolean =>
        isSource(node) ||
        ((node.operator.strict || node.kind === "elementwise") &&
          node.operands.every(
            (operand, at) => !operand.obstacle || !["stride", "unknown"].includes(node.reach(at).shape),
          ));
      this.reader.meter.spend(4 * nodes.size);
      this.foreseeable.set(root, [...nodes].every(isPlain));
    }
    return this.foreseeable.get(root)!;
  }

  private *given(source: InputSource, from: number, last: number, step: number): Generator<Num, void> {
    for (let index = from; index <= last; index += step) {
      this.reader.meter.spend(1);
      yield source.at(index);
    }
  }

  private *each(at: (index: number) => Num, from: number, last: number, step: number): Generator<Num, void> {
    for (let index = from; index <= last; index += step) yield at(index);
  }

  private *paged(pages: Pages, stream: Stream, from: number, last: number): Generator<Num, void> {
    for (let index = from; index <= last; index++) {
      const value = pages.at(index);
      if (value === undefined) return yield* this.unpaged(stream, index, last, 1);
      yield value;
    }
  }

  private *swept(stream: Stream, from: number, last: number): Generator<Num, void> {
    let index = from;
    try {
      const sweep = new Sweep(stream, last, 1, this.reader, this.scan);
      for (; index <= last && (index === from || index <= sweep.schedule.start); index++) yield sweep.at(index)!;
      for (let block = 1; index <= last;) {
        const values = sweep.take(Math.min(block, last + 1 - index));
        index += values.length;
        block = nextBlock(block, values, MOST_BLOCK);
        for (let at = 0; at < values.length; at++) yield values[at];
      }
    } catch (error) {
      // A sweep may compute elements that these do not need.
      if (!isOutgrown(error)) throw error;
      yield* this.far(stream, index, last, 1);
    }
  }

  private *far(stream: Stream, from: number, last: number, step: number): Generator<Num, void> {
    const count = Math.floor((last - from) / step) + 1;
    const far = new FarReader(stream, { count, last: from + (count - 1) * step }, this.reader, this.scan);
    const most = Math.min(MOST_BLOCK, Math.ceil(200_000 / far.size));
    for (let [index, block] = [from, 1]; index <= last;) {
      const length = Math.min(block, Math.floor((last - index) / step) + 1);
      const indices = Array.from({ length }, (_, k) => index + k * step);
      index += length * step;
      const values = far.read(indices);
      if (index > last) far.close();
      block = nextBlock(block, values, most);
      yield* values;
    }
  }

  private farElement(stream: Stream, index: bigint): Num {
    let failure: CorecError | undefined;
    try {
      const at = Number(index);
      if (index <= LAST_INDEX)
        return (this.fractions.scan(stream, at, at, 1) ?? this.far(stream, at, at, 1)).next().value as Num;
    } catch (error) {
      if (!isOutgrown(error)) throw error;
      failure = error;
    }
    // Past the last index, or where its parts are too large, the stream's own recurrence or period may still tell.
    const { reader } = this;
    const last = Math.min(Number(index), LAST_INDEX);
    const linear = reader.positions.loopOf(stream) ? undefined : byRecurrence(stream, last, reader);
    if (linear) return linear.at(index);
    const earliest = byPeriod(stream, last, reader)?.(index);
    if (earliest === undefined || earliest >= index) throw failure ?? tooFar();
    return this.at(stream, BigInt(earliest));
  }
}

/** Blocks grow slowly, so that little is computed that nobody reads, and stay small where the numbers are large. */
function nextBlock(block: number, values: readonly Num[], most: number): number {
  const fits = Math.floor(WORDS_PER_BLOCK / sizeOf(values[values.length - 1]) ** 1.5);
  return Math.max(1, Math.min(most, fits, Math.ceil(block * 1.25)));
}
