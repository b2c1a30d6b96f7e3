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
/** Labels that look like a number with a unit, a truth, a comment or a gap. */
const ODD_LABELS = ["3M", "10cm", "on", "no", "#2", "%fat", "NA"];
const NAMES = ["level", "volts", "hum"];
const UNITS = ["m", "V", "%"];
const sometimes = (arbitrary = fc.constant(true)) => fc.oneof({ weight: 3, arbitrary: fc.constant(false) }, arbitrary);
const value = fc.oneof(
  { weight: 3, arbitrary: fc.integer({ min: -2000, max: 9000 }).map((x) => String(x / 20)) },
  { weight: 3, arbitrary: fc.integer({ min: 0, max: 999 }).map(String) },
  { weight: 2, arbitrary: fc.constant("_") },
);

export const layouts = fc
  .integer({ min: 1, max: 3 })
  .chain((width) =>
    fc.record({
      rows: fc.array(fc.array(value, { minLength: width, maxLength: width }), { minLength: 3, maxLength: 6 }),
      chosen: fc.nat(width - 1),
      byName: fc.boolean(),
      key: fc.constantFrom("label", "none", ...Object.keys(KEYS)),
      keyLast: sometimes(),
      odd: sometimes(fc.record({ label: fc.constantFrom(...ODD_LABELS), from: fc.nat(3), count: fc.nat(4) })),
      gap: fc.constantFrom("NA", "NaN", "", "-", "#", "///", "#N/A"),
      delimiter: fc.constantFrom(",", ";", "\t", " ", "   ", ", "),
      header: fc.constantFrom("plain", "plain", "quoted", "# ", "#", "% ", "none"),
      titles: fc.subarray(["Hall sensor", "Run 5 of 7", "# made by a logger, rev 2", "Gain|10", "Serial|A7|3", ""]),
      units: sometimes(),
      comment: sometimes(fc.constantFrom("# restarted", "% 1 2 3 4 5", "# door open, 5 min", "# set to, 5")),
      again: sometimes(),
      footer: sometimes(fc.constantFrom("End of data", "# 6 rows of 9 were sent", "\0\0\0\0\0\0")),
      suffix: sometimes(),
      comma: sometimes(),
      trailing: sometimes(),
    }),
  )
  .filter(({ rows }) => rows.filter((row) => !row.includes("_")).length >= 2);

/** The file, the column to ask for, and its elements. */
export function written(layout) {
  const { rows, chosen, delimiter, header, odd, keyLast } = layout;
  const isOdd = (row) => layout.key === "label" && odd && row >= odd.from && row <= odd.from + odd.count;
  const key = KEYS[layout.key] && ((row) => (isOdd(row) ? odd.label : KEYS[layout.key](row)));
  const keyed = (label, cells) => (!key ? cells : keyLast ? [...cells, label] : [label, ...cells]);
  const isDelimited = delimiter.trim() !== "";
  const joined = (cells) =>
    cells.join(delimiter) + (layout.trailing && isDelimited && cells.length > 1 ? delimiter : "");
  // Between blanks an empty cell leaves no trace, and in a row of its own it is an empty row.
  const gap = layout.gap === "" && !(key && (isDelimited || delimiter === "\t")) ? "NA" : layout.gap;
  // `Ann 1,5` is also the label `Ann 1` and a number, unless a header shows the delimiter.
  const hasCommas = layout.comma && !delimiter.includes(",") && !(/^ /.test(delimiter) && header === "none");
  const cell = (text, at) => {
    if (text === "_") return gap;
    return (hasCommas ? text.replace(".", ",") : text) + (layout.suffix && at > 0 ? "V" : "");
  };
  const names = keyed("when", NAMES.slice(0, rows[0].length));
  const mark = /[#%]/.test(header) ? header : "";
  const head = header === "none" ? [] : [mark + joined(header === "quoted" ? names.map((name) => `"${name}"`) : names)];
  if (head.length > 0 && layout.units) head.push(mark + joined(keyed("s", UNITS.slice(0, rows[0].length))));
  const data = rows.map((row, at) => joined(keyed(key?.(at), row.map(cell))));
  // Among labels, this comment would have the table's shape.
  const comment = layout.key === "label" && layout.comment === "# set to, 5" ? false : layout.comment;
  data.splice(2, 0, ...(layout.again ? head : []), ...(comment ? [comment] : []));
  // Without a header, or above labels and a comment, settings could not be told from data.
  const isTold = head.length > 0 && !(mark && layout.key === "label");
  const titles = layout.titles.filter((title) => isTold || !/^[^#].*\d/.test(title));
  const lines = [...titles.map((title) => title.replaceAll("|", delimiter)), ...head, ...data, layout.footer || ""];
  return {
    content: lines.join("\n"),
    column: layout.byName && head.length > 0 ? NAMES[chosen] : chosen + (key && !keyLast ? 2 : 1),
    // Alone on its line or before a blank, it could start a comment.
    options: gap === "#" && (names.length === 1 || /^ /.test(delimiter)) ? { missing: gap } : {},
    expected: rows.map((row) => row[chosen]).join(" "),
  };
}
