import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { examples, Notebook } from "../support/session.js";
import { useFolder } from "../support/folder.js";

const by = (method) => new RegExp(`^equal.*${method}`, "s");
const [LINEAR, COINDUCTION] = [by("linear recurrence"), by("coinduction")];
const lagged = (name, order) =>
  `${name} = ${Array.from({ length: order }, (_, k) => k % 7).join(":")}:(${name}[+]${name}^^^[/]2)`;

describe("equal", () => {
  examples([
    [`${lagged("x", 250)}; equal(diff(0:sum(x)), x)`, LINEAR],
    [`${lagged("x", 14)}; ${lagged("y", 15)}; equal((x[+]y)[*](x[-]y), x[**]2[-]y[*]y)`, LINEAR],
    ["equal(nat_to_pow(60)[*]nat_to_pow(60), nat()[**]120)", LINEAR],
    ["equal(fib()[**]70[*]fib()[**]70, fib()[**]140)", LINEAR],
    ["equal((nat()[**]9[*]pow(2))[**]10, nat()[**]90[*]pow(1024))", LINEAR],
    ["equal(2[**]nat(), pow(2))", LINEAR],
    ["equal(2[*]nat() || 2[*]nat()[+]1, nat())", LINEAR],
    ["equal(conv(repeat(1), fib()), sum(fib()))", LINEAR],
    ["x = 1:conv(x, repeat(1)); equal(x, 1:pow(2))", LINEAR],
    ["x = 2:(1[/]x); equal(x, 2 || 1/2)", LINEAR],
    ["equal(fib()[%]2, (nat()[%]3)[!=]0)", LINEAR],
    ["x = float(2):(1[/]x); equal(x, 2 || 1/2)", by("Both repeat")],
    ["equal(sum(nat()[/]fact()^), 1[-]1[/]fact()^)", COINDUCTION],
    ["equal(sum(1[/](from(1)[*]from(2)[*]from(3))), 1/4 [-] 1[/](2[*]from(2)[*]from(3)))", COINDUCTION],
    ["equal(sum(1[/](4[*]from(1)[**]2[-]1)), from(1)[/](2[*]from(1)[+]1))", COINDUCTION],
    ["equal(sum((2[*]from(1)[+]1)[/](from(1)[*]from(2))[**]2), 1[-]1[/]from(2)[**]2)", COINDUCTION],
    ["equal(sum(fib()^[/](fib()^^[*]fib()^^^)), 1[-]1[/]fib()^^^)", COINDUCTION],
    ["equal(sum(10[/](from(1)[*]from(11))), harmonic()(9) [-] aggr(10, 1[/]from(2)))", COINDUCTION],
    ["m = pow(2)^[-]1; equal(sum(pow(2)^[/](m[*]m^)), 1[-]1[/]m^)", COINDUCTION],
    ["equal(sum(harmonic()), from(2)[*]harmonic()[-]from(1))", COINDUCTION],
    ["equal(prod(1[+]1[/]from(1)), from(2))", COINDUCTION],
    ["f = 1:(f[*]from(1)); equal(sum(nat()[*]f), fact()^[-]1)", COINDUCTION],
    ["x = 2:(x[*]x); equal(prod(x[+]1), x^[-]1)", COINDUCTION],
    ["equal(nat()[/]nat(), (1/0):repeat(1))", by("undefined elements, in the same places")],
    ["x = 0:(2[*]x[+]1 || 2[*]x[+]2); equal(nat(), x)", by("2-regular")],
    ["x = 1:1:((x^[*]x^[+]1)[/]x); equal(float(x), float(1:fib()^[**]2[+]fib()[**]2))", by("equal operands")],
    ["a = 1:conv(a, a); b = 1:conv(b, b); equal(a, b)", by("same computation")],
    ["equal(noise(1)[+]gauss(2), gauss(2)[+]noise(1))", by("same computation")],

    ["equal(fib(), nat())", /^different at index 2\nfib\(\) +1\nnat\(\) +2$/],
    ["equal(nat()[/]nat(), 1)", /^different at index 0\n.*undefined/],
    ["equal(0[/](pow(2)[-]2**300), 0)", /^different at index 300\n/],
    ["equal(0[/](fib()(400)[-]fib()), 0)", /^different at index 400\n/],
    ["equal(0[/](nat()[-]1500), 0)", /^different at index 1500\n/],
    ["equal(0[*]fact()[/](nat()[-]70000)[*]0, 0[*]fact())", /^different at index 70000\n/],
    ["equal((nat()[-]10**9)[/](nat()[-]10**9), 1)", /^different at index 1000000000\n/],
    ["equal(nat()[>]10**6, 0)", /^different at index 1000001\n/],
    ["equal(repeat(1/3), repeat(float(1/3)))", /^different at index 0\n.*a float: 0.333333333333333314829616/s],
    ["equal(noise(1), noise(2))", /^different at index 0\n/],
    ["equal((noise(1)[+]1)[-]1, noise(1))", /^different/],

    // Each of these is false, but only far out.
    ["equal(float(nat()), nat())", /^undecided/],
    ["x = float(0):(x[+]1); equal(x, nat())", /^undecided/],
    ["equal(abs(nat()[-]10**9), 10**9[-]nat())", /^undecided/],
    ["equal(noise(1)[<]0.999999999, 1)", /^undecided/],
  ]);

  describe("on data", () => {
    const folder = useFolder();
    const compare = (code) => new Notebook({ directory: folder.path }).text(code);

    it("takes the content of a file, and what follows its end", async () => {
      const rows = Array.from({ length: 400 }, (_, k) => k);
      writeFileSync(join(folder.path, "a.csv"), `v\n${rows.join("\n")}\n`);
      assert.match(await compare('equal(csv("a.csv"), nat())'), /^different at index 400\n/);
      assert.match(await compare('equal(csv("a.csv", after="cycle"), nat()[%]400)'), /^equal/);
      assert.match(await compare('equal(csv("a.csv", after="hold"), csv("a.csv", after=399))'), /^equal/);
      const overwritten = 'old = csv("a.csv"); save("a.csv", nat()[*](nat()[!=]399), n=400); equal(old, csv("a.csv"))';
      assert.match(await compare(overwritten), /^different at index 399\n/);
    });
  });
});

describe("recurrence", () => {
  examples([
    [
      "recurrence(fib())",
      "order 2: a(n) = a(n-1) + a(n-2) for n ≥ 2\ninitial values: a(0) = 0, a(1) = 1\ngenerating function: z / (1 - z - z**2)\n" +
        "closed form: a(n) = 1/5*sqrt(5)*(1/2 + 1/2*sqrt(5))**n - 1/5*sqrt(5)*(1/2 - 1/2*sqrt(5))**n",
    ],
    ["recurrence(sum(nat_to_pow(2)))", /^order 4.*polynomial: a\(n\) = 1\/3\*n\*\*3 \+ 1\/2\*n\*\*2 \+ 1\/6\*n$/s],
    ["recurrence(9:9:nat())", /^order 4.*polynomial: a\(n\) = n - 2 for n ≥ 2$/s],
    ["recurrence(pow(-2/3))", /^order 1: a\(n\) = -2\/3\*a\(n-1\).*1 \/ \(1 \+ 2\/3\*z\)\n/s],
    ["x = 1:1:(x^[-]x); recurrence(5:x)", /^order 3.*period: 6 from index 1$/s],
    ["recurrence((nat()[%]4)[+](nat()[%]6))", /period: 12$/],
    ["recurrence(fib()[-]fib())", /^order 0/],
    ["recurrence(avg(100, fib()))", /^order 2/],
    ["recurrence(pow(10**40)[+]pow(1/67108859))", /^order 2/],
    [`${lagged("x", 200)}; recurrence(x)`, /^order 200:/],
    ["recurrence(noise(1))", /^unknown/],
    ["recurrence(nat()[<]10**9)", /^unknown/],
    ["recurrence(float(pow(-1)))", /^unknown.*Proved: period 2\.$/s],
  ]);

  examples([
    ["recurrence(fib()[**]40[*]fib()^[**]40)", /^order 81:/],
    ["recurrence((nat()[%]100)[**]4)", /^order 100:/],
  ]);

  it("is typeset", async () => {
    const { result } = await new Notebook().run("recurrence(pow(1/2))", {});
    assert.match(result.data["text/latex"], /a_\{n\} = \\tfrac\{1\}\{2\}\\,a_\{n-1\}/);
    assert.deepEqual(Object.keys(result.data), ["text/plain", "text/latex"]);
  });
});

describe("cycle detection", () =>
  examples([["incr_reg(s) = (s(0)+1):incr_reg(s^); take(incr_reg(fact()^[/]fact()[-]nat()), 2)", "[2, 2]"]]));
