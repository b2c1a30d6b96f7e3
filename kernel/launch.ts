import { type ChildProcess, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { causeOf, systemCode } from "../src/data/files.js";
import { CHANNELS, type Connection } from "./connection.js";
import { KERNEL_ENV, kernelArgv } from "./kernelspec.js";

const LOOPBACK = "127.0.0.1";
const LOG_TAIL = 4000;

export interface LaunchOptions {
  /** The kernel's working folder. */
  readonly directory?: string;
  /** Keeps Ctrl-C at the terminal from reaching the kernel, which would take it for Stop. */
  readonly detached?: boolean;
  readonly transport?: Connection["transport"];
  /** By default a random one. */
  readonly key?: string;
  /** A kernelspec's `argv`, to start some other kernel. */
  readonly argv?: readonly string[];
  readonly env?: NodeJS.ProcessEnv;
}

export interface KernelProcess {
  readonly child: ChildProcess;
  readonly connection: Connection;
  /** The exit code, or the signal's name. By then the connection file is gone. */
  readonly exited: Promise<number | string>;
  /** The end of what the kernel has written to its standard error. */
  readonly log: () => string;
}

/** Starts a kernel as Jupyter does: with a private connection file, and bound to the life of this process. */
export async function launch(options: LaunchOptions = {}): Promise<KernelProcess> {
  const { transport = "tcp", key = randomUUID(), argv = kernelArgv() } = options;
  const ports = transport === "tcp" ? await freePorts(CHANNELS.length) : CHANNELS.map((_, index) => index + 1);
  const folder = join(tmpdir(), `corec-${randomUUID().slice(0, 13)}`);
  const connection = {
    transport,
    ip: transport === "tcp" ? LOOPBACK : join(folder, "kernel"),
    key,
    signature_scheme: "hmac-sha256",
    ...Object.fromEntries(CHANNELS.map((name, index) => [`${name}_port`, ports[index]])),
  } as Connection;
  const file = writeConnection(folder, connection);

  const [command, ...args] = argv.map((argument) => (argument === "{connection_file}" ? file : argument));
  const child = spawn(command, args, {
    cwd: options.directory,
    detached: options.detached,
    windowsHide: true,
    env: { ...process.env, ...KERNEL_ENV, JPY_PARENT_PID: String(process.pid), ...options.env },
    stdio: ["ignore", "ignore", "pipe"],
  });
  let log = "";
  const note = (text: string): string => (log = (log + text).slice(-LOG_TAIL));
  child.stderr.setEncoding("utf8").on("data", note);
  child.on("error", (error) => note(error.message));
  const exited = new Promise<number | string>((resolve) => {
    child.once("close", (code, signal) => {
      rmSync(folder, { recursive: true, force: true });
      resolve(code ?? String(signal));
    });
  });
  return { child, connection, exited, log: () => log };
}

/** The folder is a new one, which only this user can enter. */
function writeConnection(folder: string, connection: Connection): string {
  const file = join(folder, "connection.json");
  let made = false;
  try {
    mkdirSync(folder, { mode: 0o700 });
    made = true;
    writeFileSync(file, JSON.stringify(connection), { mode: 0o600 });
    return file;
  } catch (cause) {
    if (made) rmSync(folder, { recursive: true, force: true });
    const code = systemCode(cause) ?? "an unknown fault";
    const why = code === "ENOENT" ? "there is no such folder" : causeOf(code);
    const advice = "The variable TMPDIR (TEMP on Windows) can name another folder.";
    throw new Error(`cannot write a kernel's connection file in ${tmpdir()}: ${why}\n${advice}`, { cause });
  }
}

/** All are held open together, so that they differ. */
async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, LOOPBACK));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}
