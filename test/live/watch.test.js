import assert from "node:assert/strict";
import { appendFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { WatchedOutputs } from "#kernel/watched-outputs";
import { useFolder } from "../support/folder.js";
import { Notebook } from "../support/session.js";

describe("%watch", () => {
  const folder = useFolder();
  const file = () => join(folder.path, "log.csv");
  const CELL = '%watch\nx = csv("log.csv")\nsum(x)(length(x) - 1)';

  /** Takes one of `steps` after each run, and stops after the last. Gives what each run showed last. */
  async function watched(steps, journal) {
    const shown = [];
    const notebook = new Notebook({ directory: folder.path, journal, interrupted: () => shown.length > steps.length });
    const refresh = (outputs) => {
      shown.push(outputs.at(-2).data["text/plain"]);
      steps[shown.length - 1]?.();
    };
    return { shown, ...(await notebook.run(CELL, { textOnly: true, refresh })) };
  }

  it("runs again as whole lines come, outlasts a file that is gone, and ends with its last result", async () => {
    writeFileSync(file(), "v\n1\n2");
    const steps = [() => appendFileSync(file(), "0\n3"), () => rmSync(file()), () => writeFileSync(file(), "v\n5\n")];
    const { shown, result, error } = await watched(steps);
    assert.match(shown[2], /DataError/);
    assert.deepEqual([shown.toSpliced(2, 1), result.data["text/plain"], error], [["1", "21", "5"], "5", undefined]);
  });

  it("leaves one run in the journal, from which the session is restored", async () => {
    writeFileSync(file(), "v\n1\n");
    const entries = [];
    await watched([() => appendFileSync(file(), "2\n")], (entry) => entries.push(entry));
    assert.equal(entries.filter(({ kind }) => kind === "change").length, 1);
    const restored = new Notebook({ directory: folder.path });
    assert.deepEqual(await restored.session.restore(entries), []);
    assert.equal(await restored.text("x(1)"), "2");
  });

  it("runs once where nothing can be refreshed, and must come first", async () => {
    writeFileSync(file(), "v\n1\n2\n30");
    const notebook = new Notebook({ directory: folder.path });
    assert.equal(await notebook.text(CELL), "3");
    assert.match(await notebook.failure("1\n%watch"), /must be the first line/);
  });

  it("updates in place only the outputs that have changed", () => {
    const published = [];
    const outputs = new WatchedOutputs((type, { data }) => published.push(`${type} ${data["text/plain"]}`));
    for (const texts of ["ab", "ac"]) outputs.show([...texts].map((text) => ({ data: { "text/plain": text } })));
    assert.deepEqual(published, ["display_data a", "display_data b", "update_display_data c"]);
  });
});
