/** Collects the cells of one column, whatever kind of file they come from, and turns them into elements. */
import { grouped } from "../../base/words.js";
import { Undefined } from "../../numbers/num.js";
import { timeKindOf } from "./calendar.js";
import { isGap, isNumber, kindOf, plainNumber, quantityOf, shown, truthOf } from "./cells.js";
import type { Reading } from "./column.js";
import { noData, rowError, type Doubt, type Remedy } from "./doubt.js";
import type { Form, Settled, Surroundings } from "./form.js";
import { Numbers, TRUTHS } from "./numbers.js";
import type { DataFile } from "./open.js";
import type { Options } from "./options.js";
import { TextList } from "./store.js";
import { Times } from "./times.js";

const ALONE: Surroundings = { delimiter: ",", neighbours: [] };

/** Apart from the class, so that the closure does not keep the file's bytes alive. */
function elementsOf(path: string, texts: TextList, valueOf: Settled["valueOf"]): Reading["at"] {
  return (index) => {
    const text = texts.at(index);
    if (!text.startsWith("?")) return valueOf(text, index);
    return new Undefined(`a missing value in row ${grouped(index + Number(text.slice(1)))} of \`${path}\``);
  };
}

export class Values {
  /** What the form keeps of a value, or for a gap `?` and how far its row number is ahead of its index. */
  private readonly texts = new TextList();
  private form?: Form;
  private rows = 0;
  private defined = 0;
  private readonly hasNumericMarkers: boolean;

  constructor(
    private readonly file: DataFile,
    private readonly options: Options,
    private readonly name?: string,
  ) {
    this.hasNumericMarkers = options.missing.some((marker) => typeof marker === "number");
  }

  /** Whether the cell was a value or a gap. */
  add(cell: string, row: number): boolean {
    const isMarked = cell === "" || this.isMarker(cell);
    const text = isMarked ? undefined : (this.form ??= this.formOf(cell))?.admit(cell, row, this.texts.length);
    if (text !== undefined) {
      this.texts.push(text);
      this.defined++;
    } else if (isMarked || isGap(cell)) this.pad(row);
    else return false;
    this.rows = this.texts.length;
    return true;
  }

  /** Adds a gap that counts only if an element follows it. */
  pad(row: number): void {
    this.texts.push(`?${row - this.texts.length}`);
  }

  /** The error for a cell that `add` refused. Only in a row that `isReading` may it be a marker of gaps. */
  refusal(cell: string, row: number, remedies: readonly Remedy[] = [], isReading = true): Doubt {
    const isTime = /\d:\d\d|\d\d[-/]\d+[-/]\d/.test(cell);
    const isValue = isTime || kindOf(cell) === "number" || this.formOf(cell) !== undefined;
    const marker = { when: "it marks a gap", options: { missing: cell } };
    const offered = isValue || !isReading || !/^[^\p{Cc}`]{1,40}$/u.test(cell) ? [] : [marker];
    const advice = isValue
      ? "Write all of the column in one way, such as `-1234.5` or `2024-01-31 09:00`."
      : "Mend the cell, or choose another column.";
    const problem = `${shown(cell)} is not ${this.form?.noun ?? (isTime ? "a time in a known form and zone" : "a number")}`;
    return rowError(this.file, row, problem, advice, [...offered, ...remedies]);
  }

  finish(surroundings = ALONE): Omit<Reading, "column"> {
    const { rows, name } = this;
    if (rows === 0) throw noData(this.file);
    const { valueOf, ...facts } = (this.form ?? TRUTHS).settle({ [Symbol.iterator]: () => this.kept() }, surroundings);
    return { ...facts, name, rows, gaps: rows - this.defined, at: elementsOf(this.file.path, this.texts, valueOf) };
  }

  private *kept(): Generator<string> {
    for (const text of this.texts) if (!text.startsWith("?")) yield text;
  }

  private formOf(cell: string): Form | undefined {
    if (isNumber(cell)) return new Numbers(this.file, this.options, this.name);
    if (truthOf(cell)) return TRUTHS;
    if (timeKindOf(cell)) return new Times(this.file, this.options, this.name);
    const quantity = quantityOf(cell);
    return quantity && new Numbers(this.file, this.options, this.name, quantity.unit);
  }

  private isMarker(cell: string): boolean {
    const { missing, decimal } = this.options;
    if (missing.includes(cell)) return true;
    if (!this.hasNumericMarkers) return false;
    const text = isNumber(cell) ? cell : (quantityOf(cell)?.number ?? cell);
    const mark = decimal ?? (isNumber(text, ".") ? "." : ",");
    return isNumber(text, mark) && missing.includes(Number(plainNumber(text, mark)));
  }
}
