import type { Stream } from "../../streams/node.js";
import type { InputSource } from "../../streams/operators/input.js";

/** The column of a file whose elements a stream has unchanged, though it may leave some out. */
export function columnOf(stream: Stream): InputSource["column"] {
  let node = stream;
  // A well-defined cycle has a constructor, so this ends.
  while (node.operator.copies && node.operands.length === 1 && node.kind !== "cons") node = node.operands[0];
  return node.kind === "input" ? node.parameters.column : undefined;
}
