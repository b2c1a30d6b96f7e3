/** Finds the column that the user names. */
import { closest, grouped, listed, plural } from "../../base/words.js";
import { LEGACY_ENCODING } from "../text.js";
import { shown } from "./cells.js";
import type { Choice } from "./column.js";
import { Doubt } from "./doubt.js";

interface Source {
  readonly path: string;
  readonly encoding: string;
}

const MOST_LISTED = 12;

/** `save` puts an apostrophe before a label that a spreadsheet would run, and NumPy a `#` before its header. */
export function nameIn(cell: string): string {
  return cell.replace(/^(?:'|# +)/, "");
}

export function folded(name: string): string {
  return name
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(/\s+/g, " ")
    .trim()
    .toUpperCase();
}

function where(cells: readonly string[], test: (cell: string) => boolean): number[] {
  return cells.flatMap((cell, at) => (test(cell) ? [at] : []));
}

/** The positions of the cells that match best: to the letter, or else but for case, spacing and a comment's mark. */
export function columnsNamed(name: string, cells: readonly string[]): number[] {
  const wanted = folded(name);
  const tests = [
    (cell: string) => nameIn(cell) === name.trim(),
    (cell: string) => folded(nameIn(cell)) === wanted || folded(cell) === wanted,
    (cell: string) => cell === cells[0] && wanted !== "" && folded(cell.replace(/^[#%/]+/, "")) === wanted,
  ];
  return tests.map((test) => where(cells, test)).find((found) => found.length > 0) ?? [];
}

/** A start does not end inside a number: `CH1` is not short for `CH10`. */
export function columnsStarting(start: string, cells: readonly string[]): number[] {
  const wanted = folded(start);
  return where(cells, (cell) => {
    const name = folded(nameIn(cell));
    return wanted !== "" && name.startsWith(wanted) && !/^\d\d/.test(name.slice(wanted.length - 1));
  });
}

/** The column's name, or its number if it has none. */
export function labelOf(at: number, names: readonly string[]): string {
  return nameIn(names[at] ?? "") || String(at + 1);
}

export function listing(positions: readonly number[], names: readonly string[]): string {
  const labels = positions.slice(0, MOST_LISTED).map((at) => shown(labelOf(at, names)));
  const more = positions.length - labels.length;
  return listed(more > 0 ? [...labels, `${grouped(more)} more`] : labels);
}

export function severalNumeric(file: Source, positions: readonly number[], names: readonly string[]): Doubt {
  const last = positions.at(-1)!;
  const isNamed = names[last] && columnsNamed(labelOf(last, names), names).length === 1;
  const message = `\`${file.path}\` has several numeric columns: ${listing(positions, names)}`;
  return new Doubt(message, "Choose one by name or number.", [
    { options: {}, column: isNamed ? labelOf(last, names) : last + 1 },
  ]);
}

function unknown(file: Source, name: string, names: readonly string[]): Doubt {
  const meant = closest(name, names.map(nameIn));
  const hint =
    names.length === 0
      ? "No header was found. Choose the column by its number."
      : meant
        ? `Did you mean ${shown(meant)}?`
        : `Its columns are ${listing([...names.keys()], names)}.`;
  const error = new Doubt(`\`${file.path}\` has no column ${shown(name)}`, hint);
  if (file.encoding === LEGACY_ENCODING && /[^ -~]/.test(names.join(""))) {
    error.notes.push(`The file was read as ${LEGACY_ENCODING}. If its names look wrong, \`encoding=\` names another.`);
  }
  return error;
}

/** The position, from 0, of a column among `width` that have these `names` or none. */
export function positionOf(file: Source, column: Choice, names: readonly string[], width = names.length): number {
  if (typeof column === "number") {
    if (column <= width) return column - 1;
    throw new Doubt(`\`${file.path}\` has ${plural(width, "column")}, so no column ${column}`, "Columns count from 1.");
  }
  const named = columnsNamed(column, names);
  const matches = named.length > 0 ? named : columnsStarting(column, names);
  if (matches.length === 1) return matches[0];
  if (matches.length === 0) throw unknown(file, column, names);
  if (named.length === 0) {
    const message = `\`${file.path}\` has several columns that start with ${shown(column)}: ${listing(matches, names)}`;
    throw new Doubt(message, "Give more of the name.");
  }
  const numbers = listed(matches.slice(0, MOST_LISTED).map((at) => String(at + 1)));
  throw new Doubt(`\`${file.path}\`: columns ${numbers} share the name ${shown(column)}`, "Choose one by its number.");
}
