/** The rational roots of a polynomial, all of them, however large. */
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { compare, fraction } from "../../numbers/exact.js";
import { abs } from "../../numbers/integers.js";
import type { Exact } from "../../numbers/num.js";
import { productCost, wordsOf } from "../../numbers/size.js";
import { squarefree } from "./gcd.js";
import { inverse, nextPrime, residue } from "./modular.js";
import { derivative, valueAt, type Polynomial } from "./univariate.js";

/**
 * In rising order, each once; `p` must not be zero. A rational root is a root modulo any prime that does not divide the
 * leading coefficient, and where it is a simple one there, Newton's method recovers it.
 */
export function rationalRoots(arithmetic: Arithmetic, p: Polynomial): Exact[] {
  if (p.length <= 1) return [];
  const f = squarefree(arithmetic, p);
  const slope = derivative(arithmetic, f) as bigint[];
  const lead = f[f.length - 1];
  // By Cauchy's bound, a root times `lead` is a whole number of less than half this size.
  const bound = 2n * f.reduce((sum, c) => sum + abs(c), 0n);
  const at = (g: readonly bigint[], x: bigint, modulus: bigint): bigint => {
    arithmetic.meter.spend(2 * g.length * productCost(wordsOf(modulus), wordsOf(modulus)));
    return g.reduceRight((higher, c) => (higher * x + c) % modulus, 0n);
  };
  for (let prime = 11; ; prime = nextPrime(prime)) {
    if (residue(lead, prime) === 0) continue;
    arithmetic.meter.spend(prime * f.length);
    const image = f.map((c) => residue(c, prime));
    const seeds = [...Array(prime).keys()].filter((x) => image.reduceRight((y, c) => (y * x + c) % prime, 0) === 0);
    const slopes = seeds.map((x) => residue(at(slope, BigInt(x), BigInt(prime)), prime));
    if (slopes.includes(0)) continue;
    const candidates = seeds.map((seed, k) => {
      let [x, unit, modulus] = [BigInt(seed), BigInt(inverse(slopes[k], prime)), BigInt(prime)];
      while (modulus <= bound) {
        modulus *= modulus;
        x = (x - at(f, x, modulus) * unit) % modulus;
        unit = (unit * (2n - at(slope, x, modulus) * unit)) % modulus;
      }
      const top = (((x * lead) % modulus) + modulus) % modulus;
      return fraction(2n * top > modulus ? top - modulus : top, lead);
    });
    const divides = (x: Exact): boolean => x === 0n || f[0] % (typeof x === "bigint" ? x : x.numerator) === 0n;
    return candidates.filter((x) => divides(x) && valueAt(arithmetic, f, x) === 0n).sort(compare);
  }
}

/** In rising order, the negative ones included; `p` must not be zero. */
export function integerRoots(arithmetic: Arithmetic, p: Polynomial): bigint[] {
  return rationalRoots(arithmetic, p).filter((root) => typeof root === "bigint");
}
