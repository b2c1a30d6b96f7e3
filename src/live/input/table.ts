/** The lines of a live table. Where a file would be refused for a row, that row is a gap. */
import { isFailure } from "../../base/errors.js";
import { timeKindOf } from "../../data/column/calendar.js";
import { isGap, isNumber } from "../../data/column/cells.js";
import type { ColumnRequest } from "../../data/column/column.js";
import { labelOf, positionOf } from "../../data/column/names.js";
import type { DataFile } from "../../data/column/open.js";
import { checkedOptions, type Options } from "../../data/column/options.js";
import { Body, GAP } from "../../data/csv/body.js";
import { rowsOf, rowWith, type Row } from "../../data/csv/rows.js";
import { tableOf, type Table } from "../../data/csv/table.js";
import { Cells } from "./cells.js";
import { fileOf, problemIn, unchosen, type Layout, type Sink } from "./layout.js";

export class TableLayout implements Layout {
  private readonly options: Options;
  private readonly file: DataFile;
  private readonly cells: Cells;
  private table: Table;
  private body: Body;
  private parts: number[];
  /** Empty lines that are gaps if a row follows them. Without `blank=`, each has a problem to report. */
  private blanks: { count: number; readonly number: number; readonly problem?: string } | undefined;
  /** A line that has the header's names in other places. The next row shows whether it is a new header, or garbled. */
  private heading?: { readonly row: Row; readonly problem: string };

  /** `number` is that of the top's last line. */
  constructor(
    private readonly request: ColumnRequest,
    top: readonly string[],
    number: number,
    private readonly sink: Sink,
  ) {
    this.options = checkedOptions("csv", request.options);
    this.file = fileOf(request, top);
    const table = (this.table = tableOf(this.file, request.column, this.options));
    this.body = new Body(this.file, table, this.options);
    this.parts = this.partsOf(table);
    const { names, chosen, delimiter, data, first } = table;
    const isRival = ({ kind }: Table["profiles"][number], at: number): boolean =>
      at !== chosen && !!names[at] && (kind === "gap" || !!table.profiles[chosen].time);
    if (request.column === undefined && table.profiles.some(isRival)) throw unchosen(request);
    const neighbours = data.flatMap(({ cells }) => cells.filter((cell, at) => at !== chosen && isNumber(cell)));
    const name = names[chosen] ? labelOf(chosen, names) : undefined;
    this.cells = new Cells(this.file, this.options, name, { delimiter, neighbours }, sink);
    this.read(top.slice(first - 1), number - top.length + first);
  }

  get time(): Layout["time"] {
    return this.cells.time;
  }

  read(lines: readonly string[], number: number): void {
    for (let at = 0; at < lines.length; at++) this.take(this.rowOf(lines[at], number + at));
    this.cells.flush();
  }

  /** A row is one line, since a quote that is garbled must not hold up the rows after it. */
  private rowOf(line: string, number: number): Row {
    const { delimiter } = this.table;
    if (delimiter !== " " && !line.includes('"') && !line.startsWith("\0")) return new Line(number, line, delimiter);
    const [row] = rowsOf(fileOf(this.request, [line]), delimiter, 0);
    return rowWith(row.cells, { ...row, number });
  }

  private take(row: Row): void {
    if (this.heading && row.line.trim() !== "") this.settleHeading(row);
    const { body, table, parts } = this;
    let role: ReturnType<Body["roleOf"]>;
    try {
      role = body.roleOf(row);
      // Some lines are a fault only if a row follows them, which here it will.
      if (typeof role === "string") body.roleOf(table.data[0]);
    } catch (error) {
      if (!isFailure(error)) throw error;
      this.body = new Body(this.file, table, this.options);
      return this.refuse(row, problemIn(error));
    }
    if (role === "padding" && row.line.trim() === "") return this.holdBlank(row);
    if (role === "padding") role = GAP;
    if (typeof role === "string") return;
    const found = role;
    if (found !== GAP && !table.conditions.every((condition) => condition.holds(found.cell(condition.at)))) return;
    this.releaseBlanks();
    const pieces = parts.length > 1 ? parts.map((at) => found.cell(at)) : undefined;
    this.cells.add(pieces ? (pieces.find(isGap) ?? pieces.join(" ")) : found.cell(table.chosen), row.number);
  }

  private refuse(row: Row, problem: string): void {
    if (row.line.trim() === "") return this.holdBlank(row, problem);
    const places = row.cells.map((cell) => (cell === "" ? -1 : this.table.names.indexOf(cell)));
    const hasMoved =
      places.filter((place) => place >= 0).length > 1 && places.some((was, at) => was >= 0 && was !== at);
    if (hasMoved && !row.cells.some((cell) => isNumber(cell) || timeKindOf(cell))) this.heading = { row, problem };
    else this.gap(row.number, problem);
  }

  private settleHeading(next: Row): void {
    const [{ row, problem }, { names, chosen, delimiter }] = [this.heading!, this.table];
    this.heading = undefined;
    if (row.width !== next.width || !/\d/.test(next.line)) return this.gap(row.number, problem);
    const options = { ...this.options, header: 1, first: undefined, last: undefined };
    const column = this.request.column ?? labelOf(chosen, names);
    this.table = tableOf(fileOf(this.request, [row.line, next.line]), column, options, delimiter);
    this.body = new Body(this.file, this.table, this.options);
    this.parts = this.partsOf(this.table);
    this.sink.note(row.number, "a new header puts the columns in other places, and is followed.");
  }

  private gap(number: number, problem: string): void {
    this.releaseBlanks();
    this.cells.flush();
    this.sink.refuse(number, problem);
  }

  private holdBlank({ number }: Row, problem?: string): void {
    (this.blanks ??= { count: 0, number, problem }).count++;
  }

  private releaseBlanks(): void {
    if (!this.blanks) return;
    const { count, number, problem } = this.blanks;
    this.blanks = undefined;
    for (let at = 0; at < count; at++) {
      if (problem === undefined) this.cells.add("", number + at);
      else this.gap(number + at, problem);
    }
  }

  /** A time of day may stand apart from its date and from `PM`. */
  private partsOf({ chosen, header, names, profiles, data }: Table): number[] {
    const { day } = this.options;
    const clock = chosen + Number(header?.joined === chosen);
    const hasHalf = profiles[clock].time === "clock" && /^[ap]m$/i.test(data[0].cell(clock + 1));
    const date = day === undefined ? chosen : positionOf(this.file, day, names, profiles.length);
    return [...new Set([date, clock, clock + Number(hasHalf)])];
  }
}

/** A line without quotes, of which only the cells that are asked for are cut out. */
class Line implements Row {
  readonly quoted = false;
  readonly unclosed = false;
  readonly width: number = 1;

  constructor(
    readonly number: number,
    readonly line: string,
    private readonly delimiter: string,
  ) {
    for (let at = -1; delimiter !== "" && (at = line.indexOf(delimiter, at + 1)) >= 0;) this.width++;
  }

  get cells(): string[] {
    return (this.width > 1 ? this.line.split(this.delimiter) : [this.line]).map((cell) => cell.trim());
  }

  cell(wanted: number): string {
    const { line, delimiter, width } = this;
    let start = 0;
    for (let at = 0; at < wanted && at < width; at++) start = line.indexOf(delimiter, start) + 1;
    return wanted >= width
      ? ""
      : line.slice(start, wanted + 1 < width ? line.indexOf(delimiter, start) : undefined).trim();
  }
}
