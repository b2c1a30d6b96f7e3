import assert from "node:assert/strict";
import { valueOf, withKernel } from "./support.js";

describe("a worker that takes too much memory", () => {
  // Each number is within the session's limits, which count one item at a time.
  const cells = Array.from({ length: 40 }, (_, index) => `big${index} = 2**400000000 + ${index}`);
  const SETUP = "%set digits 150000000\nkept() = 7";

  async function fill(client) {
    await client.execute(SETUP);
    let reply;
    for (const cell of cells) if ((reply = (await client.execute(cell, { silent: true })).reply).ename) break;
    assert.equal(reply.ename, "LimitError");
    assert.match(reply.evalue, /MB of memory in all/);
    return reply;
  }

  it("is replaced, the session is restored, and the advice makes room", () =>
    withKernel({}, async (client) => {
      const { traceback } = await fill(client);
      await client.execute(/`(%set memory \d+)`/.exec(traceback.join())[1]);
      assert.equal(await valueOf(client, `${cells.slice(-3).join("\n")}\nkept() + big39 - big0`), "46");
    }));

  it("has room at once after %reset", () =>
    withKernel({}, async (client) => {
      await fill(client);
      assert.equal(await valueOf(client, `%reset\n${SETUP}\n${cells.slice(0, 4).join("\n")}\nbig3 - big0`), "3");
    }));
});
