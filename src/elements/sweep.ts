import { grouped } from "../base/words.js";
import type { Num } from "../numbers/num.js";
import { operate } from "../numbers/operations.js";
import { bytesOf } from "../numbers/size.js";
import type { Stream } from "../streams/node.js";
import { isSource } from "../streams/reach.js";
import type { Reader } from "../streams/reader.js";
import { withSwellingIn } from "../streams/swelling.js";
import { compileLoop, MOST_COMPILED_SLOTS, type Loop, type Machine } from "./compile.js";
import type { Cursor, Scan } from "./cursor.js";
import { representationOf, type Representation } from "./doubles.js";
import { pagesFor, type Pages } from "./pages/pages.js";
import { scheduleFor, siteOf, type Schedule, type Source } from "./schedule.js";

/** Operations that are interpreted before compiling can pay. */
const WARM_UP = 2000;
/** A slot that leaves the doubles this often stays boxed. */
const MOST_ESCAPES = 3;
const OPERATIONS_PER_BURST = 1 << 19;

/** Where a slot's elements come from, and the latest of them. */
interface Feed {
  readonly isOnDemand: boolean;
  values?: Iterator<Num, void>;
  time?: number;
  value?: Num;
}

interface Compiled {
  readonly run: Loop;
  /** The first runs are short: V8 optimises well only a function that it has seen run to its end. */
  burst: number;
}

/**
 * Computes a stream forwards, with a ring buffer for each operation that holds just its look-back. Steps are
 * interpreted at first, and then run by a compiled loop for as long as the values keep their kinds.
 */
export class Sweep implements Cursor, Machine {
  readonly schedule: Schedule;
  readonly rings: Num[][] = [];
  /** The next step's time, and its place in the rings before masking. */
  time: number;
  tick = 0;
  readonly pages: (Pages | undefined)[];
  private readonly feeds: Feed[];
  private readonly escapes: number[];
  private readonly loops = new Map<string, Compiled>();
  /** Steps to interpret before the compiled loop is tried (again). */
  private cold: number;

  constructor(
    private readonly root: Stream,
    /** No element beyond this is computed. */
    private readonly last: number,
    step: number,
    readonly reader: Reader,
    private readonly scan: Scan,
    /** The nodes to compute in the loop, if not all that can be. */
    only?: ReadonlySet<Stream>,
  ) {
    this.schedule = scheduleFor(root, last, step, reader, only);
    const { slots, start, stride } = this.schedule;
    this.time = start;
    this.pages = slots.map(({ node, sources }) =>
      stride === 1 && sources.length === 0 ? pagesFor(node, last - start, reader, scan) : undefined,
    );
    this.feeds = slots.map(({ node }) => ({ isOnDemand: node.obstacle === node && isSource(node) }));
    this.escapes = slots.map(() => 0);
    this.cold = slots.length > MOST_COMPILED_SLOTS ? Infinity : 20 + Math.ceil(WARM_UP / slots.length);
  }

  at(index: number): Num | undefined {
    const { start, stride } = this.schedule;
    if (index < start) return this.reader.at(this.root, index);
    if (index < this.time || index > this.last || (index - this.time) % stride !== 0) return undefined;
    this.reader.meter.doing(
      () => this.remarked(`element ${grouped(this.time)} of ${grouped(index)}`),
      () => this.advance((index - this.time) / stride),
    );
    return this.interpret();
  }

  /** The elements of the next `steps` steps. */
  take(steps: number): Num[] {
    const values: Num[] = [];
    const { meter } = this.reader;
    const outer = meter.activity;
    meter.doing(
      () => this.remarked(outer()),
      () => this.advance(steps, values),
    );
    return values;
  }

  /** A slot's element from outside the loop. A step that the compiled loop gave up on asks a second time. */
  feed(slot: number, time: number): Num {
    const { node, ahead } = this.schedule.slots[slot];
    if (node.kind === "input") return node.parameters.at(time + ahead);
    const feed = this.feeds[slot];
    if (feed.isOnDemand) return this.reader.services!.onDemand(node, time + ahead, []);
    const paged = this.pages[slot]?.at(time + ahead);
    if (paged !== undefined) return paged;
    if (feed.time !== time) {
      feed.values ??= this.scan(node, time + ahead, this.last + ahead, this.schedule.stride);
      feed.value = feed.values.next().value as Num;
      feed.time = time;
    }
    return feed.value!;
  }

  /** A slot's element by its operator's own rule, from its operands' elements. */
  apply(slot: number, time: number, values: readonly Num[]): Num {
    const { node, ahead } = this.schedule.slots[slot];
    if (node.kind === "elementwise" && values.length === node.parameters.lifted.length)
      return this.reader.services!.onDemand(node, time + ahead, values);
    const request = (operand: Stream): Num => values[node.operands.indexOf(operand)];
    const { arithmetic, services } = this.reader;
    return node.element(time + ahead, { arithmetic, request, services }, { partial: undefined, terms: 0 })!;
  }

  /** Adds why the elements are slow to come, if that is known. */
  private remarked(activity: string): string {
    const values = this.rings.map((ring) => ring[(this.tick - 1) & (ring.length - 1)]);
    return withSwellingIn(
      activity,
      this.root,
      new Map(values.map((value, at) => [this.schedule.slots[at].node, value])),
    );
  }

  private advance(steps: number, values?: Num[]): void {
    const { slots } = this.schedule;
    while (steps > 0) {
      if (this.cold > 0 || steps < 16) {
        const value = this.interpret();
        values?.push(value);
        [steps, this.cold] = [steps - 1, this.cold - 1];
        continue;
      }
      const state = this.rings.reduce((sum, ring) => sum + ring.length, 0);
      const loop = this.loop();
      const most = Math.max(Math.ceil(OPERATIONS_PER_BURST / slots.length), 4 * state);
      const burst = Math.min(steps, most, Math.ceil((loop.burst *= 1.5)));
      this.reader.meter.spend(state + (burst * slots.length) / 8);
      const { done, escaped } = loop.run(burst, values);
      this.moveOn(done);
      steps -= done;
      if (escaped === undefined) continue;
      this.escapes[escaped] += 1;
      this.cold = 1 + slots.reduce((most, slot) => Math.max(most, slot.depth), 0);
    }
  }

  private loop(): Compiled {
    const kinds = this.schedule.slots.map(({ depth }, slot): Representation => {
      const ring = this.rings[slot];
      const recent = Array.from(
        { length: Math.max(depth, 1) },
        (_, back) => ring[(this.tick - 1 - back) & (ring.length - 1)],
      );
      return this.escapes[slot] >= MOST_ESCAPES ? "boxed" : representationOf(recent);
    });
    const key = kinds.join();
    if (!this.loops.has(key)) this.loops.set(key, { run: compileLoop(this, kinds), burst: 8 });
    return this.loops.get(key)!;
  }

  private moveOn(steps: number): void {
    this.time += steps * this.schedule.stride;
    this.tick = (this.tick + steps) & 0xfffffff;
  }

  private interpret(): Num {
    const { slots } = this.schedule;
    if (this.rings.length === 0) this.fillRings();
    this.reader.meter.spend(2 * slots.length);
    let value: Num = 0n;
    for (let at = 0; at < slots.length; at++) {
      const slot = slots[at];
      const site = siteOf(slot);
      if (site) {
        const x = this.read(slot.sources[0]);
        const y = slot.sources.length > 1 ? this.read(slot.sources[1]) : x;
        value = operate(this.reader.arithmetic, site, x, y, this.time + slot.ahead);
      } else if (slot.sources.length > 0) {
        value = this.apply(
          at,
          this.time,
          slot.sources.map((source) => this.read(source)),
        );
      } else {
        value = this.feed(at, this.time);
      }
      const ring = this.rings[at];
      ring[this.tick & (ring.length - 1)] = value;
    }
    this.moveOn(1);
    return value;
  }

  private read(source: Source): Num {
    if ("constant" in source) return source.constant;
    const ring = this.rings[source.slot];
    return ring[(this.tick - source.back) & (ring.length - 1)];
  }

  /** The look-back of the first step comes from the plain reader. */
  private fillRings(): void {
    const { slots, start, stride } = this.schedule;
    for (const { node, ahead, depth } of slots) {
      const ring = new Array<Num>(2 ** Math.ceil(Math.log2(depth + 1))).fill(0n);
      this.reader.meter.hold(ring.length * bytesOf(0n));
      for (let back = depth; back > 0; back--)
        ring[ring.length - back] = this.reader.at(node, start + ahead - back * stride);
      this.rings.push(ring);
    }
  }
}
