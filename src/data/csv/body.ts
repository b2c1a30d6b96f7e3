/** Decides, for each row below the header, whether it is an element, nothing at all, or a reason to stop. */
import type { CorecError } from "../../base/errors.js";
import { plural } from "../../base/words.js";
import { isNumber, kindOf, shown } from "./cells.js";
import type { Columns } from "./columns.js";
import type { CsvOptions } from "./options.js";
import { isEmpty, rowError, type DataFile, type Row } from "./rows.js";

export interface Table extends Columns {
  /** How many cells the rows of data usually have, which a trailing delimiter makes differ from the header's count. */
  readonly usual: number;
  /** The position of the column to read. */
  readonly chosen: number;
}

/** A `padding` row is a gap if more data follows it, and nothing at the end of the file. */
export type Role = "element" | "padding" | "nothing";

const SUMMARY = /^(?:(?:grand |sub)?totals?|sum|average|mean|summe|gesamt):?$/i;

export class Body {
  /** The error to raise if another element follows: the row it names is harmless only at the end. */
  private unlessLast?: CorecError;
  /** The first of the rows at the end so far that have a number but not the key of a row of data. */
  private footer?: Row;
  /** The column that says what each row is about: its time, or else the first. */
  private readonly key: number;

  constructor(
    private readonly file: DataFile,
    private readonly table: Table,
    private readonly options: CsvOptions,
  ) {
    this.key = Math.max(
      0,
      table.profiles.findIndex(({ stamp }) => stamp),
    );
  }

  roleOf(row: Row): Role {
    if (row.unclosed) {
      throw this.error(
        row,
        "a quote opens a cell and does not close it",
        'Close it, and write a quote inside a cell as `""`.',
      );
    }
    const role = isEmpty(row) ? this.emptyRole(row) : this.filledRole(row);
    if (role === "element" && this.unlessLast) throw this.unlessLast;
    return role;
  }

  /** Call after the last row. A user who has said where the data ends has vouched for it. */
  rejectSummary(): void {
    if (!this.footer || this.options.last !== undefined) return;
    const { number } = this.footer;
    const hint = `Add \`last=${number - 1}\` to leave it out. Any \`last\` that includes it makes it data.`;
    throw this.error(this.footer, "this row looks like a summary and not like data", hint);
  }

  private emptyRole(row: Row): Role {
    const { blank } = this.options;
    if (blank) return blank === "gap" ? "padding" : "nothing";
    // A missing reading would still have its label, and a row with several empty cells its delimiters.
    const { profiles } = this.table;
    if (profiles[this.key].kind === "text" || profiles.some(({ stamp }) => stamp)) return "nothing";
    if (row.cells.length === 1 && this.table.usual > 1) return "nothing";
    if (row.quoted) return "element";
    const hint = 'Add `blank="gap"` to keep its place as an undefined element, or `blank="skip"` to leave it out.';
    this.unlessLast ??= this.error(row, "an empty row may be a missing value or only spacing", hint);
    return "nothing";
  }

  private filledRole(row: Row): Role {
    const { cells } = row;
    const { profiles } = this.table;
    if (this.isComment(row)) return "nothing";
    if (this.lacksKey(cells[this.key] ?? "")) {
      if (cells.every((cell, at) => (at === 0 ? this.kind(cell) === "text" : cell === ""))) {
        const hint = `If the data ends above it, add \`last=${row.number - 1}\`. Otherwise remove it, or start it with \`# \`.`;
        this.unlessLast ??= this.error(row, `${shown(cells[0])} stands among the data`, hint);
        return "nothing";
      }
      this.footer ??= row;
      // A total is out of place wherever it stands, and any other row without its key only at the end.
      if (SUMMARY.test(cells[this.key] ?? "")) this.rejectSummary();
    } else this.footer = undefined;
    if (cells.length !== profiles.length && !this.options.ragged) this.checkLength(row);
    return "element";
  }

  /** The space matters: `#N/A` and `####` are what a spreadsheet writes in place of a number. */
  private isComment({ cells }: Row): boolean {
    const { profiles, chosen } = this.table;
    if (!cells[0].startsWith("#")) return false;
    const spaced = /^#+\s/.test(cells[0]);
    if (cells.length === profiles.length) return spaced && this.kind(cells[chosen]) === "text";
    return spaced || (cells.length === 1 && this.kind(cells[0]) === "text");
  }

  /** Whether a cell in the key column is unlike the keys of the data. */
  private lacksKey(cell: string): boolean {
    const { kind, stamp } = this.table.profiles[this.key];
    if (this.table.profiles.length === 1) return false;
    if (stamp) return !/\d/.test(cell) || (stamp.startsWith("9") && /^\p{L}/u.test(cell));
    return kind === "number" ? !isNumber(cell) && this.kind(cell) === "text" : SUMMARY.test(cell);
  }

  /** A row may differ in length only where that cannot have moved a number into another column. */
  private checkLength(row: Row): void {
    const { cells } = row;
    const { profiles, usual } = this.table;
    const harmless =
      cells.length > profiles.length
        ? cells.length === usual && cells.slice(profiles.length).every((cell) => cell === "")
        : (cells.length === 1 && profiles[0].stamp !== undefined) ||
          (profiles.slice(cells.length).every(({ kind }) => kind !== "number") &&
            cells.every((cell, at) => [profiles[at].kind, "gap"].includes(this.kind(cell))));
    if (harmless) return;
    const cause =
      cells.length > profiles.length ? "A cell that contains the delimiter needs quotes" : "A cell is missing";
    const hint = `${cause}. To count cells from the left anyway, add \`ragged=true\`; if the data ends above, \`last=${row.number - 1}\`.`;
    throw this.error(row, `it has ${plural(cells.length, "cell")} where the table has ${profiles.length}`, hint);
  }

  private kind(cell: string | undefined): string {
    return kindOf(cell, this.options.missing);
  }

  private error(row: Row, problem: string, hint: string): CorecError {
    return rowError(this.file, row.number, problem, hint);
  }
}
