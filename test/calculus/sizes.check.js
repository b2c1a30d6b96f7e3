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
      assert.match(
        await new Notebook().failure(`%set rules paper\n${ladder}\n${use}`),
        /^IllDefinedError: `f\(1500\)`/,
      );
    }
    // A card does not wait for so many calls, but `wd` does.
    const { result } = await new Notebook().run(`${ladder}\nwd(f(0))`);
    assert.match(result.data["text/plain"], /^ill-defined: .*`f\(1500\)\(1\)` needs/);
  });
});
