/**
 * The worker computes without ever returning to its event loop, and the main thread does all the waiting on pipes. The
 * worker asks for a pipe's bytes a piece at a time, and sleeps on a shared word until they have come.
 */
import { openSync, constants, statSync } from "node:fs";
import { Socket } from "node:net";
import type { Readable } from "node:stream";
import { MessageChannel, receiveMessageOnPort, type MessagePort } from "node:worker_threads";
import { causeOf, fileError, locate, systemCode } from "../../data/files.js";

export const STANDARD_INPUT = "-";

/** The worker's end. It must be given with `port` in the transfer list. */
export interface Channel {
  readonly port: MessagePort;
  /** Counts the answers, so that the worker can sleep until there is another. */
  readonly bell: Int32Array;
}

interface Answer {
  readonly pipe: string;
  /** None at the end. */
  readonly bytes?: Uint8Array;
  readonly failure?: string;
}

function ownBuffer(bytes: Uint8Array | undefined): ArrayBuffer[] {
  return bytes?.length && bytes.length === bytes.buffer.byteLength ? [bytes.buffer as ArrayBuffer] : [];
}

/** Frees a piece. Left alone, old ones would pile up until the next full collection, millions of rows away. */
export function release(bytes: Uint8Array | undefined): void {
  for (const buffer of ownBuffer(bytes)) structuredClone(buffer, { transfer: [buffer] });
}

/** The main thread's end. Nothing is opened or read until the worker asks, and the pieces are then handed over to it. */
export class PipeServer {
  readonly channel: Channel;
  private readonly port: MessagePort;
  private readonly pipes = new Map<string, { stream: Readable; pieces: AsyncIterator<Uint8Array> }>();

  constructor(private readonly input: () => Readable) {
    const { port1, port2 } = new MessageChannel();
    this.port = port1.on("message", (pipe: string) => void this.answer(pipe));
    this.port.unref();
    this.channel = { port: port2, bell: new Int32Array(new SharedArrayBuffer(4)) };
  }

  close(): void {
    this.port.close();
    for (const { stream } of this.pipes.values()) stream.destroy();
  }

  private async answer(pipe: string): Promise<void> {
    let answer: Answer;
    try {
      if (!this.pipes.has(pipe)) {
        const stream = pipe === STANDARD_INPUT ? this.input() : opened(pipe);
        this.pipes.set(pipe, { stream, pieces: stream[Symbol.asyncIterator]() });
      }
      answer = { pipe, bytes: (await this.pipes.get(pipe)!.pieces.next()).value as Uint8Array | undefined };
    } catch (error) {
      const code = systemCode(error);
      answer = { pipe, failure: code ? causeOf(code) : (error as Error).message };
    }
    this.port.postMessage(answer, ownBuffer(answer.bytes));
    Atomics.add(this.channel.bell, 0, 1);
    Atomics.notify(this.channel.bell, 0);
  }
}

/** An ordinary open would wait for a writer, and hold up the end of the process. */
function opened(location: string): Readable {
  return new Socket({ fd: openSync(location, constants.O_RDONLY | constants.O_NONBLOCK), writable: false });
}

const POLL_MS = 50;
/** So many travel while one is worked on, since the main thread may be busy with rows. */
const PIECES_AHEAD = 3;

/** What a live run asks of its pipes. */
export type Pipes = Pick<PipeClient, "pipeAt" | "next">;

export class PipeClient {
  /** For each pipe that has been asked for, the answers that have come and not been used. */
  private readonly answers = new Map<string, Answer[]>();
  private readonly given = new Map<string, Uint8Array>();

  constructor(private readonly channel: Channel) {}

  /** The name under which `next` reads a path, if it is a pipe. */
  pipeAt(path: string, directory: string): string | undefined {
    if (path === STANDARD_INPUT || path === "/dev/stdin") return STANDARD_INPUT;
    const location = locate("read", path, directory);
    try {
      return statSync(location).isFIFO() ? location : undefined;
    } catch {
      // The reader of files has the words for it.
      return undefined;
    }
  }

  /**
   * Waits for a pipe's next bytes, and gives nothing at its end. They last until the next call for that pipe. `poll` runs
   * meanwhile, and may throw.
   */
  next(pipe: string, poll?: () => void): Uint8Array | undefined {
    const { port, bell } = this.channel;
    release(this.given.get(pipe));
    if (!this.answers.has(pipe)) {
      this.answers.set(pipe, []);
      for (let count = 0; count < PIECES_AHEAD; count++) port.postMessage(pipe);
    }
    const answers = this.answers.get(pipe)!;
    while (answers.length === 0) {
      const rung = Atomics.load(bell, 0);
      const answer = receiveMessageOnPort(port)?.message as Answer | undefined;
      if (answer) this.answers.get(answer.pipe)!.push(answer);
      else Atomics.wait(bell, 0, rung, poll ? POLL_MS : Infinity);
      if (!answer) poll?.();
    }
    const [{ bytes, failure }] = answers;
    if (failure !== undefined) throw fileError("read", pipe, failure);
    if (!bytes) return undefined;
    this.given.set(pipe, bytes);
    answers.shift();
    port.postMessage(pipe);
    return bytes;
  }
}
