import { Undefined, type Num } from "../../numbers/num.js";
import type { Stream } from "../../streams/node.js";
import { LAST_INDEX } from "../../streams/reach.js";
import type { Paths } from "../cursor.js";
import { scheduleFor, siteOf, type Schedule, type Slot, type Source } from "../schedule.js";
import { Enclosure, UNKNOWN, type Enclosed, type Enclosing } from "./operations.js";
import { WindowSum, windowsIn, type Chain } from "./windows.js";

/** About the steps that an operation on short intervals takes. */
const STEPS_PER_OPERATION = 40;

/** Plans within plans could multiply, so deeper strides are read exactly. */
const MOST_NESTING = 2;

/** A slot whose element `i` is element `step · i + offset` of a stream with a plan of its own. */
interface Stride {
  readonly plan: Plan;
  readonly step: number;
  readonly offset: number;
}

/** A stream's schedule up to its element `last`, with each window as one operation. It serves every precision. */
export class Plan {
  readonly schedule: Schedule;
  readonly windows: ReadonlyMap<number, Chain>;
  readonly strides = new Map<Slot, Stride>();
  /** The slots to compute, in order. */
  readonly computed: readonly number[];
  /** For each slot that one sum reads and nothing else, the slot of that sum. */
  readonly soleReaders = new Map<number, number>();
  /** About the steps that one element takes. Infinite where there is no operation to perform. */
  readonly cost: number;

  constructor(
    readonly elements: Paths,
    readonly stream: Stream,
    readonly last: number,
    nesting = 0,
  ) {
    this.schedule = scheduleFor(stream, last, 1, elements.reader);
    const { slots } = this.schedule;
    const { windows, partial } = windowsIn(slots);
    this.windows = windows;
    this.computed = [...slots.keys()].filter((at) => !partial.has(at));
    const readers = slots.map((): number[] => []);
    slots.forEach(({ sources }, at) => sources.forEach((source) => "slot" in source && readers[source.slot].push(at)));
    readers.forEach(([reader, other], at) => {
      const isSum = reader !== undefined && ["+", "-"].includes(siteOf(slots[reader])?.operation ?? "");
      if (isSum && other === undefined && !partial.has(reader) && !windows.has(reader))
        this.soleReaders.set(at, reader);
    });
    const operations = this.computed.filter((at) => slots[at].sources.length > 0).length;
    let cost = STEPS_PER_OPERATION * operations + partial.size / 32;
    for (const slot of nesting < MOST_NESTING ? slots : []) {
      const { node, ahead } = slot;
      const reach = node.operator.copies && node.operands.length === 1 && !node.obstacle ? node.reach(0) : undefined;
      if (reach?.shape !== "stride") continue;
      const end = reach.step * (last + ahead) + reach.offset;
      const plan = end >= 0 && end < LAST_INDEX ? new Plan(elements, node.operands[0], end, nesting + 1) : undefined;
      if (!plan || plan.cost === Infinity) continue;
      this.strides.set(slot, { ...reach, plan });
      cost += (plan.cost * (end + 1)) / (last + 1);
    }
    this.cost = cost || Infinity;
  }
}

/** Runs a plan forwards at one precision, with a ring for each slot that holds just its look-back. */
export class EnclosingSweep {
  private readonly rings: Enclosed[][] = [];
  private readonly steps: (() => Enclosed)[];
  /** The index of the next element, and the count of steps so far. */
  private time: number;
  private tick = 0;
  /** The last two elements that were computed. */
  private latest: Enclosed = UNKNOWN;
  previous: Enclosed = UNKNOWN;

  constructor(
    private readonly plan: Plan,
    readonly enclosing: Enclosing,
  ) {
    const { slots, start } = plan.schedule;
    this.time = start;
    for (const at of plan.computed) this.rings[at] = this.lookBack(slots[at]);
    this.steps = plan.computed.map((at) => this.stepFor(slots[at], plan.windows.get(at), plan.soleReaders.get(at)));
  }

  /** Indices must rise, from the schedule's start on. */
  at(index: number): Enclosed {
    const { steps, rings } = this;
    const { computed } = this.plan;
    for (; this.time <= index; this.time++, this.tick++) {
      this.enclosing.arithmetic.meter.spend(4 * steps.length);
      this.previous = this.latest;
      for (let at = 0; at < steps.length; at++) {
        const ring = rings[computed[at]];
        ring[this.tick % ring.length] = this.latest = steps[at]();
        if (ring.length > 1) this.enclosing.kept?.(this.latest);
      }
    }
    return this.latest;
  }

  /** What the first step looks back at is read exactly. */
  private lookBack({ node, ahead, depth }: Slot): Enclosed[] {
    const next = this.time + ahead;
    this.enclosing.arithmetic.meter.spend(4 * depth);
    const earlier = depth === 0 ? [] : this.plan.elements.scan(node, next - depth, next - 1, 1);
    return [UNKNOWN, ...Array.from(earlier, (value) => this.enclosing.shortened(value))];
  }

  private reader(source: Source): () => Enclosed {
    if ("constant" in source) {
      const constant = this.enclosing.shortened(source.constant);
      return () => constant;
    }
    const ring = this.rings[source.slot];
    const offset = ring.length - source.back;
    return () => ring[(this.tick + offset) % ring.length];
  }

  private stepFor(slot: Slot, window: Chain | undefined, soleReader: number | undefined): () => Enclosed {
    const { enclosing, plan } = this;
    const { node, ahead } = slot;
    if (window) return this.windowStep(window);
    const stride = plan.strides.get(slot);
    if (stride) return this.strideStep(stride, ahead);
    if (slot.sources.length === 0) {
      if (node.kind === "input") return () => enclosing.shortened(node.parameters.at(this.time + ahead));
      const feed = plan.elements.scan(node, this.time + ahead, plan.last + ahead, 1);
      return () => enclosing.shortened(feed.next().value as Num);
    }
    const operands = slot.sources.map((source) => this.reader(source));
    const site = siteOf(slot);
    const [x, y = x] = operands;
    if (site && soleReader !== undefined) {
      const ring = this.rings[soleReader];
      const isMeeting = (): boolean => this.tick > 0 && ring[(this.tick - 1) % ring.length] instanceof Enclosure;
      return () => (isMeeting() ? enclosing.roughly(site, x(), y()) : enclosing.operate(site, x(), y()));
    }
    if (site) return () => enclosing.operate(site, x(), y());
    if (node.kind === "choice") return () => chosen(x(), operands[1], operands[2], enclosing);
    if (node.kind === "defined") return () => (x() === UNKNOWN ? UNKNOWN : x() instanceof Undefined ? 0n : 1n);
    // Any other operator's own rule takes plain numbers only.
    return () => {
      const values = operands.map((read) => read());
      if (values.some((value) => value instanceof Enclosure)) return UNKNOWN;
      const request = (operand: Stream): Num => values[node.operands.indexOf(operand)] as Num;
      const reading = { arithmetic: enclosing.arithmetic, request };
      return enclosing.shortened(node.element(this.time + ahead, reading, { partial: undefined, terms: 0 })!);
    };
  }

  private strideStep({ plan, step, offset }: Stride, ahead: number): () => Enclosed {
    let inner: EnclosingSweep | undefined;
    return () => {
      const index = step * (this.time + ahead) + offset;
      if (index < plan.schedule.start) return this.enclosing.shortened(plan.elements.at(plan.stream, BigInt(index)));
      return (inner ??= new EnclosingSweep(plan, this.enclosing)).at(index);
    };
  }

  private windowStep(chain: Chain): () => Enclosed {
    const sum = new WindowSum(chain, this.enclosing);
    const newest = Math.min(chain.first, chain.last);
    for (let back = newest + chain.length - 1; back > newest; back--) sum.push(this.reader({ slot: chain.of, back })());
    const [term, base] = [this.reader({ slot: chain.of, back: newest }), this.reader(chain.base)];
    return () => {
      sum.push(term());
      return sum.addedTo(base());
    };
  }
}

function chosen(test: Enclosed, whenTrue: () => Enclosed, whenFalse: () => Enclosed, enclosing: Enclosing): Enclosed {
  if (test instanceof Undefined) return test;
  const order = enclosing.compare(test, 0n);
  return order === undefined ? UNKNOWN : order === 0 ? whenFalse() : whenTrue();
}
