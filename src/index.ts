/** The package's API: a session, and the types of what it takes and gives. */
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
export { Session } from "./session/session.js";
