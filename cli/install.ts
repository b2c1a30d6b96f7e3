import { spawnSync } from "node:child_process";
import { prefixDataDirectory, register, specDirectory, unregister, userDataDirectory } from "../kernel/kernelspec.js";
import { causeOf, systemCode } from "../src/data/files.js";
import { Problem } from "./problem.js";
import { say } from "./terminal.js";

/** With neither, the kernel is this user's. */
export interface Place {
  readonly sysPrefix?: boolean;
  readonly prefix?: string;
}

export function install(place: Place): void {
  const directory = directoryFor(place);
  changing(directory, () => register(directory));
  say(`Registered the Corec kernel in ${specDirectory(directory)}`);
}

export function uninstall(place: Place): void {
  const directory = directoryFor(place);
  if (!changing(directory, () => unregister(directory))) {
    throw new Problem(
      `no Corec kernel is registered in ${specDirectory(directory)}\nGive the option that it was installed with.`,
    );
  }
  say(`Removed the Corec kernel from ${specDirectory(directory)}`);
}

function directoryFor({ sysPrefix, prefix }: Place): string {
  if (prefix === "") throw new Problem("--prefix is empty");
  const root = sysPrefix ? pythonPrefix() : prefix;
  return root === undefined ? userDataDirectory() : prefixDataDirectory(root);
}

/** Python's `sys.prefix`. An active environment names it, so Python is asked only where there is none. */
function pythonPrefix(): string {
  const active = process.env.VIRTUAL_ENV || process.env.CONDA_PREFIX;
  if (active) return active;
  for (const python of ["python3", "python"]) {
    const { status, stdout } = spawnSync(python, ["-X", "utf8", "-c", "import sys; print(sys.prefix)"]);
    if (status === 0) return stdout.toString().trim();
  }
  throw new Problem("--sys-prefix found no Python\nActivate Jupyter's environment, or name its folder with --prefix.");
}

function changing<T>(directory: string, change: () => T): T {
  try {
    return change();
  } catch (error) {
    const code = systemCode(error);
    if (code === undefined) throw error;
    throw new Problem(`cannot change ${directory}: ${causeOf(code)}`);
  }
}
