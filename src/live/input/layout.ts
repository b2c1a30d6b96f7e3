/** What the readers of live lines share. They work with the readers of files, on a few lines at a time. */
import { CorecError } from "../../base/errors.js";
import { grouped } from "../../base/words.js";
import type { ColumnRequest } from "../../data/column/column.js";
import type { DataFile } from "../../data/column/open.js";
import type { Num } from "../../numbers/num.js";

/** Receives a column's elements in order. */
export interface Sink {
  add(value: Num): void;
  /** Adds a gap for a line that cannot be read. */
  refuse(number: number, problem: string): void;
  /** Line 0 stands for the input as a whole. */
  note(number: number, text: string): void;
  /** Gives a name to a column that has no header, unless it has been given another. */
  claims(column: number, name: string): boolean;
}

/** How the lines below the top are read. The elements do not depend on how the lines are grouped into calls. */
export interface Layout {
  readonly time?: { readonly zoneMinutes: number };
  /** `number` is that of the first line. */
  read(lines: readonly string[], number: number): void;
}

export function fileOf({ path, settings }: ColumnRequest, lines: readonly string[]): DataFile & { bytes: Buffer } {
  const bytes = Buffer.from(`${lines.join("\n")}\n`);
  return { path, bytes, cut: false, hash: "", encoding: "utf-8", settings, poll: () => undefined };
}

/** The request for a file of just these lines, which are decoded already. */
export function requestFor(request: ColumnRequest, lines: readonly string[]): ColumnRequest {
  const files = new Map([[request.path, fileOf(request, lines)]]);
  return { ...request, files, poll: () => undefined, options: { ...request.options, encoding: "utf-8" } };
}

/** A reader's complaint without the place that it starts with. */
export function problemIn({ message }: CorecError): string {
  return message.replace(/^`.*?`(?:, row [\d,]+:)? /, "");
}

/** A file shows which of its columns has numbers. A first row with an empty cell does not. */
export function unchosen({ path }: ColumnRequest): CorecError {
  return new CorecError("DataError", `the first row of \`${path}\` does not show which column is meant`, {
    hint: "Choose one by name or number.",
  });
}

export function placeOf({ path }: ColumnRequest, number: number): string {
  const input = path === "-" ? "Standard input" : `\`${path}\``;
  return number > 0 ? `${input}, line ${grouped(number)}` : input;
}
