import { setTimeout as sleep } from "node:timers/promises";
import type { Connection } from "./connection.js";
import type { Supervisor } from "./supervisor.js";
import { Execution } from "./execution.js";
import { BadRequest, Fields } from "./fields.js";
import { type Handler, IMMEDIATE, QUEUED } from "./handlers.js";
import type { JsonObject } from "./json.js";
import { log } from "./log.js";
import { LINGER_MS, type RequestChannel, Sockets } from "./sockets.js";
import type { Message } from "./wire.js";

/** The worker warms up after this long without a request, when nobody is waiting for it. */
const WARM_UP_AFTER_MS = 300;

/** The longest gap expected between the requests of one Run All. */
const BATCH_GAP_MS = 50;

interface Request {
  readonly channel: RequestChannel;
  readonly message: Message;
  aborted: boolean;
}

/** Takes requests in order, and wraps each in `busy` and `idle`. */
export class Kernel {
  private readonly sockets: Sockets;
  private readonly execution: Execution;
  private readonly queue: Request[] = [];
  /** The work on the queue, while there is any. */
  private draining?: Promise<void>;
  private warmUp?: NodeJS.Timeout;
  private closing = false;

  constructor(
    connection: Connection,
    private readonly supervisor: Supervisor,
  ) {
    this.sockets = new Sockets(connection);
    this.execution = new Execution(supervisor);
  }

  async start(): Promise<void> {
    await this.sockets.open((channel, message) => this.accept({ channel, message, aborted: false }));
    this.warmUp = setTimeout(() => {
      if (!this.draining) this.supervisor.warmUp();
    }, WARM_UP_AFTER_MS);
  }

  /** Answers the running cell, flushes, and lets the process end. */
  async shutDown(): Promise<void> {
    if (this.closing) return;
    this.closing = true;
    setTimeout(() => process.exit(), 2 * LINGER_MS).unref();
    clearTimeout(this.warmUp);
    void this.supervisor.close();
    await this.draining;
    await this.sockets.close();
  }

  private accept(request: Request): void {
    if (request.channel === "control" && !Object.hasOwn(QUEUED, request.message.header.msg_type)) {
      void this.serve(request);
    } else if (!this.closing) {
      this.queue.push(request);
      this.draining ??= this.drain();
    }
  }

  private async drain(): Promise<void> {
    await this.sockets.heard();
    for (let next = this.queue.shift(); next && !this.closing; next = this.queue.shift()) await this.serve(next);
    this.draining = undefined;
    if (!this.closing) this.warmUp?.refresh();
  }

  private async serve(request: Request): Promise<void> {
    const { channel, message } = request;
    this.sockets.publish(message, "status", { execution_state: "busy" });
    const reply = await this.answer(request);
    if (reply?.status === "error" && stopsOnError(message)) await this.abortBatch();
    if (reply && message.header.msg_type.endsWith("_request")) this.sockets.reply(channel, message, reply);
    this.sockets.publish(message, "status", { execution_state: "idle" });
  }

  private async answer({ message, aborted }: Request): Promise<JsonObject | undefined> {
    if (aborted) return { status: "aborted", execution_count: this.execution.count };
    const type = message.header.msg_type;
    try {
      return await handlerFor(type)?.(new Fields(message.content), {
        supervisor: this.supervisor,
        execution: this.execution,
        publish: (kind, content) => this.sockets.publish(message, kind, content),
        shutDown: () => setImmediate(() => void this.shutDown()),
      });
    } catch (error) {
      const ename = error instanceof BadRequest ? "BadRequest" : "InternalError";
      const evalue = `${type}: ${(error as Error).message}`;
      log(evalue);
      const count = type === "execute_request" ? { execution_count: this.execution.count } : {};
      return { status: "error", ename, evalue, traceback: [`${ename}: ${evalue}`], ...count };
    }
  }

  /**
   * A cell can fail before the rest of its Run All has arrived, so this waits until requests stop coming. The reply
   * is held back meanwhile, which ensures that nothing sent in answer to it is aborted.
   */
  private async abortBatch(): Promise<void> {
    const cells = (): Request[] => this.queue.filter(({ message }) => message.header.msg_type === "execute_request");
    let waiting: number;
    do {
      waiting = cells().length;
      await sleep(BATCH_GAP_MS);
    } while (cells().length > waiting);
    for (const cell of cells()) cell.aborted = true;
  }
}

function handlerFor(type: string): Handler | undefined {
  return [IMMEDIATE, QUEUED].find((table) => Object.hasOwn(table, type))?.[type];
}

function stopsOnError({ header, content }: Message): boolean {
  return header.msg_type === "execute_request" && content.stop_on_error !== false && content.silent !== true;
}
