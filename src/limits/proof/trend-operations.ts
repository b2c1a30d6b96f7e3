/** The trend of a pointwise operation, from the trends of its operands. */
import { isExact, type Exact } from "../../numbers/num.js";
import { isComparison, operate, type Operation } from "../../numbers/operations.js";
import { applied } from "../values.js";
import type { Trend, Trends } from "./trends.js";

/** A unary operation gets its operand twice. `constant` is the value of the second, if that is one from some index on. */
export function trendOfOperation(
  trends: Trends,
  operation: Operation,
  x: Trend,
  y: Trend,
  constant?: Exact,
): Trend | undefined {
  const negated = (z: Trend): Trend => trends.times(trends.constant(-1n), z);
  if (operation === "+" || operation === "-") return trends.plus(x, operation === "+" ? y : negated(y));
  if (operation === "negate") return negated(x);
  if (operation === "**") return typeof constant === "bigint" ? trends.power(x, constant) : undefined;
  if (operation === "*" || operation === "/") {
    const factor = operation === "*" ? y : trends.power(y, -1n);
    return factor && trends.times(x, factor);
  }
  const isChoice = operation === "abs" || operation === "min" || operation === "max";
  if (!isChoice && !isComparison(operation)) return undefined;
  // `abs(x)` is the greater of `x` and `−x`.
  const other = operation === "abs" ? negated(x) : y;
  const difference = trends.plus(x, negated(other));
  const sign = difference && trends.sign(difference);
  if (!isChoice) {
    const truth = sign && operate(trends.terms.arithmetic, { operation }, BigInt(sign), 0n);
    return isExact(truth) ? trends.constant(truth) : undefined;
  }
  if (sign) return sign > 0 === (operation === "min") ? other : x;
  const [a = false, b = false] = [x, y].map((each) => trends.limit(each));
  return a === false || b === false ? undefined : trends.constant(applied(operation, a, b));
}
