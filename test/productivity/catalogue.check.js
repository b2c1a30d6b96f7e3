/** Streams on demand that are proved, beside the near misses that must not be. */
import assert from "node:assert/strict";
import { Notebook } from "../support/session.js";

// prettier-ignore
const PROVED = [
  "a = 1:merge(2*a, merge(3*a, 5*a))",
  "runs(c, s) = if s(0) == 1 then c:runs(3-c, s^) else c:c:runs(3-c, s^); a = 1:2:2:runs(1, a^^)",
  "a = 0:1:(a(2*nat()) || a^)",
  "a = compose(series_exp(z()), series_exp(z()) - one())",
  "a = revert(conv(z(), series_exp(z())))",
  "sh(s, t) = s(0)*t(0):(sh(s^, t) + sh(s, t^)); a = 1:sh(a, a)",
  "f(n) = if n == 0 then 1 else n*f(n-1); a = f(nat())",
  "a = isqrt(nat())",
  "sigma(n) = total(filter(d -> n%d == 0, [1..n])); a = sigma(from(1))",
  "f(n) = length(filter(x -> x > mean([1..n]), [1..n])); a = f(nat())",
  "p(n) = n > 1 and all(n%[2..floor(sqrt(n))] != 0); a = p(nat())",
  "a = filter(n -> false, [1..1e6])",
  "sieve(s) = s(0):sieve(filter(n -> n%s(0) != 0, s^)); a = sieve([2..100])",
  "qs(s) = if empty(s) then [] else append(qs(filter(x -> x < s(0), s^)), s(0):qs(filter(x -> x >= s(0), s^))); a = map(n -> last(qs(take(fib()%7, n))), from(1))",
  "d(n) = if n == 0 then [] else n%10:d(floor(n/10)); a = map(n -> total(d(n)), nat())",
  "c(n) = if n == 0 then 1 else total(map(k -> c(k)*c(n-1-k), [0..n-1])); a = c(nat())",
  "rev(s, t) = if empty(s) then t else rev(s^, s(0):t); a = map(n -> total(rev([1..n], [])), nat())",
  "a = map(n -> fold(lcm, 1, [1..n]) + find(sum([1..n]) > 3), nat())",
  "a = [1]:map(row -> append(row, [0]) + (0:row), a)",
  "p = [1]:map(row -> append(row, [0]) + (0:row), p); a = flatten(p)",
  "a = 0:1:flatten(map(x -> if x == 0 then [0, 1] else [0], a^))",
  "a = flatten(map(n -> [1..n], from(1)))",
  "a = 1:2:2:flatten(map2((c, k) -> take(repeat(c), k), 1 + nat()%2, a^^))",
"a = map(median, windows(30, noise(1)))",
  "a = map(n -> total(flatten(map(k -> [1..k], [1..n]))), nat())",
  "a = rolling(w -> total(filter(x -> x > 0, w)), 3, noise(1))",
  "a = exact_sqrt(noise(1))",
  "g(n) = if n <= 0 then 0 else 1 + g(n-1); a = g(float(nat()%100))",
  "p(n) = 1:(p(n+1) + delay(n-1, p(n))); a = 1:p(1)",
  "rep(n, k) = if k == 0 then rep(n+1, n+1) else n:rep(n, k-1); a = rep(1, 1)",
  "runs(n, k, s) = if k == 0 then runs(n+1, s(0), s^) else n:runs(n, k-1, s); a = 1:2:2:runs(2, 0, a^^)",
  "m(s) = if s(0) == 0 then 0:1:m(s^) else 0:m(s^); a = 0:1:m(a^)",
  "tau(n) = sum(n%from(1) == 0)(n - 1); a = tau(from(1))",
  "a = map(x -> sum_expn(x)(2), nat())",
  "d(s) = s(0):d(diff(s)); a = d(fact())",
  "mul(s, t) = s(0)*t(0):(s(0)*t^ + mul(s^, t)); a = 1:mul(a, a)",
  "g(x, y) = if y == 0 then x else g(y, x%y); a = g(nat(), fib())",
  "d(n) = if n == 0 then 0 else n%10 + d(floor(n/10)); a = d(fact())",
  "d(n, b) = if n == 0 then 0 else n%b + d(floor(n/b), b); a = d(nat(), from(2))",
  "v(n) = if n%2 == 1 then 0 else 1 + v(n/2); a = v(from(1))",
  "A(m, n) = if m == 0 then n + 1 else if n == 0 then A(m-1, 1) else A(m-1, A(m, n-1)); a = A(nat(), nat())",
  "C(n, k) = if k == 0 or k == n then 1 else C(n-1, k-1) + C(n-1, k); a = map(n -> C(2*n, n), nat())",
  "f(n) = if n == 1 or n == 0 then n else f(n-1) + f(n-2); a = f(nat())",
  "ok(n, p) = p*p > n or n%p != 0 and ok(n, p+1); a = ok(from(2), 2)",
  "e(n) = n == 0 or o(n-1); o(n) = n != 0 and e(n-1); a = e(nat())",
  "up(i, n) = if i == n then 0 else i + up(i+1, n); a = up(0, nat())",
  "a = 1:a(floor(nat()/2))",
  "q(n) = if n <= 2 then 1 else q(n - q(n-1)) + q(n - q(n-2)); a = q(from(1))",
  "f(k) = let x = 1:merge(k*x, 3*x) in x; a = f(2)",
  "f(n) = let go(i, t) = if i > n then t else go(i+1, t*i) in go(1, 1); a = f(nat())",
  "f(n) = let done = n == 0, m = n - 1 in if done then 1 else n*f(m); a = f(nat())",
  "a = 1:merge(2*a, 3*drop(1, 0:a))",
  "f(s) = s(0):merge(f(s^), every(1, s)); a = 1:f(a)",
  "h(n) = if n <= 1 then 0 else h(floor(n/2)) + h(ceil(n/2)) + n - 1; a = h(nat())",
  "s(n) = if n < 2 then n else if n%2 == 0 then s(n/2) else s((n-1)/2) + s((n+1)/2); a = s(nat())",
  "a = 1:map(n -> 2*n, merge(a, 3*a))",
  "a = series_sqrt(compose(series_exp(z()), 0:nat()))",
  "twice(f, s) = f(f(s)); g(k) = twice(sum, from(k))(1):(g(k+1) + 0); a = g(0)",
  "p(n, k) = if n == 0 then 1 else if n < 0 or k == 0 then 0 else p(n-k, k) + p(n, k-1); a = p(nat(), nat())",
];

// prettier-ignore
const UNPROVED = [
  "runs(c, s) = if s(0) == 1 then c:runs(3-c, s^) else c:c:runs(3-c, s^); a = 1:2:runs(1, a^^)",
  "even(s) = s(0):even(s^^); a = 0:1:even(a)",
  "a = filter(n -> n < 1e9, nat())",
  "f(n) = if n == 0 then 1 else n*f(n-1); a = f(nat()/2)",
  "f(n) = if n == 0 then 1 else n*f(n-1); a = f(100 - nat())",
  "g(n) = if n <= 0 then 0 else 1 + g(n-1); a = g(float(2)**min(nat(), 60))",
  "steps(n) = if n == 1 then 0 else 1 + steps(if n%2 == 0 then n/2 else 3*n + 1); a = steps(from(1))",
  "a = 1:1:(a(from(2) - a^) + a(from(2) - a))",
  "q(n) = if n == 1 or n == 2 then 1 else q(n - q(n-1)) + q(n - q(n-2)); a = q(from(1))",
  "f(n) = let m = n - 2 in if n == 0 then 1 else n*f(m); a = f(nat())",
  "p(k) = k:p(k+1)^; a = p(1)",
  "sieve(s) = s(0):sieve(filter(n -> n%s(0) != 0, s^)); a = sieve(from(2))",
  "d(n, b) = if n == 0 then 0 else n%b + d(floor(n/b), b); a = d(nat(), from(1))",
  "v(n) = if n%2 == 1 then 0 else 1 + v(n/2); a = v(nat())",
  "f(n) = if n == 0 then n else f(n-1) + f(n-2); a = f(nat())",
  "up(i, n) = if i == n then 0 else i + up(i+1, n); a = up(1, nat())",
  "a = primes()",
  "a = map(n -> total(take_while(k -> k != n*n - 9, nat())), nat())",
  "d(n) = if n == 0 then [] else n:d(n - 2); a = map(n -> length(d(n)), nat())",
  "g(s) = if empty(s) then [] else s(0):g(append(s^, [1])); a = map(n -> length(g([1..n])), nat())",
  "c(n) = if n == 0 then 1 else total(map(c, [0..n])); a = c(nat())",
  // At the gap the search stalls, and `map` makes ones of that without end.
  "a = map(n -> length(map(x -> 1, filter(d -> n%d == 0, [0..n]))), nat())",
  "y = 1:merge(y + 1, 2*y); a = map(n -> total(n*y), nat())",
  "a = flatten(map(n -> [n..40], nat()))",
  "a = (1:a(0)):a",
  "a = flatten(map(n -> [[1..40](n)], nat()))",
];

describe("the verdict on a stream on demand", () => {
  for (const [programs, verdict] of [
    [PROVED, /^well-defined.*\nIt is computed on demand/],
    [UNPROVED, /^unproved: /],
  ]) {
    for (const program of programs) {
      it(`is ${programs === PROVED ? "well-defined" : "unproved"} for ${program}`, async () => {
        assert.match(await new Notebook().text(`%set work 1e6\n%set preview 3\n${program}\nwd(a)`), verdict);
      });
    }
  }
});
