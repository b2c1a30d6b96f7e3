import { Dates, datedIn, originOf, type Zone } from "../../streams/dates.js";
import type { Stream } from "../../streams/node.js";
import type { InputSource } from "../../streams/operators/input.js";

/** The column of a file whose elements a stream has unchanged, though it may leave some out. */
export function columnOf(stream: Stream): InputSource["column"] {
  let node = originOf(stream);
  while (node instanceof Dates) node = originOf(node.body!);
  return node.kind === "input" ? node.parameters.column : undefined;
}

/** The zone of a stream that is known to hold times. */
export function timeOf(stream: Stream): Zone | undefined {
  return datedIn(stream) ?? columnOf(stream)?.time;
}
