/** Reads the chosen column of a table. */
import { isGap, isNumber, shown } from "../column/cells.js";
import type { Choice, Reading } from "../column/column.js";
import { Doubt } from "../column/doubt.js";
import { labelOf, positionOf, severalNumeric } from "../column/names.js";
import type { DataFile } from "../column/open.js";
import type { Options } from "../column/options.js";
import { Values } from "../column/values.js";
import { BLANKS } from "./blanks.js";
import { withTables } from "./blocks.js";
import { Body, GAP } from "./body.js";
import { rowsOf, type Row } from "./rows.js";
import { delimiterOf, tableOf, type Table } from "./table.js";

/** The positions of the cells that make up one value: a time may stand apart from its date and from `PM`. */
function partsOf(file: DataFile, table: Table, { day }: Options): number[] {
  const { chosen, header, names, profiles, data } = table;
  const clock = header?.joined === chosen ? chosen + 1 : chosen;
  const isClock = profiles[clock].time === "clock";
  const half = isClock && data.some(({ cells }) => /^[ap]m$/i.test(cells[clock + 1] ?? "")) ? [clock + 1] : [];
  if (day === undefined) return [...new Set([chosen, clock]), ...half];
  if (isClock) return [positionOf(file, day, names, profiles.length), clock, ...half];
  throw new Doubt(
    `\`day=\` is for times of day, which column ${shown(labelOf(chosen, names))} of \`${file.path}\` does not hold`,
  );
}

function joined(row: Row, parts: readonly number[]): string {
  const pieces = parts.map((at) => row.cell(at));
  return pieces.find(isGap) ?? pieces.join(" ");
}

function notesOf(table: Table, parts: readonly number[]): string[] {
  const { units, chosen, profiles, names, delimiter, data } = table;
  const described = units.map(({ cells }) => cells[chosen] ?? "").filter((cell) => /[^-=_]/.test(cell));
  const dates = profiles.findIndex(({ time }) => time === "date");
  const day = /^[^"`]+$/.test(names[dates] ?? "") ? `"${labelOf(dates, names)}"` : dates + 1;
  const isUndated = profiles[chosen].time === "clock" && dates >= 0 && !parts.includes(dates);
  const spaced =
    delimiter === "" ? data.find(({ cells }) => /^\d+ \d/.test(cells[0]) && isNumber(cells[0])) : undefined;
  return [
    described.length > 0 && delimiter !== " " && `Under its name stands ${described.map(shown).join(", ")}.`,
    isUndated && `To put them on their dates, add \`day=${day}\`.`,
    spaced && `${shown(spaced.cells[0])} is read as one number.`,
  ].filter((note) => typeof note === "string");
}

function readColumn(file: DataFile, table: Table, column: Choice | undefined, options: Options): Reading {
  const { chosen, header, names, units, first, profiles, delimiter, data, conditions } = table;
  const others = (wanted: string): number[] =>
    profiles.flatMap(({ kind }, at) => (kind === wanted && at !== chosen ? at : []));
  // Columns with no value in the sample must stay so, if the chosen one is to be the only numeric one.
  const rivals = column === undefined ? others("gap") : [];
  const parts = partsOf(file, table, options);
  const body = new Body(file, table, options);
  const values = new Values(file, options, names[chosen] ? labelOf(chosen, names) : undefined, conditions);
  for (const row of rowsOf(file, delimiter, options.last)) {
    const { number } = row;
    if (number < first && number === header?.number) continue;
    const isUnits = number < first && units.some((each) => each.number === number);
    if (!isUnits && values.omitsOutside(number, first)) continue;
    const role = isUnits ? "units" : body.roleOf(row);
    if (role === "padding") values.pad(number);
    else if (typeof role === "string") values.omit(role, number);
    if (typeof role === "string") continue;
    if (conditions.length > 0 && role !== GAP && values.omitsUnless(number, ({ at }) => role.cell(at))) continue;

    const cell = parts.length === 1 ? role.cell(chosen) : joined(role, parts);
    if (!values.add(cell, number)) {
      const words = new Set(role.cells.filter((each) => !isGap(each)));
      const blanks = /\s/.test(cell) && cell.split(/\s+/).every((part) => isNumber(part)) ? [BLANKS] : [];
      const isReading = blanks.length === 0 && (/\d/.test(row.line) || words.size <= 2);
      throw values.refusal(cell, number, [...blanks, body.ending(row)], isReading);
    }
    for (const rival of rivals) {
      if (isNumber(role.cell(rival)))
        throw severalNumeric(file, [Math.min(chosen, rival), Math.max(chosen, rival)], names);
    }
  }
  body.rejectSummary();
  const neighbours = others("number").flatMap((at) => data.map((row) => row.cell(at)));
  const idle = {
    first: first > (options.first ?? first) && `the header is in row ${header?.number}`,
    rownames: options.rownames && !header?.rownames && "no header is one name short",
  };
  const reading = values.finish({ surroundings: { delimiter, neighbours }, idle });
  return { ...reading, column: labelOf(chosen, names), notes: [...reading.notes, ...notesOf(table, parts)] };
}

export function readTable(file: DataFile, column: Choice | undefined, options: Options): Reading {
  const delimiter = delimiterOf(file, column, options);
  let table: Table | undefined;
  try {
    table = tableOf(file, column, options, delimiter);
    return readColumn(file, table, column, options);
  } catch (error) {
    throw error instanceof Doubt ? withTables(error, file, delimiter, options, table?.first) : error;
  }
}
