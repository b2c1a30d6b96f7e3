/** Comparisons and remainders of `a·n + b`. Their representations are small where their automata are not. */
import { clearDenominators, floor, modulo, negate } from "../../numbers/exact.js";
import { floorDivide } from "../../numbers/integers.js";
import type { Exact } from "../../numbers/num.js";
import { operate, type Site } from "../../numbers/operations.js";
import { trimmed, valueAt, type Polynomial } from "../polynomials/univariate.js";
import type { Closure } from "./closure.js";
import type { Representation } from "./representation.js";

const LAST_STEP = 2n ** 50n;

/** The polynomial of degree at most 1 that a stream is. */
export function lineOf(space: Closure, stream: Representation): Polynomial | undefined {
  const [first, second] = [0n, 1n].map((index) => space.at(stream, index));
  const line = trimmed([first, space.arithmetic.minus(second, first)]);
  return space.firstDifference(stream, space.polynomial(line)) === undefined ? line : undefined;
}

/** A line compared with zero. The result changes only next to its root. */
export function compared(space: Closure, comparison: Site, line: Polynomial): Representation | undefined {
  const { arithmetic } = space;
  const root = line.length > 1 ? floor(arithmetic.over(negate(line[0]), line[1])) : 0n;
  if (root > LAST_STEP) return undefined;
  const at = (n: bigint): bigint =>
    n < 0n ? 0n : (operate(arithmetic, comparison, valueAt(arithmetic, line, n), 0n) as bigint);
  const steps = [...new Set([0n, root, root + 1n])].filter((n) => n >= 0n);
  return space.sum(
    ...steps.map((n) => [space.moved(space.polynomial([1n]), { offset: -Number(n) }), at(n) - at(n - 1n)] as const),
  );
}

/** For a modulus that is, in whole numbers, a power of the base: the last digit, and a remainder by the next lower power. */
export function remainderOfLine(space: Closure, line: Polynomial, modulus: Exact): Representation | undefined {
  const base = BigInt(space.base);
  const { integers, scale } = clearDenominators([modulus, ...line]);
  const [whole, offset = 0n, slope = 0n] = integers;
  let rest = whole;
  while (rest % base === 0n) rest /= base;
  if (rest !== 1n) return undefined;
  const ONE = "one";
  const section = (key: string, digit: number): Map<string, Exact> => {
    if (key === ONE) return new Map([[ONE, 1n]]);
    const [b, m] = key.split(",").map(BigInt);
    const start = slope * BigInt(digit) + b;
    const parts: [string, Exact][] = [
      [`${floorDivide(start, base)},${m / base}`, base],
      [ONE, modulo(start, base)],
    ];
    return new Map(m === 1n ? [] : parts.filter(([, factor]) => factor !== 0n));
  };
  const first = (key: string): Exact =>
    key === ONE ? 1n : modulo(...(key.split(",").map(BigInt) as [bigint, bigint]));
  return space.minimal({ top: new Map([[`${offset},${whole}`, space.field.over(1n, scale)]]), section, first });
}
