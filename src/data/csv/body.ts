/** Decides, for each row below the header, whether it is an element, nothing at all, or a reason to stop. */
import { plural } from "../../base/words.js";
import { isNumber, shown } from "../column/cells.js";
import { endingAbove, rowError, STRAY, type Doubt, type Remedy } from "../column/doubt.js";
import type { DataFile } from "../column/open.js";
import type { Options } from "../column/options.js";
import { placedCells } from "./aligned.js";
import { ROW_NAMES } from "./header.js";
import { isEmpty, type Row } from "./rows.js";
import { SENTENCE, Shape, SUMMARY } from "./shape.js";
import type { Table } from "./table.js";

/** An element has its cells, one for each column. `padding` is a gap if more data follows, and nothing at the end. */
export type Role = readonly string[] | "padding" | "nothing";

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
  private readonly shape: Shape;
  /** They spare most lines the cost of being hashed. */
  private readonly preambleLengths: ReadonlySet<number>;

  constructor(
    private readonly file: DataFile,
    private readonly table: Table,
    private readonly options: Options,
  ) {
    this.shape = new Shape(file, table, options);
    this.preambleLengths = new Set([...table.preamble].map(({ length }) => length));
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

  private emptyRole(row: Row): Role {
    const { blank } = this.options;
    if (blank) return blank === "gap" ? "padding" : "nothing";
    // A missing reading would still have its label, and a row with several empty cells its delimiters.
    const { profiles } = this.shape;
    const isLabelled =
      profiles.length > 1 && (profiles[this.shape.key].kind === "text" || profiles.some(({ stamp }) => stamp));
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
    if (this.shape.isComment(row)) return "nothing";
    const line = row.line.trim();
    if (this.preambleLengths.has(line.length) && preamble.has(line)) {
      if (line === header?.line.trim()) this.restarts++;
      return "nothing";
    }
    if (this.shape.lacksKey(cells)) {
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
    return cells.length === this.shape.profiles.length || this.options.ragged === true ? cells : this.unevenRole(row);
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
      row.cells.length >= this.shape.profiles.length &&
      !row.cells.some((cell) => /^(?:$|\P{L}*\d)/u.test(cell));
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
    if (isHarmless) return cells;
    if (
      (cells.length > 1 || SENTENCE.test(cells[0])) &&
      !/\d/.test(row.line) &&
      cells.every((cell) => this.shape.kind(cell) === "text")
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
        isSafe: () => this.shape.differOnlyAtEnds(),
      },
    ]);
  }
}
