/** Turns a closed graph into a loop: which operations to perform at each step, and how far back each one looks. */
import { smallGcd } from "../numbers/integers.js";
import type { Num } from "../numbers/num.js";
import type { Site } from "../numbers/operations.js";
import { distancesOrCycle, type Distances, type Edge } from "../streams/distances.js";
import type { Stream } from "../streams/node.js";
import { isShift, isTermwise, weightOf } from "../streams/reach.js";
import type { Reader } from "../streams/reader.js";
import { isSeriesRemainder } from "./series/remainders.js";

/** A constant, or what a slot held so many steps ago. */
export type Source = { readonly constant: Num } | { readonly slot: number; readonly back: number };

/** A stream that gets one new element at each step: by an operation, or from outside the loop if it has no sources. */
export interface Slot {
  readonly node: Stream;
  readonly sources: readonly Source[];
  /** At time `t` its element is number `t + ahead`. */
  readonly ahead: number;
  /** How many earlier elements are still read. */
  depth: number;
}

export interface Schedule {
  /** Each comes after those whose newest element it reads. The last gives the stream that was asked for. */
  readonly slots: readonly Slot[];
  /** At time `t` the last slot has the stream's element `t`, from this time on. */
  readonly start: number;
  /** The time from one step to the next. It exceeds 1 where the elements in between are not needed. */
  readonly stride: number;
}

/** From index `from` on, a stream's element `i` is element `i − lag` of `producer`. */
export interface Tap {
  readonly producer: Stream;
  readonly lag: number;
  readonly from: number;
}

/** Looks through variables, constructors and tails. A cycle of nothing else is its own producer. */
export function tapOf(stream: Stream, taps: Map<Stream, Tap>): Tap {
  const chain = new Set<Stream>();
  let node = stream;
  for (; !taps.has(node) && !chain.has(node) && isShift(node); node = node.operands[0]) chain.add(node);
  if (!taps.has(node)) taps.set(node, { producer: node, lag: 0, from: 0 });
  let tap = taps.get(node)!;
  for (const link of [...chain].reverse()) {
    const weight = weightOf(link);
    tap = taps.get(link) ?? { producer: tap.producer, lag: tap.lag + weight, from: Math.max(0, tap.from + weight) };
    taps.set(link, tap);
  }
  return tap;
}

/** Whether a loop performs a node's operation, and does not take its elements from outside. */
export function isSwept(node: Stream): boolean {
  return isTermwise(node) && !isSeriesRemainder(node);
}

/** The value of a number beside an operator, or of a stream such as `repeat(1)`. */
export function constantAt(producer: Stream, reader: Reader): Num | undefined {
  if (producer.kind === "constant") return producer.parameters.value;
  const period = isShift(producer) ? reader.positions.loopOf(producer) : undefined;
  return period?.start === 0 && period.length === 1 ? reader.at(producer, 0) : undefined;
}

/**
 * A loop that reaches element `last` of `root` and every `step`-th before it; step 0 asks for that element only. It
 * performs every termwise operation that it can, or else those in `only`.
 */
export function scheduleFor(
  root: Stream,
  last: number,
  step: number,
  reader: Reader,
  only?: ReadonlySet<Stream>,
): Schedule {
  const taps = new Map<Stream, Tap>();
  const rootTap = tapOf(root, taps);
  const nodes = [rootTap.producer];
  const places = new Map([[rootTap.producer, 0]]);
  const inputs: ({ from: number } & (Edge | { constant: Num }))[][] = [];
  const inputFor = (operand: Stream): (typeof inputs)[0][0] => {
    const { producer, lag, from } = tapOf(operand, taps);
    const constant = constantAt(producer, reader);
    if (constant !== undefined) return { constant, from };
    if (only && !only.has(operand)) return { to: nodes.push(operand) - 1, weight: 0, from: 0 };
    if (!places.has(producer)) places.set(producer, nodes.push(producer) - 1);
    return { to: places.get(producer)!, weight: lag, from };
  };
  for (const node of nodes) {
    reader.meter.spend(40);
    inputs.push(isSwept(node) && (!only || only.has(node)) ? node.operands.map(inputFor) : []);
  }
  const edges = inputs.map((list) => list.filter((input) => "to" in input));
  // The shortest paths say how far ahead of the root each node has to be. They are tight, so the root sorts last.
  const { distance, order } = distancesOrCycle(edges, reader.meter) as Distances;
  const slack = (from: number, { to, weight }: Edge): number => distance[from] + weight - distance[to];
  const ahead = (place: number): number => -distance[place] - rootTap.lag;
  let [stride, start] = [step, rootTap.from];
  for (const place of order) {
    for (const edge of edges[place]) stride = smallGcd(stride, slack(place, edge));
    for (const { from } of inputs[place]) start = Math.max(start, from - ahead(place));
  }
  stride ||= 1;
  start += (((last - start) % stride) + stride) % stride;

  const slotOf = new Map(order.map((place, slot) => [place, slot]));
  const slots = order.map((place): Slot => {
    const sources = inputs[place].map((input): Source =>
      "to" in input ? { slot: slotOf.get(input.to)!, back: slack(place, input) / stride } : input,
    );
    return { node: nodes[place], sources, ahead: ahead(place), depth: 0 };
  });
  for (const source of slots.flatMap((slot) => slot.sources)) {
    if ("slot" in source) slots[source.slot].depth = Math.max(slots[source.slot].depth, source.back);
  }
  return { slots, start, stride };
}

/** The operation on numbers that a slot performs, if that is all it does. */
export function siteOf({ node, sources }: Slot): Site | undefined {
  return node.kind === "pointwise" && sources.length > 0 ? node.parameters : undefined;
}
