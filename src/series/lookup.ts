/** The walk that puts readings on another clock. */
import type { Arithmetic } from "../numbers/arithmetic.js";
import { PastTheEnd, Undefined, type Num, type Real } from "../numbers/num.js";
import { operate } from "../numbers/operations.js";
import { Clock, compareTimes, type Mark, type Named, type Read, type Walk } from "./walk.js";

/** The places of the operands. */
const [OWN_TIMES, VALUES, NEW_TIMES] = [0, 1, 2];
const [PLUS, MINUS, TIMES, OVER] = (["+", "-", "*", "/"] as const).map((operation) => ({ operation }));
const TOO_EARLY = new Undefined("a time before the first reading");
const TOO_LATE = new Undefined("a time after the last reading");

interface Reading {
  readonly row: number;
  readonly time: Real;
  readonly value: Num;
}

/** A row with no time is left out. Of several rows with one time, the last counts. */
export class LookupWalk implements Walk {
  readonly kept = 2;
  index: number;
  private unread: number;
  private wanted: Num | undefined;
  /** The latest reading that is not after the wanted time. */
  private before: Reading | undefined;
  /** What has been read of the row `unread`. Past the end of either operand, the time says so. */
  private time: Num | undefined;
  private value: Num | undefined;
  private readonly ownClock: Clock;
  private readonly newClock: Clock;

  constructor(
    private readonly isLinear: boolean,
    own: Named,
    wanted: Named,
    private readonly arithmetic: Arithmetic,
    private readonly start: Mark,
  ) {
    [this.index, this.unread] = [start.index, start.row];
    [this.ownClock, this.newClock] = [new Clock(arithmetic, own), new Clock(arithmetic, wanted)];
  }

  get row(): number {
    return this.before?.row ?? this.start.row;
  }

  /** Whether the readings have run out. */
  private get isBeyond(): boolean {
    return this.time instanceof PastTheEnd;
  }

  next(read: Read): Num | undefined {
    const wanted = (this.wanted ??= read(NEW_TIMES, this.index));
    if (wanted === undefined) return wanted;
    const element = wanted instanceof Undefined ? wanted : this.elementAt(wanted, read);
    if (element !== undefined) [this.index, this.wanted] = [this.index + 1, undefined];
    return element;
  }

  private elementAt(wanted: Real, read: Read): Num | undefined {
    const { arithmetic } = this;
    this.newClock.check(wanted, this.index);
    for (; ; this.unread++, this.time = this.value = undefined) {
      const time = (this.time ??= read(OWN_TIMES, this.unread));
      if (time === undefined) return time;
      if (time instanceof PastTheEnd) break;
      if (time instanceof Undefined) continue;
      this.ownClock.check(time, this.unread);
      if (compareTimes(arithmetic, time, wanted) > 0) break;
      if (!this.readValue(read)) return undefined;
      if (this.isBeyond) break;
      this.before = { row: this.unread, time, value: this.value! };
    }
    const { before } = this;
    if (!before) return TOO_EARLY;
    if (!this.isLinear || compareTimes(arithmetic, before.time, wanted) === 0) return before.value;
    if (!this.isBeyond && !this.readValue(read)) return undefined;
    if (this.isBeyond) return TOO_LATE;
    const difference = (x: Num, y: Num): Num => operate(arithmetic, MINUS, x, y);
    const share = operate(arithmetic, OVER, difference(wanted, before.time), difference(this.time!, before.time));
    return operate(
      arithmetic,
      PLUS,
      before.value,
      operate(arithmetic, TIMES, share, difference(this.value!, before.value)),
    );
  }

  private readValue(read: Read): boolean {
    this.value ??= read(VALUES, this.unread);
    if (this.value instanceof PastTheEnd) this.time = this.value;
    return this.value !== undefined;
  }
}
