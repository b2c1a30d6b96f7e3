/**
 * Routines call each other and force thunks on the JavaScript stack, for a short stretch that `fuel` measures. When it
 * runs out they all pause: each gives nothing, and leaves what it still has to do. The driver takes those frames onto a
 * stack of its own, since a sieve nests thousands deep, charges the meter, and goes on with the innermost.
 */
import type { Meter } from "../../base/meter.js";
import { LimitError } from "../../base/settings.js";
import { Cell, Thunk, type Forced, type Lazy, type Outcome, type Task } from "./cells.js";

/** A value has been needed for its own computation. */
export class Loop extends Error {
  constructor(readonly thunk: Thunk) {
    super();
  }
}

/** The rest of a routine, which takes the value that it waits for and then those that it had. */
type Rest = (value: Forced, a: never, b: never, c: never, d: never) => Outcome;

class Resumption {
  declare readonly rest: Rest;
  declare readonly a: unknown;
  declare readonly b: unknown;
  declare readonly c: unknown;
  declare readonly d: unknown;

  constructor(rest: Rest, a: unknown, b: unknown, c: unknown, d: unknown) {
    this.rest = rest;
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
  }

  run(value: Forced): Outcome {
    return this.rest(value, this.a as never, this.b as never, this.c as never, this.d as never);
  }
}

/** What waits for a value. A thunk waits for its own. */
type Frame = Thunk | Task | Resumption;

/** A unit of fuel is a short routine or a thunk. Within another `force`, much of the stack may be taken already. */
const [STRETCH, NESTED_STRETCH] = [256, 16];
const STEPS_PER_UNIT = 4;
const UNITS_PER_TASK = 2;
const BYTES_PER_FRAME = 300;
/** The stack is charged for in pieces of this many frames. */
const FRAMES = 1024;

/** After an error, its thunks are of no use. */
export class Driver {
  fuel = STRETCH;
  private granted = STRETCH;
  private deadline = Infinity;
  private forcing = 0;
  /** While routines are pausing: what is to be computed next, and their frames so far, the innermost first. */
  private pending: Lazy = 0n;
  private readonly paused: Frame[] = [];

  constructor(private readonly meter: Meter) {}

  /** The limit `work` counts from here. */
  restartClock(): void {
    this.deadline = this.meter.steps + this.meter.settings.work;
  }

  /** The share of the limit `work` that is left. */
  get patience(): number {
    return (this.deadline - this.meter.steps) / this.meter.settings.work;
  }

  force(wanted: Lazy | Task): Forced {
    const outer = this.forcing++ > 0 ? this.fuel : Infinity;
    try {
      return this.need(wanted) ?? this.resume();
    } finally {
      this.forcing -= 1;
      // The routines around this call are still on the stack, so they must not gain by it.
      if (this.fuel > outer) [this.fuel, this.granted] = [outer, this.granted - this.fuel + outer];
    }
  }

  pause(next: Thunk): undefined {
    this.pending = next;
  }

  save(rest: Rest, a?: unknown, b?: unknown, c?: unknown, d?: unknown): undefined {
    this.paused.push(new Resumption(rest, a, b, c, d));
  }

  /** For a function that must pause, and has only needed thunks so far: it can start again once they have values. */
  retry(again: Thunk): undefined {
    this.save(second, again);
  }

  /** The value, or nothing if the caller must pause. `waiting` is a thunk that is under way and has the same value. */
  need(outcome: Outcome, waiting?: Thunk): Forced | undefined {
    while (typeof outcome === "object") {
      if (outcome instanceof Thunk) {
        const { value, start, a, b, c, d } = outcome;
        if (value !== undefined) outcome = value;
        else if (!start) throw new Loop(outcome);
        else if (--this.fuel < 0) outcome = this.pause(outcome);
        else {
          // A chain of thunks that lead to each other takes one frame: the later ones point to the first.
          outcome.become(waiting && same, waiting);
          waiting ??= outcome;
          outcome = start(a as never, b as never, c as never, d as never);
        }
      } else if (outcome instanceof Cell || !("next" in outcome)) break;
      else outcome = this.advance(outcome, 0n);
    }
    if (waiting && outcome === undefined) this.paused.push(waiting);
    else if (waiting) waiting.settle(outcome!);
    return outcome;
  }

  /** Runs a task on from its last `yield`, which gives `value`. */
  private advance(task: Task, value: Forced | undefined): Outcome {
    while (value !== undefined) {
      this.fuel -= UNITS_PER_TASK;
      const step = task.next(value);
      if (step.done) return step.value;
      value =
        this.fuel < 0 && step.value !== undefined ? this.pause(new Thunk(same, step.value)) : this.need(step.value);
    }
    this.paused.push(task);
    return undefined;
  }

  private resume(): Forced {
    const { paused, meter } = this;
    const stack: Frame[] = [];
    let charged = 0;
    try {
      for (let value: Forced | undefined; ;) {
        let outcome: Outcome;
        if (value === undefined) {
          while (paused.length > 0) stack.push(paused.pop()!);
          for (; stack.length > charged + FRAMES; charged += FRAMES) meter.hold(FRAMES * BYTES_PER_FRAME);
          [outcome, this.pending] = [this.pending, 0n];
          this.refuel();
        } else {
          const frame = stack.pop();
          if (!frame) return value;
          if (frame instanceof Thunk) frame.settle((outcome = value));
          else outcome = frame instanceof Resumption ? frame.run(value) : this.advance(frame, value);
        }
        const isAwaited = stack.length > 0 && stack[stack.length - 1] instanceof Thunk;
        value = this.need(outcome, isAwaited ? (stack.pop() as Thunk) : undefined);
      }
    } finally {
      paused.length = 0;
      meter.release(charged * BYTES_PER_FRAME);
    }
  }

  private refuel(): void {
    const { meter } = this;
    const used = this.granted - this.fuel;
    this.fuel = this.granted = this.forcing > 1 ? NESTED_STRETCH : STRETCH;
    meter.spend(STEPS_PER_UNIT * used);
    if (meter.steps > this.deadline) throw new LimitError("work", meter.settings);
  }
}

function same(value: Outcome): Outcome {
  return value;
}

function second(_: Forced, again: Thunk): Thunk {
  return again;
}
