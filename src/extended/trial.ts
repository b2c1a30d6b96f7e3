/** How long the paper's rules are followed for a recursion that might never repeat. */
import { CorecError } from "../base/errors.js";
import type { Meter } from "../base/meter.js";
import { LimitError } from "../base/settings.js";
import { Closure } from "../language/closure.js";
import { isStream, type Value } from "../streams/node.js";
import type { Recursion } from "./analysis/recursion.js";

export interface Patience {
  readonly calls: number;
  readonly steps: number;
}

/** Enough for the cycles that people write out. */
export const BRIEF: Patience = { calls: 200, steps: 6e5 };
/** For calls that are unlikely to repeat, where nothing proves that they do not. */
export const MODERATE: Patience = { calls: 2500, steps: 2e6 };
/** Up to the limits. */
export const FULL: Patience = { calls: Infinity, steps: Infinity };

/** From this depth on, a limit counts against a recursion that has a base case. */
const DEEP = 100;
const MOST_DEFERRED_CONDITIONS = 1000;

/** Unwinds to the first call of a trial. */
export class Abandoned extends Error {
  constructor(readonly trial: Trial) {
    super();
  }
}

/** The outermost pending call of a recursion, under the paper's rules. */
export class Trial {
  /** Whether it has met something for which the paper has no value, so that more patience would not give one. */
  isBeyondPaper = false;
  /** Whether a stream has been the condition of a further call, so that no base case stands in its way. */
  takesBothBranches = false;
  private depth = 1;
  private readonly firstStep: number;

  constructor(
    readonly recursion: Recursion,
    private readonly patience: Patience,
    private readonly meter: Meter,
    /** The number of pending calls, this one included. */
    private readonly base: number,
  ) {
    this.firstStep = meter.steps;
  }

  /** Sees a further call of the recursion. */
  goOn(args: readonly Value[], pending: number): void {
    const { meter } = this;
    const patience = this.takesBothBranches ? BRIEF : this.patience;
    this.depth = pending - this.base + 1;
    if (this.recursion.hasBaseCase && !this.takesBothBranches) return;
    this.isBeyondPaper ||= isBeyondPaper(args);
    const isSpent = this.depth > patience.calls || meter.steps - this.firstStep > patience.steps;
    if (isSpent || (this.isBeyondPaper && patience !== BRIEF) || args.some(isUnproved)) throw new Abandoned(this);
  }

  /** Sees that the next call depends on an element that is not known yet. `count` such conditions have been met. */
  waitForCondition(count: number): void {
    this.isBeyondPaper = true;
    if (!this.recursion.hasBaseCase || count > MOST_DEFERRED_CONDITIONS) throw new Abandoned(this);
  }

  /** Whether an error only says that the paper's rules do not get to the end of this recursion. */
  endsWith(error: unknown): boolean {
    if (error instanceof Abandoned) return error.trial === this;
    if (!(error instanceof CorecError)) return false;
    const isEndless = !this.recursion.hasBaseCase;
    if (error instanceof LimitError)
      return this.depth >= (isEndless ? 2 : Math.min(DEEP, this.meter.settings.calls / 2));
    // An element that is undefined must not take the other elements with it.
    const isOfOneElement = error.ename === "UndefinedError" || (error.ename === "IndexError" && this.depth > 1);
    return (this.isBeyondPaper = isEndless && isOfOneElement);
  }
}

function isUnproved(value: Value): boolean {
  return isStream(value) && value.obstacle !== undefined;
}

export function isBeyondPaper(args: readonly Value[]): boolean {
  return args.some((value) => value instanceof Closure || isUnproved(value));
}
