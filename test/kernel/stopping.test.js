import assert from "node:assert/strict";
import { budgetFor, memorySetBy } from "#kernel/memory";
import { Session } from "#src/session/session";
import { ENDLESS, kinds, ofType, startCell, startLongCell, TRANSPORTS, useKernel, valueOf } from "./support.js";
import { shownTexts } from "./outputs.js";

for (const transport of TRANSPORTS) {
  describe(`Stop, over ${transport}`, () => {
    const kernel = useKernel({ transport });

    async function stop(code, interrupt = () => kernel.client.interrupt()) {
      const { done } = await startLongCell(kernel.client, code);
      await interrupt();
      assert.equal((await done).reply.ename, "Interrupted");
    }

    it("is harmless when nothing runs", async () => {
      const { reply, published } = await kernel.client.interrupt();
      assert.deepEqual([reply, kinds(published)], [{ status: "ok" }, ["busy", "idle"]]);
      const cell = "sum(float(nat()))(1e6) > 0";
      assert.equal(await valueOf(kernel.client, cell), "true");

      // A signal has no reply to wait for, so it may arrive during one of these.
      kernel.client.kernel.child.kill("SIGINT");
      const exchanges = [await kernel.client.execute(cell), await kernel.client.execute(cell)];
      const outcomes = exchanges.map(({ reply }) => reply.ename ?? reply.status).sort();
      assert.match(outcomes.join(), /^(Interrupted|ok),ok$/);
    });

    it("ends a long cell, and keeps the session", async () => {
      await kernel.client.execute("kept = 7");
      await stop(ENDLESS);
      assert.equal(await valueOf(kernel.client, "kept"), "7");
    });

    it("comes as SIGINT too", () => stop(ENDLESS, () => kernel.client.kernel.child.kill("SIGINT")));
  });
}

describe("progress", () => {
  const kernel = useKernel();

  it("says what the cell is doing, and leaves only the cell's own outputs", async () => {
    const { done } = await startCell(kernel.client, `11; 22; ${ENDLESS}`, /^Working for \d+ s: .*element/);
    await kernel.client.interrupt();
    const { published } = await done;
    const texts = shownTexts(published);
    assert.deepEqual([texts.length, texts[0], texts[1], texts[3]], [4, "11", "22", "Interrupted"]);
    assert.match(texts[2], /chaos/);

    // A console prints the text of each display_data, and can take none of it back.
    const printed = ofType(published, "display_data").flatMap(({ data }) => data["text/plain"] ?? []);
    assert.deepEqual(printed, texts.slice(0, 3));
  });
});

describe("the memory of a worker", () => {
  it("has a budget under 1 GB, which only a higher setting changes", async () => {
    const entries = [];
    await new Session({ journal: (entry) => entries.push(entry) }).execute("%set calls 9\nx = 1\n%set memory 800");
    assert.deepEqual(
      entries.flatMap((entry) => memorySetBy(entry) ?? []),
      [800],
    );
    assert.ok(budgetFor(400) < 950 && budgetFor(800) > budgetFor(400));
    assert.equal(budgetFor(1), budgetFor(400));
  });
});
