/** Tables with known values, written in the many ways in which instruments and programs lay them out. */
import fc from "fast-check";

const KEYS = {
  none: undefined,
  count: (row) => String(row + 1),
  seconds: (row) => (row / 2).toFixed(1),
  date: (row) => `2024-01-${String(row + 13)}`,
  stamp: (row) => `2024-01-13T09:0${row}:00`,
  clock: (row) => `09:0${row}`,
  label: (row) => ["Ann", "Bob", "Cy", "Di", "Ed", "Flo"][row],
};
const NAMES = ["level", "volts", "hum"];
const UNITS = ["m", "V", "%"];
const sometimes = (arbitrary = fc.constant(true)) => fc.oneof({ weight: 3, arbitrary: fc.constant(false) }, arbitrary);
const value = fc.oneof(
  { weight: 3, arbitrary: fc.integer({ min: -2000, max: 9000 }).map((x) => String(x / 20)) },
  { weight: 3, arbitrary: fc.integer({ min: 0, max: 999 }).map(String) },
  fc.constant("_"),
);

export const layouts = fc.integer({ min: 1, max: 3 }).chain((width) =>
  fc.record({
    rows: fc.array(fc.array(value, { minLength: width, maxLength: width }), { minLength: 3, maxLength: 6 }),
    chosen: fc.nat(width - 1),
    byName: fc.boolean(),
    key: fc.constantFrom(...Object.keys(KEYS)),
    delimiter: fc.constantFrom(",", ";", "\t", " ", "   ", ", "),
    header: fc.constantFrom("plain", "plain", "quoted", "# ", "#", "% ", "none"),
    titles: fc.subarray(["Hall sensor", "Run 5 of 7", "# made by a logger, rev 2", "Gain|10", "Serial|A7|3", ""]),
    units: sometimes(),
    comment: sometimes(fc.constantFrom("# restarted", "% 1 2 3", "# door open, 5 min")),
    again: sometimes(),
    footer: sometimes(fc.constantFrom("End of data", "# 6 rows", "\0\0\0\0\0\0")),
    suffix: sometimes(),
    comma: sometimes(),
    trailing: sometimes(),
  }),
);

/** The file, the column to ask for, and its elements. */
export function written(layout) {
  const { rows, chosen, delimiter, header } = layout;
  const key = KEYS[layout.key];
  const keyed = (first, cells) => (key ? [first, ...cells] : cells);
  const isDelimited = delimiter.trim() !== "";
  const joined = (cells) =>
    cells.join(delimiter) + (layout.trailing && isDelimited && cells.length > 1 ? delimiter : "");
  const cell = (text, at) => {
    if (text === "_") return "NA";
    return (
      (layout.comma && !delimiter.includes(",") ? text.replace(".", ",") : text) + (layout.suffix && at > 0 ? "V" : "")
    );
  };
  const names = keyed("when", NAMES.slice(0, rows[0].length));
  const mark = /[#%]/.test(header) ? header : "";
  const head = header === "none" ? [] : [mark + joined(header === "quoted" ? names.map((name) => `"${name}"`) : names)];
  if (head.length > 0 && layout.units) head.push(mark + joined(keyed("s", UNITS.slice(0, rows[0].length))));
  const data = rows.map((row, at) => joined(keyed(key?.(at), row.map(cell))));
  data.splice(2, 0, ...(layout.again ? head : []), ...(layout.comment ? [layout.comment] : []));
  // Without a header, or above labels and a comment, settings could not be told from data.
  const isTold = head.length > 0 && !(mark && layout.key === "label");
  const titles = layout.titles.filter((title) => isTold || !/^[^#].*\d/.test(title));
  const lines = [...titles.map((title) => title.replaceAll("|", delimiter)), ...head, ...data, layout.footer || ""];
  return {
    content: lines.join("\n"),
    column: layout.byName && head.length > 0 ? NAMES[chosen] : chosen + (key ? 2 : 1),
    expected: rows.map((row) => row[chosen]).join(" "),
  };
}
