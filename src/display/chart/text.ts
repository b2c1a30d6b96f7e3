/** A figure as text for a terminal. Panels go one below the other, and every line is under 80 columns. */
import { columns, fitted, wrapped } from "../lettering.js";
import { type Axis, share } from "./axis.js";
import { Canvas, OVERLAP } from "./canvas.js";
import type { Figure, Plot } from "./plot.js";

const WIDTH = 78;
const MARKERS = "●○×+◆◇■□▲△";
const RULE = "┄";

export function toText({ plots, notes }: Figure): string {
  const blocks = plots.map((plot) => plotLines(plot, plots.length === 1 ? 13 : 10).join("\n"));
  return [blocks.join("\n\n"), ...notes.flatMap((note) => wrapped(note, WIDTH, columns))].join("\n");
}

function plotLines(plot: Plot, roughHeight: number): string[] {
  const gutter = Math.max(0, ...plot.y.ticks.map(({ label }) => label.length));
  const { height, up } = evenRows(plot.y, roughHeight);
  const canvas = new Canvas(Math.min(64, WIDTH - gutter - 2), height);
  const symbols = plot.traces.map((_, series) => (plot.bins ? fill : draw)(plot, series, canvas, up));
  if (plot.rule) canvas.underlay(up(plot.rule.y), RULE);

  const labels = new Map(plot.y.ticks.map(({ position, label }) => [canvas.row(up(position)), label]));
  const rows = canvas.lines().map((line, row) => {
    const label = labels.get(row);
    return `${(label ?? "").padStart(gutter)} ${label === undefined ? "│" : "┤"}${line}`;
  });
  const xTitle = titled(plot.xLabel, plot.x, canvas.width);
  const legend = plot.legend ? plot.traces.map(({ label }, series) => `${symbols[series]} ${label}`) : [];
  if (canvas.hasOverlaps()) legend.push(`${OVERLAP} several`);
  if (plot.rule) legend.push(`${RULE} ${plot.rule.label}`);
  return [
    ...(plot.title === "" ? [] : [fitted(plot.title, WIDTH, columns)]),
    ...(plot.slider ? [fitted(plot.slider.captions[plot.slider.start], WIDTH, columns)] : []),
    titled(plot.yLabel, plot.y, WIDTH),
    ...(rows[0].trim() === "│" ? rows.slice(1) : rows),
    ...horizontalAxis(plot.x, canvas, gutter + 2),
    " ".repeat(gutter + 2 + ((canvas.width - columns(xTitle)) >> 1)) + xTitle,
    ...packed(legend),
  ].map((line) => line.trimEnd());
}

/** Takes a position on the vertical axis to its height on the canvas, from 0 to 1. */
type Lift = (position: number) => number;

/** Stretches an axis so that its ticks are a whole number of rows apart, each in the middle of its row. */
function evenRows(axis: Axis, roughHeight: number): { height: number; up: Lift } {
  const [first = 0, second = first + 1] = axis.ticks.map(({ position }) => share(axis, position));
  const stretch = Math.max(1, Math.round((second - first) * roughHeight)) / (second - first);
  const rowOf = (part: number): number => (part - first) * stretch + 0.5;
  // The domain's margins need no rows of their own.
  const bottom = Math.floor(rowOf(Math.min(first, 0.03)));
  const height =
    Math.floor(rowOf(Math.max(0.97, ...axis.ticks.map(({ position }) => share(axis, position))))) - bottom + 1;
  return { height, up: (position) => (rowOf(share(axis, position)) - bottom) / height };
}

/**
 * Draws a series and returns its symbol. Braille dots are finer than markers but all look alike, so only the
 * first series can have them: as a lone line, or where its points are more than the columns.
 */
function draw({ traces, mark, x }: Plot, series: number, canvas: Canvas, up: Lift): string {
  const runs = traces[series].runs.map((run) => run.map((dot) => [share(x, dot.x), up(dot.y)] as const));
  const dense = runs.flat().length > canvas.width;
  const marker = MARKERS[series % MARKERS.length];
  if (series > 0 || (!dense && (traces.length > 1 || mark === "point"))) {
    for (const spot of runs.flat()) canvas.mark(spot, marker);
    return marker;
  }
  for (const run of runs) {
    run.forEach((spot, i) => {
      const previous = run[Math.max(0, i - 1)];
      if (mark === "bar") canvas.line([spot[0], up(0)], spot);
      else if (mark === "point") canvas.line(spot, spot);
      else if (run.length === 1 && !dense) canvas.mark(spot, marker);
      else {
        const corner = mark === "step" ? ([spot[0], previous[1]] as const) : previous;
        canvas.line(previous, corner);
        canvas.line(corner, spot);
      }
    });
  }
  return "⠶";
}

/** Draws a histogram's bars at their full width. */
function fill({ traces, bins, x }: Plot, series: number, canvas: Canvas, up: Lift): string {
  const dot = 1 / (2 * canvas.width);
  for (const { y, point } of traces[series].runs.flat().filter((bar) => bar.y !== 0)) {
    const [left, right] = [0, 1].map((side) => share(x, bins!.edges[point.index + side]));
    for (let across = left; across < right; across += dot) canvas.line([across, up(0)], [across, up(y)]);
  }
  return "⣿";
}

/** The axis line and its labels, leaving out any that would touch the one before. */
function horizontalAxis(axis: Axis, canvas: Canvas, indent: number): string[] {
  const line = Array<string>(canvas.width).fill("─");
  let labels = "";
  for (const { position, label } of axis.ticks) {
    const column = canvas.column(share(axis, position));
    const start = Math.max(0, Math.min(indent + column - (label.length >> 1), WIDTH - label.length));
    if (labels !== "" && start < labels.length + 2) continue;
    line[column] = "┬";
    labels = labels.padEnd(start) + label;
  }
  return [`${" ".repeat(indent - 1)}└${line.join("")}`, labels];
}

function titled(label: string, { qualifier }: Axis, room: number): string {
  return fitted(label, room - qualifier.length, columns) + qualifier;
}

/** Legend entries, as many to a line as fit. */
export function packed(entries: readonly string[]): string[] {
  const lines: string[] = [];
  for (const entry of entries.map((text) => fitted(text, WIDTH, columns))) {
    const joined = `${lines.at(-1)}   ${entry}`;
    if (lines.length > 0 && columns(joined) <= WIDTH) lines[lines.length - 1] = joined;
    else lines.push(entry);
  }
  return lines;
}
