/** Rational arithmetic with no limits and no metering. Results are in lowest terms. */
import { abs, floorDivide, gcd, shortGcd } from "./integers.js";
import { denominatorOf, numeratorOf, Ratio, ratioOf, type Exact } from "./num.js";

/** For parts that are already coprime. */
export function coprime(numerator: bigint, denominator: bigint): Exact {
  if (denominator < 0n) return coprime(-numerator, -denominator);
  return denominator === 1n ? numerator : ratioOf(numerator, denominator);
}

/** The denominator must not be zero. */
export function fraction(numerator: bigint, denominator: bigint): Exact {
  if (denominator === 1n) return numerator;
  const common = gcd(numerator, denominator);
  return common === 1n ? coprime(numerator, denominator) : coprime(numerator / common, denominator / common);
}

/** The fraction of two whole doubles, if both have at most 31 bits, as those of measured data do. `bottom` is positive. */
export function shortFraction(top: number, bottom: number): Exact | undefined {
  if (!(Math.abs(top) < 2 ** 31 && bottom < 2 ** 31)) return undefined;
  const common = shortGcd(top, bottom);
  return shortCoprime((top / common) | 0, (bottom / common) | 0);
}

/** The same for `a/b` times `c/d`, each in lowest terms. Only the two small gcds across can cancel anything. */
export function shortProduct(a: number, b: number, c: number, d: number): Exact | undefined {
  if (!(Math.abs(a * c) < 2 ** 31 && b * d < 2 ** 31)) return undefined;
  const common = shortGcd(a, d) * shortGcd(c, b);
  return shortCoprime(((a * c) / common) | 0, ((b * d) / common) | 0);
}

/** The same for two numbers that are already coprime. */
export function shortCoprime(top: number, bottom: number): Exact {
  return bottom === 1 ? BigInt(top | 0) : new Ratio(top, bottom);
}

export function negate(x: Exact): Exact {
  if (typeof x === "bigint") return -x;
  return x.bottom === 0 ? ratioOf(-x.numerator, x.denominator) : new Ratio(-x.top, x.bottom);
}

export function reciprocal(x: Exact): Exact {
  return coprime(denominatorOf(x), numeratorOf(x));
}

/** Takes the gcd of the denominators first: it is cheap when one is small, and only its factors can cancel. */
export function add(x: Exact, y: Exact): Exact {
  if (typeof x === "bigint") {
    return typeof y === "bigint" ? x + y : ratioOf(x * y.denominator + y.numerator, y.denominator);
  }
  if (typeof y === "bigint") return add(y, x);
  const common = gcd(x.denominator, y.denominator);
  const rest = x.denominator / common;
  const top = x.numerator * (y.denominator / common) + y.numerator * rest;
  const cancels = common === 1n ? 1n : gcd(top, common);
  return coprime(top / cancels, rest * (y.denominator / cancels));
}

export function multiply(x: Exact, y: Exact): Exact {
  if (typeof x === "bigint" && typeof y === "bigint") return x * y;
  const [a, b, c, d] = [numeratorOf(x), denominatorOf(x), numeratorOf(y), denominatorOf(y)];
  const [first, second] = [gcd(a, d), gcd(c, b)];
  return coprime((a / first) * (c / second), (b / second) * (d / first));
}

/** Has the sign of the divisor, which must not be zero. */
export function modulo(x: Exact, y: Exact): Exact {
  if (typeof x === "bigint" && typeof y === "bigint") {
    const rest = x % y;
    return rest !== 0n && rest < 0n !== y < 0n ? rest + y : rest;
  }
  const quotient = floorDivide(numeratorOf(x) * denominatorOf(y), denominatorOf(x) * numeratorOf(y));
  return add(x, multiply(-quotient, y));
}

export function floor(x: Exact): bigint {
  return typeof x === "bigint" ? x : floorDivide(x.numerator, x.denominator);
}

/** Halves go away from zero. */
export function round(x: Exact): bigint {
  if (typeof x === "bigint") return x;
  const size = (2n * abs(x.numerator) + x.denominator) / (2n * x.denominator);
  return x.numerator < 0n ? -size : size;
}

export function compare(x: Exact, y: Exact): -1 | 0 | 1 {
  if (x instanceof Ratio && y instanceof Ratio) {
    // Rounding keeps the order of the products, though it may hide a difference. Those of long fractions are both 0.
    const difference = x.top * y.bottom - y.top * x.bottom;
    if (difference !== 0) return difference < 0 ? -1 : 1;
  }
  const same = denominatorOf(x) === denominatorOf(y);
  const a = same ? numeratorOf(x) : numeratorOf(x) * denominatorOf(y);
  const b = same ? numeratorOf(y) : numeratorOf(y) * denominatorOf(x);
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Integers in the same proportion as `values`, and the common denominator that they were multiplied by. */
export function clearDenominators(values: readonly Exact[]): { integers: bigint[]; scale: bigint } {
  let scale = 1n;
  for (const value of values) {
    if (value instanceof Ratio) scale *= value.denominator / gcd(scale, value.denominator);
  }
  const scaled = (value: Exact): bigint =>
    typeof value === "bigint" ? value * scale : value.numerator * (scale / value.denominator);
  return { integers: scale === 1n ? (values as bigint[]) : values.map(scaled), scale };
}
