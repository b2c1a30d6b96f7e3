/**
 * The last defence against a cell that takes more memory than the session has counted.
 *
 * A worker's heap limit will not do: when one large allocation overshoots it, as a big integer can, V8 aborts the
 * whole process, and typed arrays lie outside it. So the heap limit is set out of reach, and the main thread ends the
 * worker when the process's resident size passes a budget.
 */
import { totalmem } from "node:os";
import type { ResourceLimits } from "node:worker_threads";
import type { JournalEntry } from "../src/base/api.js";
import { SETTINGS } from "../src/base/settings.js";
import { isObject } from "./json.js";

const MB = 2 ** 20;

/** The budget at the default `%set memory`. It leaves room to notice in time under a cap of 1 GB. */
const DEFAULT_BUDGET_MB = 880;

const CHECK_EVERY_MS = 10;

export function resourceLimits(): ResourceLimits {
  // The parser recurses through every level of precedence for each of up to 1,000 levels of nesting.
  return { maxOldGenerationSizeMb: Math.ceil(totalmem() / MB), stackSizeMb: 64 };
}

/** The value that this entry gives to `%set memory`, if it does. */
export function memorySetBy(entry: JournalEntry): number | undefined {
  const change = entry.kind === "change" ? entry.change : undefined;
  return isObject(change) && change.kind === "set" && change.name === "memory" ? Number(change.value) : undefined;
}

/**
 * The megabytes that the whole process may hold: in proportion to `%set memory`, beyond the bytes that it holds
 * `besides`, and within a container's cap.
 */
export function budgetFor(setting: number, besides = 0): number {
  const available = Math.min(totalmem(), process.constrainedMemory() || Infinity) / MB;
  const wanted = DEFAULT_BUDGET_MB * Math.max(1, setting / SETTINGS.memory.initial) + besides / MB;
  return Math.floor(Math.min(0.9 * available, wanted));
}

/**
 * Calls `onExcess` while the process is over its budget. Returns the function that ends the watch. A call that starts
 * a little over, as it can once the chart libraries have loaded, keeps that room, or `%reset` could not run.
 */
export function watchMemory(budget: () => number, onExcess: () => void): () => void {
  const atStart = process.memoryUsage.rss() / MB;
  const timer = setInterval(() => {
    const allowed = Math.max(budget(), Math.min(atStart + 16, 1.1 * budget()));
    if (process.memoryUsage.rss() > allowed * MB) onExcess();
  }, CHECK_EVERY_MS);
  return () => clearInterval(timer);
}
