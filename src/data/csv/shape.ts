/** What a table's rows of data look like, and how a row differs from them. */
import { timeKindOf } from "../column/calendar.js";
import { isNumber, kindOf, truthOf, type CellKind } from "../column/cells.js";
import type { DataFile } from "../column/open.js";
import type { Options } from "../column/options.js";
import { isEmpty, rowsOf, type Row } from "./rows.js";
import { isMarked, type ColumnProfile } from "./sample.js";
import type { Table } from "./table.js";

export const SUMMARY = /^(?:(?:grand |sub)?totals?|sum|average|mean|summe|gesamt):?$/i;
export const SENTENCE = /^\p{L}\S* \S+ \S/u;

/** Nearly every row does, and this is far quicker than a pattern. */
function startsWithDigit(text: string): boolean {
  return text.charCodeAt(0) >= 48 && text.charCodeAt(0) <= 57;
}

export class Shape {
  /** The column that says what each row is about: its time, or else the first. */
  readonly key: number;
  /** With columns such as `10cm` and `true` as the labels that they may be. */
  readonly profiles: readonly ColumnProfile[];

  constructor(
    private readonly file: DataFile,
    private readonly table: Table,
    private readonly options: Options,
  ) {
    this.profiles = table.profiles.map((profile) => (profile.worded ? { kind: "text" } : profile));
    this.key = Math.max(
      0,
      this.profiles.findIndex(({ stamp }) => stamp),
    );
  }

  kind(cell: string | undefined): CellKind {
    return kindOf(cell, this.options.missing);
  }

  /** In a column of labels, `#2 pencil` and `% done` are labels too. */
  isComment(row: Row): boolean {
    const { cells } = row;
    const { profiles } = this;
    if (startsWithDigit(row.line)) return false;
    if (!isMarked(row)) return /^#{3,}$/.test(row.line) && profiles.length > 1;
    const isLabelled = profiles[0].kind === "text" && !profiles[0].stamp && !this.table.profiles[0].worded;
    if (!isLabelled || cells.length !== profiles.length) return true;
    return (
      /^[#%/]+(?:\s|$)/.test(cells[0]) &&
      (this.table.delimiter === " " || this.kind(cells[this.table.chosen]) === "text")
    );
  }

  /** Whether a row's cell in the key column is unlike the keys of the data. */
  lacksKey(cells: readonly string[]): boolean {
    const cell = cells[this.key] ?? "";
    const { kind, stamp } = this.profiles[this.key];
    if (this.profiles.length === 1) return SENTENCE.test(cell) && this.kind(cell) === "text" && !timeKindOf(cell);
    if (stamp && startsWithDigit(cell)) return false;
    if (stamp) return !/\d/.test(cell) || (stamp.startsWith("9") && /^\p{L}/u.test(cell) && !timeKindOf(cell));
    return kind === "number" ? !isNumber(cell) && this.kind(cell) === "text" : SUMMARY.test(cell);
  }

  /** Whether a row's cells suit the columns that they fall in, counted from the left. */
  suitsColumns({ cells }: Row): boolean {
    return cells.every((cell, at) => [this.profiles[at]?.kind ?? "text", "gap"].includes(this.kind(cell)));
  }

  hasDataBelow(number: number): boolean {
    const { delimiter, chosen } = this.table;
    for (const row of rowsOf(this.file, delimiter)) {
      if (row.number <= number || this.isComment(row) || this.lacksKey(row.cells)) continue;
      const cell = row.cells[chosen] ?? "";
      if (/\d/.test(cell) || truthOf(cell)) return true;
    }
    return false;
  }

  /** A writer that leaves out empty last cells, or adds remarks, does so often. One odd row is more likely damaged. */
  differOnlyAtEnds(): boolean {
    const { delimiter, first } = this.table;
    let uneven = 0;
    for (const row of rowsOf(this.file, delimiter)) {
      if (row.number < first || row.cells.length === this.profiles.length) continue;
      if (isEmpty(row) || this.isComment(row) || this.lacksKey(row.cells)) continue;
      if (!this.suitsColumns(row)) return false;
      uneven++;
    }
    return uneven > 1 && delimiter !== " ";
  }
}
