import { Ball } from "../../elements/enclosures/ball.js";
import { CoarseEnclosing } from "../../elements/enclosures/coarse.js";
import type { Enclosed, Enclosing } from "../../elements/enclosures/operations.js";
import { toExact } from "../../numbers/float.js";
import { lostInSum } from "../../numbers/pairs.js";

const [PLUS, MINUS, TIMES, OVER] = (["+", "-", "*", "/"] as const).map((operation) => ({ operation }));

/** More than a double's relative error. */
const ROUNDING = 2e-16;

/** A sum of doubles that stand for numbers near them, with a bound on all the errors. */
class RoughSum {
  private high = 0;
  private low = 0;
  private error = 0;

  add(term: number, error: number): void {
    this.low += lostInSum(this.high, term);
    this.high += term;
    this.error += error + ROUNDING * Math.abs(this.low) + 1e-290;
  }

  /** The bound is a rounded sum too, which doubling it more than makes up for. */
  addedTo(other: Enclosed, enclosing: Enclosing): Enclosed {
    const { high, low, error } = this;
    return error === 0 ? other : enclosing.operate(PLUS, other, new Ball(high + low, lostInSum(high, low), 2 * error));
  }
}

/** `Moments` of enclosures. It sums distances from the first value, so that a large mean cancels nothing. */
export class EnclosedMoments {
  count = 0;
  readonly isExact = false;
  private anchor: Enclosed | undefined;
  private centre = 0;
  private readonly quickTotal = new RoughSum();
  private readonly quickSquares = new RoughSum();
  private total: Enclosed = 0n;
  private squares: Enclosed = 0n;

  constructor(private readonly enclosing: Enclosing) {}

  add(element: Enclosed): void {
    const { enclosing } = this;
    this.count++;
    const value = typeof element === "number" ? toExact(element) : element;
    // Any anchor near the values will do, and a double is the quickest to subtract.
    this.anchor ??=
      enclosing instanceof CoarseEnclosing ? toExact((this.centre = enclosing.ballOf(value)?.high ?? 0)) : value;
    if (value instanceof Ball && value.isInRange) {
      const apart = value.high - this.centre;
      const error = value.reach + Math.abs(value.low) + ROUNDING * Math.abs(apart);
      this.quickTotal.add(apart, error);
      return this.quickSquares.add(apart * apart, error * (2 * Math.abs(apart) + error) + ROUNDING * apart * apart);
    }
    const distance = enclosing.operate(MINUS, value, this.anchor);
    this.total = enclosing.operate(PLUS, this.total, distance);
    this.squares = enclosing.operate(PLUS, this.squares, enclosing.operate(TIMES, distance, distance));
  }

  totals(): { mean: Enclosed; spread: Enclosed } {
    const { enclosing } = this;
    const total = this.quickTotal.addedTo(this.total, enclosing);
    const squares = this.quickSquares.addedTo(this.squares, enclosing);
    const offset = enclosing.operate(OVER, total, BigInt(this.count));
    return {
      mean: enclosing.operate(PLUS, this.anchor!, offset),
      spread: enclosing.operate(MINUS, squares, enclosing.operate(TIMES, offset, total)),
    };
  }
}
