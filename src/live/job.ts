/** What the main thread and the worker of a live run say to each other. */
import type { Failure } from "../base/api.js";
import type { Channel } from "./input/channel.js";
import type { LoadedCell } from "./program.js";
import type { PackedRows } from "./rows.js";

export interface StreamOptions {
  /** By default `"csv"`. */
  readonly format?: "csv" | "jsonl";
  /** The most rows to write. */
  readonly rows?: number;
  /** The most rows in a second. */
  readonly rate?: number;
  /** The folder that paths are relative to; by default the process's. */
  readonly directory?: string;
  /** Cells that come before the code. Only the definitions that the columns need are taken from them. */
  readonly cells?: readonly LoadedCell[];
}

export interface Job extends StreamOptions {
  readonly code: string;
  readonly directory: string;
  readonly channel: Channel;
  /** How many more messages the worker may send before it has to wait for its reader. */
  readonly credit: Int32Array;
}

export interface Report {
  readonly rows: PackedRows;
  readonly notes: readonly string[];
  readonly isLast: boolean;
  readonly failure?: Failure;
}
