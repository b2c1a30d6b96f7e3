import assert from "node:assert/strict";
import { Notebook } from "../support/session.js";

/** The lines of all the HTML that the last cell shows. A fold's summary starts with ▸. */
async function htmlLines(...cells) {
  const notebook = new Notebook();
  for (const cell of cells.slice(0, -1)) await notebook.run(cell);
  const { outputs, error } = await notebook.run(cells.at(-1), {});
  assert.equal(error, undefined);
  return outputs
    .map(({ data }) => data["text/html"] ?? "")
    .join("")
    .replace(/<summary[^>]*>/g, "▸")
    .replace(/<\/(div|summary)>/g, "\n")
    .replace(/<[^>]*>/g, "")
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .split("\n")
    .filter(Boolean);
}

describe("a stream's card in HTML", () => {
  const TWO = "a() = 1:b(); b() = 2:a(); a()";

  it("gives the terms of a stream once, where the cell defines it and shows it", async () => {
    const terms = (await htmlLines(TWO)).filter((line) => line.includes("…"));
    assert.deepEqual(
      terms.map((line) => line.slice(0, 10)),
      ["b() = 2, 1", "a() = 1, 2"],
    );
  });

  it("keeps the line of a value that is defined after it is shown", async () => {
    assert.match((await htmlLines("x = 1:x; x; x = 2:x")).at(-1), /^x = 2, 2/);
  });

  it("says that a function is defined only if the cell shows nothing after it", async () => {
    assert.deepEqual(await htmlLines("f(n) = n"), ["f(n) · defined"]);
    assert.deepEqual(await htmlLines("f(n) = n; k = 1; f(2)"), ["k = 1"]);
  });

  it("keeps only the verdict of a stream whose terms the cell lists", async () => {
    assert.deepEqual(await htmlLines("x = 1:x; f() = 2:x; take(x, 2); take(f(), 2)"), [
      "x · well-defined",
      "f() · well-defined",
    ]);
  });

  it("folds many definitions before a result, but not one that is unproved", async () => {
    const cell = "a = 1; b = 1:b; p = primes(); c = 3";
    const starts = async (code) => (await htmlLines(code)).map((line) => line.slice(0, 5));
    assert.deepEqual(await starts(`${cell}; a + c`), ["▸3 de", "a = 1", "b = 1", "c = 3", "p = 2"]);
    assert.deepEqual(await starts(cell), ["a = 1", "b = 1", "p = 2", "c = 3"]);
  });

  it("writes dates as dates", async () => {
    assert.match((await htmlLines("t = dates(86400*nat())"))[0], /^t = 1970-01-01\S*, 1970-01-02/);
  });

  it("does not repeat the equations that the cell spells out", async () => {
    assert.match((await htmlLines("x = 0:1:(x[+]x^); x")).at(-1), /^well-defined/);
    assert.equal((await htmlLines("f(n) = n:f(n); f(2)")).at(-1), "f(2) = 2:f(2)");
  });

  it("leaves the plain text in the paper's form", async () => {
    const { outputs } = await new Notebook().run(TWO);
    assert.match(outputs[0].data["text/plain"], /^a\(\) = 1, 2.*\nb\(\) = 2, 1/);
    assert.match(outputs[1].data["text/plain"], /\n {2}x = 1:y +\/\/ a\(\)\n/);
  });

  for (const [what, cells, expected] of [
    ["names calls as they were written", [TWO, "a()"], ["a() = 1:b()", "b() = 2:a()"]],
    ["leaves the prelude's calls unopened", ["y = 1:y*nat()", "y"], ["y = 1:(y * nat())"]],
    ["tells an old value from a new one", ["x = 1:x; y = 2:x", "x = 3:y", "x"], ["x = 3:y", "y = 2:x′", "x′ = 1:x′"]],
    ["folds three equations", ["x = 1:y; y = 2:u; u = 3:x", "x"], ["▸3 equations", "x = 1:y", "y = 2:u", "u = 3:x"]],
  ]) {
    it(what, async () => assert.deepEqual((await htmlLines(...cells)).slice(-expected.length), expected));
  }
});
