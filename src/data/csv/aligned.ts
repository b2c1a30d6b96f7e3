/** Tables of fixed width, where a cell's place on its line tells its column even if a neighbour is blank or run together. */
import type { Row } from "./rows.js";
import { commonest } from "./sample.js";

/** Where each column ends, if full rows are padded so that most agree on it. */
export function columnEnds(rows: readonly Row[]): number[] | undefined {
  const endsOf = ({ line }: Row): string => [...line.matchAll(/\S(?!\S)/g)].map(({ index }) => index + 1).join();
  const { value, count } = commonest(rows.map(endsOf));
  const isPadded = rows.some(({ line }) => /\S {2,}\S/.test(line)) && !rows.some(({ line }) => /["\t]/.test(line));
  return isPadded && count > 1 && 3 * count >= 2 * rows.length ? value!.split(",").map(Number) : undefined;
}

/** The cells of the columns from the left, up to the first that does not keep to its place. A blank place is empty. */
export function placedCells({ line }: Row, ends: readonly number[]): string[] {
  const cells: string[] = [];
  for (const [at, end] of ends.entries()) {
    const place = line.padEnd(end).slice(ends[at - 1] ?? 0, end);
    if (!/^ *\S*$/.test(place) || /\S/.test(line[end] ?? "")) break;
    cells.push(place.trim());
  }
  return cells;
}
