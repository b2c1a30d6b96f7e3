/** The thread of a live run. */
import { parentPort } from "node:worker_threads";
import { PipeClient } from "./input/channel.js";
import type { Job } from "./job.js";
import { runLive } from "./run.js";

export function work(job: Job): void {
  runLive(job, new PipeClient(job.channel), (report) => parentPort?.postMessage(report));
}
