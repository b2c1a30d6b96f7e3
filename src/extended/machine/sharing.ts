import type { Meter } from "../../base/meter.js";
import { Ratio } from "../../numbers/num.js";
import { later, peek, type Lazy, type Routine, type Thunk } from "./cells.js";

/** Sharing only saves work, so a table that has grown this large starts afresh. */
const MOST_BY_VALUE = 1 << 19;
const STEPS_PER_ENTRY = 100;

interface Branch {
  byValue?: Map<unknown, Branch>;
  /** A call on a stream is forgotten together with that stream. */
  byObject?: WeakMap<object, Branch>;
  result?: Thunk;
}

/** The calls of one function, so that a call that is made twice is computed once. */
export class SharedCalls {
  private root: Branch = {};
  private size = 0;

  constructor(private readonly meter: Meter) {}

  resultOf(routine: Routine, args: readonly Lazy[]): Thunk {
    if (this.size > MOST_BY_VALUE) [this.root, this.size] = [{}, 0];
    let branch = this.root;
    for (const argument of args) {
      const key = keyOf(peek(argument));
      const table = (
        typeof key === "object" ? (branch.byObject ??= new WeakMap()) : (branch.byValue ??= new Map())
      ) as Map<unknown, Branch>;
      if (!table.has(key)) {
        this.meter.spend(STEPS_PER_ENTRY);
        table.set(key, {});
        if (typeof key !== "object") this.size += 1;
      }
      branch = table.get(key)!;
    }
    return (branch.result ??= later(routine, ...args));
  }
}

function keyOf(value: Lazy): unknown {
  if (value instanceof Ratio) return `${value.numerator.toString(32)}/${value.denominator.toString(32)}`;
  return typeof value === "string" ? `"${value}` : Object.is(value, -0) ? "-0" : value;
}
