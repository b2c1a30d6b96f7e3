/**
 * The kernel process: `node main.js CONNECTION_FILE`.
 *
 *   sockets ─ wire ─ kernel ─ handlers ─ execution ─ supervisor ─ thread ┊ worker ─ session
 *                                                           main thread ┊ worker thread
 */
import type * as Connections from "./connection.js";
import type * as Supervisors from "./supervisor.js";
import type * as Kernels from "./kernel.js";
import { WorkingFolder } from "./folder.js";
import { load } from "./load.js";
import { log } from "./log.js";
import { watchParent } from "./parent.js";

async function main(connectionFile: string | undefined): Promise<void> {
  if (connectionFile === undefined) throw new Error("the kernel needs a connection file; Jupyter starts it with one");
  // The worker starts first, to load the language while this thread loads ZeroMQ.
  const { Supervisor } = load<typeof Supervisors>("./supervisor.js");
  const folder = new WorkingFolder();
  const supervisor = new Supervisor(() => folder.locate());
  process.on("SIGINT", () => supervisor.interrupt());
  const { readConnection } = load<typeof Connections>("./connection.js");
  const { Kernel } = load<typeof Kernels>("./kernel.js");
  const kernel = new Kernel(readConnection(connectionFile), supervisor);
  await kernel.start();
  process.once("SIGTERM", () => void kernel.shutDown());
  watchParent(() => void kernel.shutDown());
}

main(process.argv[2]).catch((error: unknown) => {
  log(error);
  process.exit(1);
});
