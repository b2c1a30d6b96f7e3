import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Notebook } from "../support/session.js";
import { useFolder } from "../support/folder.js";

describe("the editor", () => {
  const folder = useFolder();
  let session;
  beforeEach(async () => {
    mkdirSync(join(folder.path, "data"));
    for (const name of ["data/hall 1.csv", "lib.corec", ".hidden"]) writeFileSync(join(folder.path, name), "");
    ({ session } = new Notebook({ directory: folder.path }));
    await session.execute(
      "// Twice as much.\n// Example: double(nat())\ndouble(s) = 2[*]s\n// Some ones.\nones = 1:ones",
    );
  });

  /** `‸` marks the cursor. */
  const at = (marked) => [marked.replace("‸", ""), marked.indexOf("‸")];

  const COMPLETIONS = {
    "sum_e‸": ["sum_expn"],
    "1 + dou‸ + 2": ["double"],
    "fresh(count) = cou‸": ["count"],
    "if a th‸": ["then"],
    "plot(fib(), tit‸": ["title="],
    "plot(sum(tit‸": [],
    'csv("a", del‸': ["delimiter=", "delay"],
    'plot(s, mark="p‸': ["point"],
    "x = 1\n%re‸": ["%refresh", "%reset"],
    "%‸": ["%help", "%env", "%refresh", "%reset", "%load", "%watch", "%set"],
    "%set pre‸": ["preview"],
    "%load ‸": ["data/", "lib.corec"],
    'csv("data/ha‸")': ["data/hall 1.csv"],
    'csv("nowhere/‸': [],
    'csv("a.csv", "‸': [],
    "// su‸": [],
    "7 %one‸": ["one", "ones"],
  };
  for (const [marked, expected] of Object.entries(COMPLETIONS)) {
    it(`completes ${marked.replace("\n", " ⏎ ")}`, () => {
      const [code, cursor] = at(marked);
      const { start, end, matches } = session.complete(code, cursor);
      assert.deepEqual(
        matches.map(({ text }) => text),
        expected,
      );
      assert.equal(end, cursor);
      for (const { text } of matches)
        assert.ok(text.startsWith(code.slice(start, end)) && /^$|[^\p{L}]$/u.test(code.slice(0, start)));
    });
  }

  it("offers every name at the start of a cell, with signatures", () => {
    const { matches } = session.complete("", 0);
    assert.deepEqual(
      matches.find(({ text }) => text === "aggr"),
      { text: "aggr", type: "function", signature: "(n, s)" },
    );
  });

  const INSPECTIONS = {
    "dou‸ble": "double(s) · your function\nTwice as much.\nSource:\n  double(s) = 2[*]s\nExample:\n  double(nat())",
    "‸ones": /^ones · your value\nSome ones.\nones = 1, 1, .*Source:\n {2}ones = 1:ones$/s,
    "avg(3, ‸": /^avg\(n, s\) · from the prelude\n.*Example:/s,
    "sum(fib()‸)": /^fib\(\)/,
    "plot(s, from‸=3)": /^plot\(.*from= +the first index/s,
    "%lo‸ad x": /^%load FILE\n/,
  };
  for (const [marked, expected] of Object.entries(INSPECTIONS)) {
    it(`inspects ${marked}`, () => {
      assert[typeof expected === "string" ? "equal" : "match"](
        session.inspect(...at(marked)).data["text/plain"],
        expected,
      );
    });
  }

  it("finds nothing to inspect in an unknown name", () => assert.equal(session.inspect("nope", 2), undefined));
});
