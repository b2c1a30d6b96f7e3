import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { useFolder } from "../support/folder.js";
import { codeBlocks } from "../support/docs.js";
import { COREC } from "../cli/support.js";

describe("docs/command-line.md", () => {
  const folder = useFolder();

  it("prints what its examples show, run in order in an empty folder", () => {
    const examples = codeBlocks("docs/command-line.md", "console").flatMap((block) => block.split(/^\$ /m).slice(1));
    assert.ok(examples.length > 0);
    for (const example of examples) {
      const [command, ...shown] = example.split("\n");
      const script = `corec() { "$NODE" "$COREC" "$@"; }; exec 2>&1; ${command}`;
      const env = { ...process.env, NODE: process.execPath, COREC };
      const { stdout } = spawnSync("sh", ["-c", script], { cwd: folder.path, env, encoding: "utf8" });
      assert.equal(stdout.replaceAll(join(folder.path, "/"), "…/"), shown.join("\n"), command);
    }
  });
});
