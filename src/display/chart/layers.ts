/**
 * The Vega-Lite layers of one plot. Its rows hold positions (`x`, `y`), the number of their series and of their
 * run between gaps, and the exact text for tooltips. No mark asks to be clipped: Vega-Lite clips what can be zoomed,
 * and a still chart would pay for a mask on every run.
 */
import type { UnitSpec } from "vega-lite/build/src/spec/unit.js";
import { fitted, pixels, oneLine } from "../lettering.js";
import { FAINT_INK, INK, PAPER } from "../png.js";
import { share } from "./axis.js";
import type { Plot } from "./plot.js";

export type Layer = UnitSpec<string>;
export type Encoding = NonNullable<Layer["encoding"]>;

/** A still chart is drawn once, and so goes without what only a pointer can reach. */
export type Medium = "interactive" | "still";

/** Up to this many points a series are drawn one by one on their line. */
const FEW = 64;

export function rowsOf({ traces, indexed }: Plot, medium: Medium): object[] {
  let run = 0;
  return traces.flatMap(({ runs }, series) =>
    runs.flatMap((dots) => {
      run++;
      return dots.map(({ x, y, point }) => ({
        series,
        run,
        x,
        y,
        ...(dots.length === 1 && { alone: true }),
        ...(!indexed && { index: point.index }),
        ...(medium === "interactive" && { value: oneLine(point.y!.text) }),
        ...(medium === "interactive" && !indexed && { against: oneLine(point.x!.text) }),
      }));
    }),
  );
}

function longest({ traces }: Plot): number {
  return traces.reduce((most, { runs }) => Math.max(most, runs.flat().length), 0);
}

/** Whether every point has a symbol of its own. */
export function isDotted(plot: Plot): boolean {
  return plot.mark === "point" || (plot.mark !== "bar" && longest(plot) <= FEW);
}

/** The layers that show the values. `shape` tells series apart where they have symbols. */
export function markLayers(plot: Plot, width: number, shape: Encoding): Layer[] {
  if (plot.mark === "bar") {
    // A bar of no height would pass for a gap.
    const zeros: Layer = {
      transform: [{ filter: "datum.y == 0" }, ...centring(plot)],
      mark: { type: "point", filled: true, opacity: 1, size: 16 },
    };
    return [barLayer(plot), zeros];
  }
  const count = longest(plot);
  const size = count > 1000 ? 7 : count > 200 ? 14 : count > width / 14 ? 24 : 40;
  const dots: Layer = { mark: { type: "point", filled: true, opacity: 1, size }, encoding: shape };
  if (plot.mark === "point") return [dots];

  const detail = { field: "run", type: "nominal" } as const;
  const joined = [{ filter: "!datum.alone" }];
  const line: Layer = {
    transform: joined,
    mark: {
      type: "line",
      interpolate: plot.mark === "step" ? "step-after" : "linear",
      strokeJoin: count > 200 ? "bevel" : "round",
    },
    encoding: {
      detail,
      strokeWidth: lineWidth(plot),
      ...(!plot.indexed && { order: { field: "index", type: "quantitative" } }),
    },
  };
  const area: Layer = {
    transform: joined,
    mark: { type: "area", orient: "vertical", opacity: 0.25 },
    encoding: { detail, y2: { datum: 0 } },
  };
  // A line has no way to show a point between two gaps.
  const anyAlone = plot.traces.some(({ runs }) => runs.some(({ length }) => length === 1));
  const symbols = isDotted(plot) ? [dots] : anyAlone ? [{ ...dots, transform: [{ filter: "datum.alone" }] }] : [];
  return [...(plot.mark === "area" ? [area] : []), line, ...symbols];
}

/** A line that crosses the plot dozens of times is drawn thin, or it would fill it and hide the others. */
function lineWidth({ traces, y }: Plot): Encoding["strokeWidth"] {
  const busy = traces.flatMap(({ runs }, series) => {
    const heights = runs.flat().map((dot) => share(y, dot.y));
    const travel = heights.reduce((sum, height, i) => sum + Math.abs(height - heights[Math.max(0, i - 1)]), 0);
    return heights.length > 200 && travel > 15 ? [series] : [];
  });
  if (busy.length === 0) return { value: 1.75 };
  return { condition: { test: { field: "series", oneOf: busy }, value: 0.8 }, value: 1.75 };
}

/** Where a series' bar starts within the 0.8 of an index that the bars there share. */
function barEdge({ traces }: Plot, part: number): string {
  return `datum.x + 0.8 * ((datum.series + ${part}) / ${traces.length} - 0.5)`;
}

/** Moves a point to the middle of its bar, if it has one. */
function centring(plot: Plot): NonNullable<Layer["transform"]> {
  return hasWideBars(plot) ? [{ calculate: barEdge(plot, 0.5), as: "x" }] : [];
}

function hasWideBars(plot: Plot): boolean {
  const [low, high] = plot.x.domain;
  return plot.mark === "bar" && plot.indexed && (high - low) * plot.traces.length <= 250;
}

/** Bars too many or too unevenly spaced to have a width are stems. */
function barLayer(plot: Plot): Layer {
  if (!hasWideBars(plot)) {
    const strokeWidth = longest(plot) > FEW ? 1 : 3;
    return { mark: { type: "rule", strokeWidth }, encoding: { y2: { datum: 0 } } };
  }
  return {
    transform: [
      { calculate: barEdge(plot, 1), as: "right" },
      { calculate: barEdge(plot, 0), as: "x" },
    ],
    mark: { type: "rect" },
    encoding: { x2: { field: "right" }, y2: { datum: 0 } },
  };
}

/** Zoom, pan, and a ring with a tooltip on the point nearest to the pointer. `labels` is the legend's parameter. */
export function pointerLayer(plot: Plot, id: number, labels: string): Layer {
  const hover = `hover${id}`;
  const byIndexAlone = plot.indexed && plot.traces.length === 1;
  return {
    transform: [
      { calculate: `${labels}[datum.series]`, as: "stream" },
      { calculate: `format(datum.${plot.indexed ? "x" : "index"}, ',d')`, as: "at" },
      ...centring(plot),
    ],
    params: [
      { name: `zoom${id}`, select: { type: "interval", encodings: ["x", "y"] }, bind: "scales" },
      {
        name: hover,
        select: {
          type: "point",
          nearest: true,
          on: "mousemove",
          clear: "mouseout",
          toggle: false,
          encodings: byIndexAlone ? ["x"] : ["x", "y"],
        },
      },
    ],
    mark: { type: "point", size: 130, strokeWidth: 2, aria: false },
    encoding: {
      opacity: { condition: { param: hover, empty: false, value: 1 }, value: 0 },
      tooltip: [
        ...(plot.legend ? [{ field: "stream" }] : []),
        { field: "at", title: "index" },
        ...(plot.indexed ? [] : [{ field: "against", title: "x" }]),
        { field: "value" },
      ],
    },
  };
}

/** A dashed line, named at its right end on the side where the last values leave room. */
export function ruleLayers({ rule, traces, y: axis }: Plot, width: number): Layer[] {
  if (rule === undefined) return [];
  const last = traces[0]?.runs.at(-1)?.at(-1)?.y ?? rule.y;
  const height = share(axis, rule.y);
  const below = height > 0.9 || (height > 0.1 && last > rule.y);
  const data = { values: [{ y: rule.y, label: fitted(rule.label, width * 0.7, pixels(11)) }] };
  const y = { field: "y", type: "quantitative" } as const;
  const text = { type: "text", x: width - 4, dy: below ? 13 : -12, align: "right", fontSize: 11 } as const;
  const encoding = { y, text: { field: "label" } };
  return [
    { data, mark: { type: "rule", color: FAINT_INK, strokeDash: [5, 4] }, encoding: { y } },
    { data, mark: { ...text, stroke: PAPER, strokeWidth: 3, strokeJoin: "round", aria: false }, encoding },
    { data, mark: { ...text, color: INK }, encoding },
  ];
}
