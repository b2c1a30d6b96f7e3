import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { CLOCK } from "./measure.js";
import { race } from "./race.js";

/** Euler's product of all `1 - z**k`, which is ±1 where `24n + 1` is a square and otherwise 0. */
const PENTAGONAL =
  "k = round(sqrt(24*nat() + 1)); euler = if k*k != 24*nat() + 1 then 0 else if k%12 == 1 or k%12 == 11 then 1 else -1";

/** `peer` names the same series in `peer.gp`. */
const WORKS = [
  { peer: "catalan", setUp: "c = 1:conv(c, c)", stream: "c", index: 3000, goal: 2 },
  { peer: "factorials", stream: "inverse(fact())", index: 1000, goal: 1 / 5 },
  { peer: "pentagonal", about: "Partitions", setUp: PENTAGONAL, stream: "inverse(euler)", index: 5000, goal: 1 / 10 },
  { peer: "bernoulli", about: "Bernoulli", stream: "(fact()*inverse(1/fact()^))", index: 500, goal: 1 / 10 },
  { peer: "remainders", setUp: "c = 1:(conv(c, c)%1000000007)", stream: "c", index: 19999, goal: 10 },
];

function runPeer({ peer, index }) {
  const printed = execFileSync(
    "gp",
    ["-q", "-f", "-D", "parisizemax=1G", "-D", "debugmem=0", join(import.meta.dirname, "peer.gp")],
    {
      input: `report("${CLOCK}", ${peer}, ${index})\n`,
      encoding: "utf8",
    },
  );
  const [ms, ...answer] = printed.trim().split(" ").map(Number);
  return { ms, answer };
}

export async function againstPari() {
  const version = spawnSync("gp", ["--version-short"], { encoding: "utf8" }).stdout?.trim();
  if (!version) console.log("\nMissing peer: `gp` is not on the PATH (Debian: pari-gp), so Corec runs alone.");
  await race({ name: "PARI/GP", version, works: WORKS, runPeer: version && runPeer });
}
