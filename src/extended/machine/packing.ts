/**
 * A list with a reader far behind keeps every cell in between. Packed into runs, its elements take an eighth of that room,
 * and the garbage collector has no chain to copy. The reader gets new cells when it comes to a run.
 */
import { Cell, cons, isCell, peek, type Lazy, type Start } from "./cells.js";
import { sourceOf } from "./graph-cells.js";

const [SHORTEST, LONGEST] = [256, 8192];

interface Run {
  readonly heads: readonly Lazy[];
  /** The cell after them. */
  readonly next: Cell;
  /** Readers that come together share their cells. This is soon let go, or the run would keep those alive. */
  first: Cell | undefined;
  readonly opened: Run[];
}

function cellAt(into: Cell | undefined, run: Run, at: number): Cell {
  const rest = at + 1 < run.heads.length ? new Cell(unpacking, run, at + 1, undefined, undefined) : run.next;
  return cons(into, run.heads[at], rest);
}

/** Unlike any other thunk, it stays one. */
const opening: Start = (thunk) => {
  const run = thunk.head as unknown as Run;
  if (!run.first) run.opened.push(run);
  return (run.first ??= cellAt(undefined, run, 0));
};

const unpacking: Start = (thunk) => cellAt(thunk, thunk.head as unknown as Run, thunk.rest as number);

/** If the rest of a list lies in a run, the cell after that run. */
export function afterRun(rest: Lazy): Cell | undefined {
  const isPacked = rest instanceof Cell && (rest.start === opening || rest.start === unpacking);
  return isPacked ? (rest.head as unknown as Run).next : undefined;
}

export class Packing {
  /** For each long list, the cell from which it has not been packed. */
  anchors: Cell[] = [];
  private readonly opened: Run[] = [];

  /** Packs what has been computed since the last time. It changes no element, so it may come at any pause. */
  catchUp(): void {
    for (const run of this.opened.splice(0)) run.first = undefined;
    this.anchors = this.anchors.map((anchor) => this.packed(anchor));
  }

  /** Gives the next anchor. A cell that repeats, or that knows its source, must stay as it is. */
  private packed(first: Cell): Cell {
    for (let anchor = first; ;) {
      const heads: Lazy[] = [];
      let last = anchor;
      for (let next = peek(last.rest); isCell(next) && next !== last && heads.length < LONGEST;) {
        if (sourceOf(next)) return next;
        heads.push(peek(next.head));
        last = next;
        next = peek(last.rest);
      }
      if (heads.length < SHORTEST) return anchor;
      heads.pop();
      const run: Run = { heads, next: last, first: undefined, opened: this.opened };
      anchor.rest = new Cell(opening, run, 0, undefined, undefined);
      anchor = last;
    }
  }
}
