/**
 * Once V8 has moved one cell of a stream to its old space, that cell keeps every later one alive through the collections
 * of young objects, even when it is garbage itself. A long walk is then several times slower. Going on from a copy ends
 * that: the old cells lead only to thunks that are never forced. Whoever still holds those computes the same values again.
 */
import { BUSY, Cell, peek, type Lazy } from "./cells.js";

/** A walk goes on from a copy after so many cells. */
export const CELLS_PER_RENEWAL = 1 << 16;
/** A stream that holds more than this has long-lived cells anyway. */
const MOST_COPIED = 300;

export function renewed<T extends Lazy>(stream: T): T {
  const copies = new Map<Cell, Cell>();
  const copyOf = (given: unknown): unknown => {
    if (Array.isArray(given)) return given.map(copyOf);
    const value = peek(given as Lazy);
    if (!(value instanceof Cell) || value.start === BUSY) return value;
    if (!copies.has(value)) copies.set(value, new Cell(value.start));
    return copies.get(value);
  };
  const first = copyOf(stream) as T;
  for (const [{ head, rest, a, b }, copy] of copies) {
    if (copies.size > MOST_COPIED) return stream;
    Object.assign(copy, { head: copyOf(head), rest: copyOf(rest), a: copyOf(a), b: copyOf(b) });
  }
  return first;
}
