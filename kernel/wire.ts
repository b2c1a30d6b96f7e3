import { createHmac, randomUUID, timingSafeEqual } from "node:crypto";
import { type Connection, hashOf } from "./connection.js";
import { isObject, type JsonObject } from "./json.js";

export const PROTOCOL_VERSION = "5.4";

const DELIMITER = Buffer.from("<IDS|MSG>");

/** How many signatures are kept to recognise a replay. */
const REMEMBERED = 2 ** 16;

export interface Header extends JsonObject {
  readonly msg_id: string;
  readonly msg_type: string;
}

export interface Message {
  /** The frames before the delimiter: the route back to a client, or a topic. */
  readonly route: readonly Buffer[];
  readonly header: Header;
  readonly parent: Partial<Header>;
  readonly metadata: JsonObject;
  readonly content: JsonObject;
}

/** Why some frames are not a message to act on. */
export class WireError extends Error {}

/** One party's end of the wire format: its session, its signatures, and the signatures that it has accepted. */
export class Wire {
  private readonly session = randomUUID();
  /** A ring beside the set, since finding a set's oldest member gets slower with every deletion. */
  private readonly order: string[] = [];
  private readonly accepted = new Set<string>();
  private next = 0;

  constructor(private readonly connection: Pick<Connection, "key" | "signature_scheme">) {}

  message(type: string, content: JsonObject, parent: Partial<Header> = {}, route: readonly Buffer[] = []): Message {
    const header = {
      msg_id: randomUUID(),
      msg_type: type,
      session: this.session,
      username: "corec",
      date: new Date().toISOString(),
      version: PROTOCOL_VERSION,
    };
    return { route, header, parent, metadata: {}, content };
  }

  encode({ route, header, parent, metadata, content }: Message): Buffer[] {
    const parts = [header, parent, metadata, content].map((part) => Buffer.from(JSON.stringify(part)));
    return [...route, DELIMITER, this.sign(parts), ...parts];
  }

  decode(frames: readonly Buffer[]): Message {
    const at = frames.findIndex((frame) => frame.equals(DELIMITER));
    if (at < 0 || frames.length < at + 6) throw new WireError("frames are missing");
    const parts = frames.slice(at + 2, at + 6);
    this.verify(frames[at + 1], parts);
    const [header, parent, metadata, content] = parts.map(parsePart);
    if (typeof header.msg_id !== "string" || typeof header.msg_type !== "string") {
      throw new WireError("the header has no id or no type");
    }
    return { route: frames.slice(0, at), header: header as Header, parent, metadata, content };
  }

  private sign(parts: readonly Buffer[]): Buffer {
    if (this.connection.key === "") return Buffer.alloc(0);
    const hmac = createHmac(hashOf(this.connection), this.connection.key);
    for (const part of parts) hmac.update(part);
    return Buffer.from(hmac.digest("hex"));
  }

  /** Checks the bytes as they came: parsing and printing them again need not give the same bytes. */
  private verify(signature: Buffer, parts: readonly Buffer[]): void {
    if (this.connection.key === "") return;
    const expected = this.sign(parts);
    if (signature.length !== expected.length || !timingSafeEqual(signature, expected)) {
      throw new WireError("the signature is wrong");
    }
    const digest = expected.toString("latin1");
    if (this.accepted.has(digest)) throw new WireError("it was received before");
    this.accepted.delete(this.order[this.next]);
    this.accepted.add(digest);
    this.order[this.next] = digest;
    this.next = (this.next + 1) % REMEMBERED;
  }
}

function parsePart(part: Buffer): JsonObject {
  let value: unknown;
  try {
    value = JSON.parse(part.toString());
  } catch {
    throw new WireError("a frame is not JSON");
  }
  if (!isObject(value)) throw new WireError("a frame is not a JSON object");
  return value;
}
