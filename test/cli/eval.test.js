import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ENDLESS, SLOW_SAVE, untilDraftIn } from "../kernel/support.js";
import { useFolder } from "../support/folder.js";
import { code, COREC, corec, notebook, runHere } from "./support.js";

describe("corec eval", () => {
  const folder = useFolder();

  it("prints every value and nothing else, of a program that may start with a minus sign", () => {
    const printed = corec(["eval", "-1 + 3; f(n) = n + 1; x = 1:x; f(2); x(9); fib()(30)"]);
    assert.deepEqual(printed, { status: 0, stdout: "2\n3\n1\n832040\n", stderr: "" });
  });

  it("reports an error on standard error, without colours in a pipe", () => {
    const { status, stdout, stderr } = corec(["eval", "1; missing"]);
    assert.deepEqual([status, stdout, stderr.includes("\x1b")], [1, "1\n", false]);
    assert.match(stderr, /NameError/);
  });

  it("has the stack for the deepest nesting allowed", () => {
    writeFileSync(join(folder.path, "deep.corec"), `${"abs(".repeat(995)}1${")".repeat(995)}`);
    assert.equal(
      corec(["eval", "%set nesting 1000\n%load deep.corec"], { cwd: folder.path }).stdout.split("\n").at(-2),
      "1",
    );
  });

  it("stops at Ctrl-C", async () => {
    const child = spawn(process.execPath, [COREC, "eval", `0; ${ENDLESS}`]);
    await once(child.stdout, "data");
    child.kill("SIGINT");
    assert.deepEqual(await once(child, "exit"), [130, null]);
  });

  it("exits with 2 when it is misused", () => {
    for (const args of [[], ["eval"], ["eval", "1", "2"], ["evil"]]) assert.equal(corec(args).status, 2);
  });
});

describe("corec run FILE", () => {
  const folder = useFolder();

  it("reads paths from the file's folder", () => {
    mkdirSync(join(folder.path, "sub"));
    writeFileSync(join(folder.path, "sub", "data.csv"), "t\n4\n5\n");
    writeFileSync(join(folder.path, "sub", "p.corec"), 's = csv("data.csv")\ns(0) + s(1)\n');
    assert.deepEqual(corec(["run", "sub/p.corec"], { cwd: folder.path }), { status: 0, stdout: "9\n", stderr: "" });
  });

  it("reads a file as Windows editors save it", async () => {
    for (const encoding of ["utf8", "utf16le"]) {
      writeFileSync(join(folder.path, "p.corec"), "\ufeff// π\r\nτ = 6\r\nτ + 1\r\n", encoding);
      assert.equal((await runHere(["p.corec"], {}, folder.path)).stdout, "7\n");
    }
  });

  it("leaves no file behind at SIGTERM, even in the middle of a `save`", async () => {
    writeFileSync(join(folder.path, "n.ipynb"), notebook([code(SLOW_SAVE)]));
    const options = { cwd: folder.path, env: { ...process.env, TMPDIR: folder.path } };
    const child = spawn(process.execPath, [COREC, "run", "n.ipynb", "--inplace"], options);
    await untilDraftIn(folder.path);
    child.kill("SIGTERM");
    assert.deepEqual([await once(child, "exit"), readdirSync(folder.path)], [[null, "SIGTERM"], ["n.ipynb"]]);
  });

  it("names a file that it cannot use", async () => {
    writeFileSync(join(folder.path, "p.corec"), "1");
    for (const [file, options, message] of [
      ["q.corec", {}, /`q.corec`: there is no such file/],
      [".", {}, /it is a folder/],
      ["p.corec", { check: true }, /need a notebook/],
    ]) {
      const { status, stderr } = await runHere([file], options, folder.path);
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
  });
});
