import { clipped } from "./words.js";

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

/** On one line, and cut to `width`. */
export function shortText(span: Span, width = 40): string {
  return clipped(textOf({ ...span, end: Math.min(span.end, span.start + 4 * width) }).replace(/\s+/g, " "), width);
}

export function isInPrelude({ source }: Span): boolean {
  return source.isPrelude === true;
}
