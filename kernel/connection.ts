import { getHashes } from "node:crypto";
import { readFileSync } from "node:fs";
import { isObject } from "./json.js";

export const CHANNELS = ["shell", "control", "iopub", "stdin", "hb"] as const;
export type ChannelName = (typeof CHANNELS)[number];

/** A connection file, as Jupyter writes it. */
export type Connection = Readonly<Record<`${ChannelName}_port`, number>> & {
  readonly transport: "tcp" | "ipc";
  readonly ip: string;
  /** Empty when messages are not signed. */
  readonly key: string;
  readonly signature_scheme: string;
};

export function addressOf(connection: Connection, channel: ChannelName): string {
  const { transport, ip } = connection;
  const port = connection[`${channel}_port`];
  if (transport === "ipc") return `ipc://${ip}-${port}`;
  return ip.includes(":") ? `tcp://[${ip}]:${port}` : `tcp://${ip}:${port}`;
}

export function hashOf(connection: Pick<Connection, "signature_scheme">): string {
  return connection.signature_scheme.replace(/^hmac-/, "");
}

export function readConnection(path: string): Connection {
  try {
    return checked(JSON.parse(readFileSync(path, "utf8")));
  } catch (cause) {
    throw new Error(`cannot use the connection file ${path}: ${(cause as Error).message}`, { cause });
  }
}

function checked(file: unknown): Connection {
  if (!isObject(file)) throw new Error("it is not a JSON object");
  const { transport = "tcp", ip, key, signature_scheme: scheme = "hmac-sha256" } = file;
  if (transport !== "tcp" && transport !== "ipc") throw new Error('"transport" is neither "tcp" nor "ipc"');
  if (typeof ip !== "string") throw new Error('it has no "ip"');
  // A missing key must not pass for an empty one, which would turn signatures off.
  if (typeof key !== "string") throw new Error('it has no "key"');
  for (const channel of CHANNELS) {
    if (!Number.isInteger(file[`${channel}_port`])) throw new Error(`it has no "${channel}_port"`);
  }
  const connection = { ...file, transport, signature_scheme: String(scheme) } as Connection;
  if (key !== "" && !getHashes().includes(hashOf(connection))) {
    throw new Error(`the signature scheme "${connection.signature_scheme}" is unknown`);
  }
  return connection;
}
