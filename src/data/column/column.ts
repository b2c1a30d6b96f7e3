/** What every reader of data files is asked, and what it answers. */
import type { Poll } from "../../base/meter.js";
import type { Settings } from "../../base/settings.js";
import type { Num } from "../../numbers/num.js";
import type { Description } from "./form.js";
import type { GivenOptions } from "./options.js";

/** A name, or a number counted from 1. */
export type Choice = string | number;

export interface Contents {
  readonly bytes: Buffer;
  /** SHA-256 of the bytes, in hexadecimal. */
  readonly hash: string;
}

export interface ColumnRequest {
  readonly path: string;
  readonly directory: string;
  readonly column?: Choice;
  readonly options: GivenOptions;
  readonly settings: Readonly<Settings>;
  readonly poll: (describe: () => string) => void;
  /** Stands in for `readBytes`, as for a pipe. */
  readonly fetch?: (path: string, directory: string, admit: (size: number) => void, poll: Poll) => Buffer;
  /** The files that were read a moment ago, by path. Columns that share this come from one reading of their file. */
  readonly files?: Map<string, Contents>;
}

export interface Reading extends Description {
  /** As the file has it; none where the file names no columns. */
  readonly name?: string;
  /** Its name, or its number if it has none. */
  readonly column: string;
  /** Those of the notes that say that an option may not do what was meant. */
  readonly warnings: readonly string[];
  /** At least 1. */
  readonly rows: number;
  /** How many of the rows are undefined. */
  readonly gaps: number;
  /** The element at an index from 0 to `rows - 1`. */
  readonly at: (row: number) => Num;
}

export interface Column extends Reading {
  /** As the user typed it. */
  readonly file: string;
  /** SHA-256 of the file's bytes, in hexadecimal. */
  readonly hash: string;
}
