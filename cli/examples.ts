/** The shipped notebooks are opened as copies, so that a user's edits change no file of Corec's and outlast an update. */
import { createHash } from "node:crypto";
import { lstatSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../kernel/about.js";
import { replaceFile } from "../src/data/replace.js";

export const COPIES = "corec-notebooks";
/** Lists the hash of each copy as it was made, which tells an edited one from one that is only old. */
export const RECORD = ".shipped";

const lineFor = (name: string, bytes: Buffer): string => `${createHash("sha256").update(bytes).digest("hex")}  ${name}`;

/** Copies what is missing from the folder, and renews the copies that were never edited. */
export function copyExamples(folder: string): void {
  mkdirSync(folder, { recursive: true });
  const entry = (name: string): ReturnType<typeof lstatSync> =>
    lstatSync(join(folder, name), { throwIfNoEntry: false });
  const read = (name: string): Buffer => readFileSync(join(folder, name));
  // Written anew, since a copy of a read-only file is read-only.
  const write = (name: string, bytes: Buffer | string): void =>
    replaceFile(name, folder, (descriptor) => writeFileSync(descriptor, bytes));
  const recorded = entry(RECORD)?.isFile() ? String(read(RECORD)).split("\n") : [];
  const isUnedited = (name: string): boolean => entry(name)!.isFile() && recorded.includes(lineFor(name, read(name)));

  const shipped = packagePath("notebooks");
  const lines: string[] = [];
  for (const name of readdirSync(shipped).filter((one) => /\.(ipynb|corec)$/.test(one))) {
    const bytes = readFileSync(join(shipped, name));
    if (!entry(name) || (isUnedited(name) && !read(name).equals(bytes))) write(name, bytes);
    lines.push(lineFor(name, bytes));
  }
  if (entry(RECORD)?.isFile() !== false) write(RECORD, lines.join("\n"));
}
