/** What a front end and a session exchange. Everything here survives `structuredClone`, except the hooks. */

/** One output in several media, by MIME type. Pictures are base64, and Vega-Lite is an object. */
export interface Output {
  readonly data: { readonly "text/plain": string; readonly [mimeType: string]: unknown };
  readonly metadata: Readonly<Record<string, unknown>>;
}

export interface Failure {
  readonly ename: string;
  readonly evalue: string;
  /** The whole report, a line each, with ANSI colours. */
  readonly traceback: string[];
}

export type Outcome =
  /** `result` is the value of the cell's last expression, if it has one. */
  { readonly status: "ok"; readonly result?: Output } | { readonly status: "error"; readonly error: Failure };

export interface ExecuteHooks {
  /** Receives every output but the result, in order. `role` tells the line on a definition from a shown value. */
  readonly display?: (output: Output, role: "definition" | "value") => void;
  /** Receives one line of advice or warning, without a line end. Front ends write it to standard error. */
  readonly note?: (text: string) => void;
  /** Called every few milliseconds during long work; `describe` gives a line such as "element 5,000 of 9,000". */
  readonly progress?: (describe: () => string) => void;
  /**
   * With this, a cell that starts with `%watch` runs until it is interrupted, and each run's outputs come here to replace
   * those of the one before. The last run's then go to `display` and the result. Without it, the cell runs once.
   */
  readonly refresh?: (outputs: readonly Output[]) => void;
  /** Renders `text/plain` only, which saves loading the chart libraries. */
  readonly textOnly?: boolean;
}

/** A change to the definitions or settings. Replaying a session's entries in order rebuilds it. */
export type JournalEntry =
  /** Makes every earlier entry obsolete. */
  | { readonly kind: "reset" }
  | { readonly kind: "source"; readonly text: string; readonly name?: string }
  | { readonly kind: "change"; readonly change: unknown };

export interface SessionOptions {
  /** The folder that paths in cells are relative to; by default the process's. */
  readonly directory?: string;
  /** Polled during evaluation; once it returns true, the cell ends with `Interrupted`. */
  readonly interrupted?: () => boolean;
  readonly journal?: (entry: JournalEntry) => void;
}

/** Positions are UTF-16 offsets. */
export interface Completions {
  readonly start: number;
  readonly end: number;
  readonly matches: readonly { readonly text: string; readonly type: string; readonly signature?: string }[];
}

export interface Completeness {
  readonly status: "complete" | "incomplete" | "invalid";
  /** For an incomplete cell, how to indent its next line. */
  readonly indent?: string;
}
