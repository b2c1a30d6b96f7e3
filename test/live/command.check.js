/** `corec stream` among other processes, with the recipes of docs/live.md and the README as they are written. */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, copyFileSync, readdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { packagePath } from "#kernel/about";
import { COREC } from "../cli/support.js";
import { codeBlocks } from "../support/docs.js";
import { useFolder } from "../support/folder.js";
import { linesOf } from "./support.js";

describe("corec stream", () => {
  const folder = useFolder();
  const running = new Set();
  afterEach(() => running.forEach(({ pid }) => process.kill(-pid, "SIGKILL")));

  /** A script in a process group of its own. */
  function shell(script) {
    const env = { ...process.env, NODE: process.execPath, COREC, PATH: `${process.env.PATH}:/usr/sbin` };
    const whole = `corec() { "$NODE" "$COREC" "$@"; }\n${script}`;
    const child = spawn("bash", ["-c", whole], { cwd: folder.path, env, detached: true });
    running.add(child);
    const job = { child, stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"]) child[name].on("data", (chunk) => (job[name] += chunk));
    job.done = once(child, "close").then(([status]) => (running.delete(child), { ...job, status }));
    job.until = async (test) => {
      for (; !test(job); await sleep(20)) assert.ok(running.has(child), job.stderr);
    };
    return job;
  }
  const direct = (args) => shell(`exec "$NODE" "$COREC" stream ${args}`);
  const recipe = (page, word) =>
    codeBlocks(page, "sh")
      .flatMap((block) => block.replace(/([|\\])\n/g, (_, mark) => (mark === "|" ? mark : "")).split("\n"))
      .find((line) => line.includes(word));

  it("prints what the examples of its manual show", async () => {
    const examples = codeBlocks("docs/live.md", "console").flatMap((block) => block.split(/^\$ /m).slice(1));
    assert.ok(examples.length > 0);
    for (const example of examples) {
      const [command, ...shown] = example.split("\n");
      const { stdout, stderr } = await shell(command).done;
      assert.equal(stderr + stdout, shown.join("\n"), command);
    }
  });

  it("ends quietly when its reader closes", async () => {
    const { stdout, stderr, status } = await shell("set -o pipefail; corec stream 'nat()' | head -n 3").done;
    assert.deepEqual([stdout, stderr, status], ["nat()\n0\n1\n", "", 0]);
  });

  it("leaves whole rows at Ctrl-C, after a reader has held it up", async () => {
    const job = direct("'nat(); 1000 + nat()%9'");
    await job.until(({ stdout }) => stdout.length > 1e5);
    job.child.stdout.pause();
    await sleep(300);
    job.child.kill("SIGINT");
    job.child.stdout.resume();
    const { stdout, status } = await job.done;
    const rows = linesOf(stdout).slice(1);
    assert.deepEqual([status, stdout.at(-1)], [130, "\n"]);
    assert.ok(rows.every((row, index) => row === `${index},${1000 + (index % 9)}`));
  });

  it("takes no more input than a reader that has stopped makes room for", async () => {
    const { child } = direct(`'x = csv("-"); x'`);
    const piece = "12345\n".repeat(1e4);
    child.stdin.on("error", () => undefined).write(piece);
    await once(child.stdout, "data");
    child.stdout.pause();
    let taken = 0;
    const isTaken = () => new Promise((resolve) => child.stdin.write(piece, () => resolve(true)));
    while (taken < 200 && (await Promise.race([isTaken(), sleep(1000)]))) taken++;
    assert.ok(taken < 200);
  });

  it("paces its rows", async () => {
    const started = performance.now();
    const { stdout } = await shell(`${recipe("docs/live.md", "gauss(1)' --rate 10")} -n 21`).done;
    assert.match(linesOf(stdout)[21], /^2024-01-31T00:00:20Z,\d/);
    assert.ok(performance.now() - started >= 2000);
  });

  it("leaves standard input alone if it needs none, and ends while it is open", async () => {
    assert.equal((await shell("echo kept | { corec stream 'nat()' -n 1; cat; }").done).stdout, "nat()\n0\nkept\n");
    const job = direct(`'x = csv("-"); x' -n 1`);
    job.child.stdin.write("5\n");
    assert.equal((await job.done).stdout, "x\n5\n");
  });

  it("reads named pipes, as `corec eval` does", async () => {
    const pipes = "mkfifo a; printf '1\\n2\\n' > a & printf '5\\n6\\n7\\n' |";
    const code = 'x = csv("a") + csv("-")';
    assert.equal((await shell(`${pipes} corec stream '${code}; x'`).done).stdout, "x\n6\n8\n");
    assert.equal((await shell(`rm a; ${pipes} corec eval '${code}; take(x, 2)'`).done).stdout, "[6, 8]\n");
  });

  for (const [page, before] of [
    ["README.md", 40],
    ["docs/live.md", 3],
  ]) {
    it(`follows a file of ${before} rows with the Sensors notebook, as ${page} says`, async () => {
      copyFileSync(packagePath("notebooks/sensors.ipynb"), join(folder.path, "sensors.ipynb"));
      const timeOf = (row) => new Date(Date.UTC(2024, 0, 31, 0, row)).toISOString();
      const rows = (from, count, value) => Array.from({ length: count }, (_, at) => `${timeOf(from + at)},${value}\n`);
      writeFileSync(join(folder.path, "hall.csv"), `timestamp,temperature\n${rows(0, before, 4).join("")}`);
      const job = shell(recipe(page, "--load").replace("notebooks/", ""));
      const old = Math.min(before, 10);
      await job.until(({ stdout }) => linesOf(stdout).length === old);
      appendFileSync(join(folder.path, "hall.csv"), [...rows(before, 20, 4), ...rows(before + 20, 20, 50)].join(""));
      await job.until(({ stdout }) => linesOf(stdout).length === old + 40);
      const [calm, warm] = [19, 39].map((at) => JSON.parse(linesOf(job.stdout)[old + at]));
      assert.deepEqual(
        [calm, warm],
        [
          { trend: 4, alarm: 0 },
          { trend: 50, alarm: 1 },
        ],
      );
      assert.deepEqual(readdirSync(folder.path), ["hall.csv", "sensors.ipynb"]);
    });
  }

  it("monitors a simulated sensor through a broker", async () => {
    const probe = createServer().listen(0, "127.0.0.1");
    await once(probe, "listening");
    const { port } = probe.address();
    await once(probe.close(), "close");
    writeFileSync(join(folder.path, "broker.conf"), `listener ${port} 127.0.0.1\nallow_anonymous true\n`);
    const broker = shell("exec mosquitto -v -c broker.conf");
    await broker.until(({ stderr }) => / running/.test(stderr));

    const onLoopback = `
      corec() { "$NODE" "$COREC" "$@" -n 20; }
      mosquitto_pub() { tee sent.jsonl | command mosquitto_pub -h 127.0.0.1 -p ${port} "$@"; }
      mosquitto_sub() { command mosquitto_sub -h 127.0.0.1 -p ${port} -C 20 "$@"; }\n`;
    const watching = recipe("docs/live.md", "mosquitto_sub");
    const monitor = shell(onLoopback + watching);
    await broker.until(({ stderr }) => /SUBACK/.test(stderr));
    assert.equal((await shell(onLoopback + recipe("docs/live.md", "mosquitto_pub")).done).status, 0);
    const { stdout } = await monitor.done;
    assert.equal(linesOf(stdout).length, 21);
    assert.equal(stdout, (await shell(watching.replace(/^[^|]*/, "cat sent.jsonl ")).done).stdout);
  });
});
