/**
 * The Vega-Lite layers of one plot, over the rows of `rows.ts`. No mark asks to be clipped: Vega-Lite clips what can be
 * zoomed, and a still chart would pay for a mask on every run.
 */
import type { UnitSpec } from "vega-lite/build/src/spec/unit.js";
import { INK } from "../colours.js";
import { fitted, pixels } from "../lettering.js";
import { share } from "./axis.js";
import type { Plot, Trace } from "./plot.js";

export type Layer = UnitSpec<string>;
export type Encoding = NonNullable<Layer["encoding"]>;

/** The bare wheel must go on scrolling the page. A pinch on a trackpad comes as a wheel with Ctrl. */
const ZOOM = "wheel![event.ctrlKey || event.metaKey]";

/** Up to this many points a series are drawn one by one on their line. */
const FEW = 64;

/** Each series' trace in each frame. */
function everyTrace({ traces, slider }: Plot): Trace[] {
  return [...new Set(slider?.frames.flat() ?? traces)];
}

function longest(plot: Plot): number {
  return everyTrace(plot).reduce((most, { runs }) => Math.max(most, runs.flat().length), 0);
}

/** Whether every point has a symbol of its own. */
export function isDotted(plot: Plot): boolean {
  return plot.mark === "point" || (plot.mark !== "bar" && longest(plot) <= FEW);
}

/** The layers that show the values. `shape` tells series apart where they have symbols. */
export function markLayers(plot: Plot, width: number, shape: Encoding): Layer[] {
  if (plot.bins) {
    const edges = { x: { field: "left", type: "quantitative" }, x2: { field: "right" }, y2: { datum: 0 } } as const;
    return [{ mark: { type: "rect", xOffset: 0.5, x2Offset: -0.5 }, encoding: edges }];
  }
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
  const anyAlone = everyTrace(plot).some(({ runs }) => runs.some(({ length }) => length === 1));
  const symbols = isDotted(plot)
    ? [{ ...dots, ...withoutLevels(plot) }]
    : anyAlone
      ? [{ ...dots, transform: [{ filter: "datum.alone" }] }]
      : [];
  return [...(plot.mark === "area" ? [area] : []), line, ...symbols];
}

/** A constant beside other series is a level to read them against, which needs no symbols. */
function withoutLevels({ traces, slider }: Plot): Pick<Layer, "transform"> {
  const isLevel = ({ runs }: Trace): boolean =>
    runs.length === 1 && runs[0].length > 2 && runs[0].every(({ y }) => y === runs[0][0].y);
  const moving = [...traces.keys()].filter((at) => !(slider?.frames ?? [traces]).every((frame) => isLevel(frame[at])));
  const hasBoth = moving.length > 0 && moving.length < traces.length;
  return hasBoth ? { transform: [{ filter: { field: "series", oneOf: moving } }] } : {};
}

/** A line that crosses the plot dozens of times is drawn thin, or it would fill it and hide the others. */
function lineWidth({ traces, slider, y }: Plot): Encoding["strokeWidth"] {
  const isBusy = ({ runs }: Trace): boolean => {
    const heights = runs.flat().map((dot) => share(y, dot.y));
    const travel = heights.reduce((sum, height, i) => sum + Math.abs(height - heights[Math.max(0, i - 1)]), 0);
    return heights.length > 200 && travel > 15;
  };
  const busy = [...traces.keys()].filter((at) => (slider?.frames ?? [traces]).some((frame) => isBusy(frame[at])));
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
export function pointerLayers(plot: Plot, id: number, labels: string): Layer[] {
  const hover = `hover${id}`;
  const byColumn = (plot.indexed || plot.bins !== undefined || plot.x.scale === "utc") && plot.traces.length === 1;
  const ring: Layer = {
    transform: [
      { calculate: `${labels}[datum.series]`, as: "stream" },
      ...(plot.bins ? [] : [{ calculate: `format(datum.${plot.indexed ? "x" : "index"}, ',d')`, as: "at" }]),
      ...centring(plot),
    ],
    params: [
      { name: `zoom${id}`, select: { type: "interval", encodings: ["x", "y"], zoom: ZOOM }, bind: "scales" },
      {
        name: hover,
        select: {
          type: "point",
          nearest: true,
          on: "mousemove",
          clear: "mouseout",
          toggle: false,
          encodings: byColumn ? ["x"] : ["x", "y"],
        },
      },
    ],
    mark: { type: "point", size: 130, strokeWidth: 2, aria: false },
    encoding: {
      opacity: { condition: { param: hover, empty: false, value: 1 }, value: 0 },
      tooltip: [
        ...(plot.legend ? [{ field: "stream" }] : []),
        ...(plot.bins ? [] : [{ field: "at", title: "index" }]),
        ...(plot.indexed ? [] : [{ field: "against", title: plot.bins ? "bin" : plot.x.describe ? "time" : "x" }]),
        { field: "value", title: plot.bins ? "count" : "value" },
      ],
    },
  };
  const advice: Layer = {
    transform: [
      { filter: { param: hover, empty: false } },
      { aggregate: [{ op: "count", as: "count" }] },
      { filter: "datum.count" },
    ],
    mark: { type: "text", text: "Ctrl + wheel zooms", align: "right", dy: -6, fontSize: 10, clip: false, aria: false },
    encoding: { x: { value: "width" }, y: { value: 0 }, color: { value: INK } },
  };
  return [advice, ring];
}

/** A dashed line, named at its right end on the side where the last values leave room. */
export function ruleLayers({ rule, traces, y: axis }: Plot, width: number): Layer[] {
  if (rule === undefined) return [];
  const last = traces[0]?.runs.at(-1)?.at(-1)?.y ?? rule.y;
  const height = share(axis, rule.y);
  const below = height > 0.9 || (height > 0.1 && last > rule.y);
  const data = { values: [{ y: rule.y, label: fitted(rule.label, width * 0.7, pixels(11)) }] };
  const y = { field: "y", type: "quantitative" } as const;
  const text = { type: "text", x: "width", dx: -4, dy: below ? 13 : -12, align: "right", fontSize: 11 } as const;
  const encoding = { y, text: { field: "label" } };
  return [
    { data, mark: { type: "rule", color: INK, strokeDash: [5, 4] }, encoding: { y } },
    { data, mark: { ...text, color: INK }, encoding },
  ];
}
