/** A column of numbers, all bare or all with one unit; and a column of true and false. */
import { LimitError } from "../../base/settings.js";
import { denominatorOf, numeratorOf, type Exact } from "../../numbers/num.js";
import { zoneOf } from "./calendar.js";
import { digitsOf, plainNumber, quantityOf, shown, truthOf } from "./cells.js";
import { countNotes, COUNTS, isCount, type Count } from "./counted-times.js";
import { DecimalEvidence } from "./decimal.js";
import { rowError } from "./doubt.js";
import type { Form, Settled, Surroundings } from "./form.js";
import type { DataFile } from "./open.js";
import type { Options } from "./options.js";
import { mayBeSentinel, sentinelNotes } from "./sentinels.js";
import type { Store } from "./store.js";

function asTimes(numbers: Settled, { seconds }: Count, zone = "UTC"): Settled {
  const zoneMinutes = zoneOf(zone)!;
  const convert = (value: Exact): Exact => seconds(numeratorOf(value), denominatorOf(value), zoneMinutes);
  return { ...numbers, convert, notes: [...numbers.notes, "Times in seconds since 1970."], time: { zoneMinutes } };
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
      const { message, notes } = new LimitError("digits", settings, undefined, { all: digitsOf(text) });
      throw rowError(this.file, row, `${shown(cell)} would need ${message}`, notes[0]);
    }
    if (mayBeSentinel(text)) this.suspects.add(text);
    return text;
  }

  settle(kept: Store, { delimiter, neighbours }: Surroundings): Settled {
    const mark = this.evidence.conclude(delimiter, neighbours);
    const suspects = new Set([...this.suspects].map((text) => Number(plainNumber(text, mark))));
    const notes = [
      ...(this.unit === undefined ? [] : [`Every number has the unit ${shown(this.unit)}, and is read without it.`]),
      ...(suspects.size > 0 ? sentinelNotes(suspects, kept.floats(mark)) : []),
    ];
    const { dates, zone } = this.options;
    if (isCount(dates)) return asTimes({ mark, notes, idle: {} }, COUNTS[dates], zone);
    const idle = { dates: "the column has numbers that are no dates in that order", zone: "the column has no times" };
    return { mark, notes: [...notes, ...countNotes(this.name, kept.floats(mark))], idle };
  }
}

const NEITHER = "the column has no numbers and no times";

export const TRUTHS: Form = {
  noun: "true or false, like the cells above it",
  admit: (cell) => truthOf(cell)?.value.toString(),
  settle: () => ({ mark: ".", notes: [], idle: { decimal: NEITHER, dates: NEITHER, zone: NEITHER } }),
};
