/** The options of `csv` and `jsonl`. None is needed for a file that can be read in one way only. */
import { CorecError } from "../../base/errors.js";
import { closest, listed } from "../../base/words.js";
import { isEncoding } from "../text.js";
import { isOrder, zoneOf, type DateOrder } from "./calendar.js";
import type { DecimalMark } from "./cells.js";
import { isCount, type CountName } from "./counted-times.js";

export type OptionValue = string | number | boolean;
/** As the user wrote them. An option that was repeated has a list. */
export type GivenOptions = Readonly<Record<string, OptionValue | readonly OptionValue[]>>;
export type { DecimalMark };
export type Reader = "csv" | "jsonl";

export interface Options {
  /** The character itself, and empty for a single column. */
  readonly delimiter?: string;
  readonly decimal?: DecimalMark;
  readonly encoding?: string;
  readonly header?: number | boolean;
  readonly rownames?: boolean;
  readonly first?: number;
  readonly last?: number;
  readonly missing: readonly (string | number)[];
  readonly blank?: "gap" | "skip";
  readonly stray?: "gap" | "skip";
  readonly ragged?: boolean | "gap";
  readonly dates?: DateOrder | CountName;
  readonly day?: string | number;
  readonly zone?: string;
  readonly where: readonly string[];
}

export interface OptionInfo {
  readonly description: string;
  /** Reads after "must be". */
  readonly takes: string;
  readonly accepts: (value: OptionValue) => boolean;
  /** Whether it speaks of the cells of a table, which JSON Lines does not have. */
  readonly tabular?: boolean;
}

const isRow = (value: OptionValue): boolean => Number.isSafeInteger(value) && Number(value) >= 1;
const GAP_OR_SKIP = {
  takes: '`"gap"` or `"skip"`',
  accepts: (value: OptionValue) => value === "gap" || value === "skip",
};

const OPTIONS: Readonly<Record<keyof Options, OptionInfo>> = {
  delimiter: {
    description: "what separates the cells of a row",
    takes: 'one punctuation mark, `"tab"`, `" "` for runs of blanks, or `"none"` for a single column',
    accepts: (value) =>
      typeof value === "string" && /^(?:tab|\\t|none|[^\p{L}\p{N}"\r\n.+\-\u{10000}-\u{10FFFF}])$/u.test(value),
    tabular: true,
  },
  decimal: {
    description: "the decimal mark; the other one may group digits",
    takes: '`"."` or `","`',
    accepts: (value) => value === "." || value === ",",
  },
  encoding: {
    description: "the encoding of a file that has no byte-order mark",
    takes: 'the name of an encoding, such as `"utf-8"` or `"windows-1250"`',
    accepts: (value) => typeof value === "string" && isEncoding(value),
  },
  header: {
    description: "the row that names the columns",
    takes: "a row number, `true` for the first row that is not empty, or `false` for none",
    accepts: (value) => typeof value === "boolean" || isRow(value),
    tabular: true,
  },
  rownames: {
    description: "whether each row starts with a name that has no cell in the header",
    takes: "`true` or `false`",
    accepts: (value) => typeof value === "boolean",
    tabular: true,
  },
  first: { description: "the first row of data", takes: "a row number, counted from 1", accepts: isRow },
  last: { description: "the last row of data", takes: "a row number, counted from 1", accepts: isRow },
  where: {
    description: "the only rows to read, which may be narrowed several times",
    takes: 'a column, `=` and the text of its cell, such as `"sensor=hall"`',
    accepts: (value) => typeof value === "string" && /^[^=]*[^=\s]\s*=/.test(value),
  },
  missing: {
    description: "one more value that marks a gap, which may be given several times",
    takes: "a string or a number",
    accepts: (value) => typeof value !== "boolean",
  },
  blank: { description: "whether an empty row among the data is an undefined element or nothing", ...GAP_OR_SKIP },
  stray: { description: "whether a line of text among the data is an undefined element or nothing", ...GAP_OR_SKIP },
  ragged: {
    description: "what to make of a row with too many or too few cells",
    takes: '`"gap"` for an undefined element, `true` to count its cells from the left, or `false`',
    accepts: (value) => typeof value === "boolean" || value === "gap",
    tabular: true,
  },
  dates: {
    description: "the order of day, month and year, or what a number counts that stands for a time",
    takes: '`"dmy"`, `"mdy"`, `"ymd"`, `"unix"` for seconds, `"unix-ms"`, or `"serial"` for days in a spreadsheet',
    accepts: (value) => isOrder(value) || isCount(value),
  },
  day: {
    description: "the column that has the dates for a column of times of day",
    takes: "a column's name or number",
    accepts: (value) => typeof value === "string" || isRow(value),
    tabular: true,
  },
  zone: {
    description: "the zone of times that name none",
    takes: 'an offset from UTC, such as `"+01:00"`',
    accepts: (value) => typeof value === "string" && zoneOf(value) !== undefined,
  },
};

export function optionsOf(reader: Reader): Map<string, OptionInfo> {
  return new Map(Object.entries(OPTIONS).filter(([, { tabular }]) => reader === "csv" || !tabular));
}

const DELIMITER_NAMES: Readonly<Record<string, string>> = { tab: "\t", "\\t": "\t", none: "" };

export function checkedOptions(reader: Reader, given: GivenOptions): Options {
  const known = optionsOf(reader);
  for (const [name, values] of Object.entries(given)) {
    const info = known.get(name);
    if (!info) {
      const meant = closest(name, known.keys());
      const hint = meant
        ? `Did you mean \`${meant}\`?`
        : `Its options are ${listed([...known.keys()].map((each) => `\`${each}\``))}.`;
      throw new CorecError("TypeError", `\`${reader}\` has no option \`${name}\``, { hint });
    }
    if (![values].flat().every(info.accepts)) throw new CorecError("TypeError", `\`${name}\` must be ${info.takes}`);
  }

  const missing = [given.missing ?? []].flat().map((marker) => (typeof marker === "string" ? marker.trim() : marker));
  const options = { ...given, missing, where: [given.where ?? []].flat() } as Options;
  const { header, first = 1, last = Infinity, delimiter } = options;
  if (last < first) throw new CorecError("TypeError", "`last` comes before `first`");
  if (typeof header === "number" && header >= (options.first ?? last)) {
    throw new CorecError("TypeError", "`header` must be above the rows of data");
  }
  return delimiter === undefined ? options : { ...options, delimiter: DELIMITER_NAMES[delimiter] ?? delimiter };
}
