import assert from "node:assert/strict";
import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { useFolder } from "../support/folder.js";
import { shownTexts } from "./outputs.js";
import { SLOW_SAVE, stopHard, untilDraftIn, valueOf, withKernel } from "./support.js";

describe("a worker that does not answer Stop", () => {
  const folder = useFolder();

  it("is replaced and the session restored, again and again, with one notice of a changed file", () =>
    withKernel({ directory: folder.path }, async (client) => {
      writeFileSync(join(folder.path, "data.csv"), "t\n4\n");
      await client.execute("gone = 1");
      await client.execute("%reset");
      await client.execute("step() = 2\nevens = 0:(evens[+]step())");
      await client.execute('step() = 3\nreadings = csv("data.csv")');
      await stopHard(client, "first() = 1; finished = 5");
      const reply = await stopHard(client, "second() = 2", () =>
        writeFileSync(join(folder.path, "data.csv"), "t\n55\n"),
      );
      assert.equal(reply.traceback.at(-1), "The evaluator was restarted, and your definitions are kept.");

      assert.match(shownTexts((await client.execute("1")).published)[0], /`readings` could not be restored/);
      assert.deepEqual(shownTexts((await client.execute("1")).published), ["1"]);
      const restored = "take(evens(10) : step() : finished : first() : repeat(second()), 5)";
      assert.equal(await valueOf(client, restored), "[20, 3, 5, 1, 2]");
      assert.equal((await client.execute("gone")).reply.ename, "NameError");
    }));

  it("leaves no temporary file", () =>
    withKernel({ directory: folder.path }, async (client) => {
      for (let wait = 30, hard = false; !hard; wait *= 4) {
        const done = client.execute(SLOW_SAVE);
        await untilDraftIn(folder.path);
        await sleep(wait);
        await client.interrupt();
        hard = /restarted/.test((await done).reply.traceback.at(-1));
      }
      await client.execute("1");
      assert.deepEqual(readdirSync(folder.path), []);
    }));
});

describe("the kernel's folder", () => {
  const folder = useFolder();

  it("is followed when it is renamed, missed when it is deleted, and found when it is made anew", () => {
    const [first, second] = ["first", "second"].map((name) => join(folder.path, name));
    const fill = (path, text) => (mkdirSync(path), writeFileSync(join(path, "data.csv"), text));
    fill(first, "t\n4\n5\n");
    return withKernel({ directory: first }, async (client) => {
      assert.equal(await valueOf(client, 'kept = 7; csv("data.csv")(1)'), "5");
      renameSync(first, second);
      assert.equal(await valueOf(client, 'save("out.csv", nat(), n=2); csv("data.csv")(0)'), "4");
      assert.deepEqual(readdirSync(second), ["data.csv", "out.csv"]);

      await stopHard(client, "", () => rmSync(second, { recursive: true, force: true }));
      assert.equal(await valueOf(client, "kept"), "7");
      assert.match((await client.execute('save("out.csv", nat(), n=2)')).reply.evalue, /its folder does not exist/);

      fill(second, "t\n6\n");
      assert.equal(await valueOf(client, 'csv("data.csv")(0)'), "6");
    });
  });
});
