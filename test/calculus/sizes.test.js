/** Inputs of the sizes that the limits promise. A pass that recursed or went quadratic would not get through them. */
import assert from "node:assert/strict";
import { examples, Notebook } from "../support/session.js";

const range = (length, each) => Array.from({ length }, (_, k) => each(k));

describe("large programs", () => {
  examples([
    [`x = ${range(100_000, (k) => k).join(":")}:x\ntake(x^, 100001)`, /^\[1, 2, .*, 99999, 0, 1\]$/],
    [`${range(50_000, () => "1").join("+")}`, "50000"],
    [`${"(1+".repeat(200)}1${")".repeat(200)}`, "201"],
    [`${range(20_000, (k) => `n${k} = n${k + 1} + 1`).join("\n")}\nn20000 = 0\nn0`, "20000"],
    [`${range(20_000, (k) => `x${k} = 1:(x${k + 1}[-]x${Math.max(0, k - 1)})`).join("\n")}\nx20000 = x0\nx0(2)`, "0"],
    ["f(n) = if n == 0 then 0 else 1 + f(n-1); f(100000)", "100000"],
    ["aggr(20000, nat())(5)", "200090000"],
    ["(drop(50000, fact())[/]drop(49999, fact()))(0)", "50000"],
    ["f(n) = if n <= 0 then repeat(1) else f(n-1)[+]f(n-1); f(60)(9)", String(2n ** 60n)],
    ["f(n) = if n <= 0 then g() else f(n-1)[+]f(n-1); g() = 1:f(60); g()(2)", String(2n ** 120n)],
    ["f(n) = if n <= 0 then g() else f(n-1)[+]f(n-1)^; g() = 1:f(60); wd(g())", /^ill-defined.*60 more leading/s],
    ["10**9999999 % 7", String(10n ** (9999999n % 6n) % 7n)],
  ]);

  it("rejects a bad cycle among thousands of open calls, and not with a later error", async () => {
    const ladder =
      "f(n) = 1:((if n < 3000 then f(n+1) else 0) [+] f(max(n-1, 0)) [+] (if n == 1500 then f(n)^ else 0))";
    for (const use of ["f(0)", "g(s) = s(5) + nope; h() = 0:(f(0)[+]g(h())); h()"]) {
      assert.match(await new Notebook().failure(`${ladder}\n${use}`), /^IllDefinedError: `f\(1500\)`/);
    }
  });
});

describe("limits", () => {
  const RUNAWAYS = {
    calls: ["%set calls 500; %set rules paper", "f(n) = n:f(n+1); f(0)"],
    work: ["%set work 1e6", "f(n, k) = if n == 0 then k else f(n-1, 2*k) + f(n-1, 2*k+1); f(60, 0)"],
    memory: ["%set memory 5; %set rules paper", "f(n) = n:f(2*n); f(1)"],
    digits: ["", "x = 2:(x[*]x); x(100)"],
    terms: ["", "take(nat(), 1e9)"],
    chain: ["%set chain 10", "1:2:3:4:5:6:7:8:9:10:11:nat()"],
    nesting: ["", `${"(".repeat(5000)}1${")".repeat(5000)}`],
    cell: ["%set cell 100", " ".repeat(200)],
  };
  for (const [limit, [setUp, code]] of Object.entries(RUNAWAYS)) {
    it(`names \`${limit}\` and how to raise it, and keeps the session`, async () => {
      const notebook = new Notebook();
      await notebook.text(`kept = 42\n${setUp}`);
      assert.match(await notebook.failure(code), new RegExp(`^LimitError.*\`%set ${limit} \\d+\``, "s"));
      assert.equal(await notebook.text("kept"), "42");
    });
  }

  examples([
    ["%set digits 100\n10**100 - 1", "LimitError"],
    ["%set digits 100\n(10**50 - 1) * (10**50 + 1)", "9".repeat(100)],
    ["%set digits 100\n(10**50 - 1) * (10**50 + 1) + 1", "LimitError"],
    ["%set digits 1e5\nfact()(1e9)", "LimitError"],
    ["fib()(1e15)", "LimitError"],
    ["10**10**10", "LimitError"],
    ["1e99999999999", "LimitError"],
    ["decimal(1/3, 1e9)", "LimitError"],
    ["noise(1)(1e16)", "LimitError"],
    // Far elements have no step limit, even deep in a recursion.
    ["%set work 1e5\nf(n) = if n == 0 then sum(float(nat()))(1e6) else f(n-1); f(20)", "500000500000.0"],
  ]);
});
