import assert from "node:assert/strict";
import { examples, Notebook } from "../support/session.js";

describe("limits", () => {
  const RUNAWAYS = {
    calls: ["%set calls 500; %set rules paper", "f(n) = n:f(n+1); f(0)"],
    work: ["%set work 1e6", "f(n, k) = if n == 0 then k else f(n-1, 2*k) + f(n-1, 2*k+1); f(60, 0)"],
    memory: ["%set memory 5; %set rules paper", "f(n) = n:f(2*n); f(1)"],
    digits: ["", "x = 2:(x[*]x); x(100)"],
    terms: ["", "take(nat(), 1e7)"],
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
