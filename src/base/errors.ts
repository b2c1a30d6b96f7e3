import type { Span } from "./source.js";

export type ErrorName =
  | "SyntaxError"
  | "NameError"
  | "TypeError"
  | "IndexError"
  | "IllDefinedError"
  | "OpenStreamError"
  | "UndefinedError"
  | "LimitError"
  | "DataError"
  | "Interrupted"
  | "InternalError";

export interface Label {
  readonly span: Span;
  readonly text?: string;
}

export interface ErrorDetails {
  /** Where it happened. Without it, the evaluator supplies the expression that it was working on. */
  readonly span?: Span;
  /** Other places that explain it, possibly in earlier cells. */
  readonly labels?: readonly Label[];
  readonly notes?: readonly string[];
  /** A likely fix, as a sentence. */
  readonly hint?: string;
  /** Whether the hint holds for a caller too, and is not about the text at `span`. */
  readonly isHintGeneral?: boolean;
}

/** An error in a user's program. It is data only; `display/diagnostic.ts` renders it. */
export class CorecError extends Error {
  span?: Span;
  readonly labels: Label[];
  readonly notes: string[];
  hint?: string;
  readonly isHintGeneral: boolean;
  /** The pending calls, outermost first, with long runs elided. */
  calls: readonly string[] = [];

  constructor(
    readonly ename: ErrorName,
    message: string,
    details: ErrorDetails = {},
  ) {
    super(message);
    this.span = details.span;
    this.labels = [...(details.labels ?? [])];
    this.notes = [...(details.notes ?? [])];
    this.hint = details.hint;
    this.isHintGeneral = details.isHintGeneral ?? false;
  }
}

/** Whether the program itself failed, which a caller may report or work around. Stop must always get through. */
export function isFailure(error: unknown): error is CorecError {
  return error instanceof CorecError && error.ename !== "Interrupted";
}
