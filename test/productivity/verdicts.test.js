/** What `wd` and the card say of streams on demand. */
import assert from "node:assert/strict";
import { examples, Notebook } from "../support/session.js";

describe("a list within a cycle", () => {
  examples([
    ["a = 1:merge(2*a, [5, 7]); take(a, 7)", "[1, 2, 4, 5, 7, 8, 10]"],
    ["a = 1:flatten(map(n -> [n + 1], a)); take(a, 4)", "[1, 2, 3, 4]"],
    ["a = 1:(if empty(a) then [] else 2*a); take(a, 3)", "[1, 2, 4]"],
  ]);
});

describe("a search whose condition is periodic", () => {
  examples([
    ["equal(filter(n -> n%2 == 0 and n%3 == 0, nat()), 6*nat())", /^equal/],
    ["filter(n -> n%3 == 0 or n%5 == 0, nat())(7*10**12)", "15000000000000"],
    ["f(k) = k:(filter(n -> n%1000 == 3, nat()) + f(1 - k)); f(0)(10**9)", "499999999503000000000"],
    ["equal(when(nat()%3 == 1, fib()), every(3, fib()^))", /^equal/],
    ["take(filter(n -> n > 4 and n%2, nat()), 3)", "[5, 7, 9]"],
  ]);
});

describe("the words of a verdict", () => {
  const HAMMING = "a = 1:merge(2*a, merge(3*a, 5*a))\n";
  examples([
    [
      `${HAMMING}wd(a)`,
      /`merge` takes at most n from each stream\. The first n elements of `a` need at most n − 1 of its own\.$/,
    ],
    [
      "wd(map(n -> total(filter(d -> n%d == 0, [1..n])), nat()))",
      /demand\. `filter` moves towards the end of the list `s`\.$/,
    ],
    ["p(n) = all(n%from(2) != 0); wd(filter(p, [4..9]))", /^unproved: `p` calls `all`, which may search for ever/],
    ["wd(isqrt(nat()))", /`isqrt` counts `n` down to a bound\.$/],
    ["tau(n) = sum(n%from(1) == 0)(n - 1); wd(tau(from(1)))", /`tau` does not call itself\./],
    [
      "wd(primes())",
      "unproved: `filter` may search for ever.\nIt is computed on demand, and its first 30 elements came.",
    ],
    ["even(s) = s(0):even(s^^); j() = 0:1:even(j()); wd(j())", /to give 5 elements, `j\(\)` may need 5 of its own/],
    [
      "q = 1:1:(q(from(2) - q^) + q(from(2) - q)); wd(q)",
      /^unproved: `q\(from\(2\) - q\^\)` reads the stream's own cycle/,
    ],
    ["f(n) = find(nat() > n); wd(map(f, nat()))", /calls `find`, which may search for ever/],
    // It has no equations, so no other proof may take it.
    [`${HAMMING}equal(a, a + 0)`, /^undecided/],
    [`${HAMMING}recurrence(a)`, /^unknown/],
  ]);

  it("stand on the card", async () => {
    const { outputs } = await new Notebook().run(`${HAMMING}a`);
    assert.match(outputs[1].data["text/plain"], /\nwell-defined: .*\n.*`merge` takes/);
  });

  it("stand in a definition's line, and in a picture of the cycle", async () => {
    const { outputs } = await new Notebook().run(`${HAMMING}wd(a)`);
    const [definition, picture] = outputs.map(({ data }) => data["text/plain"]);
    assert.match(definition, /· well-defined$/);
    assert.match(picture, /^a +→ merge\(.* n − 1 +◀ tightest cycle$/m);
    assert.match(picture, /^merge\(.* → a +n +◀ tightest cycle$/m);
  });
});
