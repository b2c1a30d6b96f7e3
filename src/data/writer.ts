/** Rows of numbers as lines of CSV or JSON Lines, one row at a time. */
import { formatFloat, significant, terminatingDecimal } from "../numbers/format.js";
import { Undefined, type Num } from "../numbers/num.js";
import { kindOf } from "./column/cells.js";
import type { Reader } from "./column/options.js";

/** A fraction with too many digits to write, as its first `SAVED_DIGITS`. */
export class Rounded {
  constructor(readonly text: string) {}
}

/** A string is a value that is already written out, such as a time in ISO 8601. */
export type Cell = Num | Rounded | string;

/** As many significant digits as it takes to tell any two floats apart. */
export const SAVED_DIGITS = 17;

function csvText(text: string): string {
  return /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** An apostrophe keeps a spreadsheet from running a label, and `csv` from taking it for data or for a comment. */
function csvLabel(label: string): string {
  const guarded = /^(?:[-=+@'#＝＋－＠]|sep=)/i.test(label) || kindOf(label) !== "text" || /^[\d.,]+$/.test(label);
  return csvText(guarded ? `'${label}` : label);
}

/** A repeated label gets a number, so that each column can be asked for by name. */
function distinct(labels: readonly string[]): string[] {
  const taken = new Set<string>();
  return labels.map((label) => {
    let name = label.trim();
    for (let copy = 2; taken.has(name); copy++) name = `${label.trim()} (${copy})`;
    taken.add(name);
    return name;
  });
}

export class RowWriter {
  /** With its line end; empty for JSON Lines. */
  readonly header: string;
  /** How many fractions had no finite decimal, and were rounded to `SAVED_DIGITS`. The user must be told. */
  rounded = 0;
  private readonly isJson: boolean;
  /** What stands before each cell. */
  private readonly leads: readonly string[];

  constructor(format: Reader, labels: readonly string[]) {
    const names = distinct(labels);
    this.isJson = format === "jsonl";
    this.header = this.isJson ? "" : `${names.map(csvLabel).join(",")}\n`;
    this.leads = names.map((name, at) => (at > 0 ? "," : "") + (this.isJson ? `${JSON.stringify(name)}:` : ""));
  }

  /** With its line end. */
  line(row: readonly Cell[]): string {
    let text = "";
    for (let at = 0; at < row.length; at++) text += this.leads[at] + this.cell(row[at]);
    if (this.isJson) return `{${text}}\n`;
    // Readers skip a row with nothing in it, which would shift the later ones.
    return text.length < row.length ? `${row.map(() => '""').join(",")}\n` : `${text}\n`;
  }

  cell(value: Cell): string {
    if (typeof value === "number") return formatFloat(value);
    if (typeof value === "string") return this.isJson ? JSON.stringify(value) : csvText(value);
    if (value instanceof Rounded) return value.text;
    if (value instanceof Undefined) return this.isJson ? "null" : "";
    const exact = terminatingDecimal(value);
    if (exact === undefined) this.rounded++;
    return exact ?? significant(value, SAVED_DIGITS);
  }
}
