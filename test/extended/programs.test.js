/** Definitions as the literature writes them, each with its first elements and its verdict. */
import assert from "node:assert/strict";
import { examples, Notebook } from "../support/session.js";

const [PAPER, REWRITTEN, ON_DEMAND] = ["paper", "rewritten", "on demand"];

// prettier-ignore
const PROGRAMS = {
  "counting by a call": ["up(n) = n:up(n+1); a = up(3)", "3, 4, 5, 6", REWRITTEN],
  "factorials with two numbers": ["go(n, f) = f:go(n+1, f*n); a = go(1, 1)", "1, 1, 2, 6, 24", REWRITTEN],
  "Newton's iteration": ["go(x) = x:go((x + 2/x)/2); a = go(1)", "1, 3/2, 17/12, 577/408", REWRITTEN],
  "Pascal's triangle by rows": ["go(n, k) = binomial(n, k):(if k == n then go(n+1, 0) else go(n, k+1)); a = go(0, 0)", "1, 1, 1, 1, 2, 1, 1, 3, 3, 1", REWRITTEN],
  "a boolean that flips": ["go(b, n) = (if b then n else -n):go(not b, n+1); a = go(true, 1)", "1, -2, 3, -4", REWRITTEN],
  "three heads a call": ["go(n) = n:0:-n:go(n+1); a = go(1)", "1, 0, -1, 2, 0, -2, 3", REWRITTEN],
  "mutual calls": ["f(n) = n:g(n+1); g(n) = -n:f(n+1); a = f(1)", "1, -2, 3, -4, 5", REWRITTEN],
  "a constant head": ["f(n) = 5:f(n+1); a = f(0) || 1", "5, 1, 5, 1", REWRITTEN],
  "three streams in turn": ["zip(r, s, t) = r(0):zip(s, t, r^); a = zip(nat(), fib(), pow(2))", "0, 0, 1, 1, 1, 2, 2, 1, 4", REWRITTEN],
  "a pace that is an argument": ["skip(k, s) = s(0):skip(k, drop(k, s)); a = skip(3, nat())", "0, 3, 6, 9", REWRITTEN],
  "running sums with an accumulator": ["go(t, s) = t:go(t + s(0), s^); a = go(0, from(1))", "0, 1, 3, 6, 10", REWRITTEN],
  "a walk round its own cycle": ["add(s, t) = s(0) + t(0):add(s^, t^); a = 0:1:add(a, a^)", "0, 1, 1, 2, 3, 5, 8", REWRITTEN],
  "Thue–Morse by its morphism": ["h(s) = s(0):(1 - s(0)):h(s^); a = 0:1:h(a^)", "0, 1, 1, 0, 1, 0, 0, 1, 1", REWRITTEN],
  "map in a cycle": ["a = 1:map(n -> 2*n + 1, a)", "1, 3, 7, 15", REWRITTEN],
  "scan in a cycle": ["a = 0:scan((x, y) -> x + y, 1, a)", "0, 1, 1, 2, 3, 5", REWRITTEN],
  "gaps filled by map": ["a = map(x -> if defined(x) then x else 7, 1/nat())", "7, 1, 1/2", REWRITTEN],
  "map of a test": ["a = map(n -> n%3 == 0, nat())", "1, 0, 0, 1", REWRITTEN],
  "a function that a function gives": ["adder(k) = n -> n + k; a = map(adder(2), nat())", "2, 3, 4", REWRITTEN],
  "Euler's transform": ["e(s) = s(2) - (s(2) - s(1))**2/(s(0) - 2*s(1) + s(2)):e(s^); a = e(4*sum_atan(1))", "19/6, 47/15", REWRITTEN],
  "a walk over a gap": ["inc(s) = s(0) + 1:inc(s^); a = inc(1/(nat() - 1))", "0, undefined, 2", REWRITTEN],
  "an inverse of one's own": ["inv(s) = 1/s(0):(-1/s(0)*conv(s^, inv(s))); a = 0:inv(one() - a)", "0, 1, 1, 2, 5, 14", REWRITTEN],
  "a number read from its own stream": ["n = a(0); a = 3:(n*a)", "3, 9, 27", REWRITTEN],
  "a head that reads a later one": ["a = a(2) + 1:5:7:a", "8, 5, 7, 8", REWRITTEN],
  "the tree function": ["a = 0:series_exp(a)", "0, 1, 1, 3/2, 8/3", REWRITTEN],
  "a square root in a cycle": ["a = 0:series_sqrt(one() + a)", "0, 1, 1/2, 1/8, 0", REWRITTEN],
  "a cycle that closes late": ["f(n) = if n%2 == 0 then n:n:f((n+1)%3000) else n:f((n+1)%3000); a = f(0)", "0, 0, 1, 2, 2, 3", PAPER],
  "a walk that closes late": ["x = 1:(17*x%1009); d(s) = if s(0)%2 == 0 then d(s^) else s(0):d(s^); a = d(x)", "1, 17, 289, 877", PAPER],
  "a float that overflows": ["f(x) = if 1 > 0 then 1:(f(2*x) + 0) else f(2*x); a = f(float(1))", "1, 1, 1", PAPER],
  "a float that vanishes late": ["f(x) = x:(f(x*0.9) + 0); a = f(float(1))", "1.0, 0.9", PAPER],
  "a count that stops": ["f(n) = if n < 3000 then n:n:f(n+1) else n:f(n); a = f(0)", "0, 0, 1, 1", PAPER],
  "a base case far away": ["a = drop(3000, delay(3001, from(1)))", "0, 1, 2", PAPER],
  "a function of streams as an argument": ["twice(f, s) = f(f(s)); a = twice(sum, from(1))", "1, 4, 10, 20", PAPER],
  "a lambda under a name": ["sq = n -> n*n; a = sq(nat())", "0, 1, 4", PAPER],
  "a function of numbers with branches": ["step(n) = if n%2 == 0 then n/2 else 3*n + 1; a = 6:step(a)", "6, 3, 10, 5, 16", PAPER],
  "an index that is on the cycle": ["a = 4:fib()(a + 1)", "4, 5, 8, 34", PAPER],
  "a composition of polynomials": ["a = compose(0:1:1:repeat(0), 0:1:1:repeat(0))", "0, 1, 2, 2, 1, 0", PAPER],
  "McIlroy's partitions": ["p(n) = 1:(p(n+1) + delay(n-1, p(n))); a = 1:p(1)", "1, 1, 2, 3, 5, 7, 11, 15", ON_DEMAND],
  "each n, n times": ["rep(n, k) = if k == 0 then rep(n+1, n+1) else n:rep(n, k-1); a = rep(1, 1)", "1, 2, 2, 3, 3, 3, 4", ON_DEMAND],
  "a sieve without functions": ["out(p, s) = if s(0)%p == 0 then out(p, s^) else s(0):out(p, s^); sieve(s) = s(0):sieve(out(s(0), s^)); a = sieve(from(2))", "2, 3, 5, 7, 11, 13", ON_DEMAND],
  "primes by their own test": ["ok(n, p) = p(0)**2 > n or n%p(0) != 0 and ok(n, p^); a = 2:filter(n -> ok(n, a), from(3))", "2, 3, 5, 7, 11, 13", ON_DEMAND],
  "the lucky numbers": ["cut(k, i, s) = if i%k == 0 then cut(k, i+1, s^) else s(0):cut(k, i+1, s^); go(i, s) = s(i):go(i+1, cut(s(i), 1, s)); a = 1:go(1, 2*nat() + 1)", "1, 3, 7, 9, 13, 15, 21", ON_DEMAND],
  "Hofstadter's figure-figure": ["but(s, t) = if s(0) < t(0) then s(0):but(s^, t) else but(s^, t^); a = sum(1:b); b = 2:4:but(from(5), a^^)", "1, 3, 7, 12, 18, 26, 35", ON_DEMAND],
  "Golomb's sequence": ["runs(n, k, s) = if k == 0 then runs(n+1, s(0), s^) else n:runs(n, k-1, s); a = 1:2:2:runs(2, 0, a^^)", "1, 2, 2, 3, 3, 4, 4, 4, 5", ON_DEMAND],
  "Hofstadter's G": ["a = 0:(from(1) - a(a))", "0, 1, 1, 2, 3, 3, 4, 4, 5", ON_DEMAND],
  "Hofstadter's Q as a function": ["q(n) = if n <= 2 then 1 else q(n - q(n-1)) + q(n - q(n-2)); a = q(from(100))", "56, 48, 54, 54", ON_DEMAND],
  "Recamán's sequence": ["seen(x, n) = n >= 0 and (a(n) == x or seen(x, n-1)); next(n, x) = if x > n and not seen(x - n, n-1) then x - n else x + n; a = 0:next(from(1), a)", "0, 1, 3, 6, 2, 7, 13, 20, 12", ON_DEMAND],
  "the Fibonacci word": ["m(s) = if s(0) == 0 then 0:1:m(s^) else 0:m(s^); a = 0:1:m(a^)", "0, 1, 0, 0, 1, 0, 1, 0, 0, 1", ON_DEMAND],
  "the number of divisors": ["tau(n) = sum(n%from(1) == 0)(n - 1); a = tau(from(1))", "1, 2, 2, 3, 2, 4", ON_DEMAND],
  "a series for each element": ["a = map(x -> sum_expn(x)(2), nat())", "1, 5/2, 5", ON_DEMAND],
  "Newton's forward differences": ["d(s) = s(0):d(diff(s)); a = d(fact())", "1, 0, 1, 2, 9, 44", ON_DEMAND],
  "Cauchy's product by Rutten": ["mul(s, t) = s(0)*t(0):(s(0)*t^ + mul(s^, t)); a = 1:mul(a, a)", "1, 1, 2, 5, 14, 42", ON_DEMAND],
  "the shuffle by its derivative": ["sh(s, t) = s(0)*t(0):(sh(s^, t) + sh(s, t^)); a = sh(from(1), from(1))", "1, 4, 14, 44, 128", ON_DEMAND],
  "a series reverted": ["a = revert(integral(inverse(one() + (0:z()))))", "0, 1, 0, 1/3, 0, 2/15", ON_DEMAND],
  "the digits of a continued fraction": ["go(p, q) = if q == 0 then repeat(0) else floor(p/q):go(q, p%q); a = go(355, 113)", "3, 7, 16, 0", PAPER],
  "a branch that the check would reject": ["f(s) = (if s(0) > 0 then 1 else s(5)):f(s^); a = 1:f(a)", "1, 1, 1, 1", ON_DEMAND],
  "a filter over a gap": ["a = filter(x -> x < 0, 1/(nat() - 2))", "-1/2, -1, undefined, undefined", ON_DEMAND],
  "gaps left out": ["a = filter(defined, 1/(nat() - 1))", "-1, 1, 1/2", ON_DEMAND],
  "a recursive function on gaps": ["t(n) = if n <= 0 then 0 else n + t(n-1); a = t(6/nat())", "undefined, 21, 6", ON_DEMAND],
  "a function that looks at gaps": ["t(n) = if n <= 0 then 0 else n + t(n-1); a = map(x -> if defined(x) then t(x) else -1, 6/nat())", "-1, 21, 6, 3", ON_DEMAND],
  "a choice that spares a search": ["a = if nat() < 2 then filter(n -> n < 2, nat()) else 9", "0, 1, 9, 9", ON_DEMAND],
  "logic on a stream in a lazy call": ["f(s) = s(0):f((not s > 1 or s == 3) + s^); a = f(nat())", "0, 2, 3, 5", ON_DEMAND],
  "Bernoulli numbers from all the earlier ones": ["B(n) = if n == 0 then 1 else -sum(binomial(n+1, nat())*B(nat()))(n-1)/(n+1); a = B(2*nat())", "1, 1/6, -1/30, 1/42, -1/30, 5/66, -691/2730", ON_DEMAND],
  "Bell numbers from all the earlier ones": ["b(n) = if n == 0 then 1 else sum(binomial(n-1, nat())*b(nat()))(n-1); a = b(from(25))", "4638590332229999353", ON_DEMAND],
  "streams for numbers within a search": ["g(x, y) = if y == 0 then x else g(y, x%y); a = filter(k -> g(from(k), repeat(6))(0) == 1, nat())", "1, 5, 7, 11", ON_DEMAND],
  "a stream for a number that is needed late": ["t(m, n) = if m > 0 and n > 0 then sum(n*nat())(3) else 0; a = map(k -> t(1, from(k))(1), nat())", "6, 12, 18, 24", ON_DEMAND],
  "a lambda of numbers within a search": ["f(k) = (n -> if n > 0 then sum(n*nat())(3) else 0)(from(k))(1):(f(k+1) + 0); a = f(0)", "6, 12, 18", ON_DEMAND],
  "the least prime factor": ["spf(n) = if n < 2 then 1 else 2 + find(n%from(2) == 0); a = spf(from(2))", "2, 3, 2, 5, 2, 7, 2, 3", ON_DEMAND],
  "a function of numbers that takes a function": ["ap(g, n) = if n > 0 then g(n) else 0; tri(n) = sum(n*nat())(3); a = ap(tri, nat())", "0, 6, 12, 18", ON_DEMAND],
  "a function of streams within a search": ["twice(f, s) = f(f(s)); g(k) = twice(sum, from(k))(1):(g(k+1) + 0); a = g(0)", "1, 4, 7", ON_DEMAND],
  "a number that is defined further down": ["f(n) = if n > 0 then sum(n*nat())(3)*k else 0; a = f(nat()); k = 1/2", "0, 3, 6, 9", ON_DEMAND],
  "a condition that may not end, between equal branches": ["spin(n) = n < 0 or spin(n+1); g(n) = if n > 300 and spin(n) then 1:g(n+1) else 1:g(n+1); a = g(0)", "1, 1", ON_DEMAND],
  "truth of a recursive stream": ["f(n) = n:(true and f(n+1)); a = f(3)", "3, 1, 1, 1", ON_DEMAND],
  "an undefined argument that is not needed": ["p(n, m) = if n > 2 then p(n-1, m) + m else 0; a = p(nat(), 1/(nat() - 1))", "0, 0, 0, 1/2", ON_DEMAND],
  "a drop by a stream": ["a = drop(nat(), nat())", "0, 2, 4, 6", ON_DEMAND],
};

describe("streams as people write them", () => {
  for (const [name, [program, elements, kind]] of Object.entries(PROGRAMS)) {
    it(`${name}: ${kind}`, async () => {
      const notebook = new Notebook();
      assert.equal(await notebook.text(`${program}\ntake(a, ${elements.split(",").length})`), `[${elements}]`);
      const verdict = await notebook.text("%set preview 4\nwd(a)");
      assert.equal(/computed on demand/.test(verdict) ? ON_DEMAND : /rewrote/.test(verdict) ? REWRITTEN : PAPER, kind);
      if (kind === ON_DEMAND) return;
      const pasted = await notebook.text("equations(a)");
      const again = `%set rules paper\n${pasted.replace(/(.*)$/, (root) => `take(${root}, ${elements.split(",").length})`)}`;
      assert.equal(await new Notebook().text(again), `[${elements}]`);
    });
  }
});

describe("what is computed on demand", () => {
  const FEW = "%set work 1e6\nfew = filter(n -> n < 3, nat())\n";
  examples([
    [`${FEW}few(3)`, "LimitError"],
    [`${FEW}wd(few)`, /^unproved: .*`filter`.*\n.*its first 3 elements came/],
    [`${FEW}few`, /Only 3 terms of 30/],
    [`${FEW}equal(few, nat())`, "LimitError"],
    [`${FEW}recurrence(few)`, /^unknown/],
    ["%set work 1e6\nf(n) = if n < 0 then 0:f(0) else f(n+1); f(0)", "LimitError"],
    ["%set work 1e6\nh(n) = if n == 0 then 0 else h(n+1); h(nat())(1)", "LimitError"],
    ["a = 1:merge(a^, nat()); a(1)", "IllDefinedError"],
    ["f(s) = if s(0) > 0 then 1:f(s^) else 1:f(s^); a = f(a); a(0)", "IllDefinedError"],
    ["%set memory 10\na = 0:a(from(2)*from(1)); a(1)", "LimitError"],
    ["k = 0:1:k(2*from(1)); wd(k)", /element 2 of `k` needs itself/],
    ["f(n) = if n <= 0 then 0 else f(n-1); equal(f(nat()%3), 0)", /^undecided/],
    ["equal(filter(n -> n%2 == 1, nat()), primes())", /^different at index 0/],
    ["equations(merge(nat(), fib()))", /^\/\/ unproved.*merge\(y, z\)/s],
    ["a = filter(n -> n%2 == 0, nat()); take(a(20000 - 9000*nat()), 3)", "[40000, 22000, 4000]"],
    // An element that nobody needs may fail.
    [
      "%set digits 100\nf(n) = if n%2 == 0 then 10**(200*(if n == 4 then 1 else 0)):f(n+1) else f(n+1); f(0)(5000)",
      "1",
    ],
    ["f(n) = if n == 0 then 0 else 1 + f(n-1); f(from(50000))(0)", "50000"],
    ["%set calls 400\ndelay(1000, from(1))(1001)", "2"],
    ["%set calls 400\nf(n) = if n == 0 then 0 else 1 + f(n-1); f(1000)", "LimitError"],
  ]);
});

describe("what the paper rejects", () => {
  examples([
    ["f(n) = n:f((n+1)%700)^; f(0)", "IllDefinedError"],
    ["inc(s) = s(0) + 1:inc(s^); a = 0:inc(a^)", "IllDefinedError"],
    ["a = 0:(if nat() > 0 then 1 else a^)", "IllDefinedError"],
    ["a = a(1):a(0):a", "OpenStreamError"],
    ["a = 1:(a(1) + a)", "OpenStreamError"],
    ["a = 1:a(0)", "TypeError"],
    ["%set rules paper\n%set calls 300\nmap(abs, nat())", "LimitError"],
    ["%set rules paper\nf(n) = if n == 0 then 0 else f(n-1); f(nat())(2)", "TypeError"],
    ["%set rules paper\na = 0:(from(1) - a(a))", "OpenStreamError"],
    ["p = primes()\n%set rules paper\n(2*p + 1)(3)", "15"],
    ["up(n) = n:up(n+1); derive(up(0))", /goes further and gives this a value/],
    ["derive(merge(nat(), fib()))", /goes further and computes this on demand/],
  ]);
});
