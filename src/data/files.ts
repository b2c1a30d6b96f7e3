/** Finding and reading the user's files, with the system's failures put in plain words. */
import { closeSync, constants, fstatSync, openSync, readdirSync, readFileSync, type Stats } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { CorecError } from "../base/errors.js";
import { closest } from "../base/words.js";

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EBUSY: "another program has it locked",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is not a folder",
  ENAMETOOLONG: "its name is too long",
  ELOOP: "its symbolic links form a loop",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EROFS: "the disk is read-only",
  ENXIO: "it is not a regular file",
};

export function fileError(verb: "read" | "write", path: string, cause: string, hint?: string): CorecError {
  return new CorecError("DataError", `cannot ${verb} \`${path}\`: ${cause}`, { hint });
}

/** The code of a failed system call, such as `ENOENT`; none for any other error. */
export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && "syscall" in error ? (error as NodeJS.ErrnoException).code : undefined;
}

export function causeOf(code: string): string {
  return CAUSES[code] ?? `the system reports ${code}`;
}

export function locate(verb: "read" | "write", path: string, directory: string): string {
  if (path.trim() === "") throw new CorecError("DataError", "the file's name is empty");
  if (path.includes("\0")) throw new CorecError("DataError", "the file's name contains a null character");
  if (/^[a-z]{2,}:\/\//i.test(path)) {
    throw fileError(verb, path, "it is a web address", "Corec works with files on this computer only.");
  }
  return /^~[/\\]/.test(path) ? join(homedir(), path.slice(2)) : resolve(directory, path);
}

export function requireRegular(verb: "read" | "write", path: string, stats: Stats): void {
  if (!stats.isFile()) throw fileError(verb, path, causeOf(stats.isDirectory() ? "EISDIR" : "ENXIO"));
}

function neighbours(location: string): string[] {
  try {
    return readdirSync(dirname(location));
  } catch {
    return [];
  }
}

/** A whole regular file. `admit` sees its size first, and throws if that is too much. */
export function readBytes(path: string, directory: string, admit: (size: number) => void): Buffer {
  const location = locate("read", path, directory);
  let descriptor: number | undefined;
  try {
    // Opening a named pipe would otherwise wait for a writer, beyond the reach of an interrupt.
    descriptor = openSync(location, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    const stats = fstatSync(descriptor);
    requireRegular("read", path, stats);
    admit(stats.size);
    return readFileSync(descriptor);
  } catch (error) {
    const code = systemCode(error);
    if (code === undefined) throw error;
    if (code !== "ENOENT") throw fileError("read", path, causeOf(code));
    const name = basename(location);
    const others = neighbours(location).filter((other) => other !== name);
    const meant = closest(name, others) ?? others.find((other) => other.startsWith(`${name}.`));
    const hint = meant ? `Did you mean \`${meant}\`?` : "A relative path starts from the notebook's folder.";
    throw fileError("read", path, "there is no such file", hint);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
