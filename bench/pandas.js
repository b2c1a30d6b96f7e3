/** From a logger's file to the summary of a derived series, in Corec and in pandas. */
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { asCode, CLOCK, formatMs, median, run, table, withKernel } from "./measure.js";

/** Debian's packages are for this one. */
const PYTHON = "/usr/bin/python3";
const ROWS = 1e6;
const TURNS = 3;

/** Each with its name in `pandas-peer.py`. */
const TASKS = [
  ["mean24", "rolling(mean, 24, x)"],
  ["mean720", "rolling(mean, 720, x)"],
  ["median", "rolling(median, 25, x)"],
  ["maximum", "rolling(maximum, 24*3600, x, by=t)"],
  ["daily", "group(mean, floor(t/86400), x)"],
  ["lookup", "lookup(t, x, t(0) + 3600*[0..(last(t) - t(0))/3600])"],
  ["smooth", "smooth(0.1, x)"],
  ["smooth", "approx(smooth(0.1, x))"],
];

/** A reading with eight decimals about once a minute, at uneven times. */
function writeLog(path, rows) {
  let [seed, time, value] = [1, Date.UTC(2020, 0, 1), 70];
  const random = () => (seed = (48271 * seed) % 2147483647) / 2147483647;
  const lines = Array.from({ length: rows }, () => {
    time += 1000 * Math.floor(30 + 61 * random());
    value = 70 + 0.98 * (value - 70) + 4 * (random() - 0.5);
    return `${new Date(time).toISOString().slice(0, 19).replace("T", " ")},${value.toFixed(8)}\n`;
  });
  writeFileSync(path, `time,value\n${lines.join("")}`);
}

/** The count of defined elements, the least, the greatest, the mean and the deviation. */
async function inCorec(client, path, stream) {
  const reading = await run(client, `t = csv("${path}", "time"); x = csv("${path}", "value")`);
  const { ms, text } = await run(client, `summary(${stream})`);
  const [all, gaps] = text.replaceAll(",", "").match(/\d+/g).map(Number);
  const lines = [...text.matchAll(/^(?:least|greatest|mean|deviation) +≈?([^\s/]+)(?:\/(\d+))?/gm)];
  const figures = lines.map(([, top, bottom = 1]) => top / bottom);
  return { ms: reading.ms + ms, afterReading: ms, answer: [all - gaps, ...figures] };
}

function inPandas(path) {
  const printed = execFileSync(PYTHON, [join(import.meta.dirname, "pandas-peer.py"), CLOCK, path], {
    encoding: "utf8",
  });
  return JSON.parse(printed);
}

function checkAgreement(stream, ours, theirs) {
  // `summary` shows ten digits.
  if (ours.length === theirs.length && ours.every((each, at) => Math.abs(each / theirs[at] - 1) < 1e-9)) return;
  throw new Error(`${stream}: Corec answers ${ours.join(", ")}, and pandas ${theirs.join(", ")}`);
}

async function race(client, large, small, version) {
  const peer = `pandas ${version || "(missing)"}`;
  const header = [
    "Series",
    "Corec",
    peer,
    "Times its time",
    "After reading: Corec",
    "pandas",
    "Against a tenth of the rows",
  ];
  const turns = [];
  while (turns.length < TURNS) {
    const theirs = version ? inPandas(large) : undefined;
    const turn = [];
    for (const [name, stream] of TASKS) {
      const [tenth, ours] = [await inCorec(client, small, stream), await inCorec(client, large, stream)];
      if (theirs) checkAgreement(stream, ours.answer, theirs[name].answer);
      turn.push([ours.ms, ours.afterReading, tenth.ms, theirs?.[name].ms, theirs?.[name].afterReading]);
    }
    turns.push(turn);
  }
  const row = table("Against pandas", header);
  TASKS.forEach(([, stream], at) => {
    const [ours, ourRest, tenth, theirs, theirRest] = turns[0][at].map((_, key) =>
      median(turns.map((turn) => turn[at][key])),
    );
    const [whole, ratio, rest] = theirs
      ? [formatMs(theirs), (ours / theirs).toFixed(1), formatMs(theirRest)]
      : ["", "", ""];
    row([asCode(stream), formatMs(ours), whole, ratio, formatMs(ourRest), rest, (ours / tenth).toFixed(1)]);
  });
}

export async function againstPandas() {
  const version = spawnSync(PYTHON, ["-c", "import pandas; print(pandas.__version__)"], {
    encoding: "utf8",
  }).stdout?.trim();
  if (!version) console.log("\nMissing peer: Python has no `pandas` (Debian: python3-pandas), so Corec runs alone.");
  const folder = mkdtempSync(join(tmpdir(), "corec-bench-"));
  try {
    const [large, small] = ["large.csv", "small.csv"].map((name) => join(folder, name));
    writeLog(large, ROWS);
    writeLog(small, ROWS / 10);
    await withKernel((client) => race(client, large, small, version));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
