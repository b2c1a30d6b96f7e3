/** The options of `csv`. None is needed for a file that can be read in one way only. */
import { CorecError } from "../../base/errors.js";
import { closest, listed } from "../../base/words.js";
import { isEncoding } from "../text.js";

export type OptionValue = string | number | boolean;
export type DecimalMark = "." | ",";

export interface CsvOptions {
  readonly delimiter?: string;
  readonly decimal?: DecimalMark;
  readonly encoding?: string;
  readonly header?: number | boolean;
  readonly first?: number;
  readonly last?: number;
  readonly missing?: string | number;
  readonly blank?: "gap" | "skip";
  readonly ragged?: boolean;
}

export interface OptionInfo {
  readonly description: string;
  /** Reads after "must be". */
  readonly takes: string;
  readonly accepts: (value: OptionValue) => boolean;
}

const isRow = (value: OptionValue): boolean => Number.isSafeInteger(value) && Number(value) >= 1;

export const CSV_OPTIONS: Readonly<Record<keyof CsvOptions, OptionInfo>> = {
  delimiter: {
    description: "what separates the cells of a row",
    takes: 'one punctuation mark, `"tab"`, `" "` for runs of blanks, or `"none"` for a single column',
    accepts: (value) =>
      typeof value === "string" && /^(?:tab|\\t|none|[^\p{L}\p{N}"\r\n.+\-\u{10000}-\u{10FFFF}])$/u.test(value),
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
  },
  first: { description: "the first row of data", takes: "a row number, counted from 1", accepts: isRow },
  last: { description: "the last row of data", takes: "a row number, counted from 1", accepts: isRow },
  missing: {
    description: "one more value that marks a gap",
    takes: "a string or a number",
    accepts: (value) => typeof value !== "boolean",
  },
  blank: {
    description: "whether an empty row among the data is an undefined element or nothing",
    takes: '`"gap"` or `"skip"`',
    accepts: (value) => value === "gap" || value === "skip",
  },
  ragged: {
    description: "whether rows may differ in length, their cells counting from the left",
    takes: "`true` or `false`",
    accepts: (value) => typeof value === "boolean",
  },
};

const DELIMITER_NAMES: Readonly<Record<string, string>> = { tab: "\t", "\\t": "\t", none: "" };

/** In the result, the delimiter is the character itself, and empty for a single column. */
export function checkedOptions(given: Readonly<Record<string, OptionValue>>): CsvOptions {
  const names = Object.keys(CSV_OPTIONS);
  for (const [name, value] of Object.entries(given)) {
    if (!names.includes(name)) {
      const all = ["after", ...names];
      const meant = closest(name, all);
      const hint = meant
        ? `Did you mean \`${meant}\`?`
        : `Its options are ${listed(all.map((each) => `\`${each}\``))}.`;
      throw new CorecError("TypeError", `\`csv\` has no option \`${name}\``, { hint });
    }
    const { accepts, takes } = CSV_OPTIONS[name as keyof CsvOptions];
    if (!accepts(value)) throw new CorecError("TypeError", `\`${name}\` must be ${takes}`);
  }

  const options: CsvOptions = given;
  const { header, first = 1, last = Infinity, delimiter } = options;
  if (last < first) throw new CorecError("TypeError", "`last` comes before `first`");
  if (typeof header === "number" && header >= (options.first ?? last)) {
    throw new CorecError("TypeError", "`header` must be above the rows of data");
  }
  return delimiter === undefined ? options : { ...options, delimiter: DELIMITER_NAMES[delimiter] ?? delimiter };
}
