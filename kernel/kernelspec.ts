import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { DISPLAY_NAME, KERNEL_NAME, packagePath, VERSION } from "./about.js";
import type { JsonObject } from "./json.js";

/** How to start the kernel. The paths are absolute, since Jupyter's PATH is often not the user's. */
export function kernelArgv(): string[] {
  return [process.execPath, packagePath("dist/kernel/main.js"), "{connection_file}"];
}

/** Where this is set, Node parses all its certificates before it runs anything. The kernel has no use for them. */
export const KERNEL_ENV = { NODE_EXTRA_CA_CERTS: "" } as const;

/** Where Jupyter keeps this user's data, by the rules of `jupyter_core.paths`. */
export function userDataDirectory(env = process.env, platform = process.platform, home = homedir()): string {
  if (env.JUPYTER_DATA_DIR) return resolve(env.JUPYTER_DATA_DIR);
  if (platform !== "darwin" && platform !== "win32") {
    return join(env.XDG_DATA_HOME || join(home, ".local", "share"), "jupyter");
  }
  // Jupyter takes any other value for yes, even an empty one.
  if (!/^(no|n|false|off|0|0\.0)$/i.test(env.JUPYTER_PLATFORM_DIRS ?? "no")) {
    const local = env.LOCALAPPDATA || join(home, "AppData", "Local");
    return join(platform === "darwin" ? join(home, "Library", "Application Support") : local, "Jupyter");
  }
  if (platform === "darwin") return join(home, "Library", "Jupyter");
  return env.APPDATA ? join(env.APPDATA, "jupyter") : join(env.JUPYTER_CONFIG_DIR || join(home, ".jupyter"), "data");
}

export function prefixDataDirectory(prefix: string): string {
  return resolve(prefix, "share", "jupyter");
}

export function specDirectory(dataDirectory: string): string {
  return join(dataDirectory, "kernels", KERNEL_NAME);
}

function extensionDirectory(dataDirectory: string): string {
  return join(dataDirectory, "labextensions", KERNEL_NAME);
}

export function kernelSpec(): JsonObject {
  return {
    argv: kernelArgv(),
    display_name: DISPLAY_NAME,
    language: KERNEL_NAME,
    env: KERNEL_ENV,
    interrupt_mode: "message",
    metadata: { debugger: false },
  };
}

/** Writes the kernelspec, and the extension that gives JupyterLab Corec's highlighting. */
export function register(dataDirectory: string): void {
  const [spec, extension] = [specDirectory(dataDirectory), extensionDirectory(dataDirectory)];
  writeAssets(spec, ["kernel.js", "mode.js", "logo-32x32.png", "logo-64x64.png", "logo-svg.svg"]);
  writeJson(join(spec, "kernel.json"), kernelSpec());
  writeAssets(join(extension, "static"), ["labextension.js", "mode.js", "outputs.css"]);
  writeJson(join(extension, "package.json"), {
    name: KERNEL_NAME,
    version: VERSION,
    description: "Highlighting for Corec, and the look of its outputs",
    jupyterlab: { extension: true, _build: { load: "static/labextension.js", extension: "./extension" } },
  });
}

/** Returns whether there was a kernelspec to remove. */
export function unregister(dataDirectory: string): boolean {
  const spec = specDirectory(dataDirectory);
  rmSync(extensionDirectory(dataDirectory), { recursive: true, force: true });
  if (!existsSync(join(spec, "kernel.json"))) return false;
  rmSync(spec, { recursive: true });
  return true;
}

/** Not copied: a copy of a read-only file is read-only, and the next install could not replace it. */
function writeAssets(directory: string, names: readonly string[]): void {
  mkdirSync(directory, { recursive: true });
  for (const name of names) writeFileSync(join(directory, name), readFileSync(packagePath(`kernel/assets/${name}`)));
}

function writeJson(file: string, value: JsonObject): void {
  writeFileSync(file, `${JSON.stringify(value, null, 2)}\n`);
}
