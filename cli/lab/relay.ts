import { randomUUID } from "node:crypto";
import type { WebSocket } from "ws";
import { KERNEL_NAME } from "../../kernel/about.js";
import { Channel, LOSSLESS, zmq } from "../../kernel/channel.js";
import { addressOf } from "../../kernel/connection.js";
import type { JsonObject } from "../../kernel/json.js";
import { type KernelProcess, launch } from "../../kernel/launch.js";
import { log } from "../../kernel/log.js";
import { type Message, Wire } from "../../kernel/wire.js";
import { complain } from "../terminal.js";
import { type Framed, fromFrame } from "./frames.js";
import { Outbox } from "./outbox.js";

const SHUTDOWN_WAIT_MS = 3000;
/** Messages are kept for so many pages that have left. One that was reloaded never comes back for them. */
const MOST_ABSENT = 4;

/** WebSocket's codes for an orderly end, after which Lab does not reconnect, and for data that makes no sense. */
const CLOSE = { normal: 1000, unreadable: 1007 } as const;

/** One life of a kernel, from a start to a restart or the end. */
interface Life {
  readonly process: KernelProcess;
  readonly wire: Wire;
  readonly channels: ReadonlyMap<string, Channel>;
  hasAnswered: boolean;
}

/** A kernel as Lab knows it, under one id across restarts. It carries messages between ZeroMQ and the pages. */
export class Relay {
  readonly id = randomUUID();
  /** By the name that each page gives when it connects, with the last to leave at the end. */
  private readonly pages = new Map<string, Outbox>();
  private life?: Life;
  /** Starts, stops and messages take turns, so what is sent during a restart reaches the new process. */
  private turn: Promise<void> = Promise.resolve();
  private state = "starting";
  private lastActivity = new Date();

  /** `directory` is asked at every start, since a notebook can be moved. */
  constructor(private readonly directory: () => string) {}

  model(): JsonObject {
    return {
      id: this.id,
      name: KERNEL_NAME,
      last_activity: this.lastActivity.toISOString(),
      execution_state: this.state,
      connections: [...this.pages.values()].filter(({ socket }) => socket).length,
    };
  }

  /** Starts it, or starts it again. */
  restart(): Promise<void> {
    return this.inTurn(async () => {
      await this.end();
      await this.begin();
    });
  }

  interrupt(): Promise<void> {
    return this.inTurn(() => this.life && ask(this.life, "interrupt_request"));
  }

  close(): Promise<void> {
    return this.inTurn(async () => {
      await this.end();
      this.state = "dead";
      for (const { socket } of this.pages.values()) socket?.close(CLOSE.normal);
    });
  }

  attach(page: WebSocket, query: URLSearchParams): void {
    const name = query.get("session_id") ?? randomUUID();
    const received = query.get("received") ?? "";
    const outbox = this.pages.get(name) ?? new Outbox();
    this.pages.set(name, outbox);
    outbox.attach(page, /^\d{1,15}$/.test(received) ? Number(received) : undefined);
    page.on("close", () => {
      this.pages.delete(name);
      this.pages.set(name, outbox);
      const absent = [...this.pages].filter(([, { socket }]) => !socket);
      for (const [old] of absent.slice(0, -MOST_ABSENT)) this.pages.delete(old);
    });
    page.on("message", (frame: Buffer) => {
      try {
        const { channel, message } = fromFrame(frame, page.protocol);
        outbox.session = message.header.session;
        this.inTurn(() => this.life && send(this.life, channel, message)).catch(log);
      } catch {
        page.close(CLOSE.unreadable, "that is not a kernel message");
      }
    });
  }

  private inTurn(work: () => void | Promise<void>): Promise<void> {
    const done = this.turn.then(work);
    this.turn = done.catch(() => undefined);
    return done;
  }

  private async begin(): Promise<void> {
    const process = await launch({ directory: this.directory(), detached: true });
    const options = { linger: 0, reconnectInterval: 5 };
    const subscriber = new zmq.Subscriber({ ...options, receiveHighWaterMark: 0 });
    subscriber.subscribe();
    const dealer = (): Channel => new Channel(new zmq.Dealer({ ...options, ...LOSSLESS }), log);
    const channels = new Map([
      ["iopub", new Channel(subscriber, log)],
      ["shell", dealer()],
      ["control", dealer()],
    ] as const);
    const life: Life = { process, wire: new Wire(process.connection), channels, hasAnswered: false };
    for (const [name, channel] of channels) {
      channel.socket.connect(addressOf(process.connection, name));
      channel.listen((frames) => {
        life.hasAnswered = true;
        if (this.life === life) this.deliver({ channel: name, message: life.wire.decode(frames) });
      });
    }
    [this.life, this.state] = [life, "starting"];
    send(life, "shell", life.wire.message("kernel_info_request", {}));
    process.exited.then((status) => this.inTurn(() => this.mourn(life, status))).catch(log);
  }

  private async end(): Promise<void> {
    const { life } = this;
    if (!life) return;
    this.life = undefined;
    ask(life, "shutdown_request");
    const force = setTimeout(() => life.process.child.kill("SIGKILL"), SHUTDOWN_WAIT_MS);
    await life.process.exited;
    clearTimeout(force);
  }

  /** A kernel that ended unasked is replaced, unless it never got as far as answering. */
  private async mourn(life: Life, status: number | string): Promise<void> {
    for (const { socket } of life.channels.values()) socket.close();
    if (this.life !== life) return;
    this.life = undefined;
    complain(`corec: a kernel ended (${status})\n${life.process.log()}`.trim());
    const message = life.wire.message("status", { execution_state: life.hasAnswered ? "restarting" : "dead" });
    this.deliver({ channel: "iopub", message });
    if (life.hasAnswered) await this.begin();
  }

  private deliver(framed: Framed): void {
    const { header, parent, content } = framed.message;
    this.lastActivity = new Date();
    // The control channel says `idle` while a cell is still running.
    const isAside = parent.msg_type === "interrupt_request";
    if (header.msg_type === "status" && !isAside) this.state = String(content.execution_state);
    for (const outbox of this.pages.values()) {
      if (framed.channel === "iopub" || outbox.session === parent.session) outbox.add(framed);
    }
  }
}

function send({ channels, wire }: Life, channel: string, message: Message): void {
  channels.get(channel)?.send(wire.encode(message));
}

function ask(life: Life, type: string): void {
  send(life, "control", life.wire.message(type, {}));
}
