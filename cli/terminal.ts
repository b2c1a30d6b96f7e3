import { stripVTControlCharacters } from "node:util";
import type { Failure } from "../src/base/api.js";
import { EXIT, type ExitCode } from "./problem.js";

export function say(text: string): void {
  write(process.stdout, text);
}

export function complain(text: string): void {
  write(process.stderr, text);
}

/** Shows a program's error, and gives the exit code that goes with it. */
export function reportFailure(failure: Failure): ExitCode {
  complain(failure.traceback.join("\n"));
  return failure.ename === "Interrupted" ? EXIT.interrupted : EXIT.failed;
}

function write(stream: NodeJS.WriteStream, text: string): void {
  stream.write(`${stream.isTTY && stream.hasColors() ? text : stripVTControlCharacters(text)}\n`);
}

/** Runs `work` with Ctrl-C calling `interrupt` instead of ending the process. */
export async function interruptible<T>(interrupt: () => void, work: () => Promise<T>): Promise<T> {
  process.on("SIGINT", interrupt);
  try {
    return await work();
  } finally {
    process.off("SIGINT", interrupt);
  }
}
