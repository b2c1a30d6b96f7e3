import { columnOf } from "../data/column.js";
import type { Labelled } from "../request.js";

/** A column of data goes by its own name, unless another of the streams would read the same. */
export function namedByColumns(streams: readonly Labelled[]): Labelled[] {
  const names = streams.map(({ label, stream }) => columnOf(stream)?.name.trim() || label);
  const isOwn = (name: string): boolean => names.indexOf(name) === names.lastIndexOf(name);
  return streams.map(({ label, stream }, at) => ({ label: isOwn(names[at]) ? names[at] : label, stream }));
}
