import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { useFolder } from "../support/folder.js";
import { Notebook } from "../support/session.js";

/** What the last cell says of stale values, and which of them `%env` then marks. */
async function staleAfter(cells, notebook = new Notebook()) {
  let outputs;
  for (const cell of cells) ({ outputs } = await notebook.run(cell));
  const said = outputs.flatMap(({ data }) => data["text/plain"].match(/.* computed from the old .*?(?=\. )/g) ?? []);
  const marked = (await notebook.text("%env")).match(/^\w+(?= = .* · stale: computed from the old `\w+`$)/gm) ?? [];
  return [said.join().replaceAll("`", ""), marked.join(" ")];
}

describe("%refresh", () => {
  async function after(...cells) {
    const journal = [];
    const notebook = new Notebook({ journal: (entry) => journal.push(entry) });
    for (const cell of cells) await notebook.run(cell);
    const { error } = await notebook.run("%refresh");
    const restored = new Notebook();
    await restored.session.restore(journal);
    const values = await notebook.text("%env");
    assert.equal(await restored.text("%env"), values);
    return {
      error,
      values: values
        .split("\n")
        .filter((line) => !line.includes("("))
        .join("; "),
    };
  }

  it("computes each stale value after those that it uses, through functions and whatever the order of the cells", async () => {
    const cells = ["k = 1; b = 0; f() = b", "a = k; c = 10*f()", "b = a + 1", "d = c + 1", "k = 5"];
    assert.deepEqual(await after(...cells), { error: undefined, values: "a = 5; b = 6; c = 60; d = 61; k = 5" });
  });

  it("solves a cycle as one system", async () => {
    assert.match(
      (await after("a = 1:b; b = k:a; k = 2", "k = 3")).values,
      /^a = 1, 3, 1, [^;]*defined; b = 3, 1, [^;]*defined; k = 3$/,
    );
  });

  it("stops at an error, and keeps the old value there", async () => {
    const { error, values } = await after("k = 1", "a = k + 1", "b = 1/k", "k = 0");
    assert.deepEqual(
      [error.ename, values],
      ["UndefinedError", "a = 1; b = 1 · stale: computed from the old `k`; k = 0"],
    );
  });

  it("refuses values that use each other across cells", async () => {
    assert.match((await after("a = 1", "b = a", "a = b + 1")).error.evalue, /cannot be put in order/);
  });
});

describe("a redefinition", () => {
  const F = "f(n) = n + 1";
  for (const [what, cells, said, marked] of [
    ["names the values of a function", [`${F}; a = f(1); b = 2`, "f(n) = n"], "a was computed from the old f", "a"],
    ["names those of a value", ["k = 3; s = k[*]nat(); t = nat()", "k = 4"], "s was computed from the old k", "s"],
    [
      "follows functions and values",
      [`${F}; g(n) = f(n); a = g(1)`, "b = a:b", "f(n) = n"],
      "a and b were computed from the old f",
      "a b",
    ],
    ["follows a cycle", ["a = 1:b; b = k:a; k = 2", "k = 3"], "b and a were computed from the old k", "a b"],
    ["counts a standard name", ["a = fib()", "fib() = nat()"], "a was computed from the old fib", "a"],
    ["counts a change of kind", [`${F}; a = f(1)`, "f = nat()"], "a was computed from the old f", "a"],
    ["is told of when the cell then fails", [`${F}; a = f(1)`, "f(n) = n; 1/0"], "a was computed from the old f", "a"],
    ["keeps a value stale that is made of a stale one", ["k = 1; a = k:a; b = a^", "k = 2", "b = a^"], "", "a b"],
    [
      "names the next value once one is renewed",
      ["k = 1; a = k:a; b = a^", "k = 2", "a = k:a"],
      "b was computed from the old a",
      "b",
    ],
    ["is silent on what the cell computes again", [`${F}; a = f(1)`, "f(n) = n; 0; a = f(1)"], "", ""],
    [
      "is silent on the same meaning",
      [`${F}; s = f(1):s; k = 2`, "t = s[*]k", "// Why.\nf(n) = (n+1)\ns = f(1) : s\nk = 1 + 1"],
      "",
      "",
    ],
    ["is silent on a change beside it", ["k = 1; s = nat()", "t = s^", "k = 2; s = nat()"], "", ""],
    ["is silent on a change beside a cycle", ["k = 1; a = 1:b; b = 2:a", "t = a^", "k = 2; a = 1:b; b = 2:a"], "", ""],
    [
      "sees a change at the far end of a cycle",
      ["a = 1:b; b = 2:a", "t = a^", "a = 1:b; b = 3:a"],
      "t was computed from the old a",
      "t",
    ],
    ["is undone by the old meaning", ["k = 1; a = k", "k = 2", "k = 1"], "", ""],
    ["is not of a parameter", [`n = 1; ${F}; a = f(1)`, "n = 2"], "", ""],
    ["is not of a parameter of a function made in place", ["n = 1; a = map(n -> n*n, nat())", "n = 2"], "", ""],
    [
      "names a stream computed on demand",
      ["p(n) = n > 1; a = filter(n -> p(n), nat())", "p(n) = true"],
      "a was computed from the old p",
      "a",
    ],
    ["does not reach into the prelude", ["a = fact()", "nat() = repeat(1)"], "", ""],
    ["ends with %reset", ["k = 1; a = k", "k = 2\n%reset\nk = 3"], "", ""],
  ]) {
    it(what, async () => assert.deepEqual(await staleAfter(cells), [said, marked]));
  }

  it("names a few of many values, and counts the rest", async () => {
    const chain = Array.from({ length: 300 }, (_, at) => `v${at + 1} = v${at} + 1`).join("\n");
    const [said] = await staleAfter([`v0 = 0\n${chain}`, "v0 = 1"]);
    assert.equal(said, "v1, v2, v3, v4, v5, v6, v7 and 293 others were computed from the old v0");
  });

  it("is remembered by a restored session", async () => {
    const entries = [];
    await staleAfter(["k = 1; a = k", "k = 2"], new Notebook({ journal: (entry) => entries.push(entry) }));
    const restored = new Notebook();
    await restored.session.restore(entries);
    assert.deepEqual(await staleAfter(["1"], restored), ["", "a"]);
  });

  describe("from a file", () => {
    const folder = useFolder();

    it("counts when the file has changed", async () => {
      const notebook = new Notebook({ directory: folder.path });
      writeFileSync(join(folder.path, "d.corec"), 'd = csv("d.csv")');
      writeFileSync(join(folder.path, "d.csv"), "t\n1\n");
      assert.deepEqual(await staleAfter(["%load d.corec", "a = d(0)", "%load d.corec"], notebook), ["", ""]);
      writeFileSync(join(folder.path, "d.csv"), "t\n2\n");
      assert.deepEqual(await staleAfter(["%load d.corec"], notebook), ["a was computed from the old d", "a"]);
    });
  });
});
