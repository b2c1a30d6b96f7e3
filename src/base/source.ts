/** A text that was parsed: a cell, a loaded file or the prelude. Spans keep it alive, so errors can quote it later. */
export interface Source {
  readonly text: string;
  /** A file's name, or "prelude". Cells have none: their numbers would make an output depend on history. */
  readonly name?: string;
  readonly isPrelude?: boolean;
}

/** The text from `start` up to `end`, in UTF-16 units. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end);
}

export function isInPrelude({ source }: Span): boolean {
  return source.isPrelude === true;
}
