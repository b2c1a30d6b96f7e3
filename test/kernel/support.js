import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { Client } from "#kernel/client";

/** Reads a far element of a chaotic stream, which nothing can shorten. */
export const ENDLESS = "chaos = float(0.3):(3.9[*]chaos[*](1[-]chaos)); chaos(1e15)";

/** A few multiplications of many seconds each, inside which a worker can neither report nor look at its flag. */
export const STUCK = "%set digits 150000000\n3**300000000 > 0";

/** A `save` whose second row takes the same multiplications. */
export const SLOW_SAVE = '%set digits 150000000\nsave("out.csv", 3[**](300000000[*]nat())[>]0, n=2)';

export async function untilDraftIn(folder) {
  while (!readdirSync(folder).some((name) => name.endsWith(".tmp"))) await sleep(5);
}

/** ZeroMQ has no ipc on Windows. */
export const TRANSPORTS = process.platform === "win32" ? ["tcp"] : ["tcp", "ipc"];

/** A kernel for the enclosing `describe`, at `.client`. */
export function useKernel(options) {
  const holder = {};
  before(async () => (holder.client = await Client.start(options)));
  after(() => holder.client.close());
  return holder;
}

export async function withKernel(options, work) {
  const client = await Client.start(options);
  try {
    await work(client);
  } finally {
    await client.close();
  }
}

export const ofType = (published, type) =>
  published.filter((message) => message.header.msg_type === type).map((message) => message.content);

/** The messages' types, with `busy` and `idle` for the two statuses. */
export const kinds = (published) => published.map(({ header, content }) => content.execution_state ?? header.msg_type);

export async function valueOf(client, code) {
  const { reply, published } = await client.execute(code);
  assert.equal(reply.status, "ok", reply.evalue);
  return ofType(published, "execute_result")[0].data["text/plain"];
}

/** Starts a cell, and resolves once it has shown a text that matches; `done` is then the rest of the exchange. */
export function startCell(client, code, text, content = {}) {
  return new Promise((resolve, reject) => {
    const onPublished = (message) => text.test(message.content.data?.["text/plain"] ?? "") && resolve({ done });
    const done = client.execute(code, content, { onPublished });
    done.then(({ reply }) => reject(new Error(`the cell ended early: ${reply.evalue ?? reply.status}`)), reject);
  });
}

/** Resolves as the cell's last item starts. */
export function startLongCell(client, code, content) {
  return startCell(client, code.replace(/[^\n;]*$/, '"started"; $&'), /^"started"$/, content);
}

/**
 * Stops a cell in such a way that its worker is replaced, and gives the reply. A Stop that comes before the long
 * operation has begun is obeyed, so then it tries again later.
 */
export async function stopHard(client, definitions = "", meanwhile = () => undefined) {
  for (let wait = 30; ; wait *= 4) {
    const { done } = await startLongCell(client, `${definitions}\n${STUCK}`);
    await sleep(wait);
    await meanwhile();
    await client.interrupt();
    const { reply } = await done;
    assert.equal(reply.ename, "Interrupted");
    if (/restarted/.test(reply.traceback.at(-1))) return reply;
  }
}
