/** Which streams are times, and in what zone they were written. */
import type { Span } from "../base/source.js";
import { reachable } from "./graph.js";
import { Variable, type Operator, type Stream } from "./node.js";
import type { InputSource } from "./operators/input.js";

export type Zone = NonNullable<NonNullable<InputSource["column"]>["time"]>;

export const UTC: Zone = { zoneMinutes: 0 };

/** The value of `dates(t)`. It is a variable, so that every analysis and fast path looks through it. */
export class Dates extends Variable {
  constructor(
    operator: Operator<"variable">,
    times: Stream,
    readonly zone: Zone,
    span: Span | undefined,
  ) {
    super(operator, "dates", [times], span, Infinity);
    this.bind(times);
  }
}

/** The node whose elements a stream has unchanged, though it may leave some out. It stops at `dates`. */
export function originOf(stream: Stream): Stream {
  let node = stream;
  // A well-defined cycle has a constructor, but an unproved one need not.
  for (const seen = new Set<Stream>(); !seen.has(node) && !(node instanceof Dates); node = node.operands[0]) {
    if (!node.operator.copies || node.operands.length !== 1 || node.kind === "cons") break;
    seen.add(node);
  }
  return node;
}

/** The zone in which to write a stream as ISO 8601 times, if `dates` has asked for that. */
export function datedIn(stream: Stream): Zone | undefined {
  const origin = originOf(stream);
  return origin instanceof Dates ? origin.zone : undefined;
}

/** That of the nearest times from which a stream is computed, so `t + 3600` has the zone of `t`. */
export function zoneBehind(stream: Stream): Zone {
  for (const node of reachable([stream])) {
    const zone = node instanceof Dates ? node.zone : node.kind === "input" ? node.parameters.column?.time : undefined;
    if (zone) return zone;
  }
  return UTC;
}
