/** What the top of a file says about its structure, and which of its columns is meant. */
import type { Choice } from "../column/column.js";
import { Doubt, noData } from "../column/doubt.js";
import { listing, positionOf, severalNumeric } from "../column/names.js";
import { conditionsOf, type Condition } from "../column/omissions.js";
import type { DataFile } from "../column/open.js";
import type { Options } from "../column/options.js";
import { columnEnds } from "./aligned.js";
import { declaredDelimiter, detectDelimiter } from "./delimiter.js";
import { hasRowNames, type Header } from "./fit.js";
import { headingOf } from "./header.js";
import { hasNumber, profilesOf, sampleOf, usualWidth, type ColumnProfile, type SampleRow } from "./sample.js";
import { topOf, typical } from "./top.js";

export interface Table {
  readonly delimiter: string;
  readonly header?: Header;
  /** The header's cells, if there is one. */
  readonly names: readonly string[];
  readonly units: readonly SampleRow[];
  /** The lines of text above the data, which a logger writes again when it restarts. */
  readonly preamble: ReadonlySet<string>;
  /** The number of the first row of data. */
  readonly first: number;
  /** The first rows of data. */
  readonly data: readonly SampleRow[];
  readonly profiles: readonly ColumnProfile[];
  /** How many cells the rows of data usually have, which a trailing delimiter makes differ from the header's count. */
  readonly usual: number;
  /** Where the columns end, if they have fixed widths. */
  readonly ends?: readonly number[];
  /** Whether the header may be one name short because the rows have names. */
  readonly mayHaveRowNames: boolean;
  /** The position of the column to read. */
  readonly chosen: number;
  readonly conditions: readonly Condition[];
}

/** The only column that could be meant. */
function soleColumn(
  file: DataFile,
  table: Pick<Table, "header" | "names" | "profiles" | "data" | "conditions">,
): number {
  const { header, names, profiles, data, conditions } = table;
  const keys = [...conditions.map(({ at }) => at), ...(header?.rownames ? [0] : [])];
  const where = (test: (profile: ColumnProfile, at: number) => unknown): number[] =>
    profiles.flatMap((profile, at) => (test(profile, at) && !keys.includes(at) ? at : []));
  // Beside plain numbers, `10cm` is a label, unless it varies and they only count the rows or the time.
  const firsts = data.filter(hasNumber).map(({ cells }) => Number(cells[0]));
  const counts = firsts.every((value, at) => Number.isInteger(value) && (at === 0 || value > firsts[at - 1]));
  const varies = (at: number): boolean => data.some(({ cells }) => cells[at] !== data[0].cells[at]);
  const unfilled = where(({ kind }, at) => kind === "gap" && names[at]);
  const times = where(({ time }) => time);
  const numeric = [
    where(({ kind, worded }, at) => kind === "number" && (!worded || (worded === "unit" && counts && varies(at)))),
    unfilled.length === 1 ? unfilled : where(({ worded }) => worded),
    times.length === 1 ? times : [],
  ].find((found) => found.length > 0);
  if (numeric && numeric.length > 1) throw severalNumeric(file, numeric, names);
  if (numeric || profiles.length === 1) return numeric?.[0] ?? 0;
  const hint = `Choose among ${listing([...profiles.keys()], names)}.`;
  throw new Doubt(`\`${file.path}\` has no column that starts with numbers`, hint);
}

export function delimiterOf(file: DataFile, column: Choice | undefined, options: Options): string {
  return options.delimiter ?? declaredDelimiter(file) ?? detectDelimiter(file, column, options);
}

export function tableOf(
  file: DataFile,
  column: Choice | undefined,
  options: Options,
  delimiter = delimiterOf(file, column, options),
): Table {
  const declared = declaredDelimiter(file);
  const sample = sampleOf(file, delimiter, options).filter(({ number }) => declared === undefined || number > 1);
  if (sample.length === 0) throw noData(file);

  const layout = {
    top: topOf(sample, options.first),
    delimiter,
    options,
    wanted: typeof column === "string" ? column : undefined,
  };
  const { header, units, first } = headingOf(file, sample, layout);
  const names = header?.cells ?? [];
  const end = Math.min(first, options.first === undefined ? first : (header?.number ?? 0) + 1);
  const above = sample.filter(({ number, kinds }) => number < end && kinds.includes("text"));
  const preamble = new Set(above.map(({ line }) => line.trim()));

  const below = sample.filter(
    (row) => row.number > (header?.number ?? 0) && !row.comment && !preamble.has(row.line.trim()),
  );
  const data = typical(
    below.some(({ number }) => number >= first) ? below.filter(({ number }) => number >= first) : below,
  );
  if (data.length === 0) throw noData(file);
  const usual = usualWidth(data);
  const profiles = profilesOf(data, header?.cells.length ?? usual);
  const conditions = conditionsOf(file, options, names, profiles.length);
  const chosen =
    column === undefined
      ? soleColumn(file, { header, names, profiles, data, conditions })
      : positionOf(file, column, names, profiles.length);
  const full = data.filter((row) => hasNumber(row) && row.cells.length === profiles.length);
  const ends = delimiter === " " ? columnEnds(full) : undefined;
  const mayHaveRowNames = header?.cells.length === usual - 1 && hasRowNames(header, layout) === "perhaps";
  return {
    delimiter,
    header,
    names,
    units,
    preamble,
    first,
    data,
    profiles,
    usual,
    chosen,
    conditions,
    ends,
    mayHaveRowNames,
  };
}
