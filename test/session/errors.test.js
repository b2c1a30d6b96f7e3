/** Each program in `errors.txt` is followed by exactly what its user reads. `UPDATE=1 npm test` rewrites the reports. */
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { Notebook } from "../support/session.js";
import { useFolder } from "../support/folder.js";

const FILE = new URL("errors.txt", import.meta.url);

describe("errors", () => {
  const folder = useFolder();
  const cases = readFileSync(FILE, "utf8")
    .split(/^# /m)
    .slice(1)
    .map((text) => {
      const [, name, program, report] = /^(.*)\n((?:>.*\n)+)([^]*)$/.exec(text);
      return { name, program, report: report.trim() };
    });

  for (const each of cases) {
    it(each.name, async () => {
      writeFileSync(`${folder.path}/a.csv`, "low,high\n1,2\n3,\n");
      const notebook = new Notebook({ directory: folder.path, interrupted: () => each.name === "an interrupt" });
      // A line with only `>` starts a new cell.
      const cells = each.program.replace(/^> ?/gm, "").trim().split("\n\n");
      for (const cell of cells.slice(0, -1)) await notebook.text(cell);
      const report = await notebook.failure(cells.at(-1));
      if (process.env.UPDATE) each.report = report;
      assert.equal(report, each.report);
    });
  }

  after(() => {
    if (process.env.UPDATE)
      writeFileSync(FILE, cases.map((each) => `# ${each.name}\n${each.program}${each.report}\n`).join("\n"));
  });
});
