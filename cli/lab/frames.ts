/** Kernel messages on a WebSocket, in either of Jupyter's two forms: JSON text, or the binary one that Lab prefers. */
import { Fields } from "../../kernel/fields.js";
import { isObject } from "../../kernel/json.js";
import type { Message } from "../../kernel/wire.js";

export const BINARY_PROTOCOL = "v1.kernel.websocket.jupyter.org";

const WORD = 8;

export interface Framed {
  readonly channel: string;
  readonly message: Message;
}

/** The binary form is a count of offsets, the offsets, and the parts between them. */
export function toFrame({ channel, message }: Framed, protocol: string): string | Buffer {
  const { header, parent, metadata, content } = message;
  if (protocol !== BINARY_PROTOCOL) {
    const { msg_id, msg_type } = header;
    return JSON.stringify({ channel, header, msg_id, msg_type, parent_header: parent, metadata, content, buffers: [] });
  }
  const texts = [channel, ...[header, parent, metadata, content].map((part) => JSON.stringify(part))];
  const parts = texts.map((text) => Buffer.from(text));
  const table = Buffer.alloc(WORD * (parts.length + 2));
  const offsets = [table.length];
  for (const [index, part] of parts.entries()) offsets.push(offsets[index] + part.length);
  for (const [index, word] of [offsets.length, ...offsets].entries())
    table.writeBigUInt64LE(BigInt(word), WORD * index);
  return Buffer.concat([table, ...parts]);
}

/** Throws at what is no message. Buffers after the content are dropped, since the kernel takes none. */
export function fromFrame(frame: Buffer, protocol: string): Framed {
  const sent: unknown = protocol === BINARY_PROTOCOL ? unpacked(frame) : JSON.parse(frame.toString());
  const fields = new Fields(isObject(sent) ? sent : {});
  const header = fields.object("header");
  const named = new Fields(header);
  const message = {
    route: [],
    header: { ...header, msg_id: named.text("msg_id"), msg_type: named.text("msg_type") },
    parent: fields.object("parent_header"),
    metadata: fields.object("metadata"),
    content: fields.object("content"),
  };
  return { channel: fields.text("channel", "shell"), message };
}

function unpacked(frame: Buffer): unknown {
  const offset = (index: number): number => Number(frame.readBigUInt64LE(WORD * (index + 1)));
  const text = (index: number): string => frame.toString("utf8", offset(index), offset(index + 1));
  const [header, parent_header, metadata, content] = [1, 2, 3, 4].map((index): unknown => JSON.parse(text(index)));
  return { channel: text(0), header, parent_header, metadata, content };
}
