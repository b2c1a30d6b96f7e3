import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { packagePath } from "../kernel/about.js";
import { COPIES, copyExamples } from "./examples.js";
import { install } from "./install.js";
import { lab, type LabOptions } from "./lab/lab.js";
import { EXIT, type ExitCode, Problem } from "./problem.js";
import { run } from "./run.js";
import { complain, interruptible, say } from "./terminal.js";

const PAGE = "corec-tour.html";

/**
 * Registers the kernel and opens the tour: in the user's Jupyter, or else in Corec's own Lab if somebody is at a terminal
 * to end it. Failing both, it runs the tour and writes it as a page.
 */
export async function tour(options: readonly string[]): Promise<ExitCode> {
  install({});
  copyExamples(COPIES);
  say(`Your copies of the notebooks are in ${resolve(COPIES)}`);
  const notebook = resolve(COPIES, "tour.ipynb");
  const frontEnd = ["lab", "notebook"].find((name) => spawnSync("jupyter", [name, "--version"]).status === 0);
  if (frontEnd && (await serve([frontEnd, notebook, ...options]))) return EXIT.ok;
  say(frontEnd ? "Jupyter did not start." : "No installed JupyterLab or Notebook was found.");

  const atTerminal = process.stdout.isTTY;
  try {
    if (atTerminal) return await lab(notebook, labOptions(options));
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    complain(`corec: ${error.message}`);
  }

  say("Running the tour, to write it as a page.");
  const code = await run(notebook, { html: PAGE });
  if (code !== EXIT.ok) return code;
  say("Open that page in a browser to read the tour.");
  const command = `${isCheckout() ? "npx " : ""}corec lab ${COPIES}`;
  say(`To change and run its cells, ${atTerminal ? "mend what is said above, and " : ""}run \`${command}\`.`);
  return EXIT.ok;
}

/** Those of Jupyter's options that Corec's Lab also has. */
function labOptions(args: readonly string[]): LabOptions {
  const { values } = parseArgs({ args: [...args], options: { port: { type: "string" } }, strict: false });
  return { port: values.port?.toString(), browser: !values["no-browser"] };
}

function isCheckout(): boolean {
  return existsSync(packagePath("tsconfig.json"));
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
