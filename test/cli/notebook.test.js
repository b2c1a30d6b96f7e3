import assert from "node:assert/strict";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { VERSION } from "#kernel/about";
import { useFolder } from "../support/folder.js";
import { code, corec, markdown, notebook, runHere } from "./support.js";

const VEGA_LITE = "application/vnd.vegalite.v5+json";

describe("corec run NOTEBOOK", () => {
  const folder = useFolder();
  const path = () => join(folder.path, "n.ipynb");
  const text = () => readFileSync(path(), "utf8");
  const run = (options) => runHere([path()], options, folder.path);

  function edit(change) {
    const json = JSON.parse(text());
    change(json);
    writeFileSync(path(), JSON.stringify(json));
  }

  it("prints the outputs, reads paths from the notebook's folder, and changes nothing", () => {
    writeFileSync(join(folder.path, "data.csv"), "t\n4\n5\n");
    const original = notebook([markdown("# Title"), code(['csv("data.csv")', "(1)"]), code("2; 3")]);
    writeFileSync(path(), original);
    assert.deepEqual(corec(["run", path()]), { status: 0, stdout: "5\n2\n3\n", stderr: "" });
    assert.equal(text(), original);
  });

  it("stores outputs and the version, and keeps all else", async () => {
    const attachments = { "dot.png": { "image/png": "AAAA" } };
    const skipped = code("missing", { tags: ["skip-execution"] });
    const cells = [markdown("é", { attachments }), code("6 * 7", { mine: [1] }), code(" "), skipped];
    writeFileSync(
      path(),
      notebook(cells, { id: "BIG", ratio: "ONE" }).replace('"BIG"', "12345678901234567891").replace('"ONE"', "1.0"),
    );
    assert.equal((await run({ inplace: true })).status, 0);
    assert.match(text(), /"id": 12345678901234567891,[^]*"ratio": 1\.0\n/);
    const stored = JSON.parse(text());
    const [prose, cell, empty, last] = stored.cells;
    assert.deepEqual([stored.metadata.language_info.version, stored.metadata.kernelspec.name], [VERSION, "corec"]);
    assert.deepEqual(prose, { ...cells[0], id: "cell-0" });
    assert.deepEqual([cell.id, cell.metadata, cell.execution_count], ["cell-1", { mine: [1] }, 1]);
    assert.deepEqual(cell.outputs[0].data["text/plain"], ["42"]);
    assert.deepEqual([empty.execution_count, last], [null, { ...skipped, id: "cell-3" }]);
  });

  it("keeps the NaN and Infinity that Python writes", async () => {
    const metadata = { a: "?NaN", b: ["?Infinity", "?-Infinity"], c: 'NaN \\" NaN' };
    writeFileSync(path(), notebook([code("1")], metadata).replace(/"\?(.*?)"/g, "$1"));
    assert.equal((await run({ inplace: true })).status, 0);
    assert.ok(
      text()
        .replace(/\n */g, "")
        .includes(`"a": NaN,"b": [Infinity,-Infinity],"c": ${JSON.stringify(metadata.c)}`),
    );
  });

  it("needs no temporary folder", () => {
    writeFileSync(path(), notebook([code("1")]));
    assert.equal(corec(["run", path(), "--inplace"], { env: { TMPDIR: join(folder.path, "missing") } }).status, 0);
  });

  it("gives the same bytes twice, through a link, with the mode kept", async () => {
    const real = join(folder.path, "real.ipynb");
    writeFileSync(real, notebook([code("x = 1:2:x"), code("sum(x)")]));
    chmodSync(real, 0o660);
    symlinkSync(real, path());
    await run({ inplace: true });
    const first = text();
    assert.ok(first.includes(VEGA_LITE));
    await run({ inplace: true });
    assert.equal(text(), first);
    assert.deepEqual([lstatSync(path()).isSymbolicLink(), statSync(real).mode & 0o777], [true, 0o660]);
    assert.deepEqual(readdirSync(folder.path).sort(), ["n.ipynb", "real.ipynb"]);
  });

  it("stops at an error and writes nothing, unless the cell is tagged", async () => {
    const original = notebook([markdown("text"), code("missing"), code("1")]);
    writeFileSync(path(), original);
    const { status, stderr } = await run({ inplace: true, html: "n.html" });
    assert.match(stderr, /cell 2 \(missing\) failed; nothing was written\n.*NameError/);
    assert.deepEqual([status, text(), readdirSync(folder.path)], [1, original, ["n.ipynb"]]);

    edit((json) => (json.cells[1].metadata.tags = ["raises-exception"]));
    assert.equal((await run({ inplace: true })).status, 0);
    const { cells } = JSON.parse(text());
    assert.deepEqual([cells[1].outputs[0].ename, cells[2].execution_count], ["NameError", 2]);
  });

  it("does not overwrite a notebook that changed while it ran", async () => {
    symlinkSync(join(folder.path, "real.csv"), path());
    writeFileSync(path(), notebook([code('save("real.csv", nat(), n=2)')]));
    assert.match((await run({ inplace: true })).stderr, /was changed while it ran/);
    assert.doesNotMatch(text(), /nbformat/);
  });

  it("checks text and charts, but not pixels, counts or the spelling of numbers", async () => {
    const failing = code("missing", { tags: ["raises-exception"] });
    writeFileSync(path(), notebook([code("fib()(10)"), code("plot(fib())"), code("1"), failing]));
    assert.match((await run({ check: true })).stdout, /cell 1 \(fib\(\)\(10\)\) differs\n {2}0 outputs stored, 1 now/);
    await run({ inplace: true });
    edit(({ cells }) => {
      cells[0].execution_count = cells[0].outputs[0].execution_count = 99;
      cells[0].outputs[0].data["text/plain"] = "55";
      cells[1].outputs[0].data["image/png"] = "AAAA";
    });
    writeFileSync(path(), text().replace(/("height":\d+)/g, "$1.0"));
    assert.equal((await run({ check: true })).status, 0);

    edit(({ cells }) => {
      cells[0].outputs[0].data["text/plain"] = "56";
      cells[1].outputs[0].data[VEGA_LITE].$schema = "other";
      cells[3].outputs[0].evalue = "other";
    });
    const before = text();
    const { status, stdout } = await run({ check: true });
    assert.deepEqual([status, stdout.match(/cell \d/g), text()], [1, ["cell 1", "cell 2", "cell 4"], before]);
    assert.match(stdout, /stored: 56\n {2}now: {4}55\n[^]*at \/\$schema[^]*3 cells differ/);

    edit(({ metadata }) => (metadata.language_info.version = "0.0.1"));
    const lenient = await run({ check: true });
    assert.equal(lenient.status, 1);
    assert.match(
      lenient.stdout,
      /stored: 56\n[^]*style has changed in cells 2 and 4\n.*stored by Corec 0\.0\.1.*\n1 cell differs/,
    );
    edit(({ cells }) => (cells[0].outputs[0].data["text/plain"] = "55"));
    assert.equal((await run({ check: true })).status, 0);
  });

  it("checks several notebooks, and goes on after one that differs", async () => {
    const other = join(folder.path, "other.ipynb");
    writeFileSync(path(), notebook([code("1")]));
    writeFileSync(other, notebook([code("")]));
    const { status, stdout } = await runHere([path(), other], { check: true });
    assert.equal(status, 1);
    assert.match(stdout, /n.ipynb: cell 1 \(1\) differs.*other.ipynb: the stored outputs are reproduced/s);
  });

  it("does not take an option or a notebook for the name of a page", () => {
    const other = join(folder.path, "other.ipynb");
    for (const file of [path(), other]) writeFileSync(file, notebook([code("1")]));
    for (const next of ["--check", other]) {
      const { status, stderr } = corec(["run", path(), "--html", next], { cwd: folder.path });
      assert.deepEqual([status, /--html needs the name/.test(stderr)], [2, true]);
    }
    assert.deepEqual([readdirSync(folder.path).length, readFileSync(other, "utf8")], [2, text()]);
  });

  it("reads a notebook with a byte-order mark, or in UTF-16", async () => {
    for (const encoding of ["utf8", "utf16le"]) {
      writeFileSync(path(), `\ufeff${notebook([code("1 + 1 // é")])}`.replaceAll("\n", "\r\n"), encoding);
      assert.equal((await run()).stdout, "2\n");
    }
  });

  for (const [name, content, message] of [
    ["nothing in it", "", /is empty/],
    ["its end cut off", notebook([code("1")]).slice(0, -30), /is not valid JSON: .* at line \d+/],
    ["a merge conflict", '{\n<<<<<<< ours\n"cells": []', /merge conflict at line 2/],
    ["other JSON", "[]", /no "nbformat"/],
    ["an old format", '{"nbformat": 3, "worksheets": []}', /format 3, not 4/],
    ["another kernel", notebook([], { kernelspec: { name: "python3" } }), /for the kernel "python3"/],
    ["a cell without source", notebook([code("1"), code(undefined)]), /cell 2 has no "source"/],
    ["broken outputs", notebook([{ ...code("1"), outputs: [null] }]), /cell 1 has broken "outputs"/],
    ["a legacy code page", Buffer.from(notebook([markdown("é")]), "latin1"), /not in UTF-8/],
  ]) {
    it(`explains a notebook with ${name}`, async () => {
      writeFileSync(path(), content);
      const { status, stderr } = await run({ inplace: true });
      assert.match(stderr, message);
      assert.deepEqual([status, readFileSync(path())], [2, Buffer.from(content)]);
    });
  }
});
