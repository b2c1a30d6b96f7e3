/** Common factors of polynomials in one variable. */
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { clearDenominators } from "../../numbers/exact.js";
import { abs, bitLength, gcd as integerGcd } from "../../numbers/integers.js";
import { gcdCost, productCost, wordsOf } from "../../numbers/size.js";
import { derivative, divide, monomial, type Polynomial } from "./univariate.js";

/** The greatest common divisor of whole numbers; zero if all are. */
export function contentOf(arithmetic: Arithmetic, integers: readonly bigint[]): bigint {
  let content = 0n;
  for (let k = integers.length - 1; k >= 0 && content !== 1n; k--) {
    arithmetic.meter.spend(gcdCost(wordsOf(content), wordsOf(integers[k])));
    content = integerGcd(content, integers[k]);
  }
  return content;
}

/** The multiple of `p` whose coefficients are coprime whole numbers, with a positive leading one. */
export function primitive(arithmetic: Arithmetic, p: Polynomial): bigint[] {
  const { integers } = clearDenominators(p);
  const content = contentOf(arithmetic, integers) * (integers[integers.length - 1] < 0n ? -1n : 1n);
  return integers.map((c) => c / content);
}

/**
 * The primitive greatest common divisor, read off the digits of the gcd of two values (Char, Geddes and Gonnet). At a
 * point above twice the coefficients, a candidate that divides both is the greatest, and a high enough point gives one.
 */
export function gcd(arithmetic: Arithmetic, p: Polynomial, q: Polynomial): Polynomial {
  if (p.length === 0 || q.length === 0) return primitive(arithmetic, p.length === 0 ? q : p);
  const [i, j] = [p, q].map((r) => r.findIndex((c) => c !== 0n));
  const power = monomial(Math.min(i, j));
  if (i === p.length - 1 || j === q.length - 1) return power;
  const [a, b] = [primitive(arithmetic, p.slice(i)), primitive(arithmetic, q.slice(j))];
  const height = (r: readonly bigint[]): number =>
    bitLength(r.reduce((most, c) => (abs(c) > most ? abs(c) : most), 0n));
  for (let bits = Math.min(height(a), height(b)) + 8; ; bits *= 2) {
    const [first, second] = [a, b].map((r) => 1 + (r.length * bits) / 64);
    arithmetic.meter.spend(gcdCost(first, second) + (a.length + b.length) * productCost(first + second, 1));
    const [x, y] = [a, b].map((r) => r.reduceRight((higher, c) => (higher << BigInt(bits)) + c, 0n));
    const candidate = primitive(arithmetic, balancedDigits(integerGcd(x, y), bits));
    if (candidate.length === 1 || [a, b].every((r) => divide(arithmetic, r, candidate).remainder.length === 0)) {
      return [...power.slice(0, -1), ...candidate];
    }
  }
}

function balancedDigits(n: bigint, bits: number): bigint[] {
  const digits: bigint[] = [];
  for (let rest = n; rest !== 0n; rest = (rest - digits[digits.length - 1]) >> BigInt(bits)) {
    digits.push(BigInt.asIntN(bits, rest));
  }
  return digits;
}

/** The primitive polynomial with the same roots as `p`, each once. `p` must not be zero. */
export function squarefree(arithmetic: Arithmetic, p: Polynomial): bigint[] {
  return primitive(arithmetic, divide(arithmetic, p, gcd(arithmetic, p, derivative(arithmetic, p))).quotient);
}
