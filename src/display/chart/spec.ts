/**
 * A figure as Vega-Lite, within the features of 5.6. Users' text appears only as titles and as values, never in
 * an expression or a field name. Every parameter is named here, so nothing depends on what was drawn before.
 */
import type { Config, TopLevelSpec } from "vega-lite";
import type { Axis as Guide } from "vega-lite/build/src/axis.js";
import type { LayerSpec } from "vega-lite/build/src/spec/layer.js";
import { clipped } from "../../base/words.js";
import { fitted, pixels, wrapped } from "../lettering.js";
import { FAINT_INK, INK, PAPER } from "../png.js";
import type { Axis } from "./axis.js";
import { type Encoding, isDotted, markLayers, type Medium, pointerLayer, rowsOf, ruleLayers } from "./layers.js";
import type { Figure, Plot } from "./plot.js";

/** Neighbours differ in lightness as well as hue, for colour-blind readers. */
const COLOURS = [
  "#2166ac",
  "#e8790c",
  "#1b9e77",
  "#c2305b",
  "#8a63c9",
  "#8c5a2b",
  "#39aedb",
  "#6b7480",
  "#b3a000",
  "#f08bb8",
  "#14305c",
  "#7cc443",
];
const SHAPES = ["circle", "diamond", "square", "triangle-up", "cross", "triangle-down", "triangle-right"];

/** Every colour is stated, since a front end's dark theme would otherwise put its pale text on our paper. */
function theme(medium: Medium): Config {
  const text = { labelColor: FAINT_INK, labelFontSize: 12, titleColor: INK, titleFontSize: 12 };
  return {
    ...(medium === "still" && { aria: false }),
    view: { stroke: null },
    axis: {
      ...text,
      titleFontWeight: "normal",
      titlePadding: 8,
      gridColor: "#e6e9ed",
      domainColor: "#aab2bb",
      tickColor: "#aab2bb",
    },
    legend: { ...text, labelColor: INK },
    title: { color: INK, fontSize: 14, fontWeight: "normal", anchor: "start", frame: "group", offset: 10 },
  };
}

export function toSpec({ plots, notes }: Figure, medium: Medium): TopLevelSpec {
  const [width, height] = plots.length === 1 ? [560, 260] : [290, 230];
  const views = plots.map((plot, id) => viewOf(plot, id, width, height, medium));
  const top = {
    $schema: "https://vega.github.io/schema/vega-lite/v5.json",
    description: plots.map(({ yLabel, xLabel }) => `${clipped(yLabel, 80)} against ${clipped(xLabel, 80)}`).join("; "),
    background: PAPER,
    padding: 12,
    config: theme(medium),
    params: plots.map(({ traces }, id) => ({
      name: labelsName(id),
      value: traces.map(({ label }) => fitted(label, width - 40, pixels(12))),
    })),
  };
  if (views.length === 1 && notes.length === 0) return { ...top, ...views[0] };
  const lines = notes.flatMap((note) => wrapped(note, width * plots.length, pixels(11)));
  const footnote = { orient: "bottom", frame: "bounds", color: FAINT_INK, fontSize: 11, lineHeight: 15 } as const;
  return {
    ...top,
    ...(lines.length > 0 && { title: { text: lines, ...footnote } }),
    hconcat: views,
    spacing: 28,
    resolve: { scale: { color: "independent", shape: "independent" } },
  };
}

/** Series are numbered and their labels looked up, so two may read the same. */
function labelsName(id: number): string {
  return `labels${id}`;
}

function viewOf(plot: Plot, id: number, width: number, height: number, medium: Medium): LayerSpec<string> {
  const { color, shape } = seriesChannels(plot, id, width);
  const x = position("x", plot.x, plot.xLabel, width, { grid: !plot.indexed, labelFlush: false });
  const y = position("y", plot.y, plot.yLabel, height, {});
  const layers = markLayers(plot, width, shape ? { shape } : {});
  if (medium === "interactive") layers.push(pointerLayer(plot, id, labelsName(id)));
  return {
    ...(plot.title !== "" && { title: { text: wrapped(clipped(plot.title, 200), width, pixels(14)) } }),
    width,
    height,
    data: { values: rowsOf(plot, medium) },
    layer: [{ encoding: { x, y, color }, layer: layers }, ...ruleLayers(plot, width)],
  };
}

function position(
  field: "x" | "y",
  axis: Axis,
  label: string,
  length: number,
  extra: Guide,
): NonNullable<LayerSpec<string>["encoding"]>["x"] {
  const measure = pixels(12);
  const title = fitted(label, Math.max(80, length - measure(axis.qualifier)), measure);
  const oneLine = measure(title + axis.qualifier) <= length;
  const labelled = { condition: { test: `(${axis.labelExpression}) == ''`, value: 0 }, value: 1 };
  return {
    field,
    type: "quantitative",
    stack: null,
    scale: { type: axis.scale, domain: [...axis.domain], nice: false, ...(axis.scale === "linear" && { zero: false }) },
    axis: {
      title: oneLine ? title + axis.qualifier : [title, axis.qualifier.trim()],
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

function seriesChannels(plot: Plot, id: number, width: number): Pick<Encoding, "color" | "shape"> {
  if (!plot.legend) return { color: { value: COLOURS[0] } };
  const domain = plot.traces.map((_, series) => series);
  const entry = 36 + plot.traces.reduce((most, { label }) => Math.max(most, pixels(12)(label)), 0);
  const legend = {
    title: null,
    orient: "top",
    offset: 8,
    columns: Math.max(1, Math.floor(width / entry)),
    columnPadding: 16,
    labelExpr: `${labelsName(id)}[datum.value]`,
    labelLimit: 0,
    symbolOpacity: 1,
    // Left alone, the legend would copy the ring that follows the pointer.
    ...(plot.mark === "bar" && { symbolType: "square" }),
    ...(plot.mark !== "bar" && !isDotted(plot) && { symbolType: "stroke", symbolStrokeWidth: 2.5, symbolSize: 200 }),
    symbolLimit: 0,
  } as const;
  const channel = { field: "series", type: "nominal", legend } as const;
  return {
    color: { ...channel, scale: { domain, range: COLOURS } },
    ...(isDotted(plot) && { shape: { ...channel, scale: { domain, range: SHAPES } } }),
  };
}
