import { accessSync, chmodSync, constants, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { causeOf, fileError, requireRegular, systemCode } from "../src/data/files.js";

/** Readers see the old file or the new one, never a part. A link stays a link, and the mode stays. */
export function replaceFile(path: string, text: string): void {
  let draft: string | undefined;
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old) requireRegular("write", path, old);
    if (old) accessSync(path, constants.W_OK);
    const target = old ? realpathSync(path) : path;
    draft = `${target}.${process.pid}.part`;
    writeFileSync(draft, text, { mode: old?.mode, flush: true });
    if (old) chmodSync(draft, old.mode);
    renameSync(draft, target);
  } catch (error) {
    const code = systemCode(error);
    if (code === undefined) throw error;
    if (draft) rmSync(draft, { force: true });
    throw fileError("write", path, code === "ENOENT" ? "its folder does not exist" : causeOf(code));
  }
}
