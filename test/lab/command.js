import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { COREC } from "../cli/support.js";

/** Runs a command that serves Lab, and resolves once it has printed its address. */
export async function serving(command, args, options) {
  const child = spawn(command, args, { ...options, stdio: ["pipe", "pipe", "pipe"] });
  const exited = once(child, "close").then(([code, signal]) => code ?? signal);
  let log = "";
  const url = await new Promise((resolve, reject) => {
    const note = (text) => {
      const [address] = /http:\/\/127\.0\.0\.1:\d+\/\S*\?token=\w+(?=\s)/.exec((log += text)) ?? [];
      if (address) resolve(new URL(address));
    };
    for (const output of [child.stdout, child.stderr]) output.on("data", note);
    exited.then(() => reject(new Error(`Lab did not start:\n${log}`)), reject);
  });
  const stop = (signal = "SIGTERM") => (child.kill(signal), exited);
  return { child, url, origin: url.origin, token: url.searchParams.get("token"), exited, stop, log: () => log };
}

export function corecLab(args, env) {
  return serving(process.execPath, [COREC, "lab", "--port", "0", ...args], { env: { ...process.env, ...env } });
}

/** Makes a folder for the PATH, with an `npm` that fails. */
export function fakeNpm(bin) {
  mkdirSync(bin);
  writeFileSync(join(bin, "npm"), "#!/bin/sh\necho npm error no network >&2\nexit 1\n", { mode: 0o755 });
  return bin;
}

export const SCRIPT = "/usr/bin/script";

/** The arguments with which `script` runs a command at a terminal of its own. */
export function atTerminal(...command) {
  return ["-qefc", `exec ${command.map((word) => `'${word}'`).join(" ")}`, "/dev/null"];
}
