import assert from "node:assert/strict";
import { survey } from "../support/property.js";
import { layouts, written } from "./layouts.js";
import { outcomeOf, scratchFolder } from "./support.js";

describe("a table in any layout", () => {
  const folder = scratchFolder();

  it("is read rightly or refused, and nearly always read", async () => {
    const reads = (layout) => {
      const { content, column, expected } = written(layout);
      folder.write("t.txt", content);
      const outcome = outcomeOf(folder, "t.txt", { column });
      if (outcome.error) return "refused";
      assert.equal(outcome, expected, JSON.stringify(content));
      return "read";
    };
    const filled = layouts.filter(({ rows }) => rows.filter((row) => !row.includes("_")).length >= 2);
    const { read, refused = 0 } = await survey([filled], reads, 300);
    assert.ok(read > 20 * refused, `${refused} refused`);
  });
});
