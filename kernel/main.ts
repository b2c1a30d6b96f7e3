/**
 * The kernel process: `node main.js CONNECTION_FILE`.
 *
 *   sockets ─ wire ─ kernel ─ handlers ─ execution ─ evaluator ─ thread ┊ worker ─ session
 *                                                           main thread ┊ worker thread
 */
import { Evaluator } from "./evaluator.js";
import { log } from "./log.js";

async function main(connectionFile: string | undefined): Promise<void> {
  if (connectionFile === undefined) throw new Error("the kernel needs a connection file; Jupyter starts it with one");
  // The worker loads the language while this thread loads ZeroMQ, which is why the other imports come after it.
  const evaluator = new Evaluator(process.cwd());
  process.on("SIGINT", () => evaluator.interrupt());
  const [{ readConnection }, { Kernel }, { watchParent }] = await Promise.all([
    import("./connection.js"),
    import("./kernel.js"),
    import("./parent.js"),
  ]);
  const kernel = new Kernel(readConnection(connectionFile), evaluator);
  await kernel.start();
  watchParent(() => void kernel.shutDown());
}

main(process.argv[2]).catch((error: unknown) => {
  log(error);
  process.exit(1);
});
