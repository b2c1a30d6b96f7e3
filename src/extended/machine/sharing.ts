/** Calls that are made twice are computed once. */
import type { Meter } from "../../base/meter.js";
import { Ratio } from "../../numbers/num.js";
import { RealConstant } from "../../numbers/reals/constant.js";
import { callOf, Float, isLater, peek, type Cell, type Code, type Lazy } from "./cells.js";
import { dropped, dropping } from "./operators.js";

/** Sharing only saves work, so a table that has grown this large starts afresh. */
const MOST_BY_VALUE = 1 << 19;
const STEPS_PER_ENTRY = 25;
const TAIL = Symbol("tail");

interface Branch {
  byValue?: Map<unknown, Branch>;
  /** A call on a stream is forgotten together with that stream. */
  byObject?: WeakMap<object, Branch>;
  result?: Cell;
}

export interface Calls {
  resultOf(code: Code, args: readonly Lazy[]): Cell;
}

/** All the calls of one function. */
export class SharedCalls implements Calls {
  private root: Branch = {};
  private size = 0;

  constructor(private readonly meter: Meter) {}

  resultOf(code: Code, args: readonly Lazy[]): Cell {
    if (this.size > MOST_BY_VALUE) [this.root, this.size] = [{}, 0];
    let branch = this.root;
    for (const given of args) {
      // Each `s^` of a stream that has not been computed yet is a new thunk, so it counts as `s` and a number.
      const argument = isLater(given, dropping)
        ? dropped((given as Cell).rest, (given as Cell).a as number)
        : peek(given);
      const { rest, a } = argument as Cell;
      branch = isLater(argument, dropping)
        ? this.step(this.step(this.step(branch, rest), TAIL), a)
        : this.step(branch, keyOf(argument));
    }
    return (branch.result ??= callOf(code, args));
  }

  private step(branch: Branch, key: unknown): Branch {
    const table = (
      typeof key === "object" ? (branch.byObject ??= new WeakMap()) : (branch.byValue ??= new Map())
    ) as Map<unknown, Branch>;
    let next = table.get(key);
    if (!next) {
      this.meter.spend(STEPS_PER_ENTRY);
      table.set(key, (next = { byValue: undefined, byObject: undefined, result: undefined }));
      if (typeof key !== "object") this.size += 1;
    }
    return next;
  }
}

/** The latest call of a value in a `let`. Its uses have the same arguments, and follow each other. */
export class LatestCall implements Calls {
  private args: readonly Lazy[] = [];
  private result: Cell | undefined;

  resultOf(code: Code, args: readonly Lazy[]): Cell {
    if (this.result && args.every((each, at) => peek(each) === peek(this.args[at]))) return this.result;
    this.args = args;
    return (this.result = callOf(code, args));
  }
}

function keyOf(value: Lazy): unknown {
  if (typeof value !== "object") return typeof value === "string" ? `"${value}` : value;
  if (value instanceof Ratio) return `${value.numerator.toString(32)}/${value.denominator.toString(32)}`;
  if (value instanceof Float) return Object.is(value.value, -0) ? "-0" : `${value.value}`;
  return value instanceof RealConstant ? value.key : value;
}
