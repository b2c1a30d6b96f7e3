/** Writes rows of numbers to a file, which is replaced only once the new one is whole. */
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { extname } from "node:path";
import { fileError, locate } from "./files.js";
import { replaceFile } from "./replace.js";
import { RowWriter, type Cell } from "./writer.js";

export { Rounded, SAVED_DIGITS, type Cell } from "./writer.js";

export interface SaveRequest {
  readonly path: string;
  readonly directory: string;
  readonly labels: readonly string[];
  /** May throw, which leaves any old file as it was. */
  readonly rows: Iterable<readonly Cell[]>;
}

export interface Saved extends Readonly<Pick<RowWriter, "rounded">> {
  readonly rows: number;
  /** SHA-256 of the file's bytes, in hexadecimal. */
  readonly hash: string;
}

const BUFFERED = 1 << 16;

function writeRows(descriptor: number, writer: RowWriter, source: SaveRequest["rows"]): Saved {
  const hash = createHash("sha256");
  const write = (text: string): void => {
    const bytes = Buffer.from(text);
    hash.update(bytes);
    writeFileSync(descriptor, bytes);
  };
  let [pending, rows] = [writer.header, 0];
  for (const row of source) {
    pending += writer.line(row);
    rows++;
    if (pending.length < BUFFERED) continue;
    write(pending);
    pending = "";
  }
  write(pending);
  return { rows, hash: hash.digest("hex"), rounded: writer.rounded };
}

export function saveRows({ path, directory, labels, rows }: SaveRequest): Saved {
  const ending = extname(locate("write", path, directory));
  const format = ending.slice(1).toLowerCase();
  if (format !== "csv" && format !== "jsonl")
    throw fileError("write", path, "its name does not say the format", "End the name with `.csv` or `.jsonl`.");
  return replaceFile(path, directory, (descriptor) => writeRows(descriptor, new RowWriter(format, labels), rows));
}
