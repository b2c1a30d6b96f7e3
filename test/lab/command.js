import { spawn } from "node:child_process";
import { once } from "node:events";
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
