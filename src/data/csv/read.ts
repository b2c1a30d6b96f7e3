/** Reads the chosen column of a table. */
import { grouped, plural } from "../../base/words.js";
import { isGap, isNumber, shown } from "../column/cells.js";
import type { Choice, Reading } from "../column/column.js";
import { cutShort, Doubt } from "../column/doubt.js";
import { labelOf, positionOf, severalNumeric } from "../column/names.js";
import type { DataFile } from "../column/open.js";
import type { Options } from "../column/options.js";
import { Values } from "../column/values.js";
import { BLANKS } from "./blanks.js";
import { Body } from "./body.js";
import { rowsOf } from "./rows.js";
import { tableOf, type Table } from "./table.js";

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

function joined(cells: readonly string[], parts: readonly number[]): string {
  const pieces = parts.map((at) => cells[at] ?? "");
  return pieces.find(isGap) ?? pieces.join(" ");
}

function notesOf(table: Table, body: Body, parts: readonly number[]): string[] {
  const { units, chosen, profiles, names, delimiter, data } = table;
  const described = units.map(({ cells }) => cells[chosen] ?? "").filter((cell) => /[^-=_]/.test(cell));
  const dates = profiles.findIndex(({ time }) => time === "date");
  const day = /^[^"`]+$/.test(names[dates] ?? "") ? `"${labelOf(dates, names)}"` : dates + 1;
  const isUndated = profiles[chosen].time === "clock" && dates >= 0 && !parts.includes(dates);
  const spaced =
    delimiter === "" ? data.find(({ cells }) => /^\d+ \d/.test(cells[0]) && isNumber(cells[0])) : undefined;
  return [
    units.length > 0 &&
      `${plural(units.length, "row")} under the header ${units.length === 1 ? "is" : "are"} not data` +
        (described.length > 0 && delimiter !== " " ? `: ${described.map(shown).join(", ")}.` : "."),
    body.restarts > 0 &&
      `The header comes again ${body.restarts === 1 ? "once" : `${grouped(body.restarts)} times`}, and is left out.`,
    body.remark && `The text from row ${grouped(body.remark.number)} on is left out.`,
    isUndated && `To put them on their dates, add \`day=${day}\`.`,
    spaced && `${shown(spaced.cells[0])} is read as one number.`,
  ].filter((note) => typeof note === "string");
}

export function readTable(file: DataFile, column: Choice | undefined, options: Options): Reading {
  const table = tableOf(file, column, options);
  const { chosen, names, profiles, delimiter, data } = table;
  const others = (wanted: string): number[] =>
    profiles.flatMap(({ kind }, at) => (kind === wanted && at !== chosen ? at : []));
  // Columns with no value in the sample must stay so, if the chosen one is to be the only numeric one.
  const rivals = column === undefined ? others("gap") : [];
  const parts = partsOf(file, table, options);
  const body = new Body(file, table, options);
  const values = new Values(file, options, names[chosen] ? labelOf(chosen, names) : undefined);
  let [number, isElement] = [0, false];
  for (const row of rowsOf(file, delimiter)) {
    number = row.number;
    if (number > (options.last ?? Infinity)) break;
    if (number < table.first) continue;
    const cells = body.roleOf(row);
    isElement = typeof cells !== "string";
    if (cells === "padding") values.pad(number);
    if (typeof cells === "string") continue;

    const cell = parts.length === 1 ? (cells[chosen] ?? "") : joined(cells, parts);
    if (!values.add(cell, number)) {
      const words = new Set(cells.filter((each) => each !== "" && !isGap(each)));
      const blanks = /\s/.test(cell) && cell.split(/\s+/).every((part) => isNumber(part)) ? [BLANKS] : [];
      throw values.refusal(
        cell,
        number,
        [...blanks, body.ending(row)],
        blanks.length === 0 && (/\d/.test(row.line) || words.size <= 2),
      );
    }
    const rival = rivals.find((at) => isNumber(cells[at] ?? ""));
    if (rival !== undefined) throw severalNumeric(file, [Math.min(chosen, rival), Math.max(chosen, rival)], names);
  }
  if (file.cut && isElement && number <= (options.last ?? Infinity)) throw cutShort(file, number);
  body.rejectSummary();
  const neighbours = others("number").flatMap((at) => data.map(({ cells }) => cells[at] ?? ""));
  const reading = values.finish({ delimiter, neighbours });
  return { ...reading, column: labelOf(chosen, names), notes: [...reading.notes, ...notesOf(table, body, parts)] };
}
