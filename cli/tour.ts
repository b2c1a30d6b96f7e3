import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { packagePath } from "../kernel/about.js";
import { install } from "./install.js";
import { EXIT, type ExitCode } from "./problem.js";
import { run } from "./run.js";
import { interruptible, say } from "./terminal.js";

const PAGE = "corec-tour.html";
const COPIES = "corec-notebooks";

/** Registers the kernel and opens the tour in Jupyter; failing that, runs it and writes it as a page. */
export async function tour(jupyterOptions: readonly string[]): Promise<ExitCode> {
  install({});
  const notebook = join(notebookFolder(), "tour.ipynb");
  const frontEnd = ["lab", "notebook"].find((name) => spawnSync("jupyter", [name, "--version"]).status === 0);
  if (frontEnd && (await serve([frontEnd, notebook, ...jupyterOptions]))) return EXIT.ok;

  say(
    `${frontEnd ? "Jupyter did not start" : "Neither JupyterLab nor Notebook was found"}. Running the tour without it.`,
  );
  const code = await run(notebook, { html: PAGE });
  if (code !== EXIT.ok) return code;
  say("Open that page in a browser to read the tour.");
  say(
    frontEnd
      ? "To change and run its cells, see what Jupyter said above. Options after `--` are passed on to it."
      : "To change and run its cells, install JupyterLab (`pip install jupyterlab`) and run this command again.",
  );
  return EXIT.ok;
}

/** An update replaces an installed package, and would take the user's edits with it. So those get copies. */
function notebookFolder(): string {
  const shipped = packagePath("notebooks");
  if (existsSync(packagePath("tsconfig.json"))) return shipped;
  cpSync(shipped, COPIES, { recursive: true, force: false });
  say(`The notebooks are in ${resolve(COPIES)}`);
  return resolve(COPIES);
}

/** Whether Jupyter ran until its user ended it. Ctrl-C reaches it from the terminal, and is its to answer. */
async function serve(args: readonly string[]): Promise<boolean> {
  const jupyter = spawn("jupyter", args, { stdio: "inherit" });
  let ended = false;
  const forward = (): boolean => jupyter.kill("SIGTERM");
  process.on("SIGTERM", forward);
  await interruptible(
    () => (ended = true),
    () => once(jupyter, "exit"),
  );
  process.off("SIGTERM", forward);
  return ended || jupyter.killed || !jupyter.exitCode;
}
