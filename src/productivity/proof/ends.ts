/**
 * Reading assumes that a recursion gives a stream that ends, as long as its body then does. That is true if the calls
 * cannot go on for ever, which is checked here.
 */
import type { Meter } from "../../base/meter.js";
import { SAME } from "../need.js";
import { End } from "../reading/lengths.js";
import { settledLength } from "../reading/nodes.js";
import { flowsIn, type Call, type Unit } from "../reading/terms.js";
import { cyclesIn } from "./cycles.js";
import { Measures } from "./measures.js";

function isAssumed({ node, result, within }: Unit): boolean {
  const isSettled = within.length > 0 || (node && settledLength(node) !== undefined);
  return result.sort === "stream" && result.end !== End.Unknown && !isSettled;
}

/** The functions and variables of which it was assumed without grounds. Every cycle passes one. */
export function groundless(units: readonly Unit[], meter: Meter): Unit[] {
  const edges = units
    .filter(isAssumed)
    .flatMap((from) =>
      callsIn(from).flatMap((call) => (isAssumed(call.target) ? [{ ...call, from, need: SAME }] : [])),
    );
  const measures = new Measures(meter);
  const stuck: Unit[] = [];
  const left = cyclesIn(edges, meter);
  for (const cycle of left) {
    const lowering = new Set(measures.descentIn(cycle)?.lowering);
    const others = cycle.filter((edge) => !lowering.has(edge));
    if (lowering.size === 0) stuck.push(...cycle.map(({ from }) => from));
    else left.push(...cyclesIn(others, meter));
  }
  return stuck.filter(({ node }) => !node || node.kind === "variable");
}

/** A node that is known to be well-defined has no flow, but counts here. */
function callsIn({ body }: Unit): Call[] {
  return [
    ...flowsIn(body).flatMap(({ call }) => (call?.target.instance ? [call] : [])),
    ...[...body.uses].flatMap((target) => (target.node ? [{ target, args: [], path: [] }] : [])),
  ];
}
