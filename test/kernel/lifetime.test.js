import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Channel } from "#kernel/channel";
import { Client, KernelDied } from "#kernel/client";
import { kernelArgv } from "#kernel/kernelspec";
import { launch } from "#kernel/launch";
import { Sockets } from "#kernel/sockets";
import { refuse, replaceInFs } from "../support/faults.js";
import { kinds, startLongCell, STUCK, TRANSPORTS, valueOf } from "./support.js";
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

  it("reads no socket while it is being bound, which fails if a client is quick to subscribe", async () => {
    const { listen } = Channel.prototype;
    const addresses = [];
    Channel.prototype.listen = function (receive) {
      addresses.push(this.socket.lastEndpoint);
      listen.call(this, receive);
    };
    const ports = { shell_port: 0, control_port: 0, iopub_port: 0, stdin_port: 0, hb_port: 0 };
    const sockets = new Sockets({ transport: "tcp", ip: "127.0.0.1", key: "", ...ports });
    await sockets.open(assert.fail).finally(() => (Channel.prototype.listen = listen));
    await sockets.close();
    assert.deepEqual(addresses.map(Boolean), [true, true, true, true, true]);
  });

  it("ends in good order at SIGTERM", async () => {
    const client = await Client.start();
    client.kernel.child.kill("SIGTERM");
    assert.equal(await client.kernel.exited, 0);
  });

  it("says why it cannot write a connection file, and leaves nothing behind", async () => {
    const before = process.env.TMPDIR;
    process.env.TMPDIR = folder.path;
    const restore = replaceInFs("writeFileSync", () => refuse("ENOSPC"));
    const started = launch().finally(restore);
    await assert.rejects(started, /connection file in .*: the disk is full\n.*TMPDIR/);
    if (before === undefined) delete process.env.TMPDIR;
    else process.env.TMPDIR = before;
    assert.deepEqual(readdirSync(folder.path), []);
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
