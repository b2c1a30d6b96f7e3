import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { useFolder } from "../support/folder.js";
import { Notebook } from "../support/session.js";

describe("the advice on raising a limit", () => {
  const folder = useFolder();

  for (const [setting, cell] of [
    ["terms 10", "take(nat(), 12345)"],
    ["digits 100", "7**12345"],
    ["digits 100", "decimal(pi, 1234)"],
    ["digits 100", 'csv("long.csv")(0)'],
    ["cell 100", `1 // ${"x".repeat(5000)}`],
    ["cell 100", "%load long.corec"],
    ["nesting 3", `${"(".repeat(90)}1${")".repeat(90)}`],
    ["chain 3", `1${"+1".repeat(90)}`],
    ["file 1", 'csv("large.csv", "v")(0)'],
  ]) {
    it(`names a value that is enough for ${cell.slice(0, 24)}`, async () => {
      writeFileSync(join(folder.path, "long.csv"), `v\n${"7".repeat(900)}\n`);
      writeFileSync(join(folder.path, "long.corec"), `1 // ${"x".repeat(5000)}`);
      if (cell.includes("large"))
        writeFileSync(join(folder.path, "large.csv"), `v,note\n${`1,${"x".repeat(998)}\n`.repeat(3100)}`);
      const notebook = new Notebook({ directory: folder.path });
      await notebook.run(`%set ${setting}`);
      await notebook.run(/`(%set \w+ \d+)`/.exec(await notebook.failure(cell))[1]);
      assert.ok(await notebook.text(cell));
    });
  }

  it("says so where no value is enough, or where the need is not known", async () => {
    const notebook = new Notebook();
    assert.match(await notebook.failure("take(nat(), 1e9)"), /even its highest setting, 100,000,000, is too low/);
    assert.match(await notebook.failure("%set memory 1\ntake(pow(3), 9999)"), /`%set memory 2`\. More may be needed/);
  });
});
