import { writeFileSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { formatMs, median, repeated, run, table, withKernel } from "./measure.js";

const VEGA_LITE = "application/vnd.vegalite.v5+json";

/** Each stream with its number of terms. */
const COSTLY = { "sum_expn(1)": 3000, "harmonic()": 1e5, "avg(1440, noise(1))": 1e5 };

const timeOf = async (client, code) => median(await repeated(3, async () => (await run(client, code)).ms));

async function chartOf(client, code) {
  const { published } = await client.execute(code);
  return published.find(({ header }) => header.msg_type === "execute_result").content.data;
}

/** The last point of the first panel must be the double of that element, which is computed another way. */
async function checkLastPoint(client, code, stream, terms) {
  const spec = (await chartOf(client, code))[VEGA_LITE];
  const drawn = (spec.vconcat?.[0] ?? spec).data.values.at(-1).y;
  const { text } = await run(client, `float(${stream}(${terms - 1}))`);
  if (drawn !== Number(text)) throw new Error(`${code} ends at ${drawn}, but the element is ${text}`);
}

async function costlyCharts(client) {
  const row = table("Charts of costly streams", ["Cell", "Time", "As many terms of `noise(1)`", "Ratio"]);
  for (const view of ["plot", "converge"]) {
    for (const [stream, terms] of Object.entries(COSTLY)) {
      const code = `${view}(${stream}, n=${terms})`;
      await checkLastPoint(client, code, stream, terms);
      const [time, plain] = [await timeOf(client, code), await timeOf(client, `plot(noise(1), n=${terms})`)];
      row([`\`${code}\``, formatMs(time), formatMs(plain), (time / plain).toFixed(1)]);
    }
  }
}

async function largeCharts(client, folder) {
  const file = join(folder, "minutes.csv");
  const line = (_, minute) => `${new Date(1.6e12 + 6e4 * minute).toISOString()},${((minute * 37) % 1000) / 10}\n`;
  writeFileSync(file, `time,level\n${Array.from({ length: 1e6 }, line).join("")}`);
  const column = (name) => `csv(${JSON.stringify(file.replaceAll("\\", "/"))}, "${name}")`;
  const cells = {
    "A slider of 151 frames of 100 terms": "slider(sum_expn, from=-3, to=3, step=1/25, n=100)",
    "A million rows of a file against their times": `plot(${column("level")}, x=${column("time")})`,
  };
  const row = table("Large charts", ["Work", "Time", "Output"]);
  for (const [name, code] of Object.entries(cells)) {
    const time = await timeOf(client, code);
    row([name, formatMs(time), `${Math.round(JSON.stringify(await chartOf(client, code)).length / 1000)} KB`]);
  }
}

export async function charts() {
  const folder = await mkdtemp(join(tmpdir(), "corec-bench-"));
  try {
    await withKernel(costlyCharts);
    await withKernel((client) => largeCharts(client, folder));
  } finally {
    await rm(folder, { recursive: true });
  }
}
