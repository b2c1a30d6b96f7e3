import type { Elements } from "../../elements/elements.js";
import type { Stream } from "../../streams/node.js";
import { GraphCell, later, repeating, Thunk, type Cell, type Lazy } from "./cells.js";

const [STEPS_TO_START, STEPS_PER_CELL] = [60, 4];

/** The cells of a proved stream, which the fast paths compute. */
export function graphCells(stream: Stream, elements: Elements): Lazy {
  if (stream.kind === "constant") return repeating(stream.parameters.value);
  const { meter } = elements.reader;
  meter.spend(STEPS_TO_START);
  const values = elements.onward(stream, 0, 1);
  const cellAt = (index: number): Cell => {
    meter.spend(STEPS_PER_CELL);
    return new GraphCell(values.next().value, new Thunk(cellAt, index + 1), stream, index);
  };
  return later(cellAt, 0);
}
