/** The thread of a live run. It runs from the bundle that `setup.js` makes of it. */
import { parentPort, workerData } from "node:worker_threads";
import type { Job } from "./job.js";
import { runLive } from "./run.js";

runLive(workerData as Job, (report) => parentPort?.postMessage(report));
