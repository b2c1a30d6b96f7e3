import type { Meter } from "../../base/meter.js";
import { gcd } from "../../numbers/integers.js";
import type { Period } from "../../streams/reach.js";
import { coreOf, type Recurrence } from "./recurrence.js";

export function primeFactors(n: number): number[] {
  const primes: number[] = [];
  for (let p = 2; p * p <= n; p++) {
    if (n % p === 0) primes.push(p);
    while (n % p === 0) n /= p;
  }
  return n > 1 ? [...primes, n] : primes;
}

/**
 * The least period of a stream with this minimal recurrence, or false if it has none. It is periodic exactly when the
 * characteristic polynomial is a product of distinct cyclotomic polynomials, and the period is the lcm of their orders.
 */
export function periodOfRecurrence(recurrence: Recurrence, meter: Meter): Period | false | undefined {
  const core = coreOf(recurrence);
  if (!core.every((c) => typeof c === "bigint")) return false;
  let rest = [1n, ...core.map((c) => -c)];
  // Such a product reads the same in both directions, up to its sign.
  if (!rest.every((c, k) => c === rest[rest.length - 1 - k] * rest[rest.length - 1])) return false;
  let length = 1n;
  // Euler's function stays above n/7 far beyond any order that can be reached.
  for (let n = 1; n <= 7 * (rest.length - 1); n++) {
    const primes = primeFactors(n);
    const degree = primes.reduce((count, p) => (count / p) * (p - 1), n);
    if (degree >= rest.length) continue;
    meter.spend(rest.length * 2 ** primes.length);
    const quotient = overCyclotomic(rest, n, primes);
    if (quotient.slice(rest.length - degree).some((c) => c !== 0n)) continue;
    rest = quotient.slice(0, rest.length - degree);
    length *= BigInt(n) / gcd(length, BigInt(n));
  }
  if (rest.length > 1) return false;
  return length < 2n ** 50n ? { start: recurrence.transient, length: Number(length) } : undefined;
}

/** The power series `p / Φ_n`, to as many terms as `p` has, where Φ_n is the product of (1 − z^d)^μ(n/d). */
function overCyclotomic(p: readonly bigint[], n: number, primes: readonly number[]): bigint[] {
  const series = [...p];
  for (let subset = 0; subset < 2 ** primes.length; subset++) {
    const chosen = primes.filter((_, k) => (subset >> k) & 1);
    const d = chosen.reduce((quotient, prime) => quotient / prime, n);
    if (chosen.length % 2 === 0) for (let k = d; k < series.length; k++) series[k] += series[k - d];
    else for (let k = series.length - 1; k >= d; k--) series[k] -= series[k - d];
  }
  return series;
}
