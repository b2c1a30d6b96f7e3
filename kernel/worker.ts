/** The worker thread: a session, and nothing of Jupyter. */
import { subscribe } from "node:diagnostics_channel";
import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { parentPort } from "node:worker_threads";
import type { ExecuteHooks, SessionOptions } from "../src/base/api.js";
import { DRAFTS } from "../src/data/replace.js";
import { wholePipes } from "../src/live/input/whole.js";
import { Session } from "../src/session/session.js";
import { warmUpSteps } from "../src/session/warm-up.js";
import type { Calls, FromWorker, ToWorker, WorkerData } from "./calls.js";

const PROGRESS_EVERY_MS = 200;

function post(message: FromWorker): void {
  parentPort?.postMessage(message);
}

function hooks(textOnly: boolean, mayWatch: boolean): ExecuteHooks {
  let reported = performance.now();
  return {
    textOnly,
    display: (output, role) => post({ kind: "display", output, role }),
    note: (text) => post({ kind: "note", text }),
    refresh: mayWatch ? (outputs) => post({ kind: "refresh", outputs }) : undefined,
    progress(describe) {
      if (performance.now() - reported < PROGRESS_EVERY_MS) return;
      reported = performance.now();
      post({ kind: "progress", text: describe() });
    },
  };
}

/** The memory budget counts garbage too, and V8 sees no need to collect any while its heap is roomy. */
function collectGarbage(): void {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc") as () => void;
  collect();
  // Pages go back to the system in the background, and a second collection waits for that.
  collect();
}

export function serve({ stop, channel }: WorkerData): void {
  subscribe(DRAFTS, (path) => post({ kind: "draft", path: path as string | undefined }));
  const options: SessionOptions = {
    // Each call brings its folder.
    directory: "",
    interrupted: () => Atomics.load(stop, 0) !== 0,
    journal(entry) {
      post({ kind: "journal", entry });
      if (entry.kind === "reset") collectGarbage();
    },
  };
  const session = new Session(options, channel && wholePipes(channel));
  const calls: Calls = {
    execute: (code, textOnly, mayWatch) => session.execute(code, hooks(textOnly, mayWatch)),
    evaluate: (expression) => session.evaluate(expression),
    complete: (code, cursor) => session.complete(code, cursor),
    inspect: (code, cursor) => session.inspect(code, cursor),
    isComplete: (code) => session.isComplete(code),
    restore: (entries) => session.restore(entries),
  };
  let latest: ToWorker;
  let steps: ReturnType<typeof warmUpSteps> | undefined;
  const warmUp = async (order: ToWorker): Promise<void> => {
    for (steps ??= warmUpSteps(); latest === order && steps.length > 0; await setImmediate()) {
      // If the libraries cannot be loaded, the first chart will say so to someone who can read it.
      await steps.shift()!().catch(() => undefined);
    }
  };
  const handle = async (message: ToWorker): Promise<void> => {
    latest = message;
    if (message.method === "warmUp") return warmUp(message);
    session.moveTo(message.directory);
    const call = calls[message.method] as (...args: readonly unknown[]) => unknown;
    post({ kind: "answer", value: await call(...message.args) });
  };
  // A rejection here is a bug. It ends the thread, and the main thread reports it and restores the session.
  parentPort?.on("message", (message: ToWorker) => void handle(message));
  // V8 lets a roomy heap grow to four times its live data, and that garbage would count against the memory budget.
  // This comes last because a changed flag makes V8 refuse precompiled code, which slows the start.
  setFlagsFromString("--heap-growing-percent=50");
}
