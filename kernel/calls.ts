/** What the main thread and the worker say to each other. */
import type { Completeness, Completions, JournalEntry, Outcome, Output } from "../src/base/api.js";
import type { Channel } from "../src/live/input/channel.js";

export interface Calls {
  execute: (code: string, textOnly: boolean, mayWatch: boolean) => Promise<Outcome>;
  evaluate: (expression: string) => Promise<Outcome>;
  complete: (code: string, cursor: number) => Completions;
  inspect: (code: string, cursor: number) => Output | undefined;
  isComplete: (code: string) => Completeness;
  restore: (entries: readonly JournalEntry[]) => Promise<string[]>;
}

export type Method = keyof Calls;
export type Answer<M extends Method> = Awaited<ReturnType<Calls[M]>>;

/** Each call gets one `answer`. A warm-up gets none. */
export type ToWorker =
  | { readonly method: Method; readonly args: readonly unknown[]; readonly directory: string }
  | { readonly method: "warmUp" };

export type FromWorker =
  | { readonly kind: "answer"; readonly value: unknown }
  | { readonly kind: "display"; readonly output: Output; readonly role: "definition" | "value" }
  | { readonly kind: "refresh"; readonly outputs: readonly Output[] }
  | { readonly kind: "note" | "progress"; readonly text: string }
  | { readonly kind: "journal"; readonly entry: JournalEntry }
  /** The unfinished file to remove if the worker ends now. */
  | { readonly kind: "draft"; readonly path: string | undefined };

export interface WorkerData {
  /** One shared word, not 0 while the user wants the call stopped. A busy worker reads no messages. */
  readonly stop: Int32Array;
  /** Present if programs may read pipes. */
  readonly channel?: Channel;
}
