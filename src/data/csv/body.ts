/** Decides, for each row below the header, whether it is an element, nothing at all, or a reason to stop. */
import { plural } from "../../base/words.js";
import { timeKindOf } from "../column/calendar.js";
import { isNumber, kindOf, shown, type CellKind } from "../column/cells.js";
import { endingAbove, rowError, STRAY, type Doubt, type Remedy } from "../column/doubt.js";
import type { DataFile } from "../column/open.js";
import type { Options } from "../column/options.js";
import { placedCells } from "./aligned.js";
import { ROW_NAMES } from "./header.js";
import { isEmpty, rowsOf, type Row } from "./rows.js";
import { isMarked, type ColumnProfile } from "./sample.js";
import type { Table } from "./table.js";

/** An element has its cells, one for each column. `padding` is a gap if more data follows, and nothing at the end. */
export type Role = readonly string[] | "padding" | "nothing";

const SUMMARY = /^(?:(?:grand |sub)?totals?|sum|average|mean|summe|gesamt):?$/i;
const SENTENCE = /^\p{L}\S* \S+ \S/u;
const GAP: Role = [];

export class Body {
  /** How often the lines above the data came again. */
  restarts = 0;
  /** The first of the rows of text at the end so far. */
  remark?: Row;
  /** The error to raise if another element follows: the row it names is harmless only at the end. */
  private unlessLast?: () => Doubt;
  /** The first of the rows at the end so far that have a number but not the key of a row of data. */
  private footer?: Row;
  private latest = 0;
  /** The column that says what each row is about: its time, or else the first. */
  private readonly key: number;
  /** With columns such as `10cm` and `true` as the labels that they may be. */
  private readonly profiles: readonly ColumnProfile[];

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

  roleOf(row: Row): Role {
    if (row.unclosed) {
      const advice = 'Close it, and write a quote inside a cell as `""`.';
      throw rowError(this.file, row.number, "a quote opens a cell and does not close it", advice);
    }
    this.latest = row.number;
    const role = isEmpty(row) ? this.emptyRole(row) : this.filledRole(row);
    if (typeof role !== "string" && this.unlessLast) throw this.unlessLast();
    return role;
  }

  /** Call after the last row. A user who has said where the data ends has vouched for it. */
  rejectSummary(): void {
    if (!this.footer || this.options.last !== undefined) return;
    const { number, cells } = this.footer;
    const isTotal = SUMMARY.test(cells[this.key] ?? "");
    throw rowError(this.file, number, "this row looks like a summary and not like data", undefined, [
      this.ending(this.footer),
      { when: "such rows are to be left out", options: { stray: "skip" }, isSafe: () => this.hasDataBelow(number) },
      { when: "it is data", options: { last: this.latest }, isSafe: () => !isTotal && !this.hasDataBelow(number) },
    ]);
  }

  /** Ending the data above a row is offered only where that loses no reading. */
  ending({ number }: Row): Remedy {
    return endingAbove(number, () => !this.hasDataBelow(number));
  }

  private hasDataBelow(number: number): boolean {
    const { delimiter, chosen } = this.table;
    for (const row of rowsOf(this.file, delimiter)) {
      if (row.number <= number || this.isComment(row) || this.lacksKey(row.cells)) continue;
      if (/\d/.test(row.cells[chosen] ?? "")) return true;
    }
    return false;
  }

  private emptyRole(row: Row): Role {
    const { blank } = this.options;
    if (blank) return blank === "gap" ? "padding" : "nothing";
    // A missing reading would still have its label, and a row with several empty cells its delimiters.
    const { profiles } = this;
    const isLabelled =
      profiles.length > 1 && (profiles[this.key].kind === "text" || profiles.some(({ stamp }) => stamp));
    if (isLabelled || (row.cells.length === 1 && this.table.usual > 1)) return "nothing";
    if (row.quoted) return GAP;
    this.unlessLast ??= () =>
      rowError(this.file, row.number, "an empty row may be a missing value or only spacing", undefined, [
        { when: "it is a missing value", options: { blank: "gap" } },
        { when: "it is spacing", options: { blank: "skip" } },
      ]);
    return "nothing";
  }

  private filledRole(row: Row): Role {
    const { cells } = row;
    const { preamble, header, chosen } = this.table;
    if (this.isComment(row)) return "nothing";
    const line = row.line.trim();
    if (preamble.has(line)) {
      if (line === header?.line.trim()) this.restarts++;
      return "nothing";
    }
    if (this.lacksKey(cells)) {
      const isSummary = SUMMARY.test(cells[this.key] ?? "") && cells.some((cell) => isNumber(cell));
      const isText = cells.length !== this.profiles.length || this.kind(cells[chosen]) !== "number";
      const isWorded = cells.some((cell, at) => at <= this.key && this.kind(cell) === "text");
      if (isWorded && (this.options.stray || (isText && !isSummary && !this.isGapAmongNumbers(cells))))
        return this.strayRole(row);
      this.footer ??= row;
      // A total is out of place wherever it stands, and any other row without its key only at the end.
      if (isSummary) this.rejectSummary();
    } else this.footer = undefined;
    return cells.length === this.profiles.length || this.options.ragged === true ? cells : this.unevenRole(row);
  }

  private isGapAmongNumbers(cells: readonly string[]): boolean {
    return cells.length === this.profiles.length && cells.some((cell) => isNumber(cell));
  }

  private strayRole(row: Row): Role {
    const { stray } = this.options;
    const { names, chosen } = this.table;
    const name = names[chosen];
    // What follows another header is another table, which must not be read on as if it were this one.
    const isHeader = Boolean(name) && row.cells.includes(name) && row.cells.indexOf(name) !== chosen;
    if (stray && !isHeader) return stray === "gap" ? "padding" : "nothing";
    this.remark ??= row;
    const tables: Remedy[] = [
      { when: "the table above it is meant", options: { last: row.number - 1 } },
      { when: "the one below it is", options: { header: row.number } },
    ];
    const isWide =
      row.cells.length > 1 &&
      row.cells.length >= this.profiles.length &&
      !row.cells.some((cell) => isNumber(cell) || cell === "");
    const mayBeHeader =
      isHeader || (isWide && this.table.delimiter !== " " && new Set(row.cells).size === row.cells.length);
    this.unlessLast ??= () =>
      rowError(
        this.file,
        row.number,
        `${shown(row.line.trim().replace(/[,;|\t]+$/, ""))} stands among the data`,
        "Remove it, or start it with `# `.",
        mayBeHeader ? tables : [...STRAY],
      );
    return "nothing";
  }

  /** In a column of labels, `#2 pencil` and `% done` are labels too. */
  private isComment(row: Row): boolean {
    const { cells } = row;
    const { profiles } = this;
    if (!isMarked(row)) return /^#{3,}$/.test(row.line) && profiles.length > 1;
    const isLabelled = profiles[0].kind === "text" && !profiles[0].stamp && !this.table.profiles[0].worded;
    if (!isLabelled || cells.length !== profiles.length) return true;
    return (
      /^[#%/]+(?:\s|$)/.test(cells[0]) &&
      (this.table.delimiter === " " || this.kind(cells[this.table.chosen]) === "text")
    );
  }

  /** Whether a row's cell in the key column is unlike the keys of the data. */
  private lacksKey(cells: readonly string[]): boolean {
    const cell = cells[this.key] ?? "";
    const { kind, stamp } = this.profiles[this.key];
    if (this.profiles.length === 1) return SENTENCE.test(cell) && this.kind(cell) === "text" && !timeKindOf(cell);
    if (stamp) return !/\d/.test(cell) || (stamp.startsWith("9") && /^\p{L}/u.test(cell) && !timeKindOf(cell));
    return kind === "number" ? !isNumber(cell) && this.kind(cell) === "text" : SUMMARY.test(cell);
  }

  /** Whether a row's cells suit the columns that they fall in, counted from the left. */
  private suitsColumns({ cells }: Row): boolean {
    return cells.every((cell, at) => [this.profiles[at]?.kind ?? "text", "gap"].includes(this.kind(cell)));
  }

  /** A row may differ in length only where that cannot have moved a number into another column. */
  private unevenRole(row: Row): Role {
    const { cells } = row;
    const { profiles } = this;
    const { usual, ends, chosen } = this.table;
    const surplus = cells.slice(profiles.length);
    const isHarmless =
      surplus.length > 0
        ? cells.length === usual && surplus.every((cell) => cell === "")
        : (cells.length === 1 && profiles[0].stamp !== undefined) ||
          (profiles.slice(cells.length).every(({ kind }) => kind !== "number") && this.suitsColumns(row));
    if (isHarmless) return cells;
    if (
      (cells.length > 1 || SENTENCE.test(cells[0])) &&
      !/\d/.test(row.line) &&
      cells.every((cell) => this.kind(cell) === "text")
    )
      return this.strayRole(row);
    const placed = ends && placedCells(row, ends);
    if (placed && placed.length > chosen) return placed;
    if (this.options.ragged === "gap") return GAP;

    const problem = `it has ${plural(cells.length, "cell")} where the table has ${profiles.length}`;
    const advice = surplus.length > 0 ? "A cell that contains the delimiter needs quotes." : "A cell is missing.";
    const isUsual = cells.length === usual;
    throw rowError(this.file, row.number, problem, advice, [
      ...(this.table.mayHaveRowNames ? [ROW_NAMES] : []),
      ...(isUsual ? [] : [{ when: "such rows are to count as gaps", options: { ragged: "gap" } }, this.ending(row)]),
      {
        when: "rows differ only in the cells at their ends",
        options: { ragged: true },
        isSafe: () => this.differOnlyAtEnds(),
      },
    ]);
  }

  /** A writer that leaves out empty last cells, or adds remarks, does so often. One odd row is more likely damaged. */
  private differOnlyAtEnds(): boolean {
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

  private kind(cell: string | undefined): CellKind {
    return kindOf(cell, this.options.missing);
  }
}
