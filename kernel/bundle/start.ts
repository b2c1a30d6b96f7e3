/** Where every worker thread starts. It is built as CommonJS, which spares the thread Node's loader of ES modules. */
import { workerData } from "node:worker_threads";
import { openBundle } from "./open.js";

openBundle(__dirname).parts[process.argv[2] as "session" | "live"](workerData as never);
