import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { stripVTControlCharacters } from "node:util";
import { gunzipSync } from "node:zlib";
import { describe } from "#cli/problem";
import { runAll } from "#cli/run";
import { packagePath } from "#kernel/about";
import { Session } from "#src/session/session";

export const COREC = packagePath("dist/cli/main.js");

export function corec(args, { cwd, env } = {}) {
  const options = { cwd, env: { ...process.env, ...env }, encoding: "utf8" };
  const { status, stdout, stderr } = spawnSync(process.execPath, [COREC, ...args], options);
  return { status, stdout, stderr };
}

/** A session in this thread, which saves each run the loading of the language and the chart libraries. */
export function localEngine(directory) {
  const session = new Session({ directory });
  return { execute: (code, hooks, textOnly) => session.execute(code, { ...hooks, textOnly }), close: async () => {} };
}

/** What `corec run` does once its arguments are parsed, in this process. */
export async function runHere(files, options = {}, cwd = process.cwd()) {
  const [written, home] = [{ stdout: "", stderr: "" }, process.cwd()];
  for (const name in written) process[name].write = (text) => (written[name] += stripVTControlCharacters(text));
  process.chdir(cwd);
  try {
    return { status: await runAll(files, options, localEngine), ...written };
  } catch (error) {
    return { status: 2, ...written, stderr: `${written.stderr}corec: ${describe(error)}\n` };
  } finally {
    process.chdir(home);
    for (const name in written) delete process[name].write;
  }
}

export const code = (source, metadata = {}) => ({
  cell_type: "code",
  execution_count: null,
  metadata,
  outputs: [],
  source,
});

export const markdown = (source, more) => ({ cell_type: "markdown", metadata: {}, source, ...more });

export function notebook(cells, metadata = {}) {
  const identified = cells.map((cell, index) => ({ ...cell, id: `cell-${index}` }));
  return JSON.stringify({ cells: identified, metadata, nbformat: 4, nbformat_minor: 5 }, null, 1);
}

/** A notebook as a release stored it, less the bytes of its pictures. */
export function storedBy(version, name) {
  return String(gunzipSync(readFileSync(packagePath(`test/cli/stored-by-${version}/${name}.ipynb.gz`))));
}
