import { Duplex, PassThrough } from "node:stream";
import { Worker } from "node:worker_threads";
import type { Failure } from "../base/api.js";
import { onFirstUse } from "../base/first-use.js";
import { PipeServer } from "./input/channel.js";
import type { Job, Report, StreamOptions } from "./job.js";
import type * as Packing from "./rows.js";

const packing = onFirstUse<typeof Packing>(import.meta.url, "./rows.js");

const WORKER = new URL("../../worker/start.cjs", import.meta.url);
/** So many batches of rows may be on their way to the reader. */
const CREDIT = 8;

/** The error of a program, which comes after the rows that were computed before it. */
export class StreamError extends Error implements Failure {
  readonly ename: string;
  readonly evalue: string;
  readonly traceback: string[];

  constructor({ ename, evalue, traceback }: Failure) {
    super(`${ename}: ${evalue}`);
    [this.ename, this.evalue, this.traceback] = [ename, evalue, traceback];
  }
}

/**
 * What `corec stream` does, as a Node stream. The bytes written to it are the program's `"-"`, and each chunk read from it
 * is whole rows. It emits `note` for what the command prints on standard error, and `wanted` when it first needs input.
 */
export class LiveStream extends Duplex {
  private readonly input = new PassThrough({ objectMode: true, highWaterMark: 1 });
  private readonly pipes: PipeServer;
  private readonly unpacker: Packing.Unpacker;
  private readonly worker: Worker;
  private readonly credit = new Int32Array(new SharedArrayBuffer(4)).fill(CREDIT);
  /** The reports whose rows the reader has not taken yet. */
  private owed = 0;
  private isOver = false;
  private failure?: Error;

  constructor(code: string, options: StreamOptions = {}) {
    // With nothing buffered beyond the credit, an error cannot overtake the rows before it.
    super({ readableHighWaterMark: 0 });
    checkOptions(options);
    this.pipes = new PipeServer(() => (this.emit("wanted"), this.input));
    const { channel } = this.pipes;
    const live: Job = { ...options, code, directory: options.directory ?? process.cwd(), channel, credit: this.credit };
    const resourceLimits = { stackSizeMb: 64, maxYoungGenerationSizeMb: 24 };
    this.worker = new Worker(WORKER, {
      argv: ["live"],
      workerData: live,
      transferList: [channel.port],
      resourceLimits,
    });
    this.worker.on("message", (report: Report) => this.receive(report));
    this.worker.on("error", (error) => this.destroy(error));
    // This loads while the worker starts.
    this.unpacker = new (packing().Unpacker)(options.format ?? "csv", (note) => this.emit("note", note));
  }

  override _write(chunk: Buffer, _: BufferEncoding, done: () => void): void {
    // The worker takes its pieces away, so it gets a copy.
    if (this.isOver || chunk.length === 0 || this.input.write(new Uint8Array(chunk))) return done();
    const resume = (): void => {
      this.input.off("drain", resume).off("close", resume);
      done();
    };
    this.input.on("drain", resume).on("close", resume);
  }

  override _final(done: () => void): void {
    this.input.end();
    done();
  }

  override read(size?: number): unknown {
    const chunk: unknown = super.read(size);
    if (this.readableLength === 0) this.drained();
    return chunk;
  }

  override _read(): void {
    // Rows are pushed as they come, and the credit bounds them.
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.stop();
    done(error);
  }

  private receive({ rows, notes, isLast, failure }: Report): void {
    if (this.destroyed) return;
    for (const note of notes) this.emit("note", note);
    const bytes = this.unpacker.bytesOf(rows);
    this.owed++;
    if (bytes.length > 0) this.push(bytes);
    if (isLast) this.stop();
    if (failure) this.failure = new StreamError(failure);
    else if (isLast) this.push(null);
    if (this.readableLength === 0) this.drained();
  }

  private drained(): void {
    if (this.failure) process.nextTick(() => this.destroy(this.failure));
    if (this.owed === 0) return;
    Atomics.add(this.credit, 0, this.owed);
    Atomics.notify(this.credit, 0);
    this.owed = 0;
  }

  /** Input that comes after the last row is dropped. */
  private stop(): void {
    this.isOver = true;
    this.pipes.close();
    this.input.destroy();
    void this.worker.terminate();
  }
}

function checkOptions({ format = "csv", rows = 0, rate = 1 }: StreamOptions): void {
  if (format !== "csv" && format !== "jsonl") throw new TypeError('`format` must be "csv" or "jsonl"');
  if (!Number.isSafeInteger(rows) || rows < 0) throw new TypeError("`rows` must be a whole number from 0 up");
  if (!(rate > 0 && rate < Infinity)) throw new TypeError("`rate` must be a number above 0");
}

/** Runs `code` on live data: `source.pipe(stream('x = csv("-"); x > 30')).pipe(sink)`. */
export function stream(code: string, options?: StreamOptions): LiveStream {
  return new LiveStream(code, options);
}
