/**
 * Once V8 has moved one cell of a stream to its old space, that cell keeps every later one alive through the collections
 * of young objects, even when it is garbage itself. A long walk is then several times slower. Going on from copies ends
 * that: the old cells lead only to thunks that are never forced. Whoever still holds those computes the same values again.
 */
import { getHeapSpaceStatistics } from "node:v8";
import { BUSY, Cell, isCell, peek, type Lazy } from "./cells.js";
import type { Driver } from "./driver.js";
import { afterRun } from "./packing.js";

/** The steps between two looks at the heap. After a renewal there are more, for each cell that it copied or passed. */
const [STEPS_PER_LOOK, STEPS_PER_COPY, STEPS_PER_PASSED] = [20_000, 15, 10];
const BYTES_OF_GROWTH = 4e6;
const [MOST_COPIED, MOST_PASSED] = [80_000, 2e6];
/** A list with more computed cells than this has a reader far behind. It stays shared, and is packed. */
const SHORT = 40_000;

export class Renewal {
  private due = STEPS_PER_LOOK;
  /** The size of the old space at the last look, and at the last renewal. */
  private seen = 0;
  private base = 0;

  constructor(private readonly driver: Driver) {}

  /** For a walk, between two elements: the stream to go on with. */
  of<T extends Lazy>(stream: T): T {
    if (this.driver.steps < this.due) return stream;
    this.due = this.driver.steps + STEPS_PER_LOOK;
    const size = getHeapSpaceStatistics().find(({ space_name }) => space_name === "old_space")!.space_used_size;
    // A full collection shrinks the old space, and moves all live cells there.
    const isNeeded = size < this.seen || size > this.base + BYTES_OF_GROWTH;
    [this.seen, this.base] = [size, isNeeded ? size : this.base];
    return isNeeded ? this.renewed(stream) : stream;
  }

  private renewed<T extends Lazy>(stream: T): T {
    const found = new Set<Cell>();
    /** The thunks in which long lists go on, each with the cell before it. */
    const pinned = new Map<Cell, Cell>();
    let passed = 0;
    const visit = (given: unknown): void => {
      if (Array.isArray(given)) return given.forEach(visit);
      const value = peek(given as Lazy);
      if (!(value instanceof Cell) || found.has(value)) return;
      const { length, isPacked, last, thunk } = computedPart(value);
      passed += length;
      if (!thunk) return;
      if (length > SHORT || isPacked) pinned.set(thunk, last!);
      else for (let cell = value; cell !== thunk && !found.has(cell); cell = peek(cell.rest) as Cell) found.add(cell);
      found.add(thunk);
    };
    const isTooMuch = (): boolean => found.size > MOST_COPIED || passed > MOST_PASSED;
    visit(stream);
    for (const { head, rest, a, b } of found) {
      if (isTooMuch()) break;
      visit(head);
      visit(rest);
      visit(a);
      visit(b);
    }
    this.driver.packing.anchors = [...pinned.values()];
    this.due += STEPS_PER_COPY * found.size * (isTooMuch() ? 100 : 1) + STEPS_PER_PASSED * passed;
    if (isTooMuch()) return stream;
    const copies = new Map<unknown, Cell>();
    for (const cell of found) copies.set(cell, pinned.has(cell) ? cell : new Cell(cell.start));
    const copyOf = (given: unknown): Lazy =>
      Array.isArray(given) ? (given.map(copyOf) as never) : (copies.get(peek(given as Lazy)) ?? (given as Lazy));
    for (const cell of found) {
      const copy = copies.get(cell)!;
      [copy.head, copy.rest, copy.a, copy.b] = [copyOf(cell.head), copyOf(cell.rest), copyOf(cell.a), copyOf(cell.b)];
    }
    return copyOf(stream) as T;
  }
}

interface ComputedPart {
  /** In cells and runs. */
  readonly length: number;
  readonly isPacked?: boolean;
  /** The last cell and the thunk that follows it, unless the cells go round, are too many, or it is under way. */
  readonly last?: Cell;
  readonly thunk?: Cell;
}

function computedPart(first: Cell): ComputedPart {
  let [rest, mark, length]: [Lazy, Lazy, number] = [first, first, 0];
  let [last, isPacked]: [Cell | undefined, boolean] = [undefined, false];
  for (let cell; (cell = isCell(rest) ? rest : afterRun(rest)); last = cell) {
    isPacked ||= cell !== rest;
    rest = peek(cell.rest);
    if (rest === mark || length > MOST_PASSED) return { length };
    if ((++length & (length - 1)) === 0) mark = rest;
  }
  return { length, isPacked, last, thunk: rest instanceof Cell && rest.start !== BUSY ? rest : undefined };
}
