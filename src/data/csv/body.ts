/** Decides, for each row below the header, whether it is an element, nothing at all, or a reason to stop. */
import { plural } from "../../base/words.js";
import { isGap, isNumber, shown } from "../column/cells.js";
import { endingAbove, rowError, STRAY, type Doubt, type Remedy } from "../column/doubt.js";
import type { Reason } from "../column/omissions.js";
import type { DataFile } from "../column/open.js";
import type { Options } from "../column/options.js";
import { placedCells } from "./aligned.js";
import { isBare, OVERFLOW } from "./comments.js";
import { ROW_NAMES } from "./header.js";
import { isEmpty, rowWith, type Row } from "./rows.js";
import { SENTENCE, Shape, SUMMARY } from "./shape.js";
import type { Table } from "./table.js";

/** An element, with a cell for each column, or why the row is none. `padding` is a gap if more data follows. */
export type Role = Row | "padding" | Reason;

/** A row whose cells cannot be told apart. */
export const GAP = rowWith([]);

export class Body {
  /** The error to raise if another element follows: the row it names is harmless only at the end. */
  private unlessLast?: () => Doubt;
  /** The first of the rows at the end so far that have a number but not the key of a row of data. */
  private footer?: Row;
  /** Of the comments since the last element: one that is only a mark, and whether any has more. */
  private mark?: Row;
  private hasProse: boolean;
  /** Whether there has only been spacing and comments so far. There an empty row next to a comment is spacing. */
  private isAtTop: boolean;
  private latest = 0;
  private readonly shape: Shape;
  /** They spare most lines the cost of being hashed. */
  private readonly preambleLengths: ReadonlySet<number>;

  constructor(
    private readonly file: DataFile,
    private readonly table: Table,
    private readonly options: Options,
  ) {
    this.shape = new Shape(file, table, options);
    this.hasProse = table.header?.comment ?? false;
    this.isAtTop = options.first === undefined;
    this.preambleLengths = new Set([...table.preamble].map(({ length }) => length));
  }

  roleOf(row: Row): Role {
    if (row.unclosed) {
      const advice = 'Close it, and write a quote inside a cell as `""`.';
      throw rowError(this.file, row.number, "a quote opens a cell and does not close it", advice);
    }
    this.latest = row.number;
    const role = isEmpty(row) ? this.emptyRole(row) : this.filledRole(this.completed(row));
    if (role !== "empty" && role !== "comment") this.isAtTop = false;
    if (typeof role === "string") return role;
    if (this.unlessLast) throw this.unlessLast();
    if (this.mark && !this.hasProse) {
      const { number, cells } = this.mark;
      throw rowError(this.file, number, `${shown(cells[0])} may be a missing value or an empty comment`, undefined, [
        { when: "it is a missing value", options: { missing: cells[0] } },
        { when: "it is a comment", options: { stray: "skip" } },
      ]);
    }
    this.mark = undefined;
    this.hasProse = false;
    return role;
  }

  /** Call after the last row. A user who has said where the data ends has vouched for it. */
  rejectSummary(): void {
    if (!this.footer || this.options.last !== undefined) return;
    const { number, cells } = this.footer;
    const isTotal = SUMMARY.test(cells[this.shape.key] ?? "");
    throw rowError(this.file, number, "this row looks like a summary and not like data", undefined, [
      this.ending(this.footer),
      {
        when: "such rows are to be left out",
        options: { stray: "skip" },
        isSafe: () => this.shape.hasDataBelow(number),
      },
      {
        when: "it is data",
        options: { last: this.latest },
        isSafe: () => !isTotal && !this.shape.hasDataBelow(number),
      },
    ]);
  }

  /** Ending the data above a row is offered only where that loses no reading. */
  ending({ number }: Row): Remedy {
    return endingAbove(number, () => !this.shape.hasDataBelow(number));
  }

  /** A missing reading would still have its label, and a row with several empty cells its delimiters. */
  private mayBeGap({ width }: Row): boolean {
    const { profiles, key } = this.shape;
    const isLabelled = profiles.length > 1 && (profiles[key].kind === "text" || profiles.some(({ stamp }) => stamp));
    return !isLabelled && (width > 1 || this.table.usual === 1);
  }

  private emptyRole(row: Row): Role {
    const { blank } = this.options;
    if (blank) return blank === "gap" ? "padding" : "empty";
    if (!this.mayBeGap(row)) return "empty";
    if (row.quoted) return GAP;
    if (this.isAtTop && this.hasProse) return "empty";
    this.unlessLast ??= () =>
      rowError(this.file, row.number, "an empty row may be a missing value or only spacing", undefined, [
        { when: "it is a missing value", options: { blank: "gap" } },
        { when: "it is spacing", options: { blank: "skip" } },
      ]);
    return "empty";
  }

  /** Between blanks, a `#` that fills a row up is a gap, and does not start a comment. */
  private completed(row: Row): Row {
    const { length } = this.shape.profiles;
    const words = this.table.delimiter === " " && row.width < length ? row.line.trim().split(/\s+/) : undefined;
    return words?.length === length && words[row.width] === "#" ? rowWith(words, row) : row;
  }

  private filledRole(row: Row): Role {
    const { preamble, chosen } = this.table;
    if (this.shape.isComment(row)) return this.commentRole(row);
    const line = row.line.trim();
    if (this.preambleLengths.has(line.length) && preamble.has(line)) return "again";
    if (this.shape.lacksKey(row)) {
      const { cells } = row;
      const isSummary = SUMMARY.test(cells[this.shape.key] ?? "") && cells.some((cell) => isNumber(cell));
      const isText =
        cells.length !== this.shape.profiles.length ||
        cells.slice(1).every((cell) => cell === "") ||
        (this.shape.kind(cells[chosen]) === "text" && !cells.some((cell) => isNumber(cell)));
      const isWorded = cells.some((cell, at) => at <= this.shape.key && this.shape.kind(cell) === "text");
      if (isWorded && (this.options.stray || (isText && !isSummary))) return this.strayRole(row);
      this.footer ??= row;
      // A total is out of place wherever it stands, and any other row without its key only at the end.
      if (isSummary) this.rejectSummary();
    } else this.footer = undefined;
    return row.width === this.shape.profiles.length || this.options.ragged === true ? row : this.unevenRole(row);
  }

  /** A lone `#` may be a gap wherever an empty row may, unless it is part of a longer comment. */
  private commentRole(row: Row): Role {
    const { stray } = this.options;
    if (this.isAtTop) this.unlessLast = undefined;
    const isMarker = isGap(row.cell(0)) || OVERFLOW.test(row.cell(0));
    if (!isMarker || !isBare(row) || !this.mayBeGap(row)) this.hasProse = true;
    else if (stray === "gap") return "padding";
    else if (!stray) this.mark ??= row;
    return "comment";
  }

  private strayRole(row: Row): Role {
    const { stray } = this.options;
    const { names, chosen } = this.table;
    const name = names[chosen];
    // What follows another header is another table, which must not be read on as if it were this one.
    const isHeader = Boolean(name) && row.cells.includes(name) && row.cells.indexOf(name) !== chosen;
    if (stray && !isHeader) return stray === "gap" ? "padding" : "text";
    this.unlessLast ??= () =>
      rowError(
        this.file,
        row.number,
        `${shown(row.line.trim().replace(/[,;|\t]+$/, ""))} stands among the data`,
        "Remove it, or start it with `# `.",
        [...STRAY],
      );
    return "text";
  }

  /** A row may differ in length only where that cannot have moved a number into another column. */
  private unevenRole(row: Row): Role {
    const { cells } = row;
    const { profiles } = this.shape;
    const { usual, ends, chosen } = this.table;
    const surplus = cells.slice(profiles.length);
    const isHarmless =
      surplus.length > 0
        ? cells.length === usual && surplus.every((cell) => cell === "")
        : (cells.length === 1 && profiles[0].stamp !== undefined) ||
          (profiles.slice(cells.length).every(({ kind }) => kind !== "number") && this.shape.suitsColumns(row));
    if (isHarmless) return row;
    if (
      (cells.length > 1 || SENTENCE.test(cells[0])) &&
      !/\d/.test(row.line) &&
      cells.every((cell) => this.shape.kind(cell) === "text")
    )
      return this.strayRole(row);
    const placed = ends && placedCells(row, ends);
    if (placed && placed.length > chosen) return rowWith(placed, row);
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
        isSafe: () => this.shape.differOnlyAtEnds(),
      },
    ]);
  }
}
