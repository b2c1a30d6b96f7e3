/** `gcd` and `binomial`. As in other arithmetic, a float among the operands makes the result a float. */
import { finite, type Arithmetic } from "./arithmetic.js";
import { coprime } from "./exact.js";
import { log10, toExact, toFloat } from "./float.js";
import { gcd } from "./integers.js";
import { denominatorOf, numeratorOf, Undefined, type Exact, type Num, type Real } from "./num.js";
import { gcdCost, productCost, sizeOf, wordsOf } from "./size.js";

const INEXACT_GCD = new Undefined("the gcd of a float that is not whole");
const FRACTIONAL_CHOICE = new Undefined("a binomial coefficient whose second argument is not whole");

function like(result: Exact, x: Real, y: Real): Num {
  return typeof x === "number" || typeof y === "number" ? finite(toFloat(result)) : result;
}

/** The greatest number of which both are whole multiples. */
export function commonDivisor(arithmetic: Arithmetic, x: Real, y: Real): Num {
  if ([x, y].some((each) => typeof each === "number" && !Number.isInteger(each))) return INEXACT_GCD;
  const [a, b] = [toExact(x), toExact(y)];
  arithmetic.meter.spend(gcdCost(sizeOf(a), sizeOf(b)));
  const [p, q] = [denominatorOf(a), denominatorOf(b)];
  return like(arithmetic.checked(coprime(gcd(numeratorOf(a), numeratorOf(b)), (p / gcd(p, q)) * q)), x, y);
}

/** `x (x-1) … (x-k+1) / k!`, and 0 for a negative `k`. */
export function binomial(arithmetic: Arithmetic, x: Real, y: Real): Num {
  const k = toExact(y);
  return typeof k === "bigint" ? like(choose(arithmetic, toExact(x), k), x, y) : FRACTIONAL_CHOICE;
}

function choose(arithmetic: Arithmetic, x: Exact, k: bigint): Exact {
  if (k <= 0n) return k === 0n ? 1n : 0n;
  if (typeof x === "bigint") {
    if (x < 0n) return arithmetic.times(k % 2n === 0n ? 1n : -1n, choose(arithmetic, k - x - 1n, k));
    if (2n * k > x) return choose(arithmetic, x, x - k);
  }
  const [top, step] = [numeratorOf(x), denominatorOf(x)];
  // The coefficient of a whole number is at least (x/k)^k, and the denominator of any other at least step^k.
  arithmetic.expectDigits(Number(k) * (step === 1n ? log10(top) - log10(k) : log10(step)) - 1);
  const falling = product(arithmetic, top, -step, k);
  const factorial = product(arithmetic, 1n, 1n, k);
  arithmetic.meter.spend((step === 1n ? productCost : gcdCost)(wordsOf(falling), wordsOf(factorial)));
  if (step === 1n) return arithmetic.checked(falling / factorial);
  const common = gcd(falling, factorial);
  return arithmetic.checked(coprime(falling / common, (factorial / common) * step ** k));
}

/** Of `count` terms in arithmetic progression, in halves so that the factors of each product are of a size. */
function product(arithmetic: Arithmetic, first: bigint, step: bigint, count: bigint): bigint {
  if (count === 1n) return first;
  const half = count / 2n;
  const left = product(arithmetic, first, step, half);
  const right = product(arithmetic, first + half * step, step, count - half);
  arithmetic.meter.spend(productCost(wordsOf(left), wordsOf(right)));
  return left * right;
}
