import type { Arithmetic } from "../../numbers/arithmetic.js";
import { negate } from "../../numbers/exact.js";
import { abs } from "../../numbers/integers.js";
import type { Exact } from "../../numbers/num.js";
import { add, multiply, subtract, trimmed, type Polynomial } from "../polynomials/univariate.js";
import { relationOf, type Relation } from "./recurrence.js";

const MOST_STEPS = 24n;

/**
 * The recurrence of `binomial(x, y)` for arguments with these first elements and steps. It moves each by 1 at a time:
 * for any `x` and any whole `y`, `(x + 1 − y)·C(x + 1, y) = (x + 1)·C(x, y)` and `(y + 1)·C(x, y + 1) = (x − y)·C(x, y)`.
 */
export function binomialRelation(
  arithmetic: Arithmetic,
  top: readonly Exact[],
  bottom: readonly Exact[],
): Relation | undefined {
  const steps = [top[1], bottom[1]];
  if (typeof bottom[0] !== "bigint" || !steps.every((step) => typeof step === "bigint")) return undefined;
  if (steps.some((step) => abs(step) > MOST_STEPS)) return undefined;
  const at = [trimmed(top), trimmed(bottom)];
  const plus = (p: Polynomial, c: bigint): Polynomial => add(arithmetic, p, [c]);
  // The factors of the earlier and of the later element.
  let factors: Polynomial[] = [[1n], [1n]];
  steps.forEach((step, argument) => {
    for (let moved = 0n; moved < abs(step); moved++) {
      if (step < 0n) at[argument] = plus(at[argument], -1n);
      const [x, y] = at;
      const gap = subtract(arithmetic, x, y);
      const upwards = argument === 0 ? [plus(x, 1n), plus(gap, 1n)] : [gap, plus(y, 1n)];
      factors = factors.map((factor, side) => multiply(arithmetic, factor, upwards[step > 0n ? side : 1 - side]));
      if (step > 0n) at[argument] = plus(at[argument], 1n);
    }
  });
  if (factors.every((factor) => factor.length === 0)) return undefined;
  return relationOf(arithmetic, [factors[0].map(negate), factors[1]], []);
}
