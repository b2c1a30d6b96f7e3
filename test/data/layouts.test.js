import assert from "node:assert/strict";
import fc from "fast-check";
import { survey } from "../support/property.js";
import { layouts, written } from "./layouts.js";
import { outcomeOf, scratchFolder } from "./support.js";

describe("a table in any layout", () => {
  const folder = scratchFolder();

  it("is read rightly or refused, and nearly always read (slow)", async () => {
    const reads = (layout) => {
      const { content, column, options, expected } = written(layout);
      folder.write("t.txt", content);
      const outcome = outcomeOf(folder, "t.txt", { column, ...options });
      if (outcome.error) return "refused";
      assert.equal(outcome, expected, JSON.stringify(content));
      // The card accounts for every line but the header.
      const { rows, name, notes } = folder.read("t.txt", { column, ...options });
      const counts = (notes.find((note) => note.startsWith("Left out")) ?? "").match(/(?<!row )\b\d+/g) ?? [];
      const lines = content.replace(/\n\0*$/, "").split("\n").length;
      const headers = lines - counts.reduce((sum, count) => sum + Number(count), rows);
      assert.ok(headers === 1 || (headers === 0 && name === undefined), JSON.stringify(content));
      return "read";
    };
    const { read, refused = 0 } = await survey([layouts], reads, 400);
    assert.ok(read > 20 * refused, `${refused} refused`);
  });
});

describe("a file of several tables", () => {
  const folder = scratchFolder();
  const cell = fc.integer({ min: 1, max: 9000 }).map((x) => String(x / 20));
  const rows = (width, minLength) =>
    fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength, maxLength: 5 });
  const table = fc.integer({ min: 2, max: 4 }).chain((width) => rows(width, 2));
  const between = fc.subarray(["", "Next run", "Gain,10,dB,fixed,auto", "# paused"]);

  it("gives one whole table, with or without a hint, and each table can be had", async () => {
    const reads = (tables, gap, byName) => {
      const text = (rows, at) => [rows[0].map((_, column) => "xyz"[at] + "pqrs"[column]), ...rows].join("\n");
      const content = `${tables.map(text).join(["", ...gap, ""].join("\n"))}\n`;
      folder.write("t.csv", content);
      const columns = tables.map((rows) => rows.map((row) => row[1]).join(" "));
      const outcome = outcomeOf(folder, "t.csv", { column: byName ? `${"xyz"[tables.length - 1]}q` : 2 });
      const results = outcome.error ? Object.values(outcome).slice(1) : [outcome];
      assert.deepEqual(results, byName ? columns.slice(-1) : columns, JSON.stringify(content));
      return outcome.error ? "hinted" : "read";
    };
    const { hinted } = await survey(
      [fc.array(table, { minLength: 2, maxLength: 3 }), between, fc.boolean()],
      reads,
      60,
    );
    assert.ok(hinted > 15);
  });
});
