import { CorecError } from "../src/base/errors.js";

export const EXIT = { ok: 0, failed: 1, unusable: 2, interrupted: 130 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** Something that keeps a command from doing its work, in words for its user. */
export class Problem extends Error {}

export function describe(error: unknown): string {
  if (error instanceof CorecError && error.hint) return `${error.message}\n${error.hint}`;
  return error instanceof Error ? error.message : String(error);
}
