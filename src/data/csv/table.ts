/** What the top of a file says about its structure, and which of its columns is meant. */
import { shown } from "../column/cells.js";
import type { Choice } from "../column/column.js";
import { Doubt, noData, rowError } from "../column/doubt.js";
import { listing, positionOf, severalNumeric } from "../column/names.js";
import type { DataFile } from "../column/open.js";
import type { Options } from "../column/options.js";
import { linesOf } from "../column/pieces.js";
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
}

/** The only column that could be meant. */
function soleColumn(file: DataFile, table: Pick<Table, "header" | "names" | "profiles" | "data">): number {
  const { header, names, profiles, data } = table;
  const where = (test: (profile: ColumnProfile, at: number) => unknown): number[] =>
    profiles.flatMap((profile, at) => (test(profile, at) && !(at === 0 && header?.rownames) ? at : []));
  // Beside plain numbers, `10cm` is a label, unless they only count the rows or the time.
  const firsts = data.filter(hasNumber).map(({ cells }) => Number(cells[0]));
  const counts = firsts.length > 1 && firsts.every((value, at) => at === 0 || value > firsts[at - 1]);
  const unfilled = where(({ kind }, at) => kind === "gap" && names[at]);
  const times = where(({ time }) => time);
  const numeric = [
    where(({ kind, worded }) => kind === "number" && (!worded || (worded === "unit" && counts))),
    unfilled.length === 1 ? unfilled : where(({ worded }) => worded),
    times.length === 1 ? times : [],
  ].find((found) => found.length > 0);
  if (numeric && numeric.length > 1) throw severalNumeric(file, numeric, names);
  if (numeric || profiles.length === 1) return numeric?.[0] ?? 0;
  const hint = `Choose among ${listing([...profiles.keys()], names)}.`;
  throw new Doubt(`\`${file.path}\` has no column that starts with numbers`, hint);
}

/** Settings may go on for longer than the sample. */
function rejectLateHeader(file: DataFile, name: string, sampled: number, { last }: Options): void {
  for (const { number, text } of linesOf(file, { first: sampled + 1, last })) {
    if (
      !text
        .split(/[,;|\t"]|\s{2,}/)
        .concat(text.split(" "))
        .includes(name)
    )
      continue;
    const remedy = { when: "this row names the columns", options: { header: number } };
    throw rowError(file, number, `${shown(name)} first stands here, far below the top`, undefined, [remedy]);
  }
}

export function tableOf(file: DataFile, column: Choice | undefined, options: Options): Table {
  const declared = declaredDelimiter(file);
  const delimiter = options.delimiter ?? declared ?? detectDelimiter(file, column, options);
  const sample = sampleOf(file, delimiter, options).filter(({ number }) => declared === undefined || number > 1);
  if (sample.length === 0) throw noData(file);

  const layout = { top: topOf(sample), delimiter, options, wanted: typeof column === "string" ? column : undefined };
  const { header, units, first } = headingOf(file, sample, layout);
  const names = header?.cells ?? [];
  if (!header && layout.wanted !== undefined) rejectLateHeader(file, layout.wanted, sample.at(-1)!.number, options);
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
  const chosen =
    column === undefined
      ? soleColumn(file, { header, names, profiles, data })
      : positionOf(file, column, names, profiles.length);
  const full = data.filter((row) => hasNumber(row) && row.cells.length === profiles.length);
  const ends = delimiter === " " ? columnEnds(full) : undefined;
  const mayHaveRowNames = header?.cells.length === usual - 1 && hasRowNames(header, layout) === "perhaps";
  return { delimiter, header, names, units, preamble, first, data, profiles, usual, chosen, ends, mayHaveRowNames };
}
