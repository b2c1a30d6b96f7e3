/** Where the shortest column ends, found out as the input comes. */
import { PastTheEnd, type Num } from "../numbers/num.js";
import { mostByNow } from "../streams/ends.js";
import type { Stream } from "../streams/node.js";
import type { Inputs } from "./input/inputs.js";

export class Ending {
  /** There are at least so many rows, and at most so many. */
  private least = 0;
  private most: number;

  constructor(
    private readonly columns: readonly Stream[],
    private readonly inputs: Inputs,
  ) {
    this.most = Math.min(...columns.map(mostByNow));
  }

  isKnownBy(row: number): boolean {
    return row >= this.most;
  }

  /** The equations cannot tell where a stream ends that is computed on demand. */
  isShownBy(value: Num): boolean {
    return value instanceof PastTheEnd;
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
}
