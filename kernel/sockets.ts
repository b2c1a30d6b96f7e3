import { Channel, LOSSLESS, zmq } from "./channel.js";
import { addressOf, type ChannelName, CHANNELS, type Connection } from "./connection.js";
import type { JsonObject } from "./json.js";
import { log } from "./log.js";
import { type Message, Wire, WireError } from "./wire.js";

export type RequestChannel = "shell" | "control";

/** How long closing waits for a client to take the last messages. */
export const LINGER_MS = 1000;

/** ZeroMQ clients retry each connection every 100 to 200 ms, so their sockets arrive up to that far apart. */
const SUBSCRIBER_WAIT_MS = 300;

/** The kernel's five sockets. They live on the main thread, so they answer whatever a cell is doing. */
export class Sockets {
  private readonly wire: Wire;
  private readonly channels: Record<ChannelName, Channel>;
  private subscribed?: Promise<void>;
  private audience?: Promise<void>;

  constructor(private readonly connection: Connection) {
    const options = { ...LOSSLESS, linger: LINGER_MS, ipv6: connection.ip.includes(":") };
    // A client that reconnects under its old identity takes over from its dead connection.
    const router = (): Channel => new Channel(new zmq.Router({ ...options, handover: true }), log);
    const iopub = new Channel(new zmq.XPublisher(options), log);
    this.wire = new Wire(connection);
    this.channels = { shell: router(), control: router(), stdin: router(), hb: router(), iopub };
  }

  async open(onRequest: (channel: RequestChannel, request: Message) => void): Promise<void> {
    await Promise.all(CHANNELS.map((name) => this.bind(name)));
    // No socket may be read before this: zeromq.js binds it on another thread, and refuses a read meanwhile.
    const { hb, stdin, iopub } = this.channels;
    this.subscribed = new Promise((resolve) => iopub.listen(() => resolve()));
    hb.listen((frames) => hb.send(frames));
    stdin.listen(() => log("ignored a message on stdin: no input was asked for"));
    for (const name of ["shell", "control"] as const) {
      this.channels[name].listen((frames) => {
        try {
          onRequest(name, this.wire.decode(frames));
        } catch (error) {
          if (!(error instanceof WireError)) throw error;
          log(`dropped a message on ${name}: ${error.message}`);
        }
      });
    }
  }

  /** What is published before anyone subscribes is lost, so the first request waits for that, briefly. */
  heard(): Promise<void> {
    this.audience ??= Promise.race([
      this.subscribed,
      new Promise<void>((resolve) => setTimeout(resolve, SUBSCRIBER_WAIT_MS).unref()),
    ]);
    return this.audience;
  }

  reply(channel: RequestChannel, request: Message, content: JsonObject): void {
    const type = request.header.msg_type.replace(/_request$/, "_reply");
    this.channels[channel].send(this.wire.encode(this.wire.message(type, content, request.header, request.route)));
  }

  publish(request: Message, type: string, content: JsonObject): void {
    this.channels.iopub.send(this.wire.encode(this.wire.message(type, content, request.header, [Buffer.from(type)])));
  }

  async close(): Promise<void> {
    await Promise.all(CHANNELS.map((name) => this.channels[name].close()));
  }

  private async bind(name: ChannelName): Promise<void> {
    const address = addressOf(this.connection, name);
    try {
      await this.channels[name].socket.bind(address);
    } catch (cause) {
      throw new Error(`cannot listen on ${address}: ${(cause as Error).message}`, { cause });
    }
  }
}
