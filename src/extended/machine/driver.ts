/**
 * Routines call each other and force thunks on the JavaScript stack. When that gets deep, or their `fuel` runs out, they all
 * pause: each gives nothing, and leaves what it still has to do. The driver takes those frames onto a stack of its own,
 * charges the meter, and goes on with the innermost. A frame keeps only what is still needed, so a pause also lets go of
 * the cells that have been passed.
 */
import { resourceLimits } from "node:worker_threads";
import type { Meter } from "../../base/meter.js";
import { LimitError } from "../../base/settings.js";
import { Cell, DONE, isThunk, type Forced, type Lazy, type Outcome, type Start, type Step } from "./cells.js";
import { HeapWatch } from "./heap.js";
import { Packing } from "./packing.js";

/** The rest of a routine, which takes the value that it waits for and then those that it had. */
type Rest = (value: Forced, runtime: never, depth: number, a: never, b: never, c: never, d: never) => Outcome;

class Resumption {
  declare readonly rest: Rest;
  declare readonly a: never;
  declare readonly b: never;
  declare readonly c: never;
  declare readonly d: never;

  constructor(rest: Rest, a: unknown, b: unknown, c: unknown, d: unknown) {
    this.rest = rest;
    this.a = a as never;
    this.b = b as never;
    this.c = c as never;
    this.d = d as never;
  }
}

/** What waits for a value. A thunk waits for its own. */
type Frame = Cell | Resumption;

/** A unit of fuel is a short routine, and counts as a step. A stretch is long beside the frames that its pause moves. */
const [STRETCH, UNITS_PER_FRAME] = [8192, 128];
/** Within another `force`, much of the stack may be taken already. */
const [DEEPEST, NESTED_DEEPEST] = [Math.min(64, resourceLimits.stackSizeMb ?? 0.5) * 800, 24];
const BYTES_PER_FRAME = 150;
/** The stack is charged for in pieces of this many frames. */
const FRAMES = 1024;

/** After an error, its thunks are of no use. */
export abstract class Driver {
  fuel = STRETCH;
  deepest = 0;
  readonly packing = new Packing();
  private granted = STRETCH;
  private deadline = Infinity;
  /** While routines are pausing: what is to be computed next, and their frames so far, the innermost first. */
  private pending: Lazy = 0;
  private readonly paused: Frame[] = [];
  private readonly heap: HeapWatch;

  constructor(readonly meter: Meter) {
    this.heap = new HeapWatch(meter);
  }

  /** The meter's steps, with those that it has not been charged for yet. */
  get steps(): number {
    return this.meter.steps + this.granted - this.fuel;
  }

  /** The limit `work` counts from here. */
  restartClock(): void {
    this.deadline = this.steps + this.meter.settings.work;
  }

  force(wanted: Lazy): Forced {
    if (!isThunk(wanted)) return wanted;
    const outer = this.deepest;
    this.deepest = outer === 0 ? DEEPEST : NESTED_DEEPEST;
    try {
      return this.need(wanted, 0) ?? this.resume();
    } finally {
      this.deepest = outer;
    }
  }

  /** The value, or nothing if the caller must pause. */
  need(lazy: Lazy, depth: number): Outcome {
    return isThunk(lazy) ? (lazy as Cell).start!(lazy as Cell, this, depth + 1) : lazy;
  }

  /** Gives a thunk the outcome of its routine. */
  settle(thunk: Cell, outcome: Outcome): Outcome {
    if (outcome === undefined) this.paused.push(thunk);
    else if (outcome !== thunk) {
      thunk.start = DONE;
      thunk.head = outcome;
    }
    return outcome;
  }

  pause(next: Cell): undefined {
    this.pending = next;
  }

  save(rest: Rest, a?: unknown, b?: unknown, c?: unknown, d?: unknown): undefined {
    this.paused.push(new Resumption(rest, a, b, c, d));
  }

  /** For a step that must pause: it is called again once what it needed has a value. */
  retry<R, A, B, C>(step: Step<R, A, B, C>, a?: A, b?: B, c?: C): undefined {
    this.save(again, step, a, b, c);
  }

  private resume(): Forced {
    const { paused, meter } = this;
    const stack: Frame[] = [];
    let charged = 0;
    try {
      for (let value: Outcome; ;) {
        if (value === undefined) {
          const stretch = Math.max(STRETCH, UNITS_PER_FRAME * paused.length);
          while (paused.length > 0) push(stack, paused.pop()!);
          for (; stack.length > charged + FRAMES; charged += FRAMES) meter.hold(FRAMES * BYTES_PER_FRAME);
          this.refuel(stretch);
          value = this.need(this.takePending(), 0);
        } else {
          const frame = stack.pop();
          if (!frame) return value;
          if (frame instanceof Cell) this.settle(frame, value);
          else value = frame.rest(value, this as never, 0, frame.a, frame.b, frame.c, frame.d);
        }
      }
    } finally {
      paused.length = 0;
      meter.release(charged * BYTES_PER_FRAME);
    }
  }

  private takePending(): Lazy {
    const { pending } = this;
    this.pending = 0;
    return pending;
  }

  private refuel(stretch: number): void {
    const { meter } = this;
    const used = this.granted - this.fuel;
    this.fuel = this.granted = stretch;
    meter.spend(used);
    if (meter.isPast(this.deadline)) throw new LimitError("work", meter.settings);
    this.packing.catchUp();
    this.heap.check();
  }
}

/** A chain of thunks with the same value takes one frame: the later ones point to the first. */
function push(stack: Frame[], frame: Frame): void {
  const top = stack.at(-1);
  if (frame instanceof Cell && top instanceof Cell) [frame.start, frame.head] = [forwarding, top];
  else stack.push(frame);
}

const forwarding: Start = (thunk, runtime, depth) => runtime.need(thunk.head, depth);

function again(
  _: Forced,
  runtime: never,
  depth: number,
  step: Step<never, never, never, never>,
  a: never,
  b: never,
  c: never,
): Outcome {
  return step(runtime, depth, undefined, a, b, c);
}
