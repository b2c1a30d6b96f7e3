/**
 * Tells titles, the header and the data apart. Taking a row of data for a header or a title would shift every element,
 * and the reverse would add one, so a row is passed over only when it cannot be data.
 */
import { grouped, plural } from "../../base/words.js";
import { shown } from "../column/cells.js";
import { rowError, type Doubt, type Remedy } from "../column/doubt.js";
import { columnsNamed, columnsStarting } from "../column/names.js";
import type { DataFile } from "../column/open.js";
import { candidatesAmong, namesColumns } from "./candidates.js";
import { fitted, hasRowNames, type Header, type Layout } from "./fit.js";
import { rowWith } from "./rows.js";
import { hasNumber, patternOf, startsWithWord, type SampleRow } from "./sample.js";
import { hasMisplacedWord, resemblesData, type Top } from "./top.js";
import { natureOf, readsAsUnits } from "./units.js";

export interface Heading {
  readonly header?: Header;
  /** The rows under the header that describe the columns. */
  readonly units: readonly SampleRow[];
  /** The number of the first row of data. */
  readonly first: number;
}

const BY_NUMBER = "Choose the column by its number.";
export const ROW_NAMES: Remedy = { when: "each row starts with its name", options: { rownames: true } };

function headerIn({ number }: SampleRow): Remedy {
  return { when: `row ${grouped(number)} names the columns`, options: { header: number } };
}

/** Whether a row with numbers looks like a header: `date,1,2`, `city,2023,2024`, or pandas' `,0,1`. */
function hasNumericNames(row: SampleRow, { profiles, body }: Top): boolean {
  if (hasMisplacedWord(row, profiles)) return true;
  const { cells, kinds } = row;
  const numbers = cells.filter((_, at) => kinds[at] === "number").map(Number);
  if (body.length < 2 || !numbers.every((number, at) => number === numbers[0] + at)) return false;
  if (numbers[0] === 0) return cells[0] === "" && body[1].cells[0] !== "";
  return numbers.length > 1 && Number.isInteger(numbers[0]) && numbers[0] >= 1900 && numbers[0] <= 2100;
}

/** The row that holds the name. Below the first number, only a word in a numeric column can be a name. */
function rowNaming(file: DataFile, name: string, rows: readonly Header[], layout: Layout): Header | undefined {
  const { top } = layout;
  const where = (row: SampleRow): number[] => columnsNamed(name, row.cells);
  const holders = rows.filter((row) => where(row).length > 0 && (row.cells.length > 1 || namesColumns(row, top)));
  const likeliest = candidatesAmong(rows, layout).at(-1);
  if (likeliest && holders.includes(likeliest)) {
    const rival = holders.find((row) => row.comment && where(row)[0] !== where(likeliest)[0]);
    if (!rival || !likeliest.comment) return likeliest;
    const problem = `this comment and the one in row ${grouped(rival.number)} put ${shown(name)} in different columns`;
    throw rowError(file, likeliest.number, problem, BY_NUMBER, [rival, likeliest].map(headerIn));
  }
  const last = holders.at(-1);
  if (last && last.number > (likeliest?.number ?? 0)) return last;
  if (likeliest && columnsStarting(name, likeliest.cells).length > 0) return likeliest;

  // A setting such as `Time,10:00` is followed by more settings, and a header by its own numbers or by more names.
  const between = top.above.filter((row) => last && row.number > last.number && !row.comment && hasNumber(row));
  if (last && (between.length === 0 || between[0].kinds[where(last)[0]] === "number")) return last;
  const isOverNumbers = (row: SampleRow): boolean =>
    where(row).some(
      (at) =>
        row.kinds[at] === "text" &&
        (top.profiles[at]?.kind === "number" ||
          (!hasNumber(row) && !row.comment && row.width > 1 && hasMisplacedWord(row, top.profiles))),
    );
  const late = top.rest.slice(0, 50).find((row, at) => (at === 0 ? where(row).length > 0 : isOverNumbers(row)));
  const header = late && fitted(late, layout);
  if (header) return header;
  const unfit = top.above.findLast((row) => !rows.some(({ number }) => number === row.number) && where(row).length > 0);
  if (unfit && !likeliest) throw misfit(file, unfit, layout);
  return undefined;
}

function misfit(file: DataFile, row: SampleRow, layout: Layout): Doubt {
  const words = row.cells.filter((cell) => !/^[#%]+$/.test(cell)).length;
  const problem = `it has ${plural(words, "word")} where the table has ${plural(layout.top.width, "column")}`;
  const remedies = hasRowNames(row, layout) === "perhaps" ? [ROW_NAMES] : [];
  return rowError(file, row.number, problem, BY_NUMBER, remedies);
}

function inferredHeader(file: DataFile, rows: readonly Header[], layout: Layout): Header | undefined {
  const { top, options } = layout;
  const { body, profiles } = top;
  const candidates = candidatesAmong(rows, layout);
  const [last, previous] = candidates.toReversed();
  if (!last) {
    if (options.first !== undefined || body.length === 0 || !hasNumericNames(body[0], top)) return undefined;
    throw rowError(file, body[0].number, "this row may be a header or data", undefined, [
      { when: "it names the columns", options: { header: body[0].number } },
      { when: "it is data", options: { header: false }, isSafe: () => !hasMisplacedWord(body[0], profiles) },
    ]);
  }
  const cannotBeData =
    profiles.some(({ stamp }) => stamp) || profiles.filter(({ kind }) => kind === "number").length > 1;
  if (!previous || previous.number < last.number - 1 || last.comment || cannotBeData) return last;
  if (options.first !== undefined) return previous;
  const problem = `the header may be this row or row ${grouped(previous.number)}`;
  throw rowError(file, last.number, problem, "Name the column.", [last, previous].map(headerIn));
}

function headerOf(file: DataFile, sample: readonly SampleRow[], layout: Layout): Header | undefined {
  const { top, options, wanted } = layout;
  if (!options.header) {
    const once = new Map(top.above.toReversed().map((row) => [row.line, row]));
    const rows = top.above.flatMap((row) => (once.get(row.line) === row && fitted(row, layout)) || []);
    return (
      (wanted === undefined ? undefined : rowNaming(file, wanted, rows, layout)) ?? inferredHeader(file, rows, layout)
    );
  }
  if (typeof options.header === "number" && sample[0].number !== options.header) {
    throw rowError(file, options.header, "the header is empty", "Rows count from 1, empty ones included.");
  }
  const header = fitted(sample[0], layout);
  if (header) return header;
  if (wanted !== undefined) throw misfit(file, sample[0], layout);
  // Names that do not fit are of no use, but nor are they needed.
  return { ...sample[0], ...rowWith(Array<string>(top.width).fill(""), sample[0]), kinds: [] };
}

function unitsUnder(file: DataFile, header: Header, sample: readonly SampleRow[], top: Top): SampleRow[] {
  const units: SampleRow[] = [];
  for (const row of sample.filter(({ number }) => number > header.number)) {
    if (row.comment) {
      if (header.comment && row.number === header.number + 1 && !hasNumber(row) && readsAsUnits(row, top))
        units.push(row);
      continue;
    }
    const nature = natureOf(row, top);
    if (nature === "data") break;
    if (nature === "units") units.push(row);
    else {
      const { number, kinds } = row;
      throw rowError(file, number, "this row may hold units and not data", "Remove the row.", [
        { when: "it is no reading", options: { first: number + 1 } },
        ...(kinds.includes("text") ? [] : [{ when: "it is a reading that is missing", options: { first: number } }]),
      ]);
    }
  }
  return units;
}

export function headingOf(file: DataFile, sample: readonly SampleRow[], layout: Layout): Heading {
  const { top, options, delimiter } = layout;
  if (options.header === false) return { units: [], first: options.first ?? sample[0].number };
  const header = headerOf(file, sample, layout);
  if (header) {
    const units = options.first === undefined ? unitsUnder(file, header, sample, top) : [];
    return { header, units, first: Math.max(options.first ?? 1, (units.at(-1) ?? header).number + 1) };
  }

  // Under a column of names, `Ann,` is a row with a gap and not a title.
  const isLabelled = top.profiles[0].kind === "text" && !top.profiles[0].stamp;
  const isTitle = (row: SampleRow): boolean => delimiter === " " && startsWithWord(row);
  const fits = ({ kinds, cells }: SampleRow): boolean =>
    isLabelled ||
    top.profiles.every(
      ({ kind, stamp }, at) => kinds[at] !== "text" || (kind === "text" && (!stamp || stamp === patternOf(cells[at]))),
    );
  const isData = (row: SampleRow): boolean =>
    !row.comment && ((resemblesData(row, top) && !isTitle(row)) || (row.width === top.width && fits(row)));
  return { units: [], first: options.first ?? (top.above.find(isData) ?? top.body[0] ?? sample[0]).number };
}
