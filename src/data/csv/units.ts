/** The rows between the header and the data, which give units, formats or only a rule. */
import { timeKindOf } from "../column/calendar.js";
import { isFault, quantityOf, truthOf } from "../column/cells.js";
import { isEmpty } from "./rows.js";
import type { SampleRow } from "./sample.js";
import type { Top } from "./top.js";

const SYMBOL = /[pnuµμmcdhkMG]?(?:[smgAVWJNKlLΩ]|Hz|Pa|Wh|Ah|bar|mol|[Oo]hms?|eV|dBm?|rad)|[CF]|[mµu][TSF]|[hd]/;
const WORD = new RegExp(
  "^(?:(?:milli|micro|kilo)?(?:sec(?:ond)?|volt|amp(?:ere)?|watt|met(?:er|re)|gram|lit(?:er|re))s?|deg(?:ree)?s? ?_?[cft]?|" +
    "celsius|fahrenheit|kelvin|hertz|percent|min(?:ute)?s?|h(?:ou)?rs?|days?|y(?:ea)?rs?|mo|dy|mn|pp[mbt]|rpm|psi|lux|ft|in|" +
    "lbs?|mph|knots|nmi|counts?|units?|unitless|a\\.u\\.|sequence|" +
    // Campbell's loggers, and the widths and types of the USGS's files.
    "avg|smp|max|tot|std|wvc|\\d+[sdn])$",
  "i",
);
const BARE_SYMBOL = new RegExp(`^(?:${SYMBOL.source})\\^?[23²³]?$`);
/** Weather records write these for a missing value and for a trace of rain. */
const CODE = /^(?:MM?|T)$/;
const RULE = /^[-=_+|: ]*[-=_]{3}[-=_+|: ]*$/;

/** Whether a row of words is a reading that failed, and so no header. */
export function readsAsFault(row: SampleRow, top: Top): boolean {
  const measured = row.cells.filter((_, at) => top.profiles[at]?.kind === "number");
  return natureOf(row, top) === "data" && (new Set(row.cells).size === 1 || measured.every(isFault));
}

function isUnit(cell: string): boolean {
  return (
    /^[[(].*[\])]$|^[%‰°℃]/.test(cell) || cell.split(/[/·*]/).every((part) => BARE_SYMBOL.test(part) || WORD.test(part))
  );
}

/** Whether most of a row's words are known units, or it gives the format of the times. */
export function readsAsUnits({ cells, kinds }: SampleRow, { profiles }: Top): boolean {
  if (profiles.some(({ time }, at) => time && /^(?:TS|UTC|[[(]?[yYdDmMhH]{2,4}[-/.:].*)$/.test(cells[at] ?? "")))
    return true;
  const words = cells.filter((_, at) => kinds[at] === "text").map((cell) => cell.replace(/^(?:#+|% )\s*/, ""));
  return 3 * words.filter((word) => isUnit(word) || RULE.test(word)).length > 2 * words.length;
}

/**
 * What a row above the numbers is. A failed reading also has words where numbers belong, and leaving it out would
 * shift every element, so a row is `units` only when it cannot be one.
 */
export function natureOf(row: SampleRow, top: Top): "units" | "data" | "either" {
  const { profiles, body } = top;
  const { cells, kinds } = row;
  const numeric = profiles.flatMap(({ kind }, at) => (kind === "number" ? at : []));
  if (isEmpty(row) || numeric.some((at) => kinds[at] === "number")) return "data";
  const isValue = (cell = ""): boolean => !isUnit(cell) && (truthOf(cell) ?? quantityOf(cell)) !== undefined;
  if (numeric.every((at) => isValue(cells[at])) && numeric.length > 0) return "data";
  if (cells.every((cell) => cell === "" || RULE.test(cell))) return "units";
  const isDash = (cell: string): boolean => /^[-–—]$/.test(cell);

  const time = profiles.findIndex(({ time }) => time);
  if (time >= 0) {
    const when = cells[time] ?? "";
    if (cells.some((cell) => timeKindOf(cell)) || (/^\d/.test(when) && !isUnit(when))) return "data";
    const hasWord = kinds.some((kind, at) => kind === "text" && (at === time || profiles[at]?.kind !== "text"));
    return hasWord || (kinds.includes("text") ? readsAsUnits(row, top) : /^[-–—]+$/.test(cells.join("")))
      ? "units"
      : "either";
  }
  const isLabelled = profiles[0].kind === "text" && cells[0] !== "";
  const worded = numeric.filter((at) => kinds[at] === "text");
  const later = body.filter((other) => other !== row && other.kinds.includes("number"));
  if (worded.length === 0) {
    const below = [...top.above, ...body].filter(({ number }) => number > row.number);
    return !isLabelled && cells.some(isDash) && !below.some((other) => other.cells.some(isDash)) ? "either" : "data";
  }
  const recurs = (at: number): boolean =>
    body.some(
      (other, index) => other.cells[at] === cells[at] && [other, body[index - 1]].some((each) => later.includes(each)),
    );
  if (worded.some((at) => isFault(cells[at]) || recurs(at)) || worded.every((at) => CODE.test(cells[at])))
    return "data";
  const differ = new Set(worded.map((at) => cells[at])).size > 1;
  if (isLabelled) return readsAsUnits(row, top) && (differ || isUnit(cells[0])) ? "units" : "data";
  return differ || readsAsUnits(row, top) || profiles[0].kind === "text" ? "units" : "either";
}
