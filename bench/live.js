/** `corec stream` as a user runs it: its speed against Miller, its memory over time, and its delay. */
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { packagePath } from "#kernel/about";
import { CLOCK, formatMb, formatMs, median, megabytes, repeated, table } from "./measure.js";

const COREC = [packagePath("dist/cli/main.js"), "stream"];
const SMOOTH = 'x = csv("-", "temp"); x; smooth(0.1, x)';
const MONITOR = 'x = csv("-", "temp"); smooth(0.1, x); x > 30';
const MILLER = ["--csv", "step", "-a", "ewma", "-d", "0.1", "-f", "temp"];
const ROWS = 1e6;

const rowAt = (index) => `${(20 + 12 * Math.sin(index)).toFixed(2)}\n`;

/** A whole process, from a file to a file. Gives its time and the last number that it wrote. */
function filtered(folder, ...command) {
  const [input, output] = [openSync(join(folder, "in.csv")), openSync(join(folder, "out.csv"), "w")];
  const script = 'TIMEFORMAT="%R %U %S"; time "$@"';
  const { status, stderr } = spawnSync("bash", ["-c", script, "-", ...command], { stdio: [input, output, "pipe"] });
  [input, output].forEach((descriptor) => closeSync(descriptor));
  assert.equal(status, 0, String(stderr));
  const [wall, user, system] = String(stderr).trim().split("\n").at(-1).replaceAll(",", ".").split(" ").map(Number);
  const lines = readFileSync(join(folder, "out.csv"), "utf8").trimEnd().split("\n");
  assert.equal(lines.length, ROWS + 1);
  return { ms: 1000 * (CLOCK === "cpu" ? user + system : wall), last: Number(lines.at(-1).split(",")[1]) };
}

async function againstMiller(rows) {
  const folder = mkdtempSync(join(tmpdir(), "corec-bench-"));
  try {
    writeFileSync(join(folder, "in.csv"), `temp\n${rows}`);
    const times = await repeated(5, () => {
      const [ours, theirs] = [filtered(folder, process.execPath, ...COREC, SMOOTH), filtered(folder, "mlr", ...MILLER)];
      assert.ok(Math.abs(ours.last - theirs.last) < 1e-9);
      return [ours.ms, theirs.ms];
    });
    return [0, 1].map((side) => median(times.map((pair) => pair[side])));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The peak of a monitor that has been given `rows` so many times, while it waits for more. */
async function peak(rows, times) {
  const child = spawn(process.execPath, [...COREC, MONITOR], { stdio: ["pipe", "pipe", "ignore"] });
  child.stdin.write("temp\n");
  for (let left = times; left > 0; left--) child.stdin.write(rows);
  let lines = 0;
  for await (const chunk of child.stdout) {
    for (let at = -1; (at = chunk.indexOf(10, at + 1)) >= 0;) lines++;
    if (lines > times * ROWS) break;
  }
  assert.equal(lines, times * ROWS + 1);
  const most = megabytes(child);
  child.kill();
  await once(child, "exit");
  return most;
}

async function delays(count) {
  const child = spawn(process.execPath, [...COREC, MONITOR], { stdio: ["pipe", "pipe", "ignore"] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  child.stdin.write(`temp\n${rowAt(0)}`);
  await repeated(2, () => lines.next());
  let index = 0;
  const measured = await repeated(count, async () => {
    await sleep(10);
    const sent = performance.now();
    child.stdin.write(rowAt(++index));
    const { value } = await lines.next();
    const ms = performance.now() - sent;
    assert.equal(value.split(",")[1], Number(rowAt(index)) > 30 ? "1" : "0");
    return ms;
  });
  child.stdin.end();
  await once(child, "exit");
  return measured.sort((a, b) => a - b);
}

export async function live() {
  const rows = Buffer.from(Array.from({ length: ROWS }, (_, index) => rowAt(index)).join(""));
  const row = table("Live data", ["Work", "Corec", "Against", "Ratio", "Goal"]);
  if (spawnSync("mlr", ["--version"]).status === 0) {
    const [corec, miller] = await againstMiller(rows);
    row(["Smoothing a million rows", formatMs(corec), `Miller: ${formatMs(miller)}`, (corec / miller).toFixed(2), "1"]);
  } else row(["Smoothing a million rows", "not measured", "needs Debian's `miller`", "", "1"]);
  const [short, long] = [await peak(rows, 1), await peak(rows, 10)];
  row(["Peak memory at 1e7 rows", formatMb(long), `at 1e6: ${formatMb(short)}`, (long / short).toFixed(2), "1.1"]);
  const all = await delays(500);
  const delay = `median ${formatMs(median(all))}, 99th percentile ${formatMs(all[0.99 * all.length])}`;
  row(["From a row in to its row out, at 100 a second", delay, "", "", "median 2 ms"]);
}
