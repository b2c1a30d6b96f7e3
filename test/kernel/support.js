import assert from "node:assert/strict";
import { Client } from "#kernel/client";

/** Reads a far element of a chaotic stream, which nothing can shorten. */
export const ENDLESS = "chaos = float(0.3):(3.9[*]chaos[*](1[-]chaos)); chaos(1e15)";

/** A few multiplications of many seconds each, inside which a worker can neither report nor look at its flag. */
export const STUCK = "%set digits 150000000\n3**300000000 > 0";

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

/** Starts a cell, and resolves once its progress line matches; `done` is then the rest of the exchange. */
export function startLongCell(client, code, line = /^Working/, content = {}) {
  return new Promise((resolve, reject) => {
    const onPublished = (message) => line.test(message.content.data?.["text/plain"] ?? "") && resolve({ done });
    const done = client.execute(code, content, { onPublished });
    done.then(({ reply }) => reject(new Error(`the cell ended early: ${reply.evalue ?? reply.status}`)), reject);
  });
}
