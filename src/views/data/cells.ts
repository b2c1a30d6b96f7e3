/** How `table` and `save` write the elements of a column. */
import { isoTime } from "../../data/iso.js";
import type { Cell } from "../../data/save.js";
import { Undefined, type Num } from "../../numbers/num.js";
import { datedIn } from "../../streams/dates.js";
import type { Stream } from "../../streams/node.js";
import type { Stretch } from "../sampling.js";
import type { Workspace } from "../workspace.js";

/** Gives the text of a time for an element of `dates(…)`, and any other element as it is. */
export function dating(stream: Stream): (value: Num) => Num | string {
  const zone = datedIn(stream);
  if (!zone) return (value) => value;
  return (value) => (value instanceof Undefined ? value : (isoTime(value, zone.zoneMinutes) ?? value));
}

/** A column as `save` writes it. */
export function* cellsOf({ elements }: Workspace, stream: Stream, { from, count }: Stretch): Generator<Cell, void> {
  const dated = dating(stream);
  for (const value of elements.range(stream, from, count)) yield dated(value);
}
