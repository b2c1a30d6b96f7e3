/**
 * How long the paper's rules are followed for a recursion that might never repeat. They give the better verdict, and the
 * machine gives the same values, so a trial that fails for any reason just gives way.
 */
import { isFailure } from "../base/errors.js";
import type { Meter } from "../base/meter.js";
import { Closure } from "../language/closure.js";
import { isStream, type Value } from "../streams/node.js";

export interface Patience {
  readonly calls: number;
  readonly steps: number;
}

/** Enough for the cycles and the lists that people write out. */
export const BRIEF: Patience = { calls: 200, steps: 6e5 };
/** A few hundredths of a second. */
export const MODERATE: Patience = { calls: 2500, steps: 2e6 };
/** Up to the limits. */
export const FULL: Patience = { calls: Infinity, steps: Infinity };

const MOST_DEFERRED_CONDITIONS = 1000;
const FEW_SELECTIONS = 3;
/** These are mistakes in the program whichever way it is evaluated, if its first call makes them. */
const MISTAKES = ["NameError", "TypeError", "DataError"];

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
  private calls = 1;
  private selections = 0;
  private readonly firstStep: number;

  constructor(
    private readonly hasBaseCase: boolean,
    private readonly patience: Patience,
    private readonly meter: Meter,
    /** The number of pending calls, this one included. */
    private readonly base: number,
  ) {
    this.firstStep = meter.steps;
  }

  /** One costly step, such as a product of huge numbers, may take it past its patience, but not far. */
  run(work: () => Value): Value {
    const value = this.meter.attempt(2 * this.patience.steps, work);
    if (value === undefined) throw new Abandoned(this);
    return value;
  }

  /** Sees a further call of the recursion. */
  goOn(args: readonly Value[], pending: number): void {
    const patience = this.takesBothBranches ? BRIEF : this.patience;
    this.calls += 1;
    const isSpent = pending - this.base + 1 > patience.calls || this.meter.steps - this.firstStep > patience.steps;
    if (isSpent) throw new Abandoned(this);
    if (this.hasBaseCase && !this.takesBothBranches) return;
    this.isBeyondPaper ||= isBeyondPaper(args);
    if ((this.isBeyondPaper && patience !== BRIEF) || args.some(isUnproved)) throw new Abandoned(this);
  }

  /** Sees that the next call depends on an element that is not known yet. `count` such conditions have been met. */
  waitForCondition(count: number): void {
    this.isBeyondPaper = true;
    if (!this.hasBaseCase || count > MOST_DEFERRED_CONDITIONS) throw new Abandoned(this);
  }

  /** Sees a further periodic `filter`. A recursion with a base case may well need them all. */
  hasManySelections(): boolean {
    return ++this.selections > FEW_SELECTIONS && !this.hasBaseCase;
  }

  /** For a gap, an end or a row, which rewriting and the machine know how to deal with. */
  giveUp(): never {
    this.isBeyondPaper = true;
    throw new Abandoned(this);
  }

  /** Whether an error only says that the paper's rules do not get to the end of this recursion. */
  endsWith(error: unknown): boolean {
    if (error instanceof Abandoned) return error.trial === this;
    if (!isFailure(error) || (this.calls === 1 && MISTAKES.includes(error.ename))) return false;
    this.isBeyondPaper ||= error.ename !== "LimitError";
    return true;
  }
}

function isUnproved(value: Value): boolean {
  return isStream(value) && value.obstacle !== undefined;
}

export function isBeyondPaper(args: readonly Value[]): boolean {
  return args.some((value) => value instanceof Closure || isUnproved(value));
}
