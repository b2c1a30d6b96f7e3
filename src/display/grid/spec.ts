/**
 * A grid as Vega-Lite, within the features of 5.6. A small one has a mark for each cell. A browser would crawl under
 * the marks of a large one, so that is one picture, with invisible cells for tooltips only in the rows near the pointer.
 */
import type { TopLevelSpec } from "vega-lite";
import { clipped } from "../../base/words.js";
import { footnote, frameOf, heading, literal } from "../chart/frame.js";
import type { Layer } from "../chart/layers.js";
import type { Medium } from "../chart/rows.js";
import { fitted, pixels } from "../lettering.js";
import { indexedPng } from "../png.js";
import { pack, SEPARATOR, unpackExpression } from "./packing.js";
import { GAP, indentOf, type Plan } from "./plan.js";

/** In pixels: the room for the cells before a page fits them to its column, and the most that fitting may give. */
const [ROOM, WIDEST, TALLEST] = [{ width: 512, height: 512 }, 1100, 560];
const LARGEST_CELL = 32;
/** The most cells that are drawn one by one, and the most on a side. */
const [MOST_MARKS, MOST_ON_A_SIDE] = [4096, 80];
const LONGEST_IN_KEY = 9;
const NEAR_ROWS = 5;
const DIGIT_WIDTH = 0.64;

type Transforms = NonNullable<Layer["transform"]>;

export function toSpec(plan: Plan, medium: Medium): TopLevelSpec {
  const { label, title, rows, columns, values, notes } = plan;
  const count = Math.max(1, rows.length);
  const cellWithin = (width: number, height: number): number => Math.min(LARGEST_CELL, width / columns, height / count);
  const exact = cellWithin(ROOM.width, ROOM.height);
  const cell = exact >= 1 ? Math.floor(exact) : exact;
  // A strip of a few long rows, or of many short ones, is stretched until it can be seen.
  const [width, height] = [columns, count].map((cells) => Math.round(Math.max(cells * cell, Math.min(cells * 16, 96))));
  const isSmall = columns * count <= MOST_MARKS && Math.max(columns, count) <= MOST_ON_A_SIDE;
  const layers = isSmall
    ? [cells(plan, [], true), ...numerals(plan, cell)]
    : [picture(plan), ...nearPointer(plan, medium)];
  const view = {
    ...heading(title),
    width,
    height,
    data: { values: rows.map((row, index) => ({ row: index, count: row.length, cells: pack(row, values.length) })) },
    layer: layers,
  };
  const below = footnote(notes, medium);
  return {
    ...frameOf(`A grid of ${clipped(label, 80)}`, medium),
    params: [
      { name: "texts", value: values.map(({ text }) => text).join(SEPARATOR) },
      { name: "shades", value: values.map(({ shade }) => shade.toString(36)).join("") },
      { name: "textOf", expr: `split(texts, '${SEPARATOR}')` },
      {
        name: "key",
        value: Object.fromEntries(plan.key.map(({ shade, text }) => [shade, keyLabel(text)])),
      },
      // For a page that fits the grid to its column.
      {
        name: "shape",
        value: { columns, aspect: height / width, widest: Math.max(width, columns * cellWithin(WIDEST, TALLEST)) },
      },
      ...below.params,
    ],
    ...(below.title ? { title: below.title, vconcat: [view] } : view),
  };
}

/** A long number is rounded, since cutting it would hide its size. */
function keyLabel(text: string): string {
  if (text.length <= LONGEST_IN_KEY) return text;
  const [, digits, exponent = "0"] = /(-?[\d.]+)(?:e([-+]?\d+))?$/.exec(text) ?? [];
  if (!digits || (text.includes("/") && !text.includes("≈"))) return fitted(text, 110, pixels(12));
  const [head, shift] = Number(digits).toExponential(2).split("e");
  const power = Number(exponent) + Number(shift);
  return `≈${Math.abs(power) < 5 ? Number(`${head}e${power}`) : `${Number(head)}e${power}`}`;
}

/** The axes and the key. Every layer has the same, which Vega-Lite then draws once. */
function channels(plan: Plan): NonNullable<Layer["encoding"]> {
  const { rows, columns, isCentred, colours, key } = plan;
  const guide = {
    grid: false,
    domain: false,
    tickMinStep: 1,
    labelOverlap: "greedy",
    labelFlush: false,
    format: ",d",
  } as const;
  const scale = (count: number): object => ({ domain: [-0.5, Math.max(1, count) - 0.5], nice: false, zero: false });
  return {
    x: {
      field: "left",
      type: "quantitative",
      scale: scale(columns),
      axis: isCentred ? null : { ...guide, title: "index" },
    },
    y: {
      field: "top",
      type: "quantitative",
      scale: { ...scale(rows.length), reverse: true },
      axis: { ...guide, title: "row", tickCount: 8 },
    },
    color: {
      field: "shade",
      type: "nominal",
      scale: { domain: [...colours.keys()], range: [...colours] },
      legend:
        key.length === 0
          ? null
          : {
              title: literal(fitted(plan.label, 280, pixels(12))),
              titleFontWeight: "normal",
              titleLimit: 0,
              orient: "top",
              offset: 10,
              columns: {
                expr: `max(3, floor(width / ${Math.ceil(32 + Math.max(...key.map(({ text }) => pixels(12)(keyLabel(text)))))}))`,
              },
              values: key.map(({ shade }) => shade),
              labelExpr: "key[datum.value]",
              symbolType: "square",
              symbolOpacity: 1,
              symbolStrokeWidth: 0,
            },
    },
  };
}

/** Turns each row into its cells. */
function unpacked({ columns, isCentred, values }: Plan): Transforms {
  const fields = {
    entry: unpackExpression("datum.cells", "datum.index", values.length),
    value: "textOf[datum.entry]",
    shade: "parseInt(substring(shades, datum.entry, datum.entry + 1), 36)",
    left: `datum.index - 0.5${isCentred ? ` + (${columns} - datum.count) / 2` : ""}`,
    right: "datum.left + 1",
    top: "datum.row - 0.5",
    bottom: "datum.row + 0.5",
  };
  return [
    { calculate: "sequence(datum.count)", as: "index" },
    { flatten: ["index"] },
    ...Object.entries(fields).map(([as, calculate]) => ({ calculate, as })),
  ];
}

function cells(plan: Plan, first: Transforms, isShown: boolean): Layer {
  const inset = { xOffset: 0.5, x2Offset: -0.5, yOffset: 0.5, y2Offset: -0.5, cornerRadius: 1.5 };
  return {
    transform: [...first, ...unpacked(plan)],
    mark: { type: "rect", aria: false, ...(isShown ? inset : { fillOpacity: 0 }) },
    encoding: {
      ...channels(plan),
      x2: { field: "right" },
      y2: { field: "bottom" },
      tooltip: [{ field: "row" }, { field: "index" }, { field: "value" }],
    },
  };
}

/** Values are written in their cells where all fit, unless the key tells them already. */
function numerals(plan: Plan, cell: number): Layer[] {
  const numbers = plan.values.filter(({ shade }) => plan.colours[shade] !== GAP);
  const longest = Math.max(...numbers.map(({ text }) => text.length));
  const share = Math.min(0.42, 0.86 / (DIGIT_WIDTH * longest));
  if (numbers.length <= 2 || share * cell < 8) return [];
  const { x, y } = channels(plan);
  const middles = ["left", "top"].map((as) => ({ calculate: `datum.${as} + 0.5`, as }));
  const isColoured = `datum.entry < ${numbers.length} && datum.value != '0'`;
  return [
    {
      transform: [...unpacked(plan), { filter: isColoured }, ...middles],
      mark: { type: "text", color: "#fff", baseline: "middle", fontSize: { expr: `${share / plan.columns} * width` } },
      encoding: { x, y, text: { field: "value" }, tooltip: cells(plan, [], true).encoding!.tooltip },
    },
  ];
}

/** A pixel for each cell, or two where rows are indented by half a cell. */
function picture(plan: Plan): Layer {
  const { rows, columns, values, colours } = plan;
  const across = rows.some((row) => indentOf(plan, row) % 1 !== 0) ? 2 : 1;
  const [width, height] = [across * columns, Math.max(1, rows.length)];
  const entries = new Uint8Array(width * height).fill(colours.length);
  for (const [at, row] of rows.entries()) {
    const start = at * width + across * indentOf(plan, row);
    row.forEach((cell, index) =>
      entries.fill(values[cell].shade, start + across * index, start + across * (index + 1)),
    );
  }
  const palette = [...colours, GAP].map((colour) => [...Buffer.from(colour.slice(1), "hex")]);
  const url = `data:image/png;base64,${indexedPng(entries, width, palette).toString("base64")}`;
  const { x, y } = channels(plan);
  return {
    data: { values: [{ url, left: -0.5, right: columns - 0.5, top: -0.5, bottom: height - 0.5 }] },
    mark: { type: "image", aspect: false, smooth: false, aria: false },
    encoding: { x, y, x2: { field: "right" }, y2: { field: "bottom" }, url: { field: "url" } },
  };
}

/** A strip over each row tells which the pointer is in. A still grid has no cells here, and only gets its key. */
function nearPointer(plan: Plan, medium: Medium): Layer[] {
  if (medium === "still") return [cells(plan, [{ filter: "false" }], false)];
  const strips: Layer = {
    transform: [
      { calculate: "datum.row - 0.5", as: "top" },
      { calculate: "datum.row + 0.5", as: "bottom" },
    ],
    params: [
      { name: "hover", select: { type: "point", fields: ["row"], on: "mousemove", toggle: false, clear: false } },
    ],
    mark: { type: "rect", fillOpacity: 0, aria: false },
    encoding: { y: channels(plan).y, y2: { field: "bottom" } },
  };
  const filter = `isValid(hover.row) && abs(datum.row - hover.row[0]) <= ${NEAR_ROWS}`;
  return [strips, cells(plan, [{ filter }], false)];
}
