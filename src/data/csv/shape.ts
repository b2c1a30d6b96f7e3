/** What a table's rows of data look like, and how a row differs from them. */
import { timeKindOf } from "../column/calendar.js";
import { isNumber, kindOf, truthOf, type CellKind } from "../column/cells.js";
import type { DataFile } from "../column/open.js";
import type { Options } from "../column/options.js";
import { hasShape, isMarked } from "./comments.js";
import { isEmpty, rowsOf, startsWithDigit, type Row } from "./rows.js";
import type { ColumnProfile } from "./sample.js";
import type { Table } from "./table.js";

export const SUMMARY = /^(?:(?:grand |sub)?totals?|sum|average|mean|summe|gesamt):?$/i;
export const SENTENCE = /^\p{L}\S* \S+ \S/u;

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

  /** Above the first row of data, the sample has settled it. */
  isComment(row: Row): boolean {
    if (startsWithDigit(row.line)) return false;
    const isAbove = row.number < this.table.data[0].number;
    if (!isMarked(row, isAbove || this.profiles.length > 1)) return false;
    return (isAbove && !this.options.missing.includes(row.cell(0))) || !hasShape(row, this.table, this.options);
  }

  /** Whether a row's cell in the key column is unlike the keys of the data. */
  lacksKey(row: Row): boolean {
    const { kind, stamp } = this.profiles[this.key];
    if ((stamp || this.profiles.length === 1) && this.key === 0 && startsWithDigit(row.line)) return false;
    const cell = row.cell(this.key);
    if (stamp && startsWithDigit(cell)) return false;
    if (this.profiles.length === 1) return SENTENCE.test(cell) && this.kind(cell) === "text" && !timeKindOf(cell);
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
      if (row.number <= number || this.isComment(row) || this.lacksKey(row)) continue;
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
      if (isEmpty(row) || this.isComment(row) || this.lacksKey(row)) continue;
      if (!this.suitsColumns(row)) return false;
      uneven++;
    }
    return uneven > 1 && delimiter !== " ";
  }
}
