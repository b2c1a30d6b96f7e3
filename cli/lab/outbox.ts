import type { WebSocket } from "ws";
import { type Framed, toFrame } from "./frames.js";

const MOST_MESSAGES = 20_000;
const MOST_BYTES = 32e6;

const LOST = { "text/plain": "This output came while the page was disconnected, and there was no room to keep it." };

interface Kept {
  framed: Framed;
  /** Of an output. Other messages are small, and are only counted. */
  bytes: number;
}

/**
 * A kernel's messages for one page. The latest are kept, so that a page whose connection dropped gets those that it
 * missed. That includes some that were sent, since a connection can be dead for a while before the server learns of it.
 */
export class Outbox {
  socket?: WebSocket;
  /** The session in whose name the page last sent. A reply goes to the session that asked. */
  session: unknown;
  private readonly kept: Kept[] = [];
  private bytes = 0;
  /** How many messages came before the first that is kept, and how many were written to a socket. */
  private dropped = 0;
  private written = 0;

  constructor(private readonly mostBytes = MOST_BYTES) {}

  /** Corec's own page says how many messages it has `received`. Any other is taken to have those that were written. */
  attach(socket: WebSocket, received = this.written): void {
    this.socket?.terminate();
    this.socket = socket;
    socket.on("close", () => this.socket === socket && (this.socket = undefined));
    // The page goes on counting from where it is, whatever has been dropped since.
    this.dropped = Math.max(received - this.kept.length, Math.min(this.dropped, received));
    this.written = received;
    this.flush();
  }

  add(framed: Framed): void {
    const { data } = framed.message.content;
    const bytes = data === undefined ? 0 : JSON.stringify(data).length;
    this.kept.push({ framed, bytes });
    this.bytes += bytes;
    this.flush();
    this.trim();
  }

  private flush(): void {
    const { socket } = this;
    if (!socket || socket.readyState !== socket.OPEN) return;
    for (const { framed } of this.kept.slice(this.written - this.dropped))
      socket.send(toFrame(framed, socket.protocol));
    this.written = this.dropped + this.kept.length;
  }

  /** The oldest outputs give way to a notice. The messages around them stay, since those end a cell's `[*]`. */
  private trim(): void {
    if (this.kept.length > MOST_MESSAGES) {
      this.bytes -= this.kept.shift()!.bytes;
      this.dropped++;
    }
    for (const one of this.kept) {
      if (this.bytes <= this.mostBytes) return;
      if (one.bytes === 0) continue;
      const { channel, message } = one.framed;
      one.framed = { channel, message: { ...message, content: { ...message.content, data: LOST, metadata: {} } } };
      this.bytes -= one.bytes;
      one.bytes = 0;
    }
  }
}
