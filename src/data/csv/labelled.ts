/** Logs in which every value has its label, as in `12:00:01 -> temp:20.5,hum:40`. */
import { timeKindOf } from "../column/calendar.js";
import { isGap, isNumber, quantityOf, shown, truthOf } from "../column/cells.js";
import type { Choice, Reading } from "../column/column.js";
import { rowError, STRAY, type Doubt } from "../column/doubt.js";
import { positionOf, severalNumeric } from "../column/names.js";
import { conditionsOf } from "../column/omissions.js";
import type { DataFile } from "../column/open.js";
import type { Options } from "../column/options.js";
import { linesOf, type Line } from "../column/pieces.js";
import { Values } from "../column/values.js";

type Fields = Map<string, string>;

/** The labels of a log, each with those that it shares a line with. */
export type Labels = ReadonlyMap<string, ReadonlySet<string>>;

const SAMPLED = 500;
const LONGEST_LINE = 4000;
/** Between one colon or equals sign and the next stand a value and a label. A value's unit is set off from the label. */
const VALUE_THEN_LABEL = [
  /^(.*?) *[,;|\t][\s,;|]*(\p{L}[^,;|\t]*)$/u,
  /^(.*\S) {2,}(\p{L}.*)$/u,
  /^(\S+(?: (?:[%°*]\S*|\p{Lu}|hPa|mm|cm|ms|m[AV]|ppm))?) (\p{L}.*)$/u,
];
const START = /^(?:\[?(.*\d)\]?(?: -> |\s*[,;\t]\s*|\s+))?(?:>|\[?(?:INFO|DEBUG)\]? +)?(\p{L}[^,;\t]*)$/u;

/** None for a line of another kind. A time before the first label is the field `time`; its colons end no label. */
function fieldsOf(text: string): Fields | undefined {
  if (text.length > LONGEST_LINE || !/[:=]/.test(text)) return undefined;
  const [start, ...parts] = text.split(/=|(?<!(?:^|[^\p{L}\d_])\d+|\dT\d\d):|:(?!\d\d)/u).map((part) => part.trim());
  const [, time, first] = START.exec(start) ?? [];
  if (first === undefined || parts.length === 0) return undefined;
  const fields: Fields = new Map(time !== undefined && (timeKindOf(time) || isNumber(time)) ? [["time", time]] : []);
  let label = first;
  for (const part of parts.slice(0, -1)) {
    const [, value, next] = VALUE_THEN_LABEL.find((form) => form.test(part))?.exec(part) ?? [];
    if (next === undefined || fields.has(label)) return undefined;
    fields.set(label, value);
    label = next;
  }
  return fields.has(label) ? undefined : fields.set(label, parts.at(-1)!.replace(/\s*[,;|]$/, ""));
}

function isValue(cell: string): boolean {
  return (
    isNumber(cell) || quantityOf(cell) !== undefined || truthOf(cell) !== undefined || (cell !== "" && isGap(cell))
  );
}

function isRemark({ text }: Line): boolean {
  return text === "" || /^(?:[#%]|\/\/)/.test(text);
}

/** None unless most lines have labelled values. A label that comes once is a setting, such as `Baud: 9600`. */
export function labelsOf(file: DataFile, options: Options): Labels | undefined {
  const lines: (Fields | undefined)[] = [];
  for (const line of linesOf(file, options)) if (!isRemark(line) && lines.push(fieldsOf(line.text)) === SAMPLED) break;
  const records = lines.filter((fields): fields is Fields => [...(fields?.values() ?? [])].some(isValue));
  const counts = new Map<string, number>();
  for (const label of records.flatMap((fields) => [...fields.keys()])) counts.set(label, (counts.get(label) ?? 0) + 1);
  const readings = records.filter(
    (fields) => lines.length === 1 || [...fields.keys()].some((label) => counts.get(label)! > 1),
  );
  const start = lines.indexOf(readings[0]);
  if (start < 0 || 2 * readings.length <= lines.length - start) return undefined;
  const labels = new Map<string, Set<string>>();
  for (const kind of new Set(readings.map((fields) => [...fields.keys()].join("\n")))) {
    const together = kind.split("\n");
    for (const label of together) labels.set(label, new Set([...(labels.get(label) ?? []), ...together]));
  }
  return labels;
}

export function readLabelled(file: DataFile, labels: Labels, column: Choice | undefined, options: Options): Reading {
  const names = [...labels.keys()];
  const conditions = conditionsOf(file, options, names);
  const measured = [...names.keys()].filter((at) => names[at] !== "time" && !conditions.some((each) => each.at === at));
  if (column === undefined && measured.length > 1) throw severalNumeric(file, measured, names);
  const name = names[column === undefined ? (measured[0] ?? 0) : positionOf(file, column, names)];
  const companions = [...labels.get(name)!].filter((label) => label !== "time" || name === "time");
  const values = new Values(file, options, name, conditions);
  const greetings = new Set<string>();
  let stray: (() => Doubt) | undefined;
  let started = false;
  for (const line of linesOf(file)) {
    const { text, number } = line;
    if (values.omitsOutside(number)) continue;
    const fields = isRemark(line) || greetings.has(text) ? undefined : fieldsOf(text);
    const found = [...(fields?.keys() ?? [])];
    if (isRemark(line)) values.omit(text === "" ? "empty" : "comment", number);
    else if (greetings.has(text)) values.omit("again", number);
    else if (fields && companions.some((label) => fields.has(label))) {
      if (stray) throw stray();
      started = true;
      if (values.omitsUnless(number, ({ at }) => fields.get(names[at]) ?? "")) continue;
      const cell = fields.get(name) ?? "";
      if (!values.add(cell, number)) throw values.refusal(cell, number);
    } else if (found.some((label) => label !== "time" && labels.has(label))) values.omit("other", number);
    else if (!started && !/fail|error/i.test(text)) {
      greetings.add(text);
      values.omit("above", number);
    } else if (options.stray === "gap") values.pad(number);
    else {
      values.omit("text", number);
      if (!options.stray)
        stray ??= () => rowError(file, number, `${shown(text)} stands among the data`, undefined, [...STRAY]);
    }
  }
  const idle = ["delimiter", "header", "rownames", "ragged", "blank", "day"].map(
    (option) => [option, "each value has its label"] as const,
  );
  return { ...values.finish({ idle: Object.fromEntries(idle) }), column: name };
}
