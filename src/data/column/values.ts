/** Collects the cells of one column, whatever kind of file they come from, and turns them into elements. */
import { grouped } from "../../base/words.js";
import { Undefined } from "../../numbers/num.js";
import { spelledDate, timeKindOf } from "./calendar.js";
import { isGap, isNumber, kindOf, plainNumber, quantityOf, shown, truthOf } from "./cells.js";
import type { Reading } from "./column.js";
import { noData, rowError, type Doubt, type Remedy } from "./doubt.js";
import type { Form, Settled, Surroundings } from "./form.js";
import { Numbers, TRUTHS } from "./numbers.js";
import { noMatch, Omissions, type Condition, type Reason } from "./omissions.js";
import type { DataFile } from "./open.js";
import type { Options } from "./options.js";
import { endsInLine } from "./pieces.js";
import { Store } from "./store.js";
import { Times } from "./times.js";

const ALONE: Surroundings = { delimiter: ",", neighbours: [] };

/** Apart from the class, so that the closure does not keep the file's bytes alive. */
function elementsOf(path: string, kept: Store, { mark, convert }: Settled): Reading["at"] {
  return (index) => {
    const row = kept.gapAt(index);
    if (row > 0) return new Undefined(`a missing value in row ${grouped(row)} of \`${path}\``);
    return convert ? convert(kept.exact(index, mark), index) : kept.exact(index, mark);
  };
}

/** A reader passes each row of the file but the header to `add`, `pad` or `omit`, so the card accounts for all. */
export class Values {
  private readonly kept = new Store();
  private readonly omissions = new Omissions();
  private form?: Form;
  private rows = 0;
  private defined = 0;
  /** The row of the latest cell, or 0 if other rows have followed it. */
  private latest = 0;
  private readonly hasNumericMarkers: boolean;

  constructor(
    private readonly file: DataFile,
    private readonly options: Options,
    private readonly name?: string,
    private readonly conditions: readonly Condition[] = [],
  ) {
    this.hasNumericMarkers = options.missing.some((marker) => typeof marker === "number");
  }

  /** Whether the cell was a value or a gap. */
  add(cell: string, row: number): boolean {
    const isMarked = cell === "" || this.isMarker(cell);
    const text = isMarked ? undefined : (this.form ??= this.formOf(cell))?.admit(cell, row, this.kept.length);
    if (text !== undefined) {
      this.kept.push(text);
      this.defined++;
    } else if (isMarked || isGap(cell)) this.pad(row);
    else return false;
    this.rows = this.kept.length;
    this.latest = row;
    return true;
  }

  /** Adds a gap that counts only if an element follows it. */
  pad(row: number): void {
    this.kept.pushGap(row);
    this.latest = 0;
  }

  omit(reason: Reason, row: number): void {
    this.omissions.add(reason, row);
    this.latest = 0;
  }

  /** Omits a row that is not between `first` and `last`, and says whether it did. */
  omitsOutside(row: number, first = this.options.first ?? 1): boolean {
    const isOutside = row < first || row > (this.options.last ?? Infinity);
    if (isOutside) this.omit(row < first ? "above" : "below", row);
    return isOutside;
  }

  /** Omits a row that `where=` rules out, and says whether it did. */
  omitsUnless(row: number, cellOf: (condition: Condition) => string): boolean {
    const fails = !this.conditions.every((condition) => condition.holds(cellOf(condition)));
    if (fails) this.omit("where", row);
    return fails;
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

  /** `mayBeCut` is false where a row shows that it is whole. `idle` has the options that this kind of file has no use for. */
  finish({ surroundings = ALONE, idle = {}, mayBeCut = true } = {}): Omit<Reading, "column"> {
    const { file, options, kept, rows, name, latest, omissions } = this;
    if (rows === 0) throw omissions.has("where") ? noMatch(file, this.conditions) : noData(file);
    if (mayBeCut && file.cut && latest > 0) {
      const remedy = { when: "this row is not needed", options: { last: latest - 1 } };
      const problem = "the file breaks off here, perhaps in the middle of a number";
      if (options.last !== latest) throw rowError(file, latest, problem, "Remove the row.", [remedy]);
    }
    const settled = (this.form ?? TRUTHS).settle(kept, surroundings);
    omissions.add("below", kept.gapAt(rows), kept.length - rows);
    const isOverruled = options.encoding?.toLowerCase() !== file.encoding.toLowerCase();
    const reasons = { encoding: isOverruled && `the file is marked as ${file.encoding}`, ...settled.idle, ...idle };
    const warnings = Object.entries(reasons).flatMap(([option, reason]) =>
      reason && option in options ? `\`${option}=\` has no effect, since ${reason}.` : [],
    );
    warnings.push(...this.conditions.flatMap((condition) => condition.warnings));
    const cut = `Row ${grouped(latest)} has no line end, so it may be cut short. \`last=${latest - 1}\` leaves it out.`;
    const isCut = mayBeCut && latest > 1 && endsInLine(file);
    const notes = [...warnings, ...settled.notes, ...omissions.notes(), ...(isCut ? [cut] : [])];
    const at = elementsOf(file.path, kept, settled);
    return { name, rows, gaps: rows - this.defined, at, notes, warnings, ...(settled.time && { time: settled.time }) };
  }

  private formOf(cell: string): Form | undefined {
    if (timeKindOf(spelledDate(cell, this.options.dates))) return new Times(this.file, this.options, this.name);
    if (isNumber(cell)) return new Numbers(this.file, this.options, this.name);
    if (truthOf(cell)) return TRUTHS;
    const quantity = quantityOf(cell);
    return quantity && new Numbers(this.file, this.options, this.name, quantity.unit);
  }

  private isMarker(cell: string): boolean {
    const { missing, decimal } = this.options;
    if (missing.length > 0 && missing.includes(cell)) return true;
    if (!this.hasNumericMarkers) return false;
    const text = isNumber(cell) ? cell : (quantityOf(cell)?.number ?? cell);
    const mark = decimal ?? (isNumber(text, ".") ? "." : ",");
    return isNumber(text, mark) && missing.includes(Number(plainNumber(text, mark)));
  }
}
