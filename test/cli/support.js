import { spawnSync } from "node:child_process";
import { packagePath } from "#kernel/about";

export const COREC = packagePath("dist/cli/main.js");

export function corec(args, { cwd, env } = {}) {
  const options = { cwd, env: { ...process.env, ...env }, encoding: "utf8" };
  const { status, stdout, stderr } = spawnSync(process.execPath, [COREC, ...args], options);
  return { status, stdout, stderr };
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
