/** Where the shortest column ends, found out as the input comes. */
import { Stalled } from "../extended/machine/primitives.js";
import { PastTheEnd, Undefined, type Num } from "../numbers/num.js";
import { mostByNow } from "../streams/ends.js";
import type { Stream } from "../streams/node.js";
import type { Labelled } from "../views/request.js";
import type { Inputs } from "./input/inputs.js";

export class Ending {
  /** There are at least so many rows, and at most so many. */
  private least = 0;
  private most: number;

  private readonly columns: readonly Stream[];
  private readonly stalls = new Set<number>();

  constructor(
    private readonly labelled: readonly Labelled[],
    private readonly inputs: Inputs,
    private readonly note: (text: string) => void,
  ) {
    this.columns = labelled.map(({ stream }) => stream);
    this.most = Math.min(...this.columns.map(mostByNow));
  }

  isKnownBy(row: number): boolean {
    return row >= this.most;
  }

  /** The equations cannot tell where a stream ends that is computed on demand. */
  isShownBy(value: Num, column: number, row: number): boolean {
    return (
      value instanceof Undefined &&
      (value instanceof PastTheEnd || (value instanceof Stalled && !this.goesOn(column, row)))
    );
  }

  /** Whether every column has this row. One that needed no input may have to wait to learn that the data goes so far. */
  has(row: number): boolean {
    while (row >= this.least) {
      const ends = this.inputs.asIfEnded(() => this.columns.map(mostByNow));
      this.least = Math.min(...ends);
      if (row < this.least) break;
      this.most = Math.min(...this.columns.map(mostByNow));
      if (row >= this.most || !this.inputs.readFor(this.columns[ends.indexOf(this.least)])) return false;
    }
    return true;
  }

  /** A search that meets a gap gives gaps for ever, and reads no more. They must not come faster than the input. */
  private goesOn(column: number, row: number): boolean {
    if (this.stalls.has(column)) return this.inputs.reaches(this.columns[column], row);
    this.stalls.add(column);
    const advice = '`when(c, s)` passes over gaps, and `fill="hold"` fills them.';
    this.note(`\`${this.labelled[column].label}\` cannot go past a gap, so the rest of it is gaps. ${advice}`);
    return true;
  }
}
