/** The walks that give a function of each window: of a count of elements, of a stretch of time, or of a run of keys. */
import { plural } from "../base/words.js";
import type { Arithmetic } from "../numbers/arithmetic.js";
import { PastTheEnd, Undefined, type Num, type Real } from "../numbers/num.js";
import { Queue } from "./queue.js";
import { Clock, compareTimes, SKIPPED, type Mark, type Named, type Read, type Walk } from "./walk.js";
import { Window, type Reduction } from "./window.js";

/** The places of the operands. */
const [VALUES, KEYS] = [0, 1];

export class CountWalk implements Walk {
  index: number;
  private unread: number;
  private readonly window: Window;
  private readonly early: Undefined;

  constructor(
    reduction: Reduction,
    private readonly count: number,
    arithmetic: Arithmetic,
    { index }: Mark,
  ) {
    this.index = index;
    this.unread = this.row;
    this.window = new Window(reduction, arithmetic);
    this.early = new Undefined(`a window that does not have its ${plural(count, "element")} yet`);
  }

  get row(): number {
    return Math.max(0, this.index + 1 - this.count);
  }

  get kept(): number {
    return this.window.length;
  }

  next(read: Read, isWanted: boolean): Num | typeof SKIPPED | undefined {
    const { window } = this;
    let value: Num | undefined;
    for (; this.unread <= this.index; this.unread++) {
      if ((value = read(VALUES, this.unread)) === undefined) return value;
      if (window.length === this.count) window.shift();
      window.push(value);
    }
    this.index++;
    if (value instanceof PastTheEnd) return value;
    return window.length < this.count ? this.early : isWanted ? window.value() : SKIPPED;
  }
}

/** A row with no time is in no window, and its own element is undefined. */
export class TimeWalk implements Walk {
  index: number;
  private unread: number;
  private time: Num | undefined;
  private readonly window: Window;
  private readonly times = new Queue<Real>();
  private readonly rows = new Queue<number>();
  private readonly clock: Clock;

  constructor(
    reduction: Reduction,
    private readonly width: Real,
    named: Named,
    private readonly arithmetic: Arithmetic,
    { index, row }: Mark,
  ) {
    [this.index, this.unread] = [index, row];
    this.window = new Window(reduction, arithmetic);
    this.clock = new Clock(arithmetic, named);
  }

  get row(): number {
    return this.rows.length > 0 ? this.rows.at(0) : this.unread;
  }

  get kept(): number {
    return this.window.length;
  }

  next(read: Read, isWanted: boolean): Num | typeof SKIPPED | undefined {
    let missing: Undefined | undefined;
    for (; this.unread <= this.index; this.unread++) {
      const time = (this.time ??= read(KEYS, this.unread));
      const value = time === undefined ? time : read(VALUES, this.unread);
      if (value === undefined) return value;
      this.time = undefined;
      missing = time instanceof PastTheEnd ? time : value instanceof PastTheEnd ? value : undefined;
      if (time instanceof Undefined) missing ??= time;
      else if (!missing) this.admit(time!, value);
    }
    this.index++;
    return missing ?? (isWanted ? this.window.value() : SKIPPED);
  }

  private admit(time: Real, value: Num): void {
    const { arithmetic, window, times, rows, width } = this;
    this.clock.check(time, this.unread);
    const start =
      typeof time === "bigint" && typeof width === "bigint" ? time - width : arithmetic.subtract(time, width);
    // A float that overflows lies before every time.
    while (!(start instanceof Undefined) && times.length > 0 && compareTimes(arithmetic, times.at(0), start) <= 0) {
      times.shift();
      rows.shift();
      window.shift();
    }
    times.push(time);
    rows.push(this.unread);
    window.push(value);
  }
}

/** A row with no key is in no group, and does not break a run. */
export class GroupWalk implements Walk {
  index: number;
  row: number;
  private unread: number;
  /** The key of the run, and that of the row `unread` if it has been read. */
  private key: Real | undefined;
  private ahead: Num | undefined;
  private window: Window;

  constructor(
    private readonly reduction: Reduction,
    private readonly arithmetic: Arithmetic,
    { index, row }: Mark,
  ) {
    [this.index, this.row, this.unread] = [index, row, row];
    this.window = new Window(reduction, arithmetic);
  }

  get kept(): number {
    return this.window.length;
  }

  next(read: Read, isWanted: boolean): Num | typeof SKIPPED | undefined {
    const { arithmetic, window } = this;
    for (; ; this.unread++) {
      const key = (this.ahead ??= read(KEYS, this.unread));
      if (key === undefined) return key;
      const isKeyed = !(key instanceof Undefined);
      if (
        key instanceof PastTheEnd ||
        (isKeyed && this.key !== undefined && compareTimes(arithmetic, key, this.key) !== 0)
      )
        break;
      const value = read(VALUES, this.unread);
      if (value === undefined) return value;
      this.ahead = value instanceof PastTheEnd ? value : undefined;
      if (this.ahead) break;
      if (!isKeyed) continue;
      this.key ??= key;
      window.push(value);
    }
    this.index++;
    if (window.length === 0) return this.ahead;
    [this.row, this.key, this.window] = [this.unread, undefined, new Window(this.reduction, arithmetic)];
    return isWanted ? window.value() : SKIPPED;
  }
}
