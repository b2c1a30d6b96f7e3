/**
 * A figure as Vega-Lite, within the features of 5.6. Users' text appears only as titles and as values, never in
 * an expression or a field name. Every parameter is named here, so nothing depends on what was drawn before.
 */
import type { TopLevelSpec } from "vega-lite";
import type { Axis as Guide } from "vega-lite/build/src/axis.js";
import type { VariableParameter } from "vega-lite/build/src/parameter.js";
import type { LayerSpec } from "vega-lite/build/src/spec/layer.js";
import { clipped } from "../../base/words.js";
import { SERIES_COLOURS } from "../colours.js";
import { fitted, pixels } from "../lettering.js";
import { type Axis, share } from "./axis.js";
import { footnote, frameOf, heading, headingLines, literal, WIDTH } from "./frame.js";
import { type Encoding, isDotted, markLayers, pointerLayers, ruleLayers } from "./layers.js";
import type { Figure, Plot } from "./plot.js";
import { FRAME, type Medium, sourceOf } from "./rows.js";

const SHAPES = ["circle", "diamond", "square", "triangle-up", "cross", "triangle-down", "triangle-right"];

/** What a vertical axis takes beside its labels, and a second line of its title. */
const [AXIS_MARGIN, TITLE_LINE] = [27, 14];

export function toSpec({ plots, notes }: Figure, medium: Medium): TopLevelSpec {
  const height = plots.length === 1 ? 250 : 180;
  const width = WIDTH - Math.ceil(Math.max(...plots.map((plot) => gutterOf(plot, height))));
  const views = plots.map((plot, id) => viewOf(plot, id, { width, height }, medium));
  const description = plots.map(({ yLabel, xLabel }) => `${clipped(yLabel, 80)} against ${clipped(xLabel, 80)}`);
  const { title, params } = footnote(notes, medium);
  const top = {
    ...frameOf(description.join("; "), medium),
    params: [
      ...plots.flatMap((plot, id) => [
        { name: labelsName(id), value: plot.traces.map(({ label }) => fitted(label, width - 40, pixels(12))) },
        ...(medium === "interactive" ? sliderParameters(plot) : []),
      ]),
      ...params,
    ],
  };
  if (views.length === 1 && !title) return { ...top, ...views[0] };
  return {
    ...top,
    ...(title && { title }),
    vconcat: views,
    spacing: 16,
    resolve: { scale: { color: "independent", shape: "independent" } },
  };
}

/** Series are numbered and their labels looked up, so two may read the same. */
function labelsName(id: number): string {
  return `labels${id}`;
}

function sliderParameters(plot: Plot): VariableParameter[] {
  const { slider } = plot;
  if (!slider) return [];
  const { name, scale, start, captions } = slider;
  const { from, step } = scale ?? { from: 0, step: 1 };
  const [value, max] = [start, captions.length - 1].map((frame) => Number((from + frame * step).toPrecision(15)));
  const label = `${scale ? clipped(name, 40) : "frame"} `;
  return [
    { name: "slider", value, bind: { input: "range", min: from, max, step, name: label } },
    { name: FRAME, expr: `round((slider - (${from})) / ${step})` },
    { name: "headings", value: captions.map((caption) => headingLines(plot.title, caption)) },
  ];
}

function headingOf(plot: Plot, medium: Medium): Pick<LayerSpec<string>, "title"> {
  if (plot.slider && medium === "interactive") return { title: { text: { expr: `headings[${FRAME}]` } } };
  return heading(plot.title, plot.slider?.captions[plot.slider.start]);
}

/** For the ticks and labels of a vertical axis, with the decimal that a first zoom adds. */
function labelRoom({ ticks }: Axis): number {
  return 7 + Math.ceil(Math.max(0, ...ticks.map(({ label }) => pixels(12)(`${label}.0`))));
}

/** The width that a plot takes for its vertical axis, and for a last label that juts out on the right. */
function gutterOf({ x, y, yLabel }: Plot, height: number): number {
  const overhangs = x.ticks.map(({ position, label }) => pixels(12)(label) / 2 - (1 - share(x, position)) * WIDTH);
  return (
    Math.max(0, ...overhangs) + labelRoom(y) + AXIS_MARGIN + TITLE_LINE * (axisTitle(y, yLabel, height).length - 1)
  );
}

function viewOf(
  plot: Plot,
  id: number,
  { width, height }: { width: number; height: number },
  medium: Medium,
): LayerSpec<string> {
  const { color, shape } = seriesChannels(plot, id);
  const x = position("x", plot.x, plot.xLabel, width, {
    grid: !plot.indexed && !plot.bins,
    labelFlush: false,
    titleLimit: { expr: "width + 40" },
  });
  const y = position("y", plot.y, plot.yLabel, height, { minExtent: labelRoom(plot.y) });
  const layers = markLayers(plot, width, shape ? { shape } : {});
  if (medium === "interactive") layers.push(...pointerLayers(plot, id, labelsName(id)));
  const spoken = plot.x.scale === "utc" && { description: { field: "against" } };
  return {
    ...headingOf(plot, medium),
    width,
    height,
    ...sourceOf(plot, medium),
    layer: [{ encoding: { x, y, color, ...spoken }, layer: layers }, ...ruleLayers(plot, width)],
  };
}

/** One line, or two where the label and its qualifier do not fit side by side. */
function axisTitle({ qualifier }: Axis, label: string, length: number): string[] {
  const measure = pixels(12);
  if (measure(label + qualifier) <= length) return [label + qualifier];
  return [fitted(label, length, measure), ...(qualifier === "" ? [] : [qualifier.trim()])];
}

function position(
  field: "x" | "y",
  axis: Axis,
  label: string,
  length: number,
  extra: Guide,
): NonNullable<LayerSpec<string>["encoding"]>["x"] {
  // Vega-Lite would wrap times in `datetime`, and Vega's interpreter of expressions takes its argument for a year.
  const domain = axis.scale === "utc" ? { expr: JSON.stringify(axis.domain) } : [...axis.domain];
  const labelled = { condition: { test: `(${axis.labelExpression}) == ''`, value: 0 }, value: 1 };
  return {
    field,
    ...(axis.scale === "utc" ? { type: "temporal" } : { type: "quantitative", stack: null }),
    scale: { type: axis.scale, domain, nice: false, ...(axis.scale === "linear" && { zero: false }) },
    axis: {
      title: axisTitle(axis, label, length).map(literal),
      // Left alone, Vega would tell a screen reader of dates, also where the times have none.
      ...(axis.scale === "utc" && { aria: false }),
      tickCount: axis.tickCount,
      labelExpr: axis.labelExpression,
      labelOverlap: "greedy",
      labelSeparation: field === "x" ? 8 : 0,
      tickOpacity: labelled,
      gridOpacity: labelled,
      ...extra,
    },
  };
}

function seriesChannels(plot: Plot, id: number): Pick<Encoding, "color" | "shape"> {
  if (!plot.legend) return { color: { value: SERIES_COLOURS[0] } };
  const domain = plot.traces.map((_, series) => series);
  const entry = 36 + plot.traces.reduce((most, { label }) => Math.max(most, pixels(12)(label)), 0);
  const legend = {
    title: null,
    orient: "top",
    offset: 8,
    columns: { expr: `max(1, floor(width / ${Math.ceil(entry)}))` },
    columnPadding: 16,
    labelExpr: `${labelsName(id)}[datum.value]`,
    labelLimit: { expr: "width - 20" },
    symbolOpacity: 1,
    // Left alone, the legend would copy the ring that follows the pointer.
    ...(plot.mark === "bar" && { symbolType: "square" }),
    ...(plot.mark !== "bar" && !isDotted(plot) && { symbolType: "stroke", symbolStrokeWidth: 2.5, symbolSize: 200 }),
    symbolLimit: 0,
  } as const;
  const channel = { field: "series", type: "nominal", legend } as const;
  return {
    color: { ...channel, scale: { domain, range: SERIES_COLOURS } },
    ...(isDotted(plot) && { shape: { ...channel, scale: { domain, range: SHAPES } } }),
  };
}
