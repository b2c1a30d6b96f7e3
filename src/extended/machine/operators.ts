/** The stream operators on lists of cells. Each keeps only the cells that it has yet to read. */
import { PastTheEnd, Undefined } from "../../numbers/num.js";
import { type Cell, cons, isCell, isLater, isThunk, later, peek, type Lazy, type Step } from "./cells.js";
import type { Primitives } from "./primitives.js";

/** Tails of a thunk are joined up to this many, so that a stream which is never read leaves only a short trail. */
const JOINED_TAILS = 32;

/** `s^`, so many times. It forces nothing. */
export function dropped(stream: Lazy, count: number): Lazy {
  for (let rest = peek(stream), left = count; ; rest = peek(rest)) {
    if (left === 0) return rest;
    const joined = isLater(rest, dropping) ? left + ((rest as Cell).a as number) : Infinity;
    if (isCell(rest)) {
      rest = rest.rest;
      left -= 1;
    } else if (joined <= JOINED_TAILS) [rest, left] = [(rest as unknown as Cell).rest, joined];
    else return later(dropping, rest, left);
  }
}

export const dropping: Step<Primitives, Lazy, number> = (runtime, depth, _, stream, count) => {
  for (; count > 0; count--) {
    if (--runtime.fuel < 0) return runtime.pause(later(dropping, stream, count));
    const cell = runtime.cell(stream, depth);
    if (!cell) return runtime.retry(dropping, stream, count);
    if (cell.rest === cell) return cell;
    stream = cell.rest;
  }
  return runtime.cell(stream, depth) ?? runtime.retry(dropping, stream, 0);
};

/** `s(0)`. It forces nothing. */
export function headOf(stream: Lazy): Lazy {
  return isCell(stream) ? stream.head : later(heading, stream);
}

const heading: Step<Primitives, Lazy> = (runtime, depth, _, stream) => {
  const cell = runtime.cell(stream, depth);
  return cell ? runtime.need(cell.head, depth) : runtime.retry(heading, stream);
};

/** The stream of `element` of the heads. Its cells need nothing, so it can read a stream that is made from it. */
export const mapping: Step<Primitives, (heads: Lazy[]) => Lazy, readonly Lazy[]> = (_, __, into, element, streams) =>
  mapped(element, streams, into);

export function mapped(element: (heads: Lazy[]) => Lazy, streams: readonly Lazy[], into?: Cell): Cell {
  const cells = streams.map(peek);
  return cons(into, element(cells.map(headOf)), later(mapping, element, cells.map(tailOf)));
}

function tailOf(stream: Lazy): Lazy {
  return dropped(stream, 1);
}

const lifting: Step<Primitives, Lazy> = (runtime, depth, _, operand) => {
  const value = runtime.need(operand, depth);
  return value === undefined ? runtime.retry(lifting, operand) : runtime.lifted(value);
};

/** An operand that may turn out to be a number. */
export function asStream(operand: Lazy): Lazy {
  return isCell(operand) ? operand : later(lifting, operand);
}

/** `if` on a stream. */
export function chosen(condition: Lazy, whenTrue: Lazy, whenFalse: Lazy): Cell {
  return mapped(choiceOf, [condition, asStream(whenTrue), asStream(whenFalse)]);
}

function choiceOf([condition, whenTrue, whenFalse]: Lazy[]): Lazy {
  if (typeof condition === "boolean" || typeof condition === "number") return condition ? whenTrue : whenFalse;
  return later(choosing, condition, whenTrue, whenFalse);
}

const choosing: Step<Primitives, Lazy, Lazy, Lazy> = (runtime, depth, _, condition, whenTrue, whenFalse) => {
  const value = runtime.need(condition, depth);
  if (value === undefined) return runtime.retry(choosing, condition, whenTrue, whenFalse);
  const truth = runtime.truth(value);
  if (typeof truth === "boolean") return runtime.need(truth ? whenTrue : whenFalse, depth);
  return isCell(truth) ? chosen(truth, whenTrue, whenFalse) : truth;
};

/** `defined(s)`, which ends with `s`. */
export function definedness(stream: Lazy): Cell {
  return mapped(([head]) => later(testing, head), [stream]);
}

const testing: Step<Primitives, Lazy> = (runtime, depth, _, element) => {
  const value = runtime.need(element, depth);
  if (value === undefined) return runtime.retry(testing, element);
  return isCell(value) ? definedness(value) : value instanceof PastTheEnd ? value : !(value instanceof Undefined);
};

/** The streams take turns. */
export function inTurn([first, ...others]: readonly Lazy[], into?: Cell): Cell {
  const stream = peek(first);
  return cons(into, headOf(stream), later(turning, [...others, tailOf(stream)]));
}

const turning: Step<Primitives, readonly Lazy[]> = (_, __, into, streams) => inTurn(streams, into);

/** Elements 0, `step`, … */
export const striding: Step<Primitives, Lazy, number> = (_, __, into, stream, step) =>
  cons(into, headOf(peek(stream)), later(striding, dropped(stream, step), step));

export const taking: Step<Primitives, Lazy, number, PastTheEnd> = (runtime, depth, into, stream, count, past) => {
  if (count === 0) return runtime.asCell(past);
  const cell = runtime.cell(stream, depth);
  if (!cell) return runtime.retry(taking, stream, count, past);
  return cons(into, cell.head, later(taking, cell.rest, count - 1, past));
};

/** `empty(s)`. Only the first element can tell, since it may be computed from a place past the end of another stream. */
export const emptiness: Step<Primitives, Lazy> = (runtime, depth, _, stream) => {
  const cell = runtime.need(stream, depth);
  if (cell instanceof Undefined) return cell;
  const head = cell === undefined ? cell : runtime.need(runtime.asCell(cell).head, depth);
  return head === undefined ? runtime.retry(emptiness, stream) : typeof head === "object" && head instanceof PastTheEnd;
};

/**
 * For a guard (see `analysis/guards.ts`): element `index` if it is past the end, and otherwise false. A `search` also
 * stops where nothing but one gap is left.
 */
export const overrun: Step<Primitives, Lazy, number, boolean> = (runtime, depth, _, stream, index, isSearch) => {
  const cell = runtime.need(dropped(stream, index), depth);
  if (cell !== undefined && !isCell(cell)) return cell instanceof Undefined && cell;
  const head = cell && runtime.need(cell.head, depth);
  if (head === undefined) return runtime.retry(overrun, stream, index, isSearch);
  return (head instanceof PastTheEnd || (isSearch && head instanceof Undefined && cell!.rest === cell)) && head;
};

/** The value of a lazy operand if it is at hand, for an operation that may be done at once. */
export function headAtHand(stream: Lazy): Lazy | undefined {
  return isCell(stream) && !isThunk(peek(stream.head)) ? peek(stream.head) : undefined;
}
