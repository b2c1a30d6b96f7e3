/** The factors of degree 1 and 2 of a polynomial. */
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { negate } from "../../numbers/exact.js";
import type { Exact } from "../../numbers/num.js";
import { squarefree } from "./gcd.js";
import { rationalRoots } from "./roots.js";
import { divide, type Polynomial } from "./univariate.js";

interface Factors {
  /** Each has the leading coefficient 1, and is irreducible. */
  readonly factors: readonly { readonly factor: Polynomial; readonly times: number }[];
  /** What is left of the polynomial. */
  readonly rest: Polynomial;
}

type Complex = readonly [re: number, im: number];

const MOST_DEGREE = 24;
const ROUNDS = 200;

/** Takes out each candidate as often as it divides `p`. */
function dividedBy(arithmetic: Arithmetic, p: Polynomial, candidates: readonly Polynomial[]): Factors {
  let rest = p;
  const factors = candidates.map((factor) => {
    for (let times = 0; ; times++) {
      const { quotient, remainder } = divide(arithmetic, rest, factor);
      if (remainder.length > 0) return { factor, times };
      rest = quotient;
    }
  });
  return { factors: factors.filter(({ times }) => times > 0), rest };
}

/** All of them. `p` must not be zero. */
export function linearFactors(arithmetic: Arithmetic, p: Polynomial): Factors {
  return dividedBy(
    arithmetic,
    p,
    rationalRoots(arithmetic, p).map((root) => [negate(root), 1n]),
  );
}

/**
 * `p` must have no rational root. Pairs of approximate roots suggest the factors and exact division confirms them, so
 * one with very large coefficients can be missed.
 */
export function quadraticFactors(arithmetic: Arithmetic, p: Polynomial): Factors {
  const f = squarefree(arithmetic, p);
  const lead = f[f.length - 1];
  if (f.length === 3) return dividedBy(arithmetic, p, [f.map((c) => arithmetic.over(c, lead))]);
  if (f.length > MOST_DEGREE + 1) return { factors: [], rest: p };
  arithmetic.meter.spend(ROUNDS * f.length ** 2);
  const roots = approximateRoots(f.map((c) => Number(c) / Number(lead)));
  const nearest = (x: number): Exact => arithmetic.over(BigInt(Math.round(x * Number(lead))), lead);
  const candidates = roots
    .flatMap((a, at) => roots.slice(0, at).map((b) => [times(a, b)[0], -a[0] - b[0]]))
    .filter((parts) => parts.every((x) => Number.isFinite(x * Number(lead))));
  return dividedBy(
    arithmetic,
    p,
    candidates.map((parts) => [...parts.map(nearest), 1n]),
  );
}

const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];

/** The method of Durand and Kerner, for the leading coefficient 1. */
function approximateRoots(f: readonly number[]): Complex[] {
  const roots: Complex[] = [];
  while (roots.length < f.length - 1) roots.push(times(roots.at(-1) ?? [1, 0], [0.4, 0.9]));
  for (let round = 0; round < ROUNDS; round++) {
    roots.forEach((x, at) => {
      const value = f.reduceRight<Complex>((higher, c) => [times(higher, x)[0] + c, times(higher, x)[1]], [0, 0]);
      const [re, im] = roots.reduce<Complex>(
        (all, y, k) => (k === at ? all : times(all, [x[0] - y[0], x[1] - y[1]])),
        [1, 0],
      );
      const step = times(value, [re / (re * re + im * im), -im / (re * re + im * im)]);
      roots[at] = [x[0] - step[0], x[1] - step[1]];
    });
  }
  return roots;
}
