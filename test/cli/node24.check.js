import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import { packagePath } from "#kernel/about";
import { corec } from "./support.js";
import { useFolder } from "../support/folder.js";

describe("on Node 24", () => {
  const folder = useFolder();
  before(() => assert.match(process.version, /^v24\./, "run `npm ci --prefix test/node24` first"));

  it("the shipped notebooks are reproduced", () => {
    cpSync(packagePath("notebooks"), folder.path, { recursive: true });
    const names = readdirSync(folder.path).filter((name) => name.endsWith(".ipynb"));
    assert.deepEqual(corec(["run", "--check", ...names], { cwd: folder.path }), {
      status: 0,
      stdout: names.map((name) => `${name}: the stored outputs are reproduced\n`).join(""),
      stderr: "",
    });
  });
});
