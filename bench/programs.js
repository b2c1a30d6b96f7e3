/** Definitions that several parts of the benchmark use. */
export const LOGISTIC = "x = float(0.2):(3.9[*]x[*](1[-]x))";
export const STERN = "s = 1:(s || s + s^)";
export const COLLATZ = "steps(n) = if n == 1 then 0 else 1 + steps(if n%2 == 0 then n/2 else 3*n + 1)";
export const KOLAKOSKI =
  "runs(c, s) = if s(0) == 1 then c:runs(3-c, s^) else c:c:runs(3-c, s^); a = 1:2:2:runs(1, a^^)";
export const HAMMING = "a = 1:merge(2*a, merge(3*a, 5*a))";
export const SIEVE = "sieve(s) = s(0):sieve(filter(n -> n%s(0) != 0, s^))";
export const BITS = "bits(n) = if n == 0 then 0 else n%2 + bits(floor(n/2))";
export const TOTIENTS = "totients(m) = total(map(n -> length(filter(k -> gcd(n, k) == 1, [1..n])), [1..m]))";
export const PASCAL = "pascal = iterate(r -> (0:r) + append(r, [0]), [1]); row(n) = total(pascal(n))";
export const INCR_REG = "incr_reg(s) = (s(0)+1):incr_reg(s^)";
export const LOOP = "loop(n, total) = if n == 0 then total else loop(n-1, total+n)";

/** The default rules rewrite calls that never repeat, so work that is meant for the paper's rules chooses them. */
export const PAPER = "%set rules paper";
