import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { packagePath } from "../kernel/about.js";
import { addExample, COPIES, copyExamples } from "./examples.js";
import { install } from "./install.js";
import { lab, type LabOptions } from "./lab/lab.js";
import { parseNotebook } from "./notebook.js";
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
  await writeLinkedPages();
  const code = await run(notebook, { html: PAGE, linkBase: `${COPIES}/` });
  if (code !== EXIT.ok) return code;
  say("Open that page in a browser to read the tour.");
  const command = `${isCheckout() ? "npx " : ""}corec lab ${COPIES}`;
  say(`To change and run its cells, ${atTerminal ? "mend what is said above, and " : ""}run \`${command}\`.`);
  return EXIT.ok;
}

/** The tour links to the other notebooks. Their pages show the outputs that they were shipped with. */
async function writeLinkedPages(): Promise<void> {
  const { renderPage } = await import("./page/page.js");
  const directory = packagePath("notebooks");
  for (const name of readdirSync(directory).filter((one) => one.endsWith(".ipynb"))) {
    const stem = basename(name, ".ipynb");
    const notebook = parseNotebook(readFileSync(join(directory, name), "utf8"), name);
    addExample(COPIES, `${stem}.html`, Buffer.from(renderPage(notebook, stem, { directory })));
  }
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
