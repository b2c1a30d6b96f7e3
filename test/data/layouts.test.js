import assert from "node:assert/strict";
import { survey } from "../support/property.js";
import { layouts, written } from "./layouts.js";
import { outcomeOf, scratchFolder } from "./support.js";

describe("a table in any layout", () => {
  const folder = scratchFolder();

  it("is read rightly or refused, and nearly always read", async () => {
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
    const { read, refused = 0 } = await survey([layouts], reads, 600);
    assert.ok(read > 20 * refused, `${refused} refused`);
  });
});
