import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { formatMb, formatMs, median, megabytes, repeated, run, table, withKernel } from "./measure.js";

const RUNS = 7;

export const LOGISTIC = "x = float(0.2):(3.9[*]x[*](1[-]x))";

/** `peer` names the same stream in `Peer.hs`. */
const WORK = [
  { peer: "fib", stream: "fib()", index: 1e6, goal: 50 },
  { peer: "fact", stream: "fact()", index: 1e5, goal: 10 },
  { peer: "sum_expn", stream: "sum_expn(1)", index: 5000, goal: 15 },
  { peer: "harmonic", stream: "harmonic()", index: 19999, goal: 15 },
  { peer: "lehmer", setUp: "x = 1:(x[*]48271[%]2147483647)", stream: "x", index: 3e7, goal: 1.5 },
  { peer: "logistic", setUp: LOGISTIC, stream: "x", index: 3e7, goal: 5, float: true },
  { peer: "window", stream: "sum(avg(16, float(nat())))", index: 1e7, goal: 5, float: true },
];

function runPeer(program, { peer, index }) {
  const printed = execFileSync(program, [peer, String(index)], { encoding: "utf8" });
  const [seconds, bytes, ...answer] = printed.trim().split(" ").map(Number);
  return { ms: 1000 * seconds, mb: bytes / 2 ** 20, answer };
}

/** The two take turns, so that a change in the machine's speed falls on both. */
function measure(work, program) {
  const { setUp = "", stream, index, float } = work;
  return withKernel(async (client) => {
    const cell = `${stream}(${index})`;
    await run(client, setUp);
    const turns = await repeated(RUNS, async () => [await run(client, cell), program && runPeer(program, work)]);
    const medianOf = (side) => median(turns.map((turn) => turn[side].ms));
    const ours = { first: turns[0][0].ms, ms: medianOf(0), mb: megabytes(client), answer: [] };
    const parts = float ? [cell] : ["numerator", "denominator"].map((part) => `${part}(${cell}) % 1000000007`);
    for (const part of parts) ours.answer.push(Number((await run(client, part)).text));
    return { ours, theirs: program && { ...turns[0][1], ms: medianOf(1) } };
  });
}

export async function againstGhc() {
  const version = spawnSync("ghc", ["--numeric-version"], { encoding: "utf8" }).stdout?.trim();
  if (!version) console.log("\nMissing peer: `ghc` is not on the PATH (Debian: ghc), so Corec runs alone.");
  const folder = mkdtempSync(join(tmpdir(), "corec-bench-"));
  try {
    const program = join(folder, "peer");
    const source = join(import.meta.dirname, "Peer.hs");
    if (version) execFileSync("ghc", ["-O2", "-with-rtsopts=-T", "-outputdir", folder, "-o", program, source]);
    const header = [
      "Cell",
      "Corec (first run)",
      "Peak",
      `GHC ${version ?? "(missing)"}`,
      "Peak",
      "Times faster",
      "Goal",
    ];
    const row = table("Against GHC", header);
    for (const work of WORK) {
      const { ours, theirs } = await measure(work, version && program);
      if (theirs && String(ours.answer) !== String(theirs.answer)) {
        throw new Error(`${work.peer}: Corec answers ${ours.answer}, and GHC ${theirs.answer}`);
      }
      const peer = theirs
        ? [formatMs(theirs.ms), formatMb(theirs.mb), Number((theirs.ms / ours.ms).toPrecision(2))]
        : ["", "", ""];
      const cell = `\`${work.setUp ? `${work.setUp}; ` : ""}${work.stream}(${work.index})\``;
      row([cell, `${formatMs(ours.ms)} (${formatMs(ours.first)})`, formatMb(ours.mb), ...peer, work.goal]);
    }
    if (version) console.log("\nAll answers agree.");
  } finally {
    rmSync(folder, { recursive: true });
  }
}
