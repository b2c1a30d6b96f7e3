/** The built JupyterLab. It is made on first need, in the user's cache, since the package may be read-only. */
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import * as fs from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { packagePath } from "../../kernel/about.js";
import { causeOf, systemCode } from "../../src/data/files.js";
import { Problem } from "../problem.js";
import { complain, interruptible } from "../terminal.js";

const LOG_LINES = 15;
const BUILDING = "building-";
const ABANDONED_AFTER_MS = 3600e3;

/** Ctrl-C during the build. */
export class BuildStopped extends Error {}

export function cacheDirectory(env = process.env, platform = process.platform, home = homedir()): string {
  if (env.XDG_CACHE_HOME) return resolve(env.XDG_CACHE_HOME, "corec");
  if (platform === "darwin") return join(home, "Library", "Caches", "corec");
  return join((platform === "win32" && env.LOCALAPPDATA) || join(home, ".cache"), "corec");
}

/** The folder of a site built from these very sources, or the one that `COREC_LAB_SITE` names. */
export async function ensureSite(): Promise<string> {
  const named = process.env.COREC_LAB_SITE;
  if (named && !isBuilt(named)) throw new Problem(`COREC_LAB_SITE is ${named}, which holds no built JupyterLab`);
  if (named) return resolve(named);
  const sources = sourceFiles();
  const digest = createHash("sha256").update(JSON.stringify([...sources]));
  const site = join(cacheDirectory(), `lab-${digest.digest("hex").slice(0, 12)}`);
  try {
    if (!isBuilt(site)) await build(sources, site);
  } catch (error) {
    const code = systemCode(error);
    if (code === undefined) throw error;
    const hint = "XDG_CACHE_HOME can name another place.";
    throw new Problem(`cannot build JupyterLab in ${dirname(site)}: ${causeOf(code)}\n${hint}`);
  }
  return site;
}

function isBuilt(site: string): boolean {
  return ["schemas.json", "main.js"].every((name) => fs.existsSync(join(site, name)));
}

function sourceFiles(): Map<string, string> {
  const inSite = fs.readdirSync(packagePath("lab/site")).map((name) => `site/${name}`);
  const names = [
    "package.json",
    "package-lock.json",
    "build.js",
    "notices.js",
    ...inSite.filter((name) => /\w\.(js|css)$/.test(name)),
  ];
  return new Map(names.sort().map((name) => [name, fs.readFileSync(packagePath(`lab/${name}`), "utf8")]));
}

/** The site appears whole or not at all, so two builds at once do no harm. Only it is kept, and not the packages. */
async function build(sources: ReadonlyMap<string, string>, site: string): Promise<void> {
  fs.mkdirSync(dirname(site), { recursive: true });
  removeAbandoned(dirname(site));
  const work = fs.mkdtempSync(join(dirname(site), BUILDING));
  try {
    fs.mkdirSync(join(work, "site"));
    for (const [name, text] of sources) fs.writeFileSync(join(work, name), text);
    complain("Building JupyterLab. This is done once, and takes a minute or two.");
    // The options undo those inherited from an outer npm. On Windows npm is a batch file, which needs a shell.
    await step("Fetching its packages", work, "npm ci --ignore-scripts --include=optional --no-global --no-dry-run");
    await step("Bundling them", work, process.execPath, ["build.js", "built"]);
    if (isBuilt(site)) return;
    fs.rmSync(site, { recursive: true, force: true });
    fs.renameSync(join(work, "built"), site);
    complain(`JupyterLab is in ${site}`);
  } finally {
    fs.rmSync(work, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** A build that was killed leaves half a gigabyte. */
function removeAbandoned(cache: string): void {
  for (const name of fs.readdirSync(cache).filter((one) => one.startsWith(BUILDING))) {
    const age = Date.now() - fs.statSync(join(cache, name)).mtimeMs;
    if (age > ABANDONED_AFTER_MS) fs.rmSync(join(cache, name), { recursive: true, force: true });
  }
}

/** Shows the seconds go by, and what the command wrote only if it fails. */
async function step(what: string, cwd: string, command: string, args?: readonly string[]): Promise<void> {
  const child = spawn(command, args ?? [], { cwd, shell: !args, stdio: ["ignore", "pipe", "pipe"] });
  let log = "";
  for (const output of [child.stdout, child.stderr]) output.setEncoding("utf8").on("data", (text) => (log += text));
  let seconds = 0;
  const { isTTY } = process.stderr;
  process.stderr.write(`  ${what}…`);
  const clock = isTTY ? setInterval(() => process.stderr.write(`\r  ${what}… ${++seconds} s`), 1000) : undefined;
  let stopped = false;
  const stop = (): void => {
    stopped = true;
    child.kill();
  };
  const [status] = await interruptible(stop, () => once(child, "close") as Promise<unknown[]>).finally(() => {
    clearInterval(clock);
    process.stderr.write("\n");
  });
  if (stopped) throw new BuildStopped();
  if (status === 0) return;
  const said = log.trim().split("\n").slice(-LOG_LINES).join("\n");
  throw new Problem(`cannot build JupyterLab: ${what.toLowerCase()} failed\n${said}`);
}
