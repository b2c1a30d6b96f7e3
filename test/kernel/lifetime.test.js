import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Client, KernelDied } from "#kernel/client";
import { kernelArgv } from "#kernel/kernelspec";
import { kinds, startLongCell, STUCK, TRANSPORTS, valueOf, withKernel } from "./support.js";
import { useFolder } from "../support/folder.js";

describe("the kernel's process", () => {
  const folder = useFolder();

  for (const transport of TRANSPORTS) {
    for (const [channel, restart] of Object.entries({ control: true, shell: false })) {
      it(`answers a shutdown on ${channel} over ${transport}, and exits`, async () => {
        const client = await Client.start({ transport });
        const { reply, published } = await client.request("shutdown_request", { restart }, { channel });
        assert.deepEqual([reply, kinds(published)], [{ status: "ok", restart }, ["busy", "idle"]]);
        assert.deepEqual([await client.kernel.exited, client.kernel.log()], [0, ""]);
      });
    }
  }

  it("shuts down in the middle of a cell, and answers the cell first", async () => {
    const client = await Client.start();
    const { done } = await startLongCell(client, STUCK);
    await client.close();
    assert.deepEqual([(await done).reply.ename, await client.kernel.exited], ["Interrupted", 0]);
  });

  it("exits when its parent is gone", async () => {
    const parent = spawn(process.execPath, ["-e", "process.stdin.resume()"]);
    const client = await Client.start({ env: { JPY_PARENT_PID: String(parent.pid) } });
    assert.equal(await valueOf(client, "1"), "1");
    parent.kill();
    assert.equal(await client.kernel.exited, 0);
  });

  it("reads paths from its working folder", () => {
    writeFileSync(join(folder.path, "data.csv"), "t\n4\n5\n");
    return withKernel({ directory: folder.path }, async (client) => {
      assert.equal(await valueOf(client, 'csv("data.csv")(1)'), "5");
    });
  });

  it("names what is wrong with a connection file", () => {
    const file = join(folder.path, "connection.json");
    const ports = { shell_port: 1, control_port: 2, iopub_port: 3, stdin_port: 4, hb_port: 5 };
    const good = { transport: "ipc", ip: join(folder.path, "kernel"), key: "k", ...ports };
    for (const [change, message] of [
      [{ key: undefined }, /has no "key"/],
      [{ hb_port: "5" }, /has no "hb_port"/],
      [{ signature_scheme: "hmac-rot13" }, /"hmac-rot13" is unknown/],
      [{ ip: join(folder.path, "missing", "kernel") }, /cannot listen on ipc:/],
    ]) {
      writeFileSync(file, JSON.stringify({ ...good, ...change }));
      const { status, stderr } = spawnSync(process.execPath, [kernelArgv()[1], file], { encoding: "utf8" });
      assert.equal(status, 1);
      assert.match(stderr, message);
      assert.equal(stderr.trim().split("\n").length, 1);
    }
  });

  it("is missed by the client when it dies or never starts", async () => {
    const client = await Client.start();
    const { done } = await startLongCell(client, STUCK);
    process.kill(client.pid, "SIGKILL");
    await assert.rejects(done, KernelDied);
    await assert.rejects(Client.start({ argv: [join(folder.path, "missing")] }), /ENOENT/);
  });
});
