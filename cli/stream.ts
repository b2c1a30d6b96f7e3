/** `corec stream`: a live run between standard input and standard output. */
import { release } from "../src/live/input/channel.js";
import { StreamError, stream, type LiveStream } from "../src/live/stream.js";
import type { Parameter } from "./parameter-option.js";
import { EXIT, Problem, type ExitCode } from "./problem.js";
import { complain, reportFailure } from "./terminal.js";

export interface StreamCommand {
  readonly load?: readonly string[];
  readonly parameter?: readonly Parameter[];
  readonly jsonl?: boolean;
  readonly rows?: string;
  readonly rate?: string;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** After a signal, a reader has this long to take the rest of a batch of rows. */
const GRACE_MS = 2000;

function numberOf(text: string | undefined, fits: (value: number) => boolean, problem: string): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d*\.?\d+(?:e[-+]?\d+)?$/i.test(text) && fits(Number(text))) return Number(text);
  throw new Problem(`${problem}, and not ${JSON.stringify(text)}`);
}

export async function streamRows(code: string, command: StreamCommand): Promise<ExitCode> {
  const { load = [], parameter = [], jsonl } = command;
  if (/^--\p{L}[-\p{L}]*$/u.test(code)) throw new Problem(`there is no option ${code}`);
  const rows = numberOf(command.rows, Number.isSafeInteger, "-n needs a whole number of rows");
  const rate = numberOf(command.rate, (value) => value > 0 && value < Infinity, "--rate needs a number above 0");
  const cells = load.length + parameter.length > 0 ? (await import("./load.js")).cellsOf(load, parameter, code) : [];
  const live = stream(code, { format: jsonl ? "jsonl" : "csv", rows, rate, cells });
  let isReading = false;
  live.on("note", complain);
  // A generator must leave standard input to the commands after it.
  live.once("wanted", () => {
    isReading = true;
    if (process.stdin.isTTY) complain("Reading rows from the terminal. Ctrl-D ends them.");
    feed(live).catch((error: Error) => live.destroy(new Problem(`cannot read the input: ${error.message}`)));
  });
  try {
    return await copied(live);
  } finally {
    live.destroy();
    if (isReading) process.stdin.destroy();
  }
}

async function feed(live: LiveStream): Promise<void> {
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    await new Promise((resolve) => live.write(chunk, resolve));
    release(chunk);
  }
  live.end();
}

/** Each chunk is whole rows, so a signal takes effect between two writes. */
function copied(live: LiveStream): Promise<ExitCode> {
  const { stdout } = process;
  return new Promise((resolve, reject) => {
    for (const signal of SIGNALS) {
      process.once(signal, () => {
        const end = (): unknown =>
          signal === "SIGINT" ? process.exit(EXIT.interrupted) : process.kill(process.pid, signal);
        live.unpipe(stdout).destroy();
        stdout.write("", end);
        setTimeout(end, GRACE_MS);
      });
    }
    stdout.once("error", () => resolve(EXIT.ok));
    live.once("end", () => resolve(EXIT.ok));
    live.once("error", (error) => (error instanceof StreamError ? resolve(reportFailure(error)) : reject(error)));
    live.pipe(stdout, { end: false });
  });
}
