/** The rows of a file that give no element: those that `where=` rules out, and the count of all of them for the card. */
import { stripVTControlCharacters } from "node:util";
import { grouped, listed, plural } from "../../base/words.js";
import { shown } from "./cells.js";
import { Doubt } from "./doubt.js";
import { columnsNamed, folded, labelOf, positionOf } from "./names.js";
import type { DataFile } from "./open.js";
import type { Options } from "./options.js";

/** What the card calls one such row, and several. */
const REASONS = {
  above: ["row above the data", "rows above the data"],
  units: ["row of units", "rows of units"],
  comment: ["comment", "comments"],
  empty: ["empty row", "empty rows"],
  again: ["repeated row of the heading", "repeated rows of the heading"],
  text: ["row of text", "rows of text"],
  other: ["row with other labels", "rows with other labels"],
  where: ["row that `where=` rules out", "rows that `where=` rules out"],
  below: ["row below the data", "rows below the data"],
} as const;

export type Reason = keyof typeof REASONS;

export class Omissions {
  private readonly counts = new Map<Reason, { count: number; readonly first: number }>();

  add(reason: Reason, row: number, count = 1): void {
    const known = this.counts.get(reason);
    if (known) known.count += count;
    else if (count > 0) this.counts.set(reason, { count, first: row });
  }

  has(reason: Reason): boolean {
    return this.counts.has(reason);
  }

  notes(): string[] {
    const parts = [...this.counts].map(([reason, { count, first }]) => {
      const [one, several] = REASONS[reason];
      return `${plural(count, one, several)} (${count > 1 ? "from " : ""}row ${grouped(first)})`;
    });
    return parts.length > 0 ? [`Left out: ${listed(parts)}.`] : [];
  }
}

/** One `where="sensor=hall"`. */
export class Condition {
  readonly at: number;
  readonly name: string;
  readonly text: string;
  /** The different cells that it met, up to a bound. */
  private readonly seen = new Set<string>();
  private latest?: string;

  /** Digits are a column's number, unless they are its name. */
  constructor(file: DataFile, written: string, names: readonly string[], width: number) {
    const [, name, text] = /^([^=]*)=(.*)$/s.exec(written)!.map((part) => part.trim());
    const isNumber = /^[1-9]\d*$/.test(name) && columnsNamed(name, names).length === 0;
    this.at = positionOf(file, isNumber ? Number(name) : name, names, width);
    this.name = labelOf(this.at, names);
    this.text = text;
  }

  holds(cell: string): boolean {
    if (cell !== this.latest && this.seen.size < 10_000) this.seen.add((this.latest = cell));
    return cell === this.text;
  }

  /** `Hall` may be another sensor than `hall`, or a slip. */
  get warnings(): string[] {
    const letters = (text: string): string =>
      folded(stripVTControlCharacters(text)).replace(/^[^\p{L}\d-]+|[^\p{L}\d]+$/gu, "");
    const near = [...this.seen].find((cell) => cell !== this.text && letters(cell) === letters(this.text));
    return near ? [`\`where=\` leaves out the rows with ${shown(near)}, which is not quite ${shown(this.text)}.`] : [];
  }

  get hint(): string | undefined {
    const cells = [...this.seen].slice(0, 9).map((cell, at) => (at < 8 ? shown(cell) : "more"));
    return this.seen.has(this.text) ? undefined : `Column ${shown(this.name)} has ${listed(cells)}.`;
  }
}

export function conditionsOf(
  file: DataFile,
  { where }: Options,
  names: readonly string[],
  width = names.length,
): Condition[] {
  return where.map((written) => new Condition(file, written, names, width));
}

export function noMatch(file: DataFile, conditions: readonly Condition[]): Doubt {
  const wanted = listed(conditions.map(({ name, text }) => shown(`${name}=${text}`)));
  return new Doubt(`\`${file.path}\` has no row with ${wanted}`, conditions.find(({ hint }) => hint)?.hint);
}
