/**
 * The data of a plot in Vega-Lite. A row holds a point's positions (`x`, `y`), the number of its series and of its run
 * between gaps, and the exact text for its tooltip.
 */
import type { LayerSpec } from "vega-lite/build/src/spec/layer.js";
import { oneLine } from "../lettering.js";
import type { Dot, Plot, Trace } from "./plot.js";

/** A still chart is drawn once, and so goes without what only a pointer can reach. */
export type Medium = "interactive" | "still";

type Fields = Record<string, number | string>;
type Source = Pick<LayerSpec<string>, "data" | "transform">;

/** The parameter that holds the number of the frame that a slider is at. */
export const FRAME = "frame";
const SEPARATOR = "|";
/** Of a position in a slider's frame. An axis drops what all values share, so this is far finer than a pixel. */
const PACKED_DIGITS = 11;

export function sourceOf(plot: Plot, medium: Medium): Source {
  if (plot.slider && medium === "interactive") return packed(plot);
  let run = 0;
  const values = plot.traces.flatMap(({ runs }, series) =>
    runs.flatMap((dots) => {
      const shared = { series, run: ++run, ...(dots.length === 1 && { alone: true }) };
      return dots.map((dot) => ({ ...shared, ...fieldsOf(dot, plot, medium) }));
    }),
  );
  return { data: { values } };
}

function fieldsOf({ x, y, point }: Dot, { indexed, bins, x: axis }: Plot, medium: Medium): Fields {
  const fields: Fields = { x, y };
  if (bins) [fields.left, fields.right] = bins.edges.slice(point.index, point.index + 2);
  else if (!indexed) fields.index = point.index;
  if (medium === "still") return fields;
  fields.value = oneLine(point.y!.text);
  if (!indexed) fields.against = bins?.labels[point.index] ?? oneLine(axis.describe?.(point.x!) ?? point.x!.text);
  return fields;
}

/**
 * Every frame, with one record for each run. Its fields are joined into strings, since a notebook file gives each
 * element of an array a line of its own. A series that never changes is stored once, with no frame.
 */
function packed(plot: Plot): Source {
  const { frames } = plot.slider!;
  const types = new Map<string, string>();
  const recordsOf = ({ runs }: Trace, series: number, frame?: number): object[] =>
    runs.map((dots, run) => {
      const rows = dots.map((dot) => fieldsOf(dot, plot, "interactive"));
      const columns = Object.entries(rows[0]).map(([name, first]) => {
        types.set(name, typeof first);
        const isRounded = name === "y" || (name === "x" && !plot.indexed && plot.x.scale !== "utc");
        const texts = rows.map((row) => (isRounded ? Number(Number(row[name]).toPrecision(PACKED_DIGITS)) : row[name]));
        return [`${name}s`, texts.join(SEPARATOR)] as const;
      });
      const shared = { ...(frame !== undefined && { frame }), series, run, ...(dots.length === 1 && { alone: true }) };
      return { ...shared, ...Object.fromEntries(columns) };
    });
  const values = plot.traces.flatMap((trace, series) =>
    frames.every((traces) => traces[series] === trace)
      ? recordsOf(trace, series)
      : frames.flatMap((traces, frame) => recordsOf(traces[series], series, frame)),
  );
  const names = [...types.keys()];
  if (names.length === 0) return { data: { values } };
  return {
    data: { values },
    transform: [
      { filter: `!isValid(datum.frame) || datum.frame == ${FRAME}` },
      ...names.map((name) => ({ calculate: `split(datum.${name}s, '${SEPARATOR}')`, as: name })),
      { flatten: names },
      ...names.flatMap((name) => (types.get(name) === "number" ? { calculate: `+datum.${name}`, as: name } : [])),
    ],
  };
}
