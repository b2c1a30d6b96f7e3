/**
 * Lets go of the elements that no later row can need. An element is needed if a column will show it, or if one that is
 * needed and has not been computed reaches it.
 */
import { isFailure } from "../../base/errors.js";
import { extentOf } from "../../elements/horizon.js";
import type { Stream } from "../../streams/node.js";
import { isShift } from "../../streams/reach.js";
import { isOnMachine, type Lane } from "./lanes.js";
import type { Sliding } from "./sliding.js";

export class Trimmer {
  private bytes = 0;

  constructor(
    private readonly sliding: Sliding,
    private readonly columns: readonly Stream[],
  ) {}

  /** `row` is the one being computed. Gives the live inputs that are still needed. */
  trim(row: number): Set<object> {
    const { lanes, readers, arithmetic } = this.sliding;
    const { meter } = arithmetic;
    const isShort = this.bytes > (meter.settings.memory * 1e6) / 2;
    readers.release(isShort);
    const lowest = this.lowest(row, isShort);
    const inputs = new Map<NonNullable<ReturnType<typeof arrivalsOf>>, number>();
    meter.release(this.bytes);
    let bytes = (this.bytes = 0);
    for (const [lane, index] of lowest) {
      const arrivals = arrivalsOf(lane.node);
      if (arrivals) inputs.set(arrivals, Math.min(index, inputs.get(arrivals) ?? Infinity));
    }
    for (const lane of lanes.all.values()) bytes += lane.track.keepFrom(lowest.get(lane) ?? 0);
    for (const [arrivals, index] of inputs) bytes += arrivals.keepFrom(index);
    meter.hold(bytes);
    this.bytes = bytes;
    return new Set(inputs.keys());
  }

  private lowest(row: number, isShort: boolean): Map<Lane, number> {
    const { lanes, readers, arithmetic } = this.sliding;
    const lowest = new Map<Lane, number>();
    const waiting = new Set<Lane>();
    const need = ({ producer, lag }: Lane, at: number): void => {
      const index = Math.max(0, at - lag);
      if (isShift(producer.node) || index >= (lowest.get(producer) ?? Infinity)) return;
      lowest.set(producer, index);
      waiting.add(producer);
    };
    for (const column of this.columns) need(lanes.of(column), row);
    for (const [lane, index] of readers.lowest()) need(lane, index);
    for (const lane of waiting) {
      waiting.delete(lane);
      if (this.sliding.isHandedOver(lane)) continue;
      const { node, track } = lane;
      if (lane.walks || (lane.cycle && !lane.isDense && !node.obstacle)) this.catchUp(lane, lowest.get(lane)!);
      const next = track.missingFrom(lowest.get(lane)!);
      node.operands.forEach((operand, at) => {
        const [extent, other] = [extentOf(node, at), lanes.of(operand)];
        if (node.kind === "series") need(other, node.parameters.runs.get(arithmetic)?.get(node)?.lowestRead(at) ?? 0);
        else if (extent) need(other, Math.floor(extent.rate * next + extent.least));
        else if (!isOnMachine(node) || (other.waits && !readers.hasBegun(other) && !isShort)) need(other, 0);
      });
    }
    return lowest;
  }

  /** A cycle or a window in a branch that is seldom taken would otherwise hold on to all the input since it was last read. */
  private catchUp(lane: Lane, until: number): void {
    const { track } = lane;
    try {
      let index = track.missingFrom(track.first);
      while (index < until && this.sliding.tryElement(lane, index)) index = track.missingFrom(index);
    } catch (error) {
      // If the element is ever needed, it will fail again.
      if (!isFailure(error)) throw error;
    }
  }
}

function arrivalsOf(node: Stream): (Stream & { kind: "input" })["parameters"]["arrivals"] {
  return node.kind === "input" ? node.parameters.arrivals : undefined;
}
