import { spawnSync } from "node:child_process";
import { Client } from "#kernel/client";
import { asCode, formatMs, median, repeated, run, table, withKernel } from "./measure.js";
import { COLLATZ, HAMMING, INCR_REG, KOLAKOSKI, SIEVE } from "./programs.js";

const LAUNCHES = 9;

/** Streams that are rewritten or computed on demand: the definitions, and the cell that shows the stream. */
const FIRST_CHARTS = [
  ["go(x, y) = x:go(y, x+y)", "go(0, 1)"],
  [INCR_REG, "incr_reg(nat())"],
  ["", "a = 1:sum(a); a"],
  [SIEVE, "sieve(from(2))"],
  ["", `${HAMMING}; a`],
  ["", `${KOLAKOSKI}; a`],
  [COLLATZ, "steps(from(1))"],
  ["sn = integral(cs); cs = one() - integral(sn)", "compose(sn, sn)"],
];

/** Recursions for which the paper's rules would go on up to the limits. */
const QUICK_READS = [
  ["f(n) = if n < 0 then repeat(0) else n:f(n+1)", "f(0)(3)"],
  ["below(k, s) = if s(0) < k then s(0):below(k, s^) else []", "below(1e9, nat())(3)"],
  ["g(q, n) = if q%2 == 0 then 1:g(q*n+1, n) else g(q*n+1, n+2)", "g(1, 3)(0)"],
];

function ipykernel() {
  const python = ["/usr/bin/python3", "python3"].find(
    (each) => spawnSync(each, ["-c", "import ipykernel"]).status === 0,
  );
  return python && { argv: [python, "-m", "ipykernel_launcher", "-f", "{connection_file}"] };
}

async function launch(options) {
  const start = performance.now();
  const client = await Client.start(options);
  await run(client, "1+1");
  const ms = performance.now() - start;
  await client.close();
  return ms;
}

const typical = (code, count, options) =>
  withKernel(async (client) => median(await repeated(count, async () => (await run(client, code)).ms)), options);

export async function latency() {
  const peer = ipykernel();
  if (!peer) console.log("\nMissing peer: no Python with ipykernel (Debian: python3-ipykernel), so Corec runs alone.");
  const row = table("Against ipykernel", ["Work", "Corec", "ipykernel", "Share of its time", "Goal"]);
  const compare = async (name, goal, measure) => {
    const [ours, theirs] = [await measure(), peer && (await measure(peer))];
    row([name, formatMs(ours), ...(peer ? [formatMs(theirs), (ours / theirs).toFixed(2)] : ["", ""]), goal]);
  };
  await compare("Launch to the first result", "0.4", async (options) =>
    median(await repeated(LAUNCHES, () => launch(options))),
  );
  await compare("The cell `1+1`", "1", (options) => typical("1+1", 301, options));
  row(["The card and chart of `sum_expn(1)`, warm", formatMs(await typical("sum_expn(1)", 21)), "", "", "100 ms"]);
  for (const [setUp, code] of QUICK_READS) {
    row([`${asCode(code)}, warm`, formatMs(await typical(`${setUp}; ${code}`, 9)), "", "", "300 ms"]);
  }
  await firstCharts();
}

async function firstCharts() {
  const row = table("The first chart of a new kernel", ["Cell", "Time", "Goal"]);
  for (const [setUp, code] of [["", "fib()"], ...FIRST_CHARTS]) {
    const { ms } = await withKernel((client) => run(client, `${setUp}\n${code}`));
    row([asCode(code), formatMs(ms), "300 ms"]);
  }
}
