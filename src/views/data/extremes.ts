import { Ball } from "../../elements/enclosures/ball.js";
import { Enclosing, Enclosure, FIRST_BITS, type Enclosed } from "../../elements/enclosures/operations.js";
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { toExact, toFloat } from "../../numbers/float.js";
import type { Exact, Real } from "../../numbers/num.js";
import { exactLow, magnitudeOf, upperEnd } from "../../numbers/reals/interval.js";
import { Doubt } from "./passes.js";

/** As a power of two. The ends of an interval are written out as fractions only up to this size. */
const WIDEST = 4e6;
/** A few units in the last place of a double. */
export const MARGIN = 1e-15;

/** The least and the greatest that a defined element may be. */
export function endsOf(value: Enclosed): [low: Exact, high: Exact] {
  if (!(value instanceof Enclosure)) return [toExact(value as Real), toExact(value as Real)];
  const { interval } = value;
  if (!interval || Math.abs(magnitudeOf(interval)) > WIDEST) throw new Doubt();
  return [exactLow(interval), exactLow(upperEnd(interval))];
}

/** The least or the greatest of defined elements, and the first index at which it stands. */
export class Extreme {
  value: Enclosed | undefined;
  index = 0;
  /** The element at `index`. It differs from `value` if enclosures have left it open whether another goes further. */
  element: Enclosed | undefined;

  /** `side` is −1 for the least and 1 for the greatest. */
  constructor(
    private readonly side: number,
    private readonly enclosing: Enclosing,
  ) {}

  get isTied(): boolean {
    return this.value !== this.element;
  }

  add(element: Enclosed, index: number): void {
    const order = this.value === undefined ? this.side : this.enclosing.compare(element, this.value);
    if (order === undefined) this.value = this.enclosing.further(this.side, this.value!, element);
    else if (order * this.side > 0) [this.value, this.element, this.index] = [element, element, index];
  }
}

export class Extremes {
  readonly least: Extreme;
  readonly greatest: Extreme;
  /** Some element is at or below the first, and some at or above the second. Most elements lie plainly between. */
  private floor = Infinity;
  private ceiling = -Infinity;

  constructor(arithmetic: Arithmetic, enclosing = new Enclosing(arithmetic, FIRST_BITS)) {
    [this.least, this.greatest] = [new Extreme(-1, enclosing), new Extreme(1, enclosing)];
  }

  add(element: Enclosed, index: number): void {
    const centre =
      element instanceof Ball ? element.high : element instanceof Enclosure ? NaN : toFloat(element as Real);
    const away = MARGIN * Math.abs(centre) + (element instanceof Ball ? 2 * element.reach : Number.MIN_VALUE);
    if (!(centre - away > this.floor)) this.least.add(element, index);
    if (!(centre + away < this.ceiling)) this.greatest.add(element, index);
    if (centre + away < this.floor) this.floor = centre + away;
    if (centre - away > this.ceiling) this.ceiling = centre - away;
  }
}
