/**
 * A case has a stream in Corec, in which `n` is `1, 2, 3, …`, and its limit in GP, or none if it has none. `before` holds
 * definitions. Whatever else a case demands, no verdict or digit that is shown may be wrong.
 */
import fc from "fast-check";

/** `limit` must prove its answer, with every digit. */
export const proved = (stream, limit, before) => ({ stream, limit, before, must: "proved" });
/** It must prove whether there is a limit, but may give few digits or none. */
export const decided = (stream, limit, before) => ({ stream, limit, before, must: "decided" });
/** It must give some digits. */
export const estimated = (stream, limit, before) => ({ stream, limit, before, must: "estimated" });
/** It may say `unknown`. */
export const unspoiled = (stream, limit, before) => ({ stream, limit, before });

export const family = (name, parameters, make) => ({
  name,
  cases: fc.tuple(...parameters).map((values) => make(...values)),
});

export const int = (min, max) => fc.integer({ min, max });
export const nonzero = (most) => int(-most, most).filter(Boolean);
export const over = (top, bottom) => fc.tuple(top, bottom).map(([p, q]) => `(${p}/${q})`);
export const rational = over(nonzero(60), int(1, 9));
export const positive = over(int(1, 40), int(1, 9));
/** Inside the unit circle. */
export const small = over(nonzero(19), int(20, 25));
export const sign = fc.constantFrom(1, -1);

/**
 * For GP. `smooth` sums `f` from `a` on by Euler and Maclaurin, given its integral from `N` on, and `waving` sums
 * `f(k)·z^k` by Euler's transformation. `orbit` applies a function so many times.
 */
export const DEFINITIONS = `
smooth(f, a, integral) = my(N = 2000); sum(k = a, N - 1, 1.*f(k)) + integral(N) + f(N)/2 - sum(j = 1, 6, bernfrac(2*j)/(2*j)! * derivnum(k = N, f(k), 2*j - 1));
waving(f, a, z) = my(N = 2000); sum(k = a, N - 1, f(k)*z^k) + sum(j = 0, 30, z^(N + j)/(1 - z)^(j + 1) * sum(i = 0, j, (-1)^(j - i)*binomial(j, i)*f(N + i)));
orbit(f, x, count) = for(k = 1, count, x = f(1.*x)); x;
`;
