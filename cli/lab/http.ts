/** What the server's routes are made of: a request, a reply, and a refusal. */
import type { IncomingMessage } from "node:http";
import { BadRequest, Fields } from "../../kernel/fields.js";
import { isObject, type JsonObject } from "../../kernel/json.js";
import { CorecError } from "../../src/base/errors.js";
import { causeOf, systemCode } from "../../src/data/files.js";
import { describe, Problem } from "../problem.js";

/** Just under the longest string that Node can hold. */
export const MOST_BYTES = 500e6;

export interface Request {
  /** The groups of the route's pattern, decoded. One that took no part is empty. */
  readonly parts: readonly string[];
  readonly query: URLSearchParams;
  readonly json: JsonObject;
  /** `json`, read with checks. */
  readonly body: Fields;
}

export interface Reply {
  readonly status: number;
  readonly headers?: Readonly<Record<string, string>>;
  /** A file is sent from disk as it is read. */
  readonly body?: string | { readonly file: string };
}

export type Route = readonly [method: string, path: RegExp, answer: (request: Request) => Reply | Promise<Reply>];

export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export const DONE: Reply = { status: 204 };

export function json(value: unknown, status = 200): Reply {
  return { status, headers: { "Content-Type": "application/json" }, body: JSON.stringify(value) };
}

/** Lab shows the message in a dialog. A fault of the server's own has none. */
export function refusalOf(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error;
  if (error instanceof URIError) return new Refusal(400, "the address has a broken % escape");
  if (error instanceof BadRequest || error instanceof Problem || error instanceof CorecError) {
    return new Refusal(400, describe(error));
  }
  const code = systemCode(error);
  if (code === undefined) return undefined;
  if (code === "ENOENT") return new Refusal(404, "there is no such file or folder");
  return new Refusal(["EACCES", "EPERM", "EROFS"].includes(code) ? 403 : 400, causeOf(code));
}

export async function answer(routes: readonly Route[], message: IncomingMessage, url: URL): Promise<Reply> {
  const matching = routes.filter(([, path]) => path.test(url.pathname));
  if (matching.length === 0) throw new Refusal(404, `there is nothing at ${url.pathname}`);
  const route = matching.find(([method]) => method === (message.method === "HEAD" ? "GET" : message.method));
  if (!route) throw new Refusal(405, `${url.pathname} does not take ${message.method}`);
  const [, path, handle] = route;
  const parts = (path.exec(url.pathname) ?? []).slice(1).map((part = "") => decodeURIComponent(part));
  const sent = await readJson(message);
  return handle({ parts, query: url.searchParams, json: sent, body: new Fields(sent) });
}

async function readJson(message: IncomingMessage): Promise<JsonObject> {
  const tooLarge = (): Refusal => new Refusal(413, `the request is larger than ${MOST_BYTES / 1e6} MB`);
  if (Number(message.headers["content-length"]) > MOST_BYTES) throw tooLarge();
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of message as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MOST_BYTES) throw tooLarge();
    chunks.push(chunk);
  }
  if (size === 0) return {};
  let value: unknown;
  try {
    value = JSON.parse(Buffer.concat(chunks).toString());
  } catch (error) {
    throw new Refusal(400, `the request is not valid JSON: ${describe(error)}`);
  }
  if (!isObject(value)) throw new Refusal(400, "the request is not a JSON object");
  return value;
}
