import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CLOCK } from "./measure.js";
import { BITS, COLLATZ, HAMMING, KOLAKOSKI, LOGISTIC, PASCAL, SIEVE, STERN, TOTIENTS } from "./programs.js";
import { race } from "./race.js";

/** `peer` names the same stream in `Peer.hs`. */
const WORKS = [
  { peer: "fib", stream: "fib()", index: 1e6, goal: 50 },
  { peer: "fact", stream: "fact()", index: 1e5, goal: 10 },
  { peer: "sum_expn", stream: "sum_expn(1)", index: 5000, goal: 15 },
  { peer: "harmonic", stream: "harmonic()", index: 19999, goal: 15 },
  { peer: "lehmer", setUp: "x = 1:(x[*]48271[%]2147483647)", stream: "x", index: 3e7, goal: 1.5 },
  { peer: "logistic", setUp: LOGISTIC, stream: "x", index: 3e7, goal: 5, float: true },
  { peer: "window", stream: "sum(avg(16, float(nat())))", index: 1e7, goal: 5, float: true },
  { peer: "stern", setUp: STERN, stream: "sum(s)", index: 1e7 - 1, goal: 5 },
  { peer: "collatz", about: "Collatz", setUp: COLLATZ, stream: "sum(steps(from(1)))", index: 3e5 - 1, goal: 1.5 },
  { peer: "kolakoski", about: "Kolakoski", setUp: KOLAKOSKI, stream: "sum(a)", index: 1e7 - 1, goal: 0.4 },
  { peer: "hamming", setUp: HAMMING, stream: "a", index: 1e6 - 1, goal: 0.4 },
  { peer: "sieve", about: "The sieve", setUp: SIEVE, stream: "sieve(from(2))", index: 4999, goal: 0.4 },
  { peer: "primes", stream: "primes()", index: 1e5, goal: 0.4 },
  { peer: "filter", stream: "filter(n -> n%7 != 0, merge(2*nat(), 3*nat()))", index: 1e7, goal: 0.4 },
  { peer: "bits", about: "Bit counts", setUp: BITS, stream: "sum(bits(nat()))", index: 5e6, goal: 1 },
  {
    peer: "totients",
    about: "Totients, by `total`, `map`, `length` and `filter`",
    setUp: TOTIENTS,
    stream: "totients",
    index: 3000,
    goal: 0.4,
  },
  {
    peer: "pascal",
    about: "The total of a row of Pascal's triangle",
    setUp: PASCAL,
    stream: "row",
    index: 2000,
    goal: 0.4,
  },
];

function runPeer(program, { peer, index }) {
  const printed = execFileSync(program, [CLOCK, peer, String(index)], { encoding: "utf8" });
  const [seconds, bytes, ...answer] = printed.trim().split(" ").map(Number);
  return { ms: 1000 * seconds, mb: bytes / 2 ** 20, answer };
}

export async function againstGhc() {
  const version = spawnSync("ghc", ["--numeric-version"], { encoding: "utf8" }).stdout?.trim();
  if (!version) console.log("\nMissing peer: `ghc` is not on the PATH (Debian: ghc), so Corec runs alone.");
  const folder = mkdtempSync(join(tmpdir(), "corec-bench-"));
  try {
    const program = join(folder, "peer");
    const source = join(import.meta.dirname, "Peer.hs");
    if (version) execFileSync("ghc", ["-O2", "-with-rtsopts=-T", "-outputdir", folder, "-o", program, source]);
    await race({ name: "GHC", version, works: WORKS, runPeer: version && ((work) => runPeer(program, work)) });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
