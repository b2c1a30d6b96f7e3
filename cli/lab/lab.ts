import { spawn } from "node:child_process";
import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { userDataDirectory } from "../../kernel/kernelspec.js";
import { EXIT, type ExitCode, Problem } from "../problem.js";
import { say } from "../terminal.js";
import { serveUntilEnded } from "./ending.js";
import { LabServer } from "./server.js";
import { BuildStopped, ensureSite } from "./site.js";

export interface LabOptions {
  readonly port?: string;
  readonly browser?: boolean;
}

/** Serves a folder, or a file's folder with that file open, until Ctrl-C or Lab's Shut Down. */
export async function lab(path: string, options: LabOptions): Promise<ExitCode> {
  const port = portOf(options.port);
  if (!existsSync(path)) throw new Problem(`there is no file or folder ${path}`);
  const target = realpathSync(path);
  const isFolder = statSync(target).isDirectory();
  const root = isFolder ? target : dirname(target);
  const site = await ensureSite().catch((error: unknown) => {
    if (!(error instanceof BuildStopped)) throw error;
  });
  if (!site) return EXIT.interrupted;
  const server = await LabServer.start({ root, site, port, home: join(userDataDirectory(), "corec-lab") });
  const ended = serveUntilEnded(server);

  const address = `${server.origin}/lab${isFolder ? "" : `/tree/${encodeURIComponent(basename(target))}`}`;
  say(`JupyterLab is serving ${root} at\n\n    ${address}?token=${server.guard.token}\n`);
  say("Ctrl-C stops it, and its kernels.");
  if (options.browser !== false) openBrowser(`${address}?ticket=${server.guard.newTicket()}`);
  await ended;
  return EXIT.ok;
}

function portOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new Problem(`--port needs a number up to 65535, not ${text}`);
  return Number(text);
}

function openBrowser(address: string): void {
  const usual: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ["open"],
    win32: ["rundll32", "url.dll,FileProtocolHandler"],
  };
  const [command, ...args] = process.env.BROWSER ? [process.env.BROWSER] : (usual[process.platform] ?? ["xdg-open"]);
  // Detached, or Ctrl-C would also end a browser that this started.
  const opener = spawn(command, [...args, address], { detached: true, stdio: "ignore" });
  opener.on("error", () => undefined);
  opener.on("close", (status) => status && say("No browser could be opened. Copy that address into one."));
  opener.unref();
}
