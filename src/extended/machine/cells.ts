/** The values of the on-demand machine. A stream is a list of cells, so whatever nothing can reach is let go. */
import type { Closure } from "../../language/closure.js";
import type { Num } from "../../numbers/num.js";
import type { Stream } from "../../streams/node.js";

export type Forced = Num | boolean | string | Cell | LazyFunction;
export type Lazy = Forced | Thunk;

/** A computation. It yields what it needs the value of, and returns its own value or what will give it. */
export type Task = Generator<Lazy | Task, Lazy | Task, Forced>;
export type Routine = (...args: Lazy[]) => Lazy | Task;

export class Cell {
  constructor(
    readonly head: Lazy,
    public rest: Lazy,
  ) {}
}

/** A cell of a proved stream, whose far elements the fast paths can reach. */
export class GraphCell extends Cell {
  constructor(
    head: Num,
    rest: Lazy,
    readonly stream: Stream,
    readonly index: number,
  ) {
    super(head, rest);
  }
}

/** A value that is computed when first needed. While it is, it has neither a `value` nor a `start`. */
export class Thunk {
  value: Forced | undefined = undefined;

  constructor(
    public start: ((...args: never[]) => Lazy | Task) | undefined,
    public args: readonly unknown[] | undefined,
  ) {}
}

export function later<Args extends unknown[]>(start: (...args: Args) => Lazy | Task, ...args: Args): Thunk {
  return new Thunk(start as (...args: unknown[]) => Lazy | Task, args);
}

/** A routine that is compiled when it first runs. */
export interface Code {
  run: Routine;
}

export class LazyFunction {
  constructor(
    readonly code: Code,
    /** The same function as the evaluator has it, for its arity and for errors. */
    readonly closure: Closure,
    /** The last arguments of every call. */
    readonly captured: readonly Lazy[],
  ) {}
}

/** The value if it has been computed, and otherwise the thunk. */
export function peek(lazy: Lazy): Lazy {
  return lazy instanceof Thunk ? (lazy.value ?? lazy) : lazy;
}

export function repeating(value: Num): Cell {
  const cell = new Cell(value, value);
  return (cell.rest = cell);
}
