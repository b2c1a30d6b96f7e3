import { setImmediate } from "node:timers/promises";
import { Supervisor } from "../kernel/supervisor.js";
import { interruptible } from "./terminal.js";

/** What runs cells: the kernel's own supervisor and worker, without the sockets, and so with no ports or files. */
export type Engine = Pick<Supervisor, "execute" | "interrupt" | "close">;

/** What this process holds already, such as a large notebook, does not count against the cells' memory. */
export function startEngine(directory: string): Engine {
  return new Supervisor(
    () => directory,
    process.memoryUsage.rss(),
    () => process.stdin,
  );
}

const ENDING_SIGNALS = ["SIGTERM", "SIGHUP"] as const;

/**
 * Runs `work` and closes the engine. Ctrl-C stops the running cell and sets `stopped`. A signal to end the process
 * takes effect once no file is half written.
 */
export async function withEngine<T>(engine: Engine, work: (stopped: AbortSignal) => Promise<T>): Promise<T> {
  const stop = new AbortController();
  const release = (): void => ENDING_SIGNALS.forEach((signal) => process.off(signal, end));
  const end = (signal: NodeJS.Signals): void => {
    stop.abort();
    void engine.close().then(() => {
      release();
      process.kill(process.pid, signal);
    });
  };
  const interrupt = (): void => {
    stop.abort();
    engine.interrupt();
  };
  for (const signal of ENDING_SIGNALS) process.on(signal, end);
  try {
    return await interruptible(interrupt, () => work(stop.signal));
  } finally {
    await engine.close();
    // A signal that came during a synchronous write is still to be delivered.
    await setImmediate();
    release();
  }
}
