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

export function copyExamples(folder: string): void {
  const shipped = packagePath("notebooks");
  for (const name of readdirSync(shipped).filter((one) => /\.(ipynb|corec)$/.test(one))) {
    addExample(folder, name, readFileSync(join(shipped, name)));
  }
}

/** Writes a file that is missing from the folder, or renews one that was never edited. */
export function addExample(folder: string, name: string, bytes: Buffer): void {
  mkdirSync(folder, { recursive: true });
  // A link is the user's doing, and is not followed.
  const read = (file: string): Buffer | "missing" | "other" => {
    const entry = lstatSync(join(folder, file), { throwIfNoEntry: false });
    return !entry ? "missing" : entry.isFile() ? readFileSync(join(folder, file)) : "other";
  };
  // Written anew, since a copy of a read-only file is read-only.
  const write = (file: string, content: Buffer | string): void =>
    replaceFile(file, folder, (descriptor) => writeFileSync(descriptor, content));
  const [old, record] = [read(name), read(RECORD)];
  const lines = typeof record === "string" ? [] : String(record).split("\n");
  const isOutdated = typeof old !== "string" && !old.equals(bytes) && lines.includes(lineFor(name, old));
  if (old === "missing" || isOutdated) write(name, bytes);
  if (record === "other" || lines.includes(lineFor(name, bytes))) return;
  write(RECORD, [...lines.filter((line) => !line.endsWith(`  ${name}`)), lineFor(name, bytes)].join("\n"));
}
