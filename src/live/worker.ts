/** The thread of a live run. It runs from the bundle that `setup.js` makes of it. */
import { parentPort, workerData } from "node:worker_threads";
import { PipeClient } from "./input/channel.js";
import type { Job } from "./job.js";
import { runLive } from "./run.js";

const job = workerData as Job;
runLive(job, new PipeClient(job.channel), (report) => parentPort?.postMessage(report));
