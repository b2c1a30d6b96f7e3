import assert from "node:assert/strict";
import { checkNotebook } from "#cli/check/check";
import { executeNotebook } from "#cli/execute";
import { renderOutput } from "#cli/page/output";
import { CellOutputs } from "#kernel/cell-outputs";
import { code } from "./support.js";

describe("notes on standard error", () => {
  const engine = {
    async execute(_, { note }) {
      note("a < b");
      note("and more");
      return { status: "ok", result: { data: { "text/plain": "1" }, metadata: {} } };
    },
  };
  const run = async () =>
    (await executeNotebook({ cells: [code("1")], metadata: {} }, engine, { stopped: new AbortController().signal }))
      .notebook;

  it("are stored as one stream, and are text on a page", async () => {
    const [note] = (await run()).cells[0].outputs;
    assert.deepEqual(note, { output_type: "stream", name: "stderr", text: ["a < b\n", "and more\n"] });
    assert.equal(renderOutput(note), '<pre class="note">a &#60; b\nand more</pre>');
  });

  it("do not fail the check of a notebook that lacks them", async () => {
    const [stored, fresh] = [await run(), await run()];
    stored.cells[0].outputs.shift();
    assert.equal(checkNotebook("n", stored, fresh).passed, true);
    stored.cells[0].outputs[0].data["text/plain"] = "2";
    assert.equal(checkNotebook("n", stored, fresh).passed, false);
  });

  it("are published as a stream", () => {
    const published = [];
    const outputs = new CellOutputs((...message) => published.push(message));
    outputs.display("mind this");
    outputs.finish();
    assert.deepEqual(published, [["stream", { name: "stderr", text: "mind this\n" }]]);
  });
});
