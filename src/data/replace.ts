import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { causeOf, fileError, locate, requireRegular, systemCode } from "./files.js";

/**
 * Readers see the old file or the new one, never a part: if `write` throws, the old one is left as it was. A link stays
 * a link, and the mode stays.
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
    return writeBeside(old ? fs.realpathSync(location) : location, old?.mode, write);
  } catch (error) {
    const code = systemCode(error);
    if (code === undefined) throw error;
    throw fileError("write", path, code === "ENOENT" ? "its folder does not exist" : causeOf(code));
  }
}

/** The draft is in the target's folder, since a rename is atomic only within one file system. */
function writeBeside<T>(target: string, mode: number | undefined, write: (descriptor: number) => T): T {
  const draft = join(dirname(target), `.corec-${randomUUID()}.tmp`);
  const descriptor = fs.openSync(draft, "wx");
  try {
    let result: T;
    try {
      if (mode !== undefined) fs.fchmodSync(descriptor, mode);
      result = write(descriptor);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(draft, target);
    return result;
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
