/** The values of the on-demand machine. A stream is a list of cells, so whatever nothing can reach is let go. */
import type { Closure } from "../../language/closure.js";
import type { Num } from "../../numbers/num.js";
import type { Stream } from "../../streams/node.js";

export type Forced = Num | boolean | string | Cell | LazyFunction;
export type Lazy = Forced | Thunk;

/** A value or what will give it. Nothing where the computation has paused: see `driver.ts`. */
export type Outcome = Lazy | Task | undefined;
/** A computation. It yields what it needs the value of, and returns its own value or what will give it. */
export type Task = Generator<Outcome, Outcome, Forced>;
export type Routine = (...args: Lazy[]) => Outcome;

// Millions of these objects are made in a second. Their fields are only declared, since V8 is slow to define them.

export class Cell {
  declare head: Lazy;
  declare rest: Lazy;

  constructor(head: Lazy, rest: Lazy) {
    this.head = head;
    this.rest = rest;
    if (rest instanceof Thunk && rest.start) rest.before = this;
  }
}

/** A cell of a proved stream, whose far elements the fast paths can reach. */
export class GraphCell extends Cell {
  declare readonly stream: Stream;
  declare readonly index: number;

  constructor(head: Num, rest: Lazy, stream: Stream, index: number) {
    super(head, rest);
    this.stream = stream;
    this.index = index;
  }
}

/** It may be given further arguments that are `undefined`. */
type Start = (...args: never[]) => Outcome;

/** The arguments that a thunk or a frame holds in its own fields. */
export const SLOTS = 4;

/** A call that is made when its value is first needed. While it is, it has neither a `value` nor a `start`. */
export class Thunk {
  declare value: Forced | undefined;
  declare start: Start | undefined;
  declare a: unknown;
  declare b: unknown;
  declare c: unknown;
  declare d: unknown;
  /** A cell whose rest it is. It takes itself out of that list when it is done, which saves most of the list's memory. */
  declare before: Cell | undefined;

  constructor(start?: Start, a?: unknown, b?: unknown, c?: unknown, d?: unknown) {
    this.value = this.before = undefined;
    this.become(start, a, b, c, d);
  }

  become(start?: Start, a?: unknown, b?: unknown, c?: unknown, d?: unknown): void {
    this.start = start;
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
  }

  settle(value: Forced): void {
    this.value = value;
    if (this.before) this.before.rest = value;
    this.before = undefined;
  }
}

export function later<Args extends unknown[]>(start: (...args: Args) => Outcome, ...args: Args): Thunk {
  const call = start as (...args: unknown[]) => Outcome;
  return args.length > SLOTS ? new Thunk(spread, call, args) : new Thunk(call, args[0], args[1], args[2], args[3]);
}

function spread(start: (...args: unknown[]) => Outcome, args: unknown[]): Outcome {
  return start(...args);
}

export interface Code {
  run: Routine;
}

/** Code that is compiled when it first runs. */
export function whenFirstRun(compile: () => Routine): Code {
  const first: Routine = (...args) => {
    if (code.run === first) code.run = compile();
    return code.run(...args);
  };
  const code = { run: first };
  return code;
}

export class LazyFunction {
  /** Its arity, if `a`, `b` and `c` are all that it has captured. */
  declare readonly takes: number | undefined;
  declare readonly a: Lazy;
  declare readonly b: Lazy;
  declare readonly c: Lazy;

  constructor(
    readonly code: Code,
    /** The same function as the evaluator has it, for its arity and for errors. */
    readonly closure: Closure,
    /** Whether every call needs its first argument. */
    readonly isStrict: boolean,
    /** The last arguments of every call. */
    readonly captured: readonly Lazy[],
  ) {
    this.takes = captured.length <= 3 ? closure.arity : undefined;
    [this.a, this.b, this.c] = captured;
  }
}

/** The value if it has been computed, and otherwise the thunk. */
export function peek(lazy: Lazy): Lazy {
  return lazy instanceof Thunk ? (lazy.value ?? lazy) : lazy;
}

export function repeating(value: Num): Cell {
  const cell = new Cell(value, value);
  return (cell.rest = cell);
}
