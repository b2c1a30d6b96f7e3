/** The values of the on-demand machine. A stream is a list of cells, so whatever nothing can reach is let go. */
import type { Closure } from "../../language/closure.js";
import type { Ratio, Undefined } from "../../numbers/num.js";
import type { RealConstant } from "../../numbers/reals/constant.js";

/** A `number` is whole: see `values.ts`. A `Cell` is one of a stream. */
export type Forced =
  number | bigint | Ratio | Float | RealConstant | Undefined | boolean | string | Cell | LazyFunction;
/** Here a `Cell` may also be a thunk. */
export type Lazy = Forced;
/** Nothing where the computation has paused: see `driver.ts`. */
export type Outcome = Forced | undefined;

/** What a thunk needs of the driver. */
export interface Host {
  fuel: number;
  readonly deepest: number;
  need(lazy: Lazy, depth: number): Outcome;
  pause(next: Cell): undefined;
  settle(thunk: Cell, outcome: Outcome): Outcome;
}

/** Gives the value of a thunk. `depth` is that of the JavaScript stack. */
export type Start = (thunk: Cell, runtime: Host, depth: number) => Outcome;
/** If its value is a new cell, it may turn the thunk `into` into that cell. */
export type Routine = (depth: number, into: Cell | undefined, ...args: Lazy[]) => Outcome;
/** The same, written by hand. After a pause it is simply called again, so it must only have needed thunks until then. */
export type Step<R, A, B = unknown, C = unknown> = (
  runtime: R,
  depth: number,
  into: Cell | undefined,
  a: A,
  b: B,
  c: C,
) => Outcome;

// Millions of these objects are made in a second. Their fields are only declared, since V8 is slow to define them.

/**
 * Without a `start`, a cell of a stream. Otherwise a thunk, whose other fields hold its arguments. A thunk for the rest of a
 * stream turns into its first cell, so that an element costs one object.
 */
export class Cell {
  declare start: Start | null;
  declare head: Lazy;
  declare rest: Lazy;
  declare a: unknown;
  declare b: unknown;

  constructor(start: Start | null, head?: unknown, rest?: unknown, a?: unknown, b?: unknown) {
    this.start = start;
    this.head = head as Lazy;
    this.rest = rest as Lazy;
    this.a = a;
    this.b = b;
  }
}

/** The arguments that a thunk or a frame holds in its own fields. Of more, it holds an array. */
export const SLOTS = 4;

export class Float {
  declare readonly value: number;

  constructor(value: number) {
    this.value = value;
  }
}

/** A value has been needed for its own computation. */
export class SelfNeed extends Error {
  constructor(readonly thunk: Cell) {
    super();
  }
}

/** The `start` of a thunk that has its value in `head`, and of one that is being computed. */
export const DONE: Start = (thunk) => thunk.head;
export const BUSY: Start = (thunk) => {
  throw new SelfNeed(thunk);
};

export function isCell(value: Lazy): value is Cell {
  return typeof value === "object" && (value as Cell).start === null;
}

export function isThunk(value: Lazy): boolean {
  return typeof value === "object" && typeof (value as Cell).start === "function";
}

/** The value if it has been computed, and otherwise the thunk. */
export function peek(lazy: Lazy): Lazy {
  return typeof lazy === "object" && (lazy as Cell).start === DONE ? (lazy as Cell).head : lazy;
}

export function cons(into: Cell | undefined, head: Lazy, rest: Lazy): Cell {
  if (into === undefined) return new Cell(null, head, rest, undefined, undefined);
  into.start = null;
  into.head = head;
  into.rest = rest;
  return into;
}

export function repeating(value: Lazy): Cell {
  const cell = cons(undefined, value, value);
  return (cell.rest = cell);
}

/** Lets go of a thunk's arguments, since it is under way. */
export function claim(thunk: Cell): void {
  thunk.start = BUSY;
  thunk.head = thunk.rest = 0;
  thunk.a = thunk.b = undefined;
}

const stepping: Start = (thunk, runtime, depth) => {
  if (depth > runtime.deepest || --runtime.fuel < 0) return runtime.pause(thunk);
  const { head: step, rest, a, b } = thunk;
  claim(thunk);
  return runtime.settle(thunk, (step as unknown as Step<Host, unknown>)(runtime, depth, thunk, rest, a, b));
};

export function later<R, A, B, C>(step: Step<R, A, B, C>, a?: A, b?: B, c?: C): Cell {
  return new Cell(stepping, step, a, b, c);
}

export function isLater<R, A, B, C>(value: Lazy, step: Step<R, A, B, C>): boolean {
  return typeof value === "object" && (value as Cell).start === stepping && (value as Cell).head === (step as unknown);
}

/** A function's code. `enter` is the `start` of a thunk for its call. */
export interface Code {
  run: Routine;
  enter: Start;
}

export function callOf(code: Code, args: readonly Lazy[]): Cell {
  return args.length > SLOTS ? new Cell(code.enter, args) : new Cell(code.enter, args[0], args[1], args[2], args[3]);
}

/** Code that is written by hand. */
export function codeOf(arity: number, run: (depth: number, into: Cell | undefined, args: Lazy[]) => Outcome): Code {
  return {
    run: (depth, into, ...args) => run(depth, into, args.length > arity ? args.slice(0, arity) : args),
    enter(thunk, runtime, depth) {
      if (depth > runtime.deepest || --runtime.fuel < 0) return runtime.pause(thunk);
      const args = arity > SLOTS ? thunk.head : [thunk.head, thunk.rest, thunk.a, thunk.b].slice(0, arity);
      claim(thunk);
      return runtime.settle(thunk, run(depth + 1, thunk, [...(args as Lazy[])]));
    },
  };
}

/** Code that is made when it first runs. */
export function whenFirstRun(make: (self: Code) => Code): Code {
  let isMade = false;
  const made = (): Code => {
    if (!isMade) Object.assign(code, make(code));
    isMade = true;
    return code;
  };
  const code: Code = {
    run: (depth, into, ...args) => made().run(depth, into, ...args),
    enter: (thunk, runtime, depth) => made().enter(thunk, runtime, depth),
  };
  return code;
}

/** What the functions that one lambda or declaration gives have in common. */
export interface Shape {
  readonly code: Code;
  /** The same function as the evaluator has it, for its arity and for errors. Its last parameters are those captured. */
  readonly closure: Closure;
  /** Whether every call needs its first argument. */
  readonly isStrict: boolean;
  /** For each captured value, whether it is only the head of the stream that the text names. */
  readonly areHeads: readonly boolean[];
  /** Its arity, if `a`, `b` and `c` hold all that it captures. */
  readonly takes: number;
}

export class LazyFunction {
  declare readonly shape: Shape;
  /** The last arguments of every call. Of more than three, `c` holds those from the third on. */
  declare readonly a: Lazy;
  declare readonly b: Lazy;
  declare readonly c: Lazy | Lazy[];

  constructor(shape: Shape, a?: Lazy, b?: Lazy, c?: Lazy | Lazy[]) {
    this.shape = shape;
    this.a = a!;
    this.b = b!;
    this.c = c!;
  }

  get captured(): Lazy[] {
    return [this.a, this.b, this.c].flat().slice(0, this.shape.areHeads.length);
  }
}

export function shapeOf(code: Code, closure: Closure, isStrict: boolean, areHeads: readonly boolean[]): Shape {
  return { code, closure, isStrict, areHeads, takes: areHeads.length <= 3 ? closure.arity : -1 };
}
