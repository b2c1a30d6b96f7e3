import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { outputsOf } from "#cli/outputs";
import { budgetFor, memorySetBy } from "#kernel/memory";
import { Session } from "#src/session/session";
import { ENDLESS, kinds, ofType, startLongCell, STUCK, TRANSPORTS, useKernel, valueOf, withKernel } from "./support.js";
import { useFolder } from "../support/folder.js";

const shownTexts = (published) => outputsOf(published).map(({ data, ename }) => ename ?? data["text/plain"].join(""));

for (const transport of TRANSPORTS) {
  describe(`Stop, over ${transport}`, () => {
    const kernel = useKernel({ transport });

    async function stop(code, interrupt = () => kernel.client.interrupt()) {
      const { done } = await startLongCell(kernel.client, code);
      await interrupt();
      const exchange = await done;
      assert.equal(exchange.reply.ename, "Interrupted");
      return exchange;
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

    it("replaces a worker that does not answer, and restores the session, again and again", async () => {
      await kernel.client.execute("gone = 1");
      await kernel.client.execute("%reset");
      await kernel.client.execute("step() = 2\nevens = 0:(evens[+]step())");
      await kernel.client.execute("step() = 3");
      for (const definitions of ["first() = 1; finished = 5", "second() = 2"]) {
        const { reply } = await stop(`${definitions}\n${STUCK}`);
        assert.equal(reply.traceback.at(-1), "The evaluator was restarted, and your definitions are kept.");
      }
      const restored = "take(evens(10) : step() : finished : first() : repeat(second()), 5)";
      assert.equal(await valueOf(kernel.client, restored), "[20, 3, 5, 1, 2]");
      assert.equal((await kernel.client.execute("gone")).reply.ename, "NameError");
    });
  });
}

describe("a restored session", () => {
  const folder = useFolder();

  it("tells of a value whose data file has changed, once", () =>
    withKernel({ directory: folder.path }, async (client) => {
      writeFileSync(join(folder.path, "data.csv"), "t\n4\n");
      await client.execute('readings = csv("data.csv")');
      writeFileSync(join(folder.path, "data.csv"), "t\n55\n");
      const { done } = await startLongCell(client, STUCK);
      await client.interrupt();
      await done;
      assert.match(shownTexts((await client.execute("1")).published)[0], /`readings` could not be restored/);
      assert.deepEqual(shownTexts((await client.execute("1")).published), ["1"]);
    }));
});

describe("progress", () => {
  const kernel = useKernel();

  it("says what the cell is doing, and leaves only the cell's own outputs", async () => {
    const { done } = await startLongCell(kernel.client, `11; 22; ${ENDLESS}`, /^Working for \d+ s: .*element/);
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

describe("a worker that takes too much memory", () => {
  it("is replaced, the session is restored, and the advice makes room", () =>
    withKernel({}, async (client) => {
      await client.execute("%set digits 150000000\nkept() = 7");
      // Each number is within the session's limits, which count one item at a time.
      const cells = Array.from({ length: 40 }, (_, index) => `big${index} = 2**400000000 + ${index}`);
      let reply;
      for (const cell of cells) if ((reply = (await client.execute(cell, { silent: true })).reply).ename) break;
      assert.equal(reply.ename, "LimitError");
      assert.match(reply.evalue, /MB of memory in all/);

      await client.execute(/`(%set memory \d+)`/.exec(reply.traceback.join())[1]);
      assert.equal(await valueOf(client, `${cells.slice(-3).join("\n")}\nkept() + big39 - big0`), "46");
    }));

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
