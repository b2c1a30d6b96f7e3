/** A column of numbers, all bare or all with one unit; and a column of true and false. */
import { LimitError } from "../../base/settings.js";
import type { Exact } from "../../numbers/num.js";
import { digitsOf, plainNumber, quantityOf, shown, truthOf, valueOf } from "./cells.js";
import { asTimes, countNotes, isCount } from "./counted-times.js";
import { DecimalEvidence } from "./decimal.js";
import { rowError } from "./doubt.js";
import type { Form, Settled, Surroundings } from "./form.js";
import type { DataFile } from "./open.js";
import type { DecimalMark, Options } from "./options.js";
import { mayBeSentinel, sentinelNotes } from "./sentinels.js";

function* floatsOf(texts: Iterable<string>, mark: DecimalMark): Generator<number> {
  for (const text of texts) yield Number(plainNumber(text, mark));
}

/** Apart from the class, so that the closure does not keep the file's bytes alive. */
function valuesUnder(mark: DecimalMark): (text: string) => Exact {
  return (text) => valueOf(text, mark);
}

export class Numbers implements Form {
  readonly noun: string;
  private readonly evidence: DecimalEvidence;
  private readonly suspects = new Set<string>();

  constructor(
    private readonly file: DataFile,
    private readonly options: Options,
    private readonly name = "",
    private readonly unit?: string,
  ) {
    this.noun = unit === undefined ? "a number" : `a number in ${shown(unit)}, like those above it`;
    this.evidence = new DecimalEvidence(file, options.decimal);
  }

  admit(cell: string, row: number): string | undefined {
    const quantity = this.unit === undefined ? undefined : quantityOf(cell);
    const text = quantity?.number ?? cell;
    if (quantity?.unit !== this.unit || !this.evidence.admit(text, row)) return undefined;
    const { settings } = this.file;
    if (digitsOf(text) > settings.digits) {
      const { message, notes } = new LimitError("digits", settings);
      throw rowError(this.file, row, `${shown(cell)} would need ${message}`, notes[0]);
    }
    if (mayBeSentinel(text)) this.suspects.add(text);
    return text;
  }

  settle(texts: Iterable<string>, { delimiter, neighbours }: Surroundings): Settled {
    const mark = this.evidence.conclude(delimiter, neighbours);
    const suspects = new Set(floatsOf(this.suspects, mark));
    const notes = [
      ...(this.unit === undefined ? [] : [`Every number has the unit ${shown(this.unit)}, and is read without it.`]),
      ...(suspects.size > 0 ? sentinelNotes(suspects, floatsOf(texts, mark)) : []),
    ];
    const { dates, zone } = this.options;
    if (isCount(dates)) return asTimes({ valueOf: valuesUnder(mark), notes }, dates, zone);
    return { valueOf: valuesUnder(mark), notes: [...notes, ...countNotes(this.name, floatsOf(texts, mark))] };
  }
}

export const TRUTHS: Form = {
  noun: "true or false, like the cells above it",
  admit: (cell) => truthOf(cell)?.value.toString(),
  settle: () => ({ valueOf: (text) => BigInt(text), notes: [] }),
};
