import { setTimeout as sleep } from "node:timers/promises";
import { Channel, LOSSLESS, zmq } from "./channel.js";
import { addressOf } from "./connection.js";
import type { JsonObject } from "./json.js";
import { type KernelProcess, launch, type LaunchOptions } from "./launch.js";
import { log } from "./log.js";
import type { RequestChannel } from "./sockets.js";
import { type Message, Wire } from "./wire.js";

const ASK_AGAIN_MS = 500;
const SHUTDOWN_WAIT_MS = 5000;
const LAST_WORDS_MS = 1000;

export interface Exchange {
  /** The content of the reply. */
  readonly reply: JsonObject;
  /** All that was published in answer to the request, from `busy` to `idle`. */
  readonly published: readonly Message[];
}

export interface RequestOptions {
  readonly channel?: RequestChannel;
  readonly onPublished?: (message: Message) => void;
}

export class KernelDied extends Error {}

interface Waiter {
  readonly receive: (message: Message, published: boolean) => void;
  readonly reject: (error: Error) => void;
}

/** A small Jupyter client, which owns the kernel that it talks to. */
export class Client {
  private readonly wire: Wire;
  private readonly channels: Record<RequestChannel | "iopub", Channel>;
  private readonly waiters = new Map<string, Waiter>();
  private died?: KernelDied;

  /** Starts a kernel, and resolves once it answers. */
  static async start(options?: LaunchOptions, tries = 3): Promise<Client> {
    const client = new Client(await launch(options));
    try {
      // A subscription takes a moment to arrive, and until then a kernel's `idle` may go unheard.
      for (;;) {
        const answer = client.request("kernel_info_request");
        if (await Promise.race([answer, sleep(ASK_AGAIN_MS, undefined, { ref: false })])) return client;
      }
    } catch (error) {
      // Another process can take a port between its choice and the kernel's start.
      if (tries > 1 && client.kernel.log().includes("cannot listen on tcp:")) return Client.start(options, tries - 1);
      throw error;
    }
  }

  private constructor(readonly kernel: KernelProcess) {
    const options = { ...LOSSLESS, linger: 0, reconnectInterval: 5 };
    const subscriber = new zmq.Subscriber({ receiveHighWaterMark: 0, linger: 0, reconnectInterval: 5 });
    subscriber.subscribe();
    this.wire = new Wire(kernel.connection);
    this.channels = {
      shell: new Channel(new zmq.Dealer(options), log),
      control: new Channel(new zmq.Dealer(options), log),
      iopub: new Channel(subscriber, log),
    };
    for (const name of ["iopub", "shell", "control"] as const) {
      this.channels[name].socket.connect(addressOf(kernel.connection, name));
      this.channels[name].listen((frames) => {
        const message = this.wire.decode(frames);
        this.waiters.get(message.parent.msg_id ?? "")?.receive(message, name === "iopub");
      });
    }
    // The kernel's last messages may still be on their way when its process has ended.
    void kernel.exited.then(async (status) => {
      const expected = status === 0 && this.waiters.size > 0;
      this.fail(await sleep(expected ? LAST_WORDS_MS : 20, status));
    });
  }

  get pid(): number | undefined {
    return this.kernel.child.pid;
  }

  /** Resolves when both the reply and `idle` have come, and rejects with `KernelDied` if they never can. */
  request(type: string, content: JsonObject = {}, options: RequestOptions = {}): Promise<Exchange> {
    if (this.died) return Promise.reject(this.died);
    const request = this.wire.message(type, content);
    const published: Message[] = [];
    let reply: JsonObject | undefined;
    let idle = false;
    return new Promise((resolve, reject) => {
      const receive = (message: Message, isPublished: boolean): void => {
        if (isPublished) {
          published.push(message);
          options.onPublished?.(message);
          idle ||= message.content.execution_state === "idle";
        } else {
          reply = message.content;
        }
        if (!reply || !idle) return;
        this.waiters.delete(request.header.msg_id);
        resolve({ reply, published });
      };
      this.waiters.set(request.header.msg_id, { receive, reject });
      this.channels[options.channel ?? "shell"].send(this.wire.encode(request));
    });
  }

  /** `content` overrides fields of the request. Unlike in a notebook, an error aborts nothing by default. */
  execute(code: string, content: JsonObject = {}, options?: RequestOptions): Promise<Exchange> {
    const defaults = { silent: false, store_history: true, user_expressions: {}, allow_stdin: false };
    return this.request("execute_request", { code, ...defaults, stop_on_error: false, ...content }, options);
  }

  interrupt(): Promise<Exchange> {
    return this.request("interrupt_request", {}, { channel: "control" });
  }

  /** Shuts the kernel down, by force if it does not go. */
  async close(): Promise<void> {
    const force = setTimeout(() => this.kernel.child.kill("SIGKILL"), SHUTDOWN_WAIT_MS);
    this.request("shutdown_request", { restart: false }, { channel: "control" }).catch(() => undefined);
    await this.kernel.exited;
    clearTimeout(force);
  }

  private fail(status: number | string): void {
    this.died = new KernelDied(`the kernel ended (${status})\n${this.kernel.log()}`.trim());
    for (const { socket } of Object.values(this.channels)) socket.close();
    for (const waiter of this.waiters.values()) waiter.reject(this.died);
    this.waiters.clear();
  }
}
