import { randomUUID } from "node:crypto";
import { channel } from "node:diagnostics_channel";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { causeOf, fileError, locate, requireRegular, systemCode } from "./files.js";

/**
 * A thread that is ended by force runs no `finally`. So this channel carries the path of the draft that should then be
 * removed, and `undefined` once there is none.
 */
export const DRAFTS = "corec:drafts";

/** What the system says of a file that may be written, where its folder or its mount forbids a new one in its place. */
const REFUSALS = new Set(["EACCES", "EBUSY", "EPERM", "EROFS", "EXDEV"]);
/** On Windows a virus scanner or an indexer holds a new file for a moment. */
const RETRY_AFTER_MS = [10, 20, 50, 100, 200, 400];
const COPY_BYTES = 1 << 24;

/**
 * If `write` throws, the old file is left as it was. A link stays a link, and the owner and the mode stay. Readers see
 * the old file or the new one, never a part, unless only writing over it can keep the file what it is: a mount, one
 * of several hard links, or another user's.
 */
export function replaceFile<T>(path: string, directory: string, write: (descriptor: number) => T): T {
  const location = locate("write", path, directory);
  try {
    const old = fs.statSync(location, { throwIfNoEntry: false });
    if (old) {
      requireRegular("write", path, old);
      // A rename would get past a file's own write protection.
      fs.accessSync(location, fs.constants.W_OK);
    }
    return writeByDraft(endOfLinks(location), old, write);
  } catch (error) {
    const code = systemCode(error);
    if (code === undefined) throw error;
    throw fileError("write", path, code === "ENOENT" ? "its folder does not exist" : causeOf(code));
  }
}

/** Unlike `realpath`, it also follows a link to a file that does not exist yet. */
function endOfLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return endOfLinks(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

function writeByDraft<T>(target: string, old: fs.Stats | undefined, write: (descriptor: number) => T): T {
  // The draft is in the target's folder if it can be, since a rename is atomic only within one file system.
  const beside = !old || permitted(() => fs.accessSync(dirname(target), fs.constants.W_OK));
  const draft = join(beside ? dirname(target) : tmpdir(), `.corec-${randomUUID()}.tmp`);
  channel(DRAFTS).publish(draft);
  const descriptor = fs.openSync(draft, "wx", old ? 0o600 : 0o666);
  try {
    let result: T;
    let canRename: boolean;
    try {
      canRename = !old || (beside && old.nlink <= 1 && passFor(descriptor, old));
      result = write(descriptor);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    if (!old) rename(draft, target);
    else if (!canRename || !permitted(() => rename(draft, target))) copyOver(draft, target);
    return result;
  } finally {
    fs.rmSync(draft, { force: true });
    channel(DRAFTS).publish(undefined);
  }
}

function permitted(action: () => void): boolean {
  try {
    action();
    return true;
  } catch (error) {
    if (REFUSALS.has(systemCode(error) ?? "")) return false;
    throw error;
  }
}

/** Gives a draft the owner and the mode of the old file, if the system allows it. */
function passFor(descriptor: number, { uid, gid, mode }: fs.Stats): boolean {
  const own = fs.fstatSync(descriptor);
  try {
    if (own.uid !== uid || own.gid !== gid) fs.fchownSync(descriptor, uid, gid);
    fs.fchmodSync(descriptor, mode);
    return true;
  } catch {
    return false;
  }
}

function rename(draft: string, target: string): void {
  for (const pause of process.platform === "win32" ? RETRY_AFTER_MS : []) {
    if (permitted(() => fs.renameSync(draft, target))) return;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
  }
  fs.renameSync(draft, target);
}

/** What lies past the old end is written first, so that a full disk is met before anything is lost. */
function copyOver(draft: string, target: string): void {
  // If the thread is ended now, the draft is the only whole file.
  channel(DRAFTS).publish(undefined);
  const [size, oldSize] = [draft, target].map((file) => fs.statSync(file).size);
  try {
    copyRange(draft, target, oldSize, size);
  } catch (error) {
    fs.truncateSync(target, oldSize);
    throw error;
  }
  copyRange(draft, target, 0, Math.min(size, oldSize));
  fs.truncateSync(target, size);
}

function copyRange(from: string, to: string, start: number, end: number): void {
  const buffer = Buffer.allocUnsafe(Math.min(COPY_BYTES, end));
  withFile(from, fs.constants.O_RDONLY, (source) =>
    withFile(to, fs.constants.O_WRONLY, (target) => {
      for (let at = start; at < end;) {
        const count = fs.readSync(source, buffer, 0, Math.min(buffer.length, end - at), at);
        if (count === 0) break;
        at += fs.writeSync(target, buffer, 0, count, at);
      }
      fs.fsyncSync(target);
    }),
  );
}

function withFile(path: string, flags: number, work: (descriptor: number) => void): void {
  const descriptor = fs.openSync(path, flags);
  try {
    work(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
