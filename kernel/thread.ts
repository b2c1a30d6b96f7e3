import { rm } from "node:fs/promises";
import type { Readable } from "node:stream";
import { Worker } from "node:worker_threads";
import type { JournalEntry, Output } from "../src/base/api.js";
import { PipeServer } from "../src/live/input/channel.js";
import type { Answer, Calls, FromWorker, Method, ToWorker, WorkerData } from "./calls.js";
import { resourceLimits, watchMemory } from "./memory.js";

const WORKER = new URL("../worker/start.cjs", import.meta.url);

/** How long a worker has to notice the stop flag. One operation on huge integers can take far longer. */
const GRACE_MS = 500;

/** The worker is gone, and its session with it. */
export class ThreadLost extends Error {
  constructor(
    readonly reason: "stopped" | "memory" | "fault",
    message: string = reason,
  ) {
    super(message);
  }
}

export interface Listener {
  readonly display?: (output: Output, role: "definition" | "value") => void;
  readonly note?: (text: string) => void;
  readonly refresh?: (outputs: readonly Output[]) => void;
  readonly progress?: (text: string) => void;
}

export interface ThreadOptions {
  /** The folder that paths are relative to just now. */
  readonly directory: () => string;
  readonly journal: (entry: JournalEntry) => void;
  /** The megabytes that the process may hold just now. */
  readonly budget: () => number;
  /** Standard input. Only with this may programs read pipes. */
  readonly input?: () => Readable;
}

interface Pending {
  readonly listener: Listener;
  readonly resolve: (value: unknown) => void;
  readonly reject: (lost: ThreadLost) => void;
}

/** One worker, from its start to its end. It takes one call at a time. */
export class Thread {
  /** Settles when the worker has ended, its memory is free, and no file of its is left half written. */
  readonly exited: Promise<void>;
  private readonly worker: Worker;
  private readonly stop = new Int32Array(new SharedArrayBuffer(4));
  private pending?: Pending;
  private grace?: NodeJS.Timeout;
  private lost?: ThreadLost;
  private draft?: string;

  constructor(private readonly options: ThreadOptions) {
    // Asking also takes the process out of a folder that has been deleted, where no worker can start.
    options.directory();
    const pipes = options.input && new PipeServer(options.input);
    const workerData: WorkerData = { stop: this.stop, channel: pipes?.channel };
    const transferList = pipes && [pipes.channel.port];
    this.worker = new Worker(WORKER, { argv: ["session"], workerData, transferList, resourceLimits: resourceLimits() });
    this.worker.once("exit", () => pipes?.close());
    this.worker.on("message", (message: FromWorker) => this.receive(message));
    this.worker.on("error", (error: NodeJS.ErrnoException) => {
      this.end(new ThreadLost(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? "memory" : "fault", error.message));
    });
    this.exited = new Promise((resolve) => this.worker.once("exit", resolve)).then(async () => {
      if (this.draft !== undefined) await rm(this.draft).catch(() => undefined);
    });
    void this.exited.then(() => this.end(new ThreadLost("fault", "the evaluator ended")));
  }

  /** Rejects with `ThreadLost`, and with nothing else. */
  async call<M extends Method>(method: M, args: Parameters<Calls[M]>, listener: Listener = {}): Promise<Answer<M>> {
    if (this.lost) throw this.lost;
    const unwatch = watchMemory(this.options.budget, () => this.end(new ThreadLost("memory")));
    try {
      return (await new Promise<unknown>((resolve, reject) => {
        this.pending = { listener, resolve, reject };
        this.post({ method, args, directory: this.options.directory() });
      })) as Answer<M>;
    } finally {
      unwatch();
      clearTimeout(this.grace);
      this.pending = this.grace = undefined;
      Atomics.store(this.stop, 0, 0);
    }
  }

  warmUp(): void {
    this.post({ method: "warmUp" });
  }

  /** Asks the call in progress to stop, and ends the worker if it does not. */
  interrupt(): void {
    if (!this.pending) return;
    Atomics.store(this.stop, 0, 1);
    this.grace ??= setTimeout(() => this.end(new ThreadLost("stopped")), GRACE_MS);
  }

  /** Fails the call in progress at once; the worker may take a moment longer to go. */
  end(lost: ThreadLost): void {
    if (this.lost) return;
    this.lost = lost;
    void this.worker.terminate();
    this.pending?.reject(lost);
  }

  private post(message: ToWorker): void {
    this.worker.postMessage(message);
  }

  private receive(message: FromWorker): void {
    if (message.kind === "draft") return void (this.draft = message.path);
    // What a dying worker still says belongs to a cell that has been answered.
    if (this.lost) return;
    switch (message.kind) {
      case "answer":
        return this.pending?.resolve(message.value);
      case "display":
        return this.pending?.listener.display?.(message.output, message.role);
      case "refresh":
        return this.pending?.listener.refresh?.(message.outputs);
      case "note":
      case "progress":
        return this.pending?.listener[message.kind]?.(message.text);
      case "journal":
        return this.options.journal(message.entry);
    }
  }
}
