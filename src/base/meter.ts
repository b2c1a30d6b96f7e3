import { isOutgrown, LimitError, type Settings } from "./settings.js";

/** Called now and then during long work. It throws to interrupt. */
export type Poll = (describe: () => string) => void;

const STEPS_PER_POLL = 50_000;

/** Unwinds to the `attempt` whose budget has run out. */
class Exhausted extends Error {}

/**
 * Counts the work and the memory of one item. Both are counts that follow from the program alone, so whatever they
 * decide is reproducible. A step is about the cost of adding two small exact numbers.
 */
export class Meter {
  steps = 0;
  /** Says what is being worked on, for the progress line. */
  activity: () => string = () => "evaluating";
  /** Runs at each poll: the evaluator catches up on wd checks here. */
  onPoll: () => void = () => undefined;
  /** The step at which live input last came. */
  lastInput = -Infinity;
  private bytes = 0;
  private nextCheck = STEPS_PER_POLL;
  private deadline = Infinity;
  /** The steps that the `work` limit has counted, and from which step on it is counting now. */
  private recursionSteps = 0;
  private recursingSince: number | undefined;

  constructor(
    readonly settings: Readonly<Settings>,
    readonly poll: Poll = () => undefined,
  ) {}

  /** Charges for work before it is done, so that a budget stops one huge operation too. */
  spend(steps: number): void {
    if ((this.steps += steps) >= this.nextCheck) this.check(steps);
  }

  /** Whether a search has used up its `work`. One that waits for a rare row gets that much anew as input comes. */
  isPast(deadline: number): boolean {
    return this.steps > deadline && this.steps > this.lastInput + this.settings.work;
  }

  hold(bytes: number): void {
    if ((this.bytes += bytes) <= this.settings.memory * 1e6) return;
    this.bytes -= bytes;
    const least = bytes / 1e6;
    throw new LimitError("memory", this.settings, undefined, { least });
  }

  release(bytes: number): void {
    this.bytes -= bytes;
  }

  /** Returns a function that takes back what has been held, and counted as `work`, since. */
  mark(): () => void {
    const wasRecursing = this.setRecursing(false);
    const { bytes, recursionSteps } = this;
    this.setRecursing(wasRecursing);
    return () => {
      this.setRecursing(wasRecursing);
      [this.bytes, this.recursionSteps] = [Math.min(bytes, this.bytes), recursionSteps];
    };
  }

  /** Turns the `work` limit on or off, and returns whether it was on. */
  setRecursing(on: boolean): boolean {
    const since = this.recursingSince;
    if (since !== undefined) this.recursionSteps += this.steps - since;
    this.recursingSince = on ? this.steps : undefined;
    return since !== undefined;
  }

  /** Runs optional work. It gives up, with `undefined`, past `budget` steps or where numbers or memory outgrow a limit. */
  attempt<T>(budget: number, work: () => T): T | undefined {
    const outer = this.deadline;
    const own = this.steps + budget;
    this.setDeadline(Math.min(outer, own));
    try {
      return work();
    } catch (error) {
      if (error instanceof Exhausted && own < outer) return undefined;
      if (isOutgrown(error)) return undefined;
      throw error;
    } finally {
      this.setDeadline(outer);
    }
  }

  /** Runs `work` under another progress line. */
  doing<T>(activity: () => string, work: () => T): T {
    const outer = this.activity;
    this.activity = activity;
    try {
      return work();
    } finally {
      this.activity = outer;
    }
  }

  private setDeadline(deadline: number): void {
    this.deadline = deadline;
    this.nextCheck = Math.min(this.nextCheck, deadline);
  }

  private check(charged: number): void {
    if (this.steps >= this.deadline) {
      // The operation that was refused is not done, so it is not paid for.
      this.steps = Math.max(this.steps - charged, this.deadline);
      throw new Exhausted();
    }
    this.nextCheck = Math.min(this.steps + STEPS_PER_POLL, this.deadline);
    this.poll(this.activity);
    this.onPoll();
    const since = this.recursingSince;
    if (since !== undefined && this.recursionSteps + this.steps - since > this.settings.work) {
      throw new LimitError("work", this.settings);
    }
  }
}
