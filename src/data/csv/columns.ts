/** Finds the column that the user means. */
import { CorecError } from "../../base/errors.js";
import { closest, grouped, listed, plural } from "../../base/words.js";
import { LEGACY_ENCODING } from "../text.js";
import { shown } from "./cells.js";
import { rowError, type DataFile } from "./rows.js";
import type { ColumnProfile, SampleRow } from "./sample.js";

export interface Columns {
  readonly header?: SampleRow;
  readonly profiles: readonly ColumnProfile[];
}

/** `save` puts an apostrophe before a label that a spreadsheet would run, and NumPy a `#` before its header. */
function nameIn(cell: string): string {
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

/** The positions of the cells that match best: to the letter, or else but for case and spacing. */
export function columnsNamed(name: string, cells: readonly string[]): number[] {
  const wanted = folded(name);
  const where = (test: (cell: string) => boolean): number[] => cells.flatMap((cell, at) => (test(cell) ? [at] : []));
  const exact = where((cell) => nameIn(cell) === name.trim());
  return exact.length > 0 ? exact : where((cell) => folded(nameIn(cell)) === wanted || folded(cell) === wanted);
}

/** The column's name, or its number if it has none. */
export function labelOf(at: number, { header }: Columns): string {
  return nameIn(header?.cells[at] ?? "") || String(at + 1);
}

function listing(positions: readonly number[], columns: Columns): string {
  const labels = positions.slice(0, 12).map((at) => shown(labelOf(at, columns)));
  return listed(
    positions.length > labels.length ? [...labels, `${grouped(positions.length - labels.length)} more`] : labels,
  );
}

export function severalNumeric(file: DataFile, positions: readonly number[], columns: Columns): CorecError {
  const last = positions.at(-1)!;
  const example = columns.header?.cells[last] ? `"${labelOf(last, columns).replaceAll('"', '\\"')}"` : last + 1;
  return new CorecError("DataError", `\`${file.path}\` has several numeric columns: ${listing(positions, columns)}`, {
    hint: `Choose one by name or number, as in \`csv("${file.path}", ${example})\`.`,
  });
}

function byName(file: DataFile, name: string, columns: Columns): number {
  const { header } = columns;
  const matches = columnsNamed(name, header?.cells ?? []);
  if (matches.length === 1) return matches[0];
  if (header && matches.length > 1) {
    const numbers = listed(matches.slice(0, 12).map((at) => String(at + 1)));
    throw rowError(
      file,
      header.number,
      `columns ${numbers} share the name ${shown(name)}`,
      "Choose one by its number.",
    );
  }

  const names = header?.cells.map(nameIn) ?? [];
  const meant = closest(name, names);
  const hint = !header
    ? "No header was found. Choose the column by its number, or give the header's row with `header=`."
    : meant
      ? `Did you mean ${shown(meant)}?`
      : `Its columns are ${listing([...names.keys()], columns)}.`;
  const garbled = file.encoding === LEGACY_ENCODING && /[^ -~]/.test(names.join(""));
  const notes = garbled ? [`The file was read as ${LEGACY_ENCODING}. If its names look wrong, add \`encoding=\`.`] : [];
  throw new CorecError("DataError", `\`${file.path}\` has no column ${shown(name)}`, { hint, notes });
}

/** A position from 0. */
export function chooseColumn(file: DataFile, column: string | number | undefined, columns: Columns): number {
  const { profiles, header } = columns;
  if (typeof column === "string") return byName(file, column, columns);
  if (column !== undefined) {
    if (column <= profiles.length) return column - 1;
    throw new CorecError(
      "DataError",
      `\`${file.path}\` has ${plural(profiles.length, "column")}, so no column ${column}`,
      {
        hint: "Columns count from 1. If they were split wrongly, add `delimiter=`.",
      },
    );
  }

  const ofKind = (wanted: string): number[] => profiles.flatMap(({ kind }, at) => (kind === wanted ? [at] : []));
  const numeric = ofKind("number");
  if (numeric.length > 1) throw severalNumeric(file, numeric, columns);
  if (numeric.length === 1 || profiles.length === 1) return numeric[0] ?? 0;
  const unfilled = ofKind("gap").filter((at) => header?.cells[at]);
  if (unfilled.length === 1) return unfilled[0];
  throw new CorecError("DataError", `\`${file.path}\` has no column that starts with numbers`, {
    hint: `Choose among ${listing([...profiles.keys()], columns)}, or add \`delimiter=\` if they were split wrongly.`,
  });
}
