/** Numbers of about 104 bits, held as the sum of two doubles. Only +, −, × and ÷ are used, whose bits IEEE 754 fixes. */

export interface Pair {
  readonly high: number;
  /** At most half a unit in the last place of `high`. */
  readonly low: number;
}

/** 2^27 + 1, which cuts a double into halves whose products are exact (Dekker, 1971). */
const SPLITTER = 134217729;

/** What rounding takes from `a + b`. */
export function lostInSum(a: number, b: number): number {
  const high = a + b;
  const fromB = high - a;
  return a - (high - fromB) + (b - fromB);
}

export function exactSum(a: number, b: number): Pair {
  return { high: a + b, low: lostInSum(a, b) };
}

/** What rounding takes from `a * b`. */
export function lostInProduct(a: number, b: number): number {
  const aTop = SPLITTER * a - (SPLITTER * a - a);
  const bTop = SPLITTER * b - (SPLITTER * b - b);
  return aTop * bTop - a * b + aTop * (b - bTop) + (a - aTop) * bTop + (a - aTop) * (b - bTop);
}

/** `a·b + c`, with an error near 2^-104 of the larger term. */
export function multiplyAdd(a: Pair, b: Pair, c: Pair): Pair {
  const rest = lostInProduct(a.high, b.high) + (a.high * b.low + a.low * b.high) + c.low;
  const { high, low } = exactSum(a.high * b.high, c.high);
  return exactSum(high, low + rest);
}

export function quotient(a: number, b: Pair): Pair {
  const high = a / b.high;
  return { high, low: (a - high * b.high - lostInProduct(high, b.high) - high * b.low) / b.high };
}

export function pair(high: number): Pair {
  return { high, low: 0 };
}

/** The polynomial with these coefficients, highest first. All but the last `precise` are summed in plain doubles. */
export function polynomial(coefficients: readonly Pair[], precise: number, x: Pair): Pair {
  let rough = 0;
  let at = 0;
  for (; at < coefficients.length - precise; at++) rough = rough * x.high + coefficients[at].high;
  // What each step loses is summed on the side, so that the next need not wait for it.
  let lost = 0;
  for (; at < coefficients.length; at++) {
    const { high, low } = exactSum(rough * x.high, coefficients[at].high);
    lost = lost * x.high + (lostInProduct(rough, x.high) + low + rough * x.low + coefficients[at].low);
    rough = high;
  }
  return exactSum(rough, lost);
}
