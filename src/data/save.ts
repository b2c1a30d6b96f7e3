/** Writes rows of numbers to a file, which is replaced only once the new one is whole. */
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { extname } from "node:path";
import { formatFloat, significant, terminatingDecimal } from "../numbers/format.js";
import { Undefined, type Num } from "../numbers/num.js";
import { kindOf } from "./column/cells.js";
import { fileError, locate } from "./files.js";
import { replaceFile } from "./replace.js";

/** A fraction with too many digits to write, as its first `SAVED_DIGITS`. */
export class Rounded {
  constructor(readonly text: string) {}
}

/** A string is a time in ISO 8601. */
export type Cell = Num | Rounded | string;

export interface SaveRequest {
  readonly path: string;
  readonly directory: string;
  readonly labels: readonly string[];
  /** May throw, which leaves any old file as it was. */
  readonly rows: Iterable<readonly Cell[]>;
}

export interface Saved {
  readonly rows: number;
  /** SHA-256 of the file's bytes, in hexadecimal. */
  readonly hash: string;
  /** How many fractions had no finite decimal, and were rounded to `SAVED_DIGITS`. The user must be told. */
  readonly rounded: number;
}

/** As many significant digits as it takes to tell any two floats apart. */
export const SAVED_DIGITS = 17;
const BUFFERED = 1 << 16;

interface Format {
  readonly header: string;
  /** What stands around a time. */
  readonly quote: string;
  /** A gap has no text. */
  line(cells: readonly (string | undefined)[]): string;
}

/** An apostrophe keeps a spreadsheet from running a label, and `csv` from taking it for data or for a comment. */
function csvLabel(label: string): string {
  const guarded = /^(?:[-=+@'#＝＋－＠]|sep=)/i.test(label) || kindOf(label) !== "text" || /^[\d.,]+$/.test(label);
  const text = guarded ? `'${label}` : label;
  return /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const FORMATS: Readonly<Record<string, (labels: readonly string[]) => Format>> = {
  ".csv": (labels) => ({
    header: `${labels.map(csvLabel).join(",")}\n`,
    quote: "",
    // Readers skip a row with nothing in it, which would shift the later ones.
    line: (cells) => `${(cells.some((cell) => cell !== undefined) ? cells : cells.map(() => '""')).join(",")}\n`,
  }),
  ".jsonl": (labels) => {
    const keys = labels.map((label) => JSON.stringify(label));
    return {
      header: "",
      quote: '"',
      line: (cells) => `{${cells.map((cell, at) => `${keys[at]}:${cell ?? "null"}`).join(",")}}\n`,
    };
  },
};

/** A repeated label gets a number, so that each column can be asked for by name. */
function distinct(labels: readonly string[]): string[] {
  const taken = new Set<string>();
  return labels.map((label) => {
    let name = label.trim();
    for (let copy = 2; taken.has(name); copy++) name = `${label.trim()} (${copy})`;
    taken.add(name);
    return name;
  });
}

function writeRows(descriptor: number, format: Format, source: SaveRequest["rows"]): Saved {
  const hash = createHash("sha256");
  let pending = format.header;
  let [rows, rounded] = [0, 0];
  const flush = (): void => {
    hash.update(pending);
    writeFileSync(descriptor, pending);
    pending = "";
  };
  const written = (value: Cell): string | undefined => {
    if (typeof value === "string") return format.quote + value + format.quote;
    if (value instanceof Rounded) return value.text;
    if (value instanceof Undefined) return undefined;
    if (typeof value === "number") return formatFloat(value);
    const exact = terminatingDecimal(value);
    if (exact === undefined) rounded++;
    return exact ?? significant(value, SAVED_DIGITS);
  };
  for (const row of source) {
    pending += format.line(row.map(written));
    rows++;
    if (pending.length >= BUFFERED) flush();
  }
  flush();
  return { rows, hash: hash.digest("hex"), rounded };
}

export function saveRows({ path, directory, labels, rows }: SaveRequest): Saved {
  const format = FORMATS[extname(locate("write", path, directory)).toLowerCase()];
  if (!format)
    throw fileError("write", path, "its name does not say the format", "End the name with `.csv` or `.jsonl`.");
  return replaceFile(path, directory, (descriptor) => writeRows(descriptor, format(distinct(labels)), rows));
}
