import type { ColumnRequest } from "../data/column/column.js";
import type { Reader } from "../data/column/options.js";
import type { Num } from "../numbers/num.js";
import type { InputSource } from "../streams/operators/input.js";

/** A call of `csv` or `jsonl`. */
export interface DataCall {
  readonly reader: Reader;
  readonly text: string;
  readonly request: ColumnRequest;
  readonly after?: "cycle" | "hold" | Num;
  readonly fill?: "hold" | Num;
}

/** Where data comes from, other than regular files that are read whole. */
export interface Origins {
  readonly fetch?: ColumnRequest["fetch"];
  /** Is told of each file that `%load` is about to read. */
  readonly onLoad?: (path: string, directory: string) => void;
  /** A column whose rows are read as they arrive. Nothing if its file is to be read whole. */
  readonly live?: (call: DataCall) => InputSource | undefined;
}
