import { existsSync, readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { Client } from "#kernel/client";

/** Long enough for an idle kernel to load its chart libraries. */
const SETTLE_MS = 1500;

/** On a busy machine, the processor time of all a kernel's threads says more than the wall clock. Only Linux tells it. */
export const CLOCK = process.argv.includes("--cpu") ? "cpu" : "wall";

function now({ pid }) {
  if (CLOCK === "wall") return performance.now();
  const nanoseconds = (thread) => parseInt(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, "utf8"));
  return readdirSync(`/proc/${pid}/task`).reduce((sum, thread) => sum + nanoseconds(thread) / 1e6, 0);
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export async function repeated(count, measure) {
  const results = [];
  while (results.length < count) results.push(await measure());
  return results;
}

/** A cell's round trip in milliseconds, with its result or its error's name. */
export async function timed(client, code) {
  const start = now(client);
  const { reply, published } = await client.execute(code);
  const ms = now(client) - start;
  const result = published.find(({ header }) => header.msg_type === "execute_result");
  return { ms, error: reply.ename, text: result?.content.data["text/plain"] };
}

/** Like `timed`, for a cell that must succeed. */
export async function run(client, code) {
  const outcome = await timed(client, code);
  if (outcome.error) throw new Error(`${code.slice(0, 80)} raised ${outcome.error}`);
  return outcome;
}

/** Runs `work` on a kernel of its own that has started and gone idle. */
export async function withKernel(work, options) {
  const client = await Client.start(options);
  try {
    await sleep(SETTLE_MS);
    for (let before = -Infinity; CLOCK === "cpu" && now(client) - before > 5; await sleep(500)) before = now(client);
    return await work(client);
  } finally {
    await client.close();
  }
}

/** The kernel's resident megabytes, now (`VmRSS`) or at their peak (`VmHWM`). Only Linux tells. */
export function megabytes(client, field = "VmHWM") {
  const file = `/proc/${client.pid}/status`;
  return existsSync(file) ? Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(file, "utf8"))[1]) / 1024 : NaN;
}

export const formatMs = (ms) => (ms < 1000 ? `${Number(ms.toPrecision(2))} ms` : `${(ms / 1000).toFixed(1)} s`);
export const asCode = (code) => `\`${code.replaceAll("|", "\\|")}\``;
export const formatMb = (mb) => (Number.isNaN(mb) ? "unknown" : `${Math.round(mb)} MB`);

/** Prints a Markdown table, a row at a time. */
export function table(title, header) {
  const row = (cells) => console.log(`| ${cells.join(" | ")} |`);
  console.log(`\n## ${title}\n`);
  row(header);
  row(header.map(() => "---"));
  return row;
}
