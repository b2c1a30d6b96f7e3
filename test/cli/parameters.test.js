import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { joinParameters } from "#cli/parameter-option";
import { useFolder } from "../support/folder.js";
import { code, corec, markdown, notebook, runHere } from "./support.js";

describe("corec run -p", () => {
  const folder = useFolder();
  const read = (name) => readFileSync(join(folder.path, name), "utf8");
  const write = (...cells) => writeFileSync(join(folder.path, "n.ipynb"), notebook(cells));
  const run = (values, options, file = "n.ipynb") =>
    runHere([file], { parameter: Object.entries(values), ...options }, folder.path);
  const defaults = code("a = 1\nb = 2", { tags: ["parameters"] });

  it("sets names after the tagged cell, and the notebook and the page record the last run", async () => {
    write(markdown("text"), defaults, code("10*a + b"));
    await run({ b: "7" }, { inplace: true });
    const { status, stderr } = await run({ a: "-3" }, { inplace: true, html: "n.html" });
    const { cells } = JSON.parse(read("n.ipynb"));
    assert.deepEqual([status, stderr, cells.length, new Set(cells.map(({ id }) => id)).size], [0, "", 4, 4]);
    assert.deepEqual([cells[2].metadata.tags, cells[2].source.at(-1)], [["injected-parameters"], "a = -3"]);
    assert.deepEqual(cells[3].outputs[0].data["text/plain"], ["-28"]);
    assert.match(read("n.html").replace(/<\/?span[^>]*>/g, ""), /corec run -p\na = -3/);

    const statusOf = async (values) => (await run(values, { check: true })).status;
    assert.deepEqual([await statusOf({}), await statusOf({ a: "-3" }), await statusOf({ a: "4" })], [0, 0, 1]);
  });

  it("sets each name after every tagged cell that sets it", async () => {
    const tagged = (source) => code(source, { tags: ["parameters"] });
    write(tagged("a = 1"), code("a + c"), tagged("b = 2"), code("a + b"), tagged("a = 3"), code("a"));
    const values = { a: "500", b: "60", c: "7" };
    const { stderr } = await run(values, { inplace: true });
    const { cells } = JSON.parse(read("n.ipynb"));
    const results = cells
      .filter(({ metadata }) => !metadata.tags)
      .map(({ outputs }) => outputs[0].data["text/plain"][0]);
    assert.deepEqual([stderr, results, new Set(cells.map(({ id }) => id)).size], ["", ["507", "560", "500"], 9]);
    assert.equal((await run(values, { check: true })).status, 0);
  });

  it("takes -r as text, and the last of -p and -r for a name", () => {
    writeFileSync(join(folder.path, "t.csv"), "a,3,b,c\n1,2,4,8\n");
    writeFileSync(join(folder.path, "p.corec"), 'csv("t.csv", col)(0); flag');
    const command = (...args) => corec(["run", "p.corec", ...args], { cwd: folder.path });
    assert.equal(command("-p", "col", "1", "-r", "col", "3", "-r", "flag", "true").stdout, '2\n"true"\n');
    assert.match(command("-r", "col").stderr, /-r needs a name and a text/);
  });

  it("reads numbers and booleans, and everything else as text, never as code", async () => {
    writeFileSync(join(folder.path, "p.corec"), "v");
    const texts = ["", " 1", "1+1", "fib()", "1/0", "2024-01-02", "C:\\data\\", "%reset", "a // b"];
    for (const [value, shown] of [
      ...[
        ["+.5", "1/2 ≈ 0.5"],
        ["-2.E1", "-20"],
        ["6/2", "3"],
        ["True", "true"],
        ["false", "false"],
      ],
      ...texts.map((text) => [text, `"${text}"`]),
      ['"; 7; "', '"\\"; 7; \\""'],
      ['\\"; 7; \\"', '"\\\\"; 7; \\\\""'],
    ]) {
      assert.deepEqual(await run({ v: value }, {}, "p.corec"), { status: 0, stdout: `${shown}\n`, stderr: "" });
    }
  });

  it("refuses what is no name, and a text of two lines", async () => {
    write(code("a"));
    for (const values of [{ "a = 1; b": "1" }, { "f(x)": "1" }, { if: "1" }, { "": "1" }, { a: 'x"\n1 //' }]) {
      const { status, stdout, stderr } = await run(values);
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, /cannot be a name|is one line/);
    }
  });

  it("warns of a name that is defined again, or never used", async () => {
    write(code("a = 1"));
    const { stderr } = await run({ a: "2", typo: "3" });
    assert.match(stderr, /`a` is defined again .* "parameters"\.\n.*`typo`, which nothing uses/);
  });

  it("takes two arguments, whatever they look like, and only for `run`", () => {
    const args = ["-p", "a", "-1", "n.ipynb", "--parameter", "b", "-p", "--", "-p", "c", "d"];
    const joined = ["-p", "a\0-1", "n.ipynb", "--parameter", "b\0-p", "--", "-p", "c", "d"];
    assert.deepEqual(joinParameters(["run", ...args]), ["run", ...joined]);
    assert.deepEqual(joinParameters(["tour", ...args]), ["tour", ...args]);
  });
});
