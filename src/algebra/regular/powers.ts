/** Powers and reciprocals of regular streams. They need not be regular, so they are guessed and then proved. */
import { abs } from "../../numbers/integers.js";
import { identical, type Exact } from "../../numbers/num.js";
import type { Vector } from "../polynomials/span.js";
import { inClass, OutOfClass } from "../survey.js";
import type { Closure } from "./closure.js";
import { learnt } from "./learning.js";
import { wholeStates } from "./remainders.js";
import { transposed, unit, type Representation } from "./representation.js";

const MOST_FACTORS = 16n;
const LARGEST_EXPONENT = 1000n;

export function power(space: Closure, base: Representation, exponent: bigint): Representation {
  if (abs(exponent) > MOST_FACTORS) throw new OutOfClass();
  if (exponent < 0n) return power(space, reciprocal(space, base), -exponent);
  return exponent === 0n ? space.polynomial([1n]) : space.product(base, power(space, base, exponent - 1n));
}

/** That its product with the divisor is 1 also shows that the divisor is never zero. */
export function reciprocal(space: Closure, divisor: Representation): Representation {
  const elementAt = (index: number): Exact => {
    const value = space.at(divisor, BigInt(index));
    if (value === 0n) throw new OutOfClass();
    return space.field.over(1n, value);
  };
  const guess = inClass(learnt(space, elementAt, []));
  expectEqual(space, space.product(guess, divisor), space.polynomial([1n]));
  return guess;
}

/**
 * `base` to the power of a stream of whole numbers; `base` must not be zero. Each section of a basis stream is a whole
 * combination of basis streams, so the sections of their powers are products of powers. That and element 0 fix them.
 */
export function exponential(space: Closure, base: Exact, exponent: Representation): Representation {
  const whole = transposed(inClass(wholeStates(space, exponent)));
  const guessFor = (top: Vector<Exact>): Representation => {
    const elementAt = (index: number): Exact => {
      const value = space.at({ ...whole, top }, BigInt(index));
      if (typeof value !== "bigint" || abs(value) > LARGEST_EXPONENT) throw new OutOfClass();
      return space.arithmetic.integerPower(base, value);
    };
    const guess = inClass(learnt(space, elementAt, []));
    if (!identical(space.at(guess, 0n), elementAt(0))) throw new OutOfClass();
    return guess;
  };
  const guesses = whole.sections[0].map((_, i) => guessFor(unit(i)));
  const expectProduct = (stream: Representation, exponents: Vector<Exact>): void => {
    const sides = [stream, space.polynomial([1n])];
    for (const [i, times] of exponents) {
      if (typeof times !== "bigint") throw new OutOfClass();
      const side = times < 0n ? 0 : 1;
      sides[side] = space.product(sides[side], power(space, guesses[i], abs(times)));
    }
    expectEqual(space, sides[0], sides[1]);
  };
  for (const [i, guess] of guesses.entries()) {
    for (const offset of space.digits)
      expectProduct(space.moved(guess, { step: space.base, offset }), whole.sections[offset][i]);
  }
  const result = guessFor(whole.top);
  expectProduct(result, whole.top);
  return result;
}

function expectEqual(space: Closure, a: Representation, b: Representation): void {
  if (space.firstDifference(a, b) !== undefined) throw new OutOfClass();
}
