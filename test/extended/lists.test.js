import assert from "node:assert/strict";
import { examples, Notebook } from "../support/session.js";

const STEPS = "steps(n) = if n == 1 then 0 else 1 + steps(if n%2 == 0 then n/2 else 3*n + 1)";

describe("a list ends with its input", () =>
  examples([
    ["[1, 2, 3] || [7]", "[1, 7, 2]"],
    ["conv([1, 2, 1], [1, 1])", "[1, 3]"],
    ["length(if nat() < 2 then [1, 2, 3] else [1..7])", "7"],
    ["length(if nat() == 4 then [1, 2, 3] else [1..7])", "4"],
    ["x = [1..3000]; total(if defined(x) then x else 2*[1..5000])", "20503500"],
    ["map(n -> 1, [4, 5, 6])", "[1, 1, 1]"],
    ["map(n -> 1, filter(n -> n > 4, [4, 5, 6]))", "[1, 1]"],
    ["scan((a, b) -> a + 1, 0, [7, 7])", "[0, 1, 2]"],
    ["fill(s) = if defined(s(0)) then s(0):fill(s^) else 0:fill(s^); fill(1/[-1..1])", "[-1, 0, 1]"],
    ["f(i) = [5, 6](i); f(nat())", "[5, 6]"],
    ["length(cycle([]))", "0"],
    [
      "y = [1..6]; w = map(total, windows(4, y)); h = if defined(w) then w else 0:h; rolling(maximum, 2, h, by=y)",
      "[10, 14, 18]",
    ],
    ["take(map(n -> if defined(n) then n else 0, [1, 2]), 3)", "[1, 2, undefined]"],
    ["size(s) = if empty(s) then 0 else 1 + size(s^); size(filter(n -> n > 0, [1..3000]))", "3000"],
    ["size(s) = if s == [] then 0 else 1 + size(s^)", "TypeError"],
    ["%set work 1e6\nany(nat() < 0)", "LimitError"],
    ["summary(filter(n -> 1/(50 - n) > 0, [0..99]))", /^50 elements[^]*because of division by zero/],
    ["f(k, s) = if s(0) > 0 then k:f(k, s^) else 0:f(k, s^); take(f(7, 1/(3 - primes())), 3)", "[7, undefined, 0]"],
    [
      "f(k, s) = if s(0) > 0 then k:f(k + 1, s^) else k:f(k, s^); take(f(7, 1/(3 - primes())), 3)",
      "[7, undefined, undefined]",
    ],
    ["[1/2..3]", "[1/2, 3/2, 5/2]"],
    ["[1..1e12]", /^\[1, 2, .*, 20, …\] · 1,000,000,000,000 elements$/],
    ["flatten(map(n -> [1..n], [1..100]))", /· 5,050 elements$/],
    ["table([1, 2], nat())", /\n1 +2 +1$/],
    ["limit(sum([1, 2]))", /^unknown/],
    ["length(filter(n -> 1/n > 0, [-1..1]))", "UndefinedError"],
  ]));

describe("reductions", () =>
  examples([
    ["f(n) = total([1..n]**2); map(f, filter(n -> n > 0, [1e9]))", "[333333333833333333500000000]"],
    ["total(map(n -> n*n, [1..1e12]))", "333333333333833333333333500000000000"],
    ["decimal(fold((x, k) -> sqrt(2 + x), 0, [1..100]), 64)", /^1\.9{59}846/],
    ["[any([]), all([]), total([[1, 2], [3, 4]])]", "[0, 1, [4, 6]]"],
    [
      "map(n -> total(map(k -> 1/(k - 2), [3..n])) + length(filter(k -> k%3, [1..n])), filter(defined, [2, 5]))",
      "[2, 35/6]",
    ],
    ["map(n -> maximum(filter(k -> 1/(k - 2) > 0, [n..4])), filter(defined, [1, 3, 5]))", "[undefined, 4, undefined]"],
    ["map(n -> total(map(k -> [4, 5](k), [0..n])), filter(defined, [1, 9]))", "[9, 9]"],
    ["map(n -> total(map(k -> k*k, [1..n])), filter(defined, [1e5]))", "[333338333350000]"],
    ["map(n -> filter(k -> 1/k > 0, [n..2])(0), filter(defined, [0, 1]))", "[undefined, 1]"],
    ["sample_deviation([])", "UndefinedError"],
    ["quantile([1], 2)", "IndexError"],
    ["map(n -> total(n*nat()), [1])", "TypeError"],
    ["reverse(primes())", "TypeError"],
    ["sort([1..1e12])", "LimitError"],
    [
      "b(n) = if n == 0 then 1 else total(map(k -> binomial(n - 1, k)*b(k), [0..n-1])); b(30)",
      "846749014511809332450147",
    ],
  ]));

describe("rows", () =>
  examples([
    [`${STEPS}; steps([[1, 2], [3]])`, "[[0, 1], [7]]"],
    ["[[1, 2], [3, 4]] + [10, 20]", "[[11, 12], [23, 24]]"],
    ["reverse(every(2, windows(1, [1..5])))", "[[5], [3], [1]]"],
    ["last(windows(2, [1..5]))", "[4, 5]"],
    ["windows(3, if [0, 1, 0]%2 then [] else nat())", "[]"],
    ["take(iterate(s -> s^, nat()), 1)", /^\[\[0, 1, .*, 19, …\]\]$/],
    ["g(f, s) = (if f(s) > 0 then 1 else 0):g(f, s^); take(g(s -> s(0), 1/nat()), 2)", "[undefined, 1]"],
    ["sort([[2], [1]])", "TypeError"],
  ]));

describe("`equal` on lists", () =>
  examples([
    ["equal([1, 2, 3], [1..3])", /^equal.*\nBoth end after 3 elements/],
    ["equal(filter(n -> n%2 == 0, [1..9]), 2*[1..4])", /^equal/],
    ["equal([1], [1, 0/0])", /^different at index 1/],
    ["equal([0..2], nat())", /^different at index 3/],
    ["equal(sum([1..1e12]), take(from(1)*from(2)/2, 1e12))", /^equal/],
    ["equal([1..1e12], [1..1e11])", /^different at index 100000000000\n/],
  ]));

describe("a quick answer", () => {
  const LONG = "f(s) = if s(0) > 3000 then repeat(0) else s(0):f(s^)";
  examples([
    [`${LONG}; a = f(nat()); equal(a^^*0, repeat(0))`, /^equal/],
    [`${LONG}; f(nat())(1e12)`, "0"],
    ["f(k) = let n = a(0), a = k:(n*a) in n + a(2); f(2)", "10"],
    ["n() = a()(1); a() = 1:(n()*a()); n()", "TypeError"],
  ]);

  it("counts the cells on demand towards `memory`", async () => {
    const report = await new Notebook().failure("%set memory 20\na = 1:merge(a + 1, a + 1); reverse(take(a, 1e7))");
    assert.match(report, /limit `memory`/);
  });
});

describe("notes and hints", () => {
  const NOTES = [
    ["f(n) = sum(n*nat())(3); f(nat())", /`map\(f, s\)`/],
    ["d(n) = if n == 0 then [] else n%10:d(floor(n/10)); d([12, 34])", /`map\(d, s\)`/],
    ["take(z()*fib(), 3)", /`conv\(s, t\)`/],
    ["take(z()**2, 3)", /`conv\(s, t\)`/],
    ["take(1 - 2*z(), 3)", /`one\(\)`/],
    ["half(n) = n // 2\nhalf(7)", /`floor\(n\/2\)`/],
    ["f(s) = total(s*s); g(s) = f(s); g([1, 2])", /^$/],
    ["take(one() - 2*z(), 3) // first", /^$/],
    ['g = 9.81 // gravity\n"a // 2"', /^$/],
  ];
  for (const [code, expected] of NOTES) {
    it(code.replace("\n", " ⏎ "), async () => {
      const notes = [];
      const { error } = await new Notebook().run(code, { textOnly: true, note: (text) => notes.push(text) });
      assert.equal(error, undefined);
      assert.match(notes.join("\n"), expected);
    });
  }

  it("are true, and about the user's code", async () => {
    const hint = async (code) => (await new Notebook().failure(code)).split("\nHint: ")[1];
    const deep = "%set calls 100\nd(n) = if n == 0 then 0 else 1 + d(n - 1); d(200)";
    assert.doesNotMatch(await hint(deep), /base case/);
    assert.match(await hint("%set calls 100\nd(n) = 1 + d(n - 1); d(200)"), /base case/);
    assert.match(await hint("a = z() + conv(a, a)"), /^Element.*`0:0:conv\(s\^, t\^\)`/);
    assert.equal(await new Notebook().text("a = z() + (0:0:conv(a^, a^)); take(a, 6)"), "[0, 1, 1, 2, 5, 14]");
    assert.match(await hint("a = 1; a == 0 || a == 2"), /`or`/);
    assert.match(await hint("mean(nat())"), /`take\(s, n\)`.*`limit/);
    assert.match(await hint("mean(1/[0..2])"), /`filter\(defined, s\)`/);
    assert.doesNotMatch(await new Notebook().failure("flatten([1, 2])"), /prelude|repeat\(s\)/);
  });
});
