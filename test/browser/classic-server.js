import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { corec } from "../cli/support.js";

/** Starts classic Notebook on a folder, with this checkout's kernel and none of the user's settings. */
export async function startClassic(folder) {
  const home = mkdtempSync(join(tmpdir(), "corec classic "));
  const env = { ...process.env, JUPYTER_DATA_DIR: join(home, "data"), JUPYTER_CONFIG_DIR: join(home, "config") };
  assert.equal(corec(["install"], { env }).status, 0);
  const token = randomUUID();
  const args = ["-m", "notebook", "--no-browser", "--ip=127.0.0.1", `--port=${20_000 + (process.pid % 10_000)}`];
  if (process.getuid?.() === 0) args.push("--allow-root");
  const server = spawn(process.env.PYTHON ?? "/usr/bin/python3", args, {
    cwd: folder,
    env: { ...env, JUPYTER_TOKEN: token },
    stdio: ["ignore", "ignore", "pipe"],
  });
  const exited = once(server, "exit");
  let log = "";
  const origin = await new Promise((resolve, reject) => {
    server.stderr.on("data", (text) => {
      const address = /(http:\/\/127\.0\.0\.1:\d+)\//.exec((log += text));
      if (address) resolve(address[1]);
    });
    exited.then(() => reject(new Error(`Notebook did not start:\n${log}`)), reject);
  });
  return {
    /** Opens a notebook of the folder, and waits for its kernel. */
    async open(page, name) {
      await page.goto(`${origin}/notebooks/${name}?token=${token}`);
      await page.waitForFunction("window.Jupyter?.notebook?.kernel?.info_reply?.status === 'ok'");
    },
    async stop() {
      server.kill();
      await exited;
      rmSync(home, { recursive: true });
    },
  };
}
