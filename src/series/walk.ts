/** What `rolling`, `group`, `lookup` and `interpolate` have in common: they go through their operands once, in order. */
import { CorecError } from "../base/errors.js";
import type { Span } from "../base/source.js";
import { grouped } from "../base/words.js";
import type { Arithmetic } from "../numbers/arithmetic.js";
import { formatBrief } from "../numbers/format.js";
import type { Num, Real } from "../numbers/num.js";

/** An element of an operand, or nothing if it is not at hand. For each operand, a walk's indices never fall. */
export type Read = (operand: number, index: number) => Num | undefined;

/** Where a walk can start: the index of its first element, and the first row of the operands that this one needs. */
export interface Mark {
  readonly index: number;
  readonly row: number;
}

export interface Walk {
  /** The index of the next element. */
  readonly index: number;
  /** The `row` of a mark from which the next element could be computed afresh. */
  readonly row: number;
  /** How many elements it keeps. */
  readonly kept: number;
  /**
   * The next element. Where `read` gives nothing or throws, so does this, and a later call goes on from there. Unless
   * the element `isWanted`, it may be `SKIPPED`.
   */
  next(read: Read, isWanted: boolean): Num | typeof SKIPPED | undefined;
}

export const SKIPPED = Symbol("skipped");

/** An operand that holds times, as an error names it. */
export interface Named {
  readonly text: string;
  readonly span: Span;
}

export function compareTimes(arithmetic: Arithmetic, a: Real, b: Real): number {
  if (typeof a !== "bigint" || typeof b !== "bigint") return arithmetic.compare(a, b);
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Sees to it that a stream's times never fall. */
export class Clock {
  private latest: Real | undefined;

  constructor(
    private readonly arithmetic: Arithmetic,
    private readonly named: Named,
  ) {}

  check(time: Real, index: number): void {
    const { latest, named } = this;
    this.latest = time;
    if (latest === undefined || compareTimes(this.arithmetic, time, latest) >= 0) return;
    const values = `from ${formatBrief(latest, 24, true)} to ${formatBrief(time, 24, true)}`;
    throw new CorecError("DataError", `the times of ${named.text} fall at index ${grouped(index)}, ${values}`, {
      span: named.span,
      hint: "Times must rise or stay the same. Put the rows in order, or leave the late ones out with `when(t == running_max(t), …)`.",
    });
  }
}
