/** The package's API: a session, a program on live data as a Node stream, and the types of what they take and give. */
// The live stream is a Node stream, so a program that imports these types needs Node's too.
/// <reference types="node" preserve="true" />
export type {
  Completeness,
  Completions,
  ExecuteHooks,
  Failure,
  JournalEntry,
  Outcome,
  Output,
  SessionOptions,
} from "./base/api.js";
export type { StreamOptions } from "./live/job.js";
export { stream, StreamError, type LiveStream } from "./live/stream.js";
export { Session } from "./session/session.js";
