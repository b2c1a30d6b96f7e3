/** Reading a million rows with times, against pandas. The two must agree on the last row. */
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CLOCK, formatMs, median, repeated, run, table, withKernel } from "./measure.js";

const ROWS = 1e6;
const PANDAS = `
import pandas, sys, time
clock = time.${CLOCK === "cpu" ? "process_time" : "perf_counter"}
start = clock()
frame = pandas.read_csv(sys.argv[1], parse_dates=["time"])
print(1000 * (clock() - start), frame.time.iloc[-1].timestamp() + round(100 * frame.level.iloc[-1]))`;

function rowAt(minute) {
  const time = new Date(Date.UTC(2020, 0, 1, 0, minute)).toISOString().slice(0, 19).replace("T", " ");
  return `${time},${(70 + 9 * Math.sin(minute)).toFixed(2)}\n`;
}

export async function reading() {
  if (spawnSync("/usr/bin/python3", ["-c", "import pandas"]).status !== 0)
    return console.log("\nReading a file is not measured: it needs Debian's python3-pandas.");
  const folder = mkdtempSync(join(tmpdir(), "corec-bench-"));
  try {
    const file = join(folder, "minutes.csv");
    writeFileSync(file, `time,level\n${Array.from({ length: ROWS }, (_, minute) => rowAt(minute)).join("")}`);
    const column = (name) => `csv(${JSON.stringify(file.replaceAll("\\", "/"))}, "${name}")`;
    const cell = `t = ${column("time")}\nx = ${column("level")}\nt(${ROWS - 1}) + 100*x(${ROWS - 1})`;
    const times = await repeated(3, async () => {
      const ours = await withKernel((client) => run(client, cell));
      const [ms, answer] = execFileSync("/usr/bin/python3", ["-c", PANDAS, file], { encoding: "utf8" }).split(" ");
      assert.equal(Number(ours.text), Number(answer));
      return [ours.ms, Number(ms)];
    });
    const [corec, pandas] = [0, 1].map((side) => median(times.map((pair) => pair[side])));
    const row = table("Reading a file", ["Work", "Corec", "pandas", "Ratio"]);
    row(["A million times and readings", formatMs(corec), formatMs(pandas), (corec / pandas).toFixed(1)]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
