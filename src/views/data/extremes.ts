import { Enclosing, Enclosure, FIRST_BITS, type Enclosed } from "../../elements/enclosures/operations.js";
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { toExact } from "../../numbers/float.js";
import type { Exact, Real } from "../../numbers/num.js";
import { exactLow, magnitudeOf, upperEnd } from "../../numbers/reals/interval.js";
import { Doubt } from "./passes.js";

/** As a power of two. The ends of an interval are written out as fractions only up to this size. */
const WIDEST = 4e6;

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
  private readonly enclosing: Enclosing;

  /** `side` is −1 for the least and 1 for the greatest. */
  constructor(
    private readonly side: number,
    arithmetic: Arithmetic,
    enclosing?: Enclosing,
  ) {
    this.enclosing = enclosing ?? new Enclosing(arithmetic, FIRST_BITS);
  }

  get isTied(): boolean {
    return this.value !== this.element;
  }

  add(element: Enclosed, index: number): void {
    const order = this.value === undefined ? this.side : this.enclosing.compare(element, this.value);
    if (order === undefined) this.value = this.enclosing.further(this.side, this.value!, element);
    else if (order * this.side > 0) [this.value, this.element, this.index] = [element, element, index];
  }
}
