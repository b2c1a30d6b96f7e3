import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { DISPLAY_NAME, KERNEL_NAME, packagePath } from "./about.js";

/** How to start the kernel. The paths are absolute, since Jupyter's PATH is often not the user's. */
export function kernelArgv(): string[] {
  return [process.execPath, packagePath("dist/kernel/main.js"), "{connection_file}"];
}

/** Where this is set, Node parses all its certificates before it runs anything. The kernel has no use for them. */
export const KERNEL_ENV = { NODE_EXTRA_CA_CERTS: "" } as const;

/** Where Jupyter keeps this user's data, by the rules of `jupyter_core.paths`. */
export function userDataDirectory(env = process.env, platform = process.platform, home = homedir()): string {
  if (env.JUPYTER_DATA_DIR) return resolve(env.JUPYTER_DATA_DIR);
  if (platform === "darwin") return join(home, "Library", "Jupyter");
  if (platform !== "win32") return join(env.XDG_DATA_HOME || join(home, ".local", "share"), "jupyter");
  return env.APPDATA ? join(env.APPDATA, "jupyter") : join(env.JUPYTER_CONFIG_DIR || join(home, ".jupyter"), "data");
}

export function prefixDataDirectory(prefix: string): string {
  return resolve(prefix, "share", "jupyter");
}

export function specDirectory(dataDirectory: string): string {
  return join(dataDirectory, "kernels", KERNEL_NAME);
}

export function writeSpec(directory: string): void {
  const spec = {
    argv: kernelArgv(),
    display_name: DISPLAY_NAME,
    language: KERNEL_NAME,
    env: KERNEL_ENV,
    interrupt_mode: "message",
    metadata: { debugger: false },
  };
  mkdirSync(directory, { recursive: true });
  const assets = packagePath("kernel/assets");
  // Not copied: a copy of a read-only file is read-only, and the next install could not replace it.
  for (const name of readdirSync(assets)) writeFileSync(join(directory, name), readFileSync(join(assets, name)));
  writeFileSync(join(directory, "kernel.json"), `${JSON.stringify(spec, null, 2)}\n`);
}

/** Returns whether there was a kernelspec to remove. */
export function removeSpec(directory: string): boolean {
  if (!existsSync(join(directory, "kernel.json"))) return false;
  rmSync(directory, { recursive: true });
  return true;
}
