/**
 * A long product of small factors, by the exponents of its primes. Those cancel without a gcd, and what remains is
 * mostly squarings, which take about half as long as a product tree.
 */
import type { Arithmetic } from "../numbers/arithmetic.js";
import { coprime } from "../numbers/exact.js";
import { denominatorOf, isExact, numeratorOf, type Exact, type Num } from "../numbers/num.js";

const LARGEST_FACTOR = 2 ** 22;
/** The tables pay only while they are not much longer than the product. */
const FACTORS_PER_STEP = 8;

/** The product of the next `count` values; nothing if one of them is zero, large or not exact. */
export function productByPrimes(values: Iterator<Num, void>, count: number, arithmetic: Arithmetic): Exact | undefined {
  if (count > LARGEST_FACTOR) return undefined;
  const exponents = new Int32Array(Math.min(LARGEST_FACTOR, FACTORS_PER_STEP * count));
  let [largest, isNegative] = [1, false];
  for (let step = 0; step < count; step++) {
    const value = values.next().value as Num;
    if (!isExact(value)) return undefined;
    const signed = Number(numeratorOf(value));
    const top = Math.abs(signed);
    const bottom = typeof value === "bigint" ? 1 : Number(denominatorOf(value));
    largest = Math.max(largest, top, bottom);
    if (top === 0 || largest >= exponents.length) return undefined;
    exponents[top] += 1;
    exponents[bottom] -= 1;
    isNegative = isNegative !== signed < 0;
  }
  arithmetic.meter.spend(count + largest);
  const primes = passToPrimes(exponents, largest);
  const [top, bottom] = [1, -1].map((side) => expanded(primes, (prime) => side * exponents[prime], arithmetic));
  return coprime(isNegative ? -top : top, bottom);
}

/** Adds each composite number's exponent to those of its factors, and returns the primes. */
function passToPrimes(exponents: Int32Array, largest: number): number[] {
  const divisors = new Uint16Array(largest + 1);
  for (let p = 2; p * p <= largest; p++) {
    if (divisors[p] === 0) for (let multiple = p * p; multiple <= largest; multiple += p) divisors[multiple] = p;
  }
  const primes: number[] = [];
  for (let n = largest; n > 1; n--) {
    if (divisors[n] === 0) primes.push(n);
    else {
      exponents[divisors[n]] += exponents[n];
      exponents[n / divisors[n]] += exponents[n];
    }
  }
  return primes;
}

/** The product of the primes with positive exponents, taking one binary digit of all the exponents at a time. */
function expanded(primes: readonly number[], exponentOf: (prime: number) => number, arithmetic: Arithmetic): bigint {
  const present = primes.filter((prime) => exponentOf(prime) > 0);
  const balanced = (factors: readonly number[]): Exact => {
    if (factors.length <= 16) return factors.reduce((product, factor) => product * BigInt(factor), 1n);
    const half = factors.length >> 1;
    return arithmetic.times(balanced(factors.slice(0, half)), balanced(factors.slice(half)));
  };
  let result: Exact = 1n;
  const highest = present.reduce((most, prime) => Math.max(most, exponentOf(prime)), 0);
  for (let bit = 31 - Math.clz32(highest); bit >= 0; bit--) {
    const factor = balanced(present.filter((prime) => (exponentOf(prime) >> bit) & 1));
    result = arithmetic.times(arithmetic.times(result, result), factor);
  }
  return result as bigint;
}
