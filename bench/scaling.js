import { formatMs, median, repeated, run, table, withKernel } from "./measure.js";
import { INCR_REG, PAPER } from "./programs.js";

const ring = (size) => Array.from({ length: size }, (_, k) => `x${k} = 1:x${(k + 1) % size}`).join("\n");
const ladder = (size) => `f(n) = 1:((if n < ${size} then f(n+1) else 0) [+] f(max(n-1, 0)))\nf(0)(5)`;

/** Each gives a cell of the size asked for. */
const SHAPES = {
  "Pending calls: `aggr(n, nat())(5)`": (size) => `aggr(${size}, nat())(5)`,
  "Calls that are all open at once": ladder,
  "Equations in one cycle": ring,
  "A `:` chain, with every term read": (size) => `x = ${"1:2:".repeat(size / 2)}x\nsum(float(x))(${size})`,
  "Cycle detection: `incr_reg` on a period of n": (size) =>
    `x = ${"0:".repeat(size - 1)}1:x\n${INCR_REG}\nincr_reg(x)(${size})`,
  "Sharing in a cycle with 2^n paths": (size) =>
    `f(n) = if n == 0 then g() else max(f(n-1), f(n-1))\ng() = 1:f(${size})\ng()(3)`,
};

export async function scaling() {
  const row = table("Ten times the size, by the paper's rules", ["Work", "n = 10,000", "n = 100,000", "Ratio"]);
  for (const [name, cellOf] of Object.entries(SHAPES)) {
    const [small, large] = await withKernel(async (client) => {
      const measure = async (size) =>
        median(await repeated(3, async () => (await run(client, `%reset\n${PAPER}\n${cellOf(size)}`)).ms));
      return [await measure(1e4), await measure(1e5)];
    });
    row([name, formatMs(small), formatMs(large), (large / small).toFixed(0)]);
  }
}
