/** Turns the cells of a live column into elements. What a whole file would settle at its end, the first cells settle here. */
import { CorecError, isFailure } from "../../base/errors.js";
import { clockOf, dateOf, spelledDate } from "../../data/column/calendar.js";
import { isNumber, quantityOf, shown, valueOf } from "../../data/column/cells.js";
import type { Reading } from "../../data/column/column.js";
import type { Surroundings } from "../../data/column/form.js";
import type { DataFile } from "../../data/column/open.js";
import type { Options } from "../../data/column/options.js";
import { Values } from "../../data/column/values.js";
import { toFloat } from "../../numbers/float.js";
import { Undefined, type Num } from "../../numbers/num.js";
import { problemIn, type Sink } from "./layout.js";

export class Cells {
  time?: Reading["time"];
  /** The first value. It goes before every group of cells, and holds them to its form and its order of dates. */
  private model?: string;
  private cells: string[] = [];
  private numbers: number[] = [];

  constructor(
    private readonly file: DataFile,
    private options: Options,
    private readonly name: string | undefined,
    private readonly surroundings: Surroundings,
    private readonly sink: Sink,
  ) {}

  /** The element reaches the sink at the next `flush`, if not before. */
  add(cell: string, number: number): void {
    const settles = this.model === undefined || (!this.options.decimal && !this.time && /[.,]/.test(cell));
    if (!settles) {
      this.cells.push(cell);
      this.numbers.push(number);
      return;
    }
    this.flush();
    const value = this.convert([cell], [number]);
    if (value === undefined || value instanceof Undefined) return;
    if (this.model === undefined) this.requireOrder(cell);
    this.model ??= cell;
    const digits = quantityOf(cell)?.number ?? cell;
    if (this.options.decimal || !/[.,]/.test(digits) || !isNumber(digits)) return;
    const isPoint =
      !isNumber(digits, ",") || (isNumber(digits, ".") && toFloat(valueOf(digits, ".")) === toFloat(value));
    this.options = { ...this.options, decimal: isPoint ? "." : "," };
  }

  flush(): void {
    const { cells, numbers } = this;
    if (cells.length === 0) return;
    [this.cells, this.numbers] = [[], []];
    this.convert(cells, numbers);
  }

  /** Gives the last element. A group with a bad cell is halved until that stands alone. */
  private convert(cells: readonly string[], numbers: readonly number[]): Num | undefined {
    const values = new Values(this.file, this.options, this.name);
    const start = this.model !== undefined && values.add(this.model, 1) ? 1 : 0;
    let reading: Omit<Reading, "column">;
    try {
      for (let at = 0; at < cells.length; at++) {
        if (!values.add(cells[at], numbers[at])) throw values.refusal(cells[at], numbers[at]);
      }
      reading = values.finish({ surroundings: this.surroundings, mayBeCut: false });
    } catch (error) {
      if (!isFailure(error)) throw error;
      if (cells.length === 1) return void this.sink.refuse(numbers[0], problemIn(error));
      const half = cells.length >> 1;
      this.convert(cells.slice(0, half), numbers.slice(0, half));
      return this.convert(cells.slice(half), numbers.slice(half));
    }
    this.time ??= reading.time;
    let value: Num | undefined;
    for (let row = start; row < reading.rows; row++) this.sink.add((value = reading.at(row)));
    return value;
  }

  /** `01/01/2024` is one day in either order, but tomorrow's date will not be. */
  private requireOrder(cell: string): void {
    const { dates } = this.options;
    const { dmy, mdy, ymd } = (this.time && dateOf(clockOf(spelledDate(cell, dates))?.date ?? "")?.days) ?? {};
    if (dates !== undefined || dmy === undefined || mdy === undefined || ymd !== undefined) return;
    throw new CorecError("DataError", `${shown(cell)} does not show whether the day or the month comes first`, {
      hint: 'Add `dates="dmy"` or `dates="mdy"`.',
    });
  }
}
