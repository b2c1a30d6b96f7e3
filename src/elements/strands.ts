/**
 * A cycle that looks back only by multiples of `k`, such as `x = 2:1:1:(x[*]x)`, is `k` strands that never meet. Where it
 * multiplies its own elements, a strand that nobody reads could outgrow every limit, so each is swept by itself.
 */
import { smallGcd } from "../numbers/integers.js";
import type { Stream } from "../streams/node.js";
import { LAST_INDEX } from "../streams/reach.js";
import type { Reader } from "../streams/reader.js";
import type { Cursor, Scan } from "./cursor.js";
import { scheduleFor } from "./schedule.js";
import { Sweep } from "./sweep.js";

const MOST_STRANDS = 64;

/** A cursor that steps through a node's `cycle` to the `wanted` indices, and on from there if `more` will follow. */
export function bySteps(
  node: Stream,
  cycle: readonly Stream[],
  wanted: readonly number[],
  more: boolean,
  reader: Reader,
  scan: Scan,
): Cursor {
  const last = more ? LAST_INDEX : wanted[wanted.length - 1];
  const inside = new Set(cycle);
  const strands = multipliesItself(inside) ? scheduleFor(node, last, 0, reader, inside).stride : 1;
  if (strands === 1 || (strands > MOST_STRANDS && wanted.length > MOST_STRANDS)) {
    const step = more ? 1 : wanted.reduce((common, other) => smallGcd(common, last - other), 0);
    return new Sweep(node, last, step, reader, scan);
  }
  // Inputs that look back by other amounts would tie the strands together, so they are then read from outside the loop.
  const only = scheduleFor(node, last, 0, reader).stride === strands ? undefined : inside;
  const sweeps = new Map<number, Sweep>();
  return {
    at(index) {
      const strand = index % strands;
      const end = last - ((last - index) % strands);
      if (!sweeps.has(strand)) sweeps.set(strand, new Sweep(node, end, strands, reader, scan, only));
      return sweeps.get(strand)!.at(index);
    },
  };
}

/** Whether a cycle multiplies its own elements together, which can double their digits at each step. */
export function multipliesItself(cycle: ReadonlySet<Stream>): boolean {
  return [...cycle].some((node) => {
    if (node.kind !== "pointwise") return false;
    const { operation } = node.parameters;
    const [left, right] = node.operands.map((operand) => cycle.has(operand));
    return operation === "**" || (right && (operation === "/" || (operation === "*" && left)));
  });
}
