import type { Meter } from "../../base/meter.js";
import { LimitError } from "../../base/settings.js";
import { Cell, Thunk, type Forced, type Lazy, type Task } from "./cells.js";

/** A value has been needed for its own computation. */
export class Loop extends Error {
  constructor(readonly thunk: Thunk) {
    super();
  }
}

const STEPS_PER_TURN = 8;
const BYTES_PER_FRAME = 200;
/** The stack is charged for in pieces of this many frames. */
const FRAMES = 1024;

/** Runs tasks on a stack of its own, since a sieve nests thousands deep. After an error, its thunks are of no use. */
export class Driver {
  private deadline = Infinity;

  constructor(private readonly meter: Meter) {}

  /** The limit `work` counts from here. */
  restartClock(): void {
    this.deadline = this.meter.steps + this.meter.settings.work;
  }

  tick(): void {
    const { meter } = this;
    meter.spend(STEPS_PER_TURN);
    if (meter.steps > this.deadline) throw new LimitError("work", meter.settings);
  }

  force(wanted: Lazy | Task): Forced {
    const stack: (Task | Thunk)[] = [];
    let [next, charged] = [wanted, 0];
    try {
      for (;;) {
        if (stack.length > charged + FRAMES) {
          this.meter.hold(FRAMES * BYTES_PER_FRAME);
          charged += FRAMES;
        }
        let value: Forced | undefined;
        if (next instanceof Thunk) {
          const { start, args } = next;
          value = next.value;
          if (value === undefined) {
            if (!start) throw new Loop(next);
            stack.push(next);
            next.start = next.args = undefined;
            this.tick();
            next = start(...(args as never[]));
            continue;
          }
        } else if (isTask(next)) stack.push(next);
        else value = next;

        let top = stack[stack.length - 1];
        for (; top instanceof Thunk; top = stack[stack.length - 1]) {
          top.value = value;
          stack.pop();
        }
        if (stack.length === 0) return value!;
        this.tick();
        const step = top.next(value!);
        if (step.done) stack.pop();
        next = step.value;
      }
    } finally {
      this.meter.release(charged * BYTES_PER_FRAME);
    }
  }
}

function isTask(value: Forced | Task): value is Task {
  return typeof value === "object" && !(value instanceof Cell) && "next" in value;
}
