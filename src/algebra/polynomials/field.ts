import type { Meter } from "../../base/meter.js";
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { negate } from "../../numbers/exact.js";
import type { Exact } from "../../numbers/num.js";

/** The coefficients of vectors, and of polynomials in many unknowns. */
export interface Field<T> {
  readonly meter: Meter;
  readonly zero: T;
  readonly one: T;
  isZero(x: T): boolean;
  negate(x: T): T;
  plus(x: T, y: T): T;
  times(x: T, y: T): T;
  /** `y` must not be zero. */
  over(x: T, y: T): T;
}

export function rationals(arithmetic: Arithmetic): Field<Exact> {
  return {
    meter: arithmetic.meter,
    zero: 0n,
    one: 1n,
    isZero: (x) => x === 0n,
    negate,
    plus: (x, y) => arithmetic.plus(x, y),
    times: (x, y) => arithmetic.times(x, y),
    over: (x, y) => (y === 1n ? x : y === -1n ? negate(x) : arithmetic.over(x, y)),
  };
}
