/** The machine's numbers. A whole number up to 2^52 is mostly a JavaScript number, so a float needs a box. */
import { CorecError } from "../../base/errors.js";
import { kindOf } from "../../explain/expect.js";
import { isNum, type Num } from "../../numbers/num.js";
import { RealConstant } from "../../numbers/reals/constant.js";
import type { Value } from "../../streams/node.js";
import { constant } from "../../streams/operators/constant.js";
import { Cell, Float, LazyFunction, type Forced } from "./cells.js";

/** Up to here, a rounded quotient is whole only if the true one is, and its product with the divisor is exact. */
export const LARGEST = 2 ** 52;

const FEW = Array.from({ length: 256 }, (_, n) => BigInt(n));

export function bigintOf(n: number | bigint): bigint {
  return typeof n === "bigint" ? n : n >= 0 && n < FEW.length ? FEW[n] : BigInt(n);
}

function fromInteger(n: bigint): number | bigint {
  const near = Number(n);
  return Math.abs(near) <= LARGEST ? near : n;
}

export function fromScalar(value: Num | RealConstant | boolean | string): Forced {
  return typeof value === "bigint" ? fromInteger(value) : typeof value === "number" ? new Float(value) : value;
}

/** A value of the evaluator's. For a stream or a function it is only one of the same sort, for the errors that it words. */
export function sampleOf(value: Forced): Value {
  if (typeof value === "number") return BigInt(value);
  if (value instanceof Float) return value.value;
  return value instanceof Cell ? constant(0n) : value instanceof LazyFunction ? value.shape.closure : value;
}

/** Nothing for what is neither a number nor a boolean. */
export function numberOf(value: Forced): Num | undefined {
  if (typeof value === "number") return bigintOf(value);
  if (typeof value === "boolean") return value ? 1n : 0n;
  if (value instanceof Float) return value.value;
  return value instanceof RealConstant ? value.double : isNum(value) ? value : undefined;
}

export function wrongSort(wanted: string, value: Forced, hint: string): CorecError {
  return new CorecError("TypeError", `${wanted}, but this is ${kindOf(sampleOf(value))}`, { hint });
}

export function notAnElement(value: Forced): CorecError {
  return wrongSort(
    "an element must be a number or a row",
    value,
    "`:` puts one element in front of a stream, as in `0:s`.",
  );
}
