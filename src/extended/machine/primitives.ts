/** What the machine does to values: arithmetic, which goes down into streams and rows, and the checks of their sorts. */
import type { BuiltinContext } from "../../language/builtin.js";
import { expectCondition } from "../../language/operators.js";
import { PastTheEnd, signOf, Undefined } from "../../numbers/num.js";
import { operate } from "../../numbers/operations.js";
import { operateOnScalars, RealConstant } from "../../numbers/reals/constant.js";
import type { Expression } from "../../syntax/ast.js";
import { Cell, claim, cons, Float, isCell, isThunk, later, peek, repeating } from "./cells.js";
import type { Forced, Lazy, Outcome, Start, Step } from "./cells.js";
import { Driver } from "./driver.js";
import { LONG_LIST, noteSource, sourceOf } from "./graph-cells.js";
import { QUICK_DIGITS, quickly, type Computation } from "./numbers.js";
import { fromScalar, notAnElement, numberOf, sampleOf, wrongSort } from "./values.js";

/** The elements of a stream from a cell that hangs on a gap. Nothing can be said of its end. */
export class Stalled extends Undefined {}

const STALLED_RUN = 64;

export class Primitives extends Driver {
  /** For far reads, the cells after a first one. Whoever holds that holds them all, so this keeps nothing alive. */
  readonly tables = new WeakMap<Cell, Cell[]>();
  /** Whether any stream here can end or stall. Until one can, recursions do not look for their input's end. */
  mayEnd = false;
  /** Whether a float that comes from exact numbers remembers how, as in the evaluator. */
  keepsTrueValues = false;
  private readonly allowsLarge: boolean;

  constructor(readonly context: BuiltinContext) {
    super(context.arithmetic.meter);
    this.allowsLarge = this.meter.settings.digits >= QUICK_DIGITS;
  }

  /** An operation with one operand gets it twice. It goes down into streams. */
  operate(site: Computation, x: Forced, y: Forced): Forced {
    const quick = quickly(site, x, y, this.allowsLarge);
    if (quick !== undefined) return quick;
    if (isCell(x) || isCell(y)) return this.pointwise(site, x, y);
    const [a, b] = [numberOf(x), numberOf(y)];
    if (a === undefined || b === undefined) return this.refuse(site, x, y);
    const { arithmetic } = this.context;
    const result = this.keepsTrueValues
      ? operateOnScalars(arithmetic, site, x instanceof RealConstant ? x : a, y instanceof RealConstant ? y : b)
      : operate(arithmetic, site, a, b);
    return site.compares && typeof result === "bigint" ? result === 1n : fromScalar(result);
  }

  /** An operation that may never be needed, if doing it at once costs no more than putting it off. */
  cheaply(site: Computation, x: Lazy | undefined, y: Lazy | undefined): Outcome {
    if (x === undefined || y === undefined || isThunk(x) || isThunk(y)) return undefined;
    const quick = quickly(site, x, y, this.allowsLarge);
    if (quick !== undefined || !site.isCheap) return quick;
    const isShort = (value: Lazy): boolean => typeof value === "number" || value instanceof Float;
    return isShort(x) && isShort(y) ? this.operate(site, x, y) : undefined;
  }

  pointwise(site: Computation, x: Forced, y: Forced): Cell {
    const isOperand = (value: Forced): boolean => isCell(value) || numberOf(value) !== undefined;
    if (!isOperand(x) || !isOperand(y)) this.refuse(site, x, y);
    const cell = paired(this, undefined, site, this.lifted(x), this.lifted(y));
    const isLong = (value: Forced): boolean => !isCell(value) || (sourceOf(value)?.end ?? 0) >= LONG_LIST;
    if (isLong(x) && isLong(y)) noteSource(cell, site, x === y && site.isUnary ? [x] : [x, y], this.context.elements);
    return cell;
  }

  private refuse(site: Computation, x: Forced, y: Forced): never {
    site.otherwise?.([sampleOf(x), sampleOf(y)]);
    throw notAnElement(numberOf(x) === undefined ? x : y);
  }

  /** A number beside a stream stands for the constant stream. */
  lifted(value: Forced): Cell {
    if (isCell(value)) return value;
    if (numberOf(value) === undefined) throw notAnElement(value);
    this.mayEnd ||= value instanceof PastTheEnd;
    return repeating(value);
  }

  /** A stream whose next cell hangs on an undefined number is undefined from there on. */
  asCell(value: Forced): Cell {
    if (isCell(value)) return value;
    if (!(value instanceof Undefined)) {
      const hint = "The right of `:` must be a stream. For a constant one, write `repeat(n)`.";
      throw wrongSort("a stream is needed here", value, hint);
    }
    this.mayEnd = true;
    return repeating(value instanceof PastTheEnd ? value : new Stalled(value.reason, value.origin));
  }

  /** Whether a cell whose head is `Stalled` is so for good, and does not only hold an element read from such a stream. */
  hasStalled(first: Cell): boolean {
    for (let [cell, left] = [first, STALLED_RUN]; cell.rest !== cell && left > 0; left--) {
      cell = this.asCell(this.force(cell.rest));
      if (!(this.force(cell.head) instanceof Stalled)) return false;
    }
    return true;
  }

  /** The first cell of a stream, or nothing if the caller must pause. */
  cell(stream: Lazy, depth: number): Cell | undefined {
    if (isCell(stream)) return stream;
    const value = this.need(stream, depth);
    return value === undefined ? value : this.asCell(value);
  }

  /** A number as a condition is a boolean. An undefined one and a stream stay as they are. */
  truth(value: Forced, condition?: Expression, user = "`if`"): Forced {
    if (typeof value === "boolean" || isCell(value)) return value;
    if (typeof value === "number") return value !== 0;
    const number = numberOf(value);
    if (number !== undefined) return number instanceof Undefined ? number : signOf(number) !== 0;
    if (condition) expectCondition({ value: sampleOf(value), span: condition.span }, user);
    throw notAnElement(value);
  }
}

/** An operation on two streams. It needs their cells, and an element only when its own is needed. */
export function pairOf(site: Computation, first: Lazy, second: Lazy): Cell {
  return new Cell(advancing as Start, site, first, second, undefined);
}

const advancing = (thunk: Cell, runtime: Primitives, depth: number): Outcome => {
  if (depth > runtime.deepest || --runtime.fuel < 0) return runtime.pause(thunk);
  const site = thunk.head as unknown as Computation;
  const first = thunk.rest;
  const second = thunk.a as Lazy;
  claim(thunk);
  return runtime.settle(thunk, pairing(runtime, depth, thunk, site, first, second));
};

const pairing: Step<Primitives, Computation, Lazy, Lazy> = (runtime, depth, into, site, first, second) => {
  const s = runtime.cell(first, depth);
  const t = s && runtime.cell(second, depth);
  return t ? paired(runtime, into, site, s, t) : runtime.retry(pairing, site, first, second);
};

function paired(runtime: Primitives, into: Cell | undefined, site: Computation, s: Cell, t: Cell): Cell {
  const x = peek(s.head);
  const y = peek(t.head);
  const head = runtime.cheaply(site, x, y);
  if (head === undefined) {
    if (y instanceof PastTheEnd && t.rest === t) return t;
    if (x instanceof Undefined && s.rest === s && (x instanceof PastTheEnd || t.rest === t)) return s;
  }
  return cons(into, head ?? later(combining, site, x, y), pairOf(site, s.rest, t.rest));
}

const combining: Step<Primitives, Computation, Lazy, Lazy> = (runtime, depth, _, site, first, second) => {
  const x = runtime.need(first, depth);
  const y = x === undefined ? x : runtime.need(second, depth);
  return y === undefined ? runtime.retry(combining, site, first, second) : combined(runtime, site, x!, y);
};

/** An operation on two elements. Beside a row, an undefined element stays one element. */
export function combined(runtime: Primitives, site: Computation, x: Forced, y: Forced): Forced {
  if (x instanceof Undefined ? isCell(y) : y instanceof Undefined && isCell(x)) return isCell(x) ? y : x;
  return runtime.operate(site, x, y);
}
