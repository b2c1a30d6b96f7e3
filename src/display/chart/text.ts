/** A figure as text for a terminal. Panels go one below the other, and every line is under 80 columns. */
import { columns, fitted, wrapped } from "../lettering.js";
import type { Axis } from "./axis.js";
import { Canvas } from "./canvas.js";
import type { Figure, Plot } from "./plot.js";

const WIDTH = 78;
const MARKERS = "●○×+◆◇■□▲△";
const RULE = "┄";

export function toText({ plots, notes }: Figure): string {
  const blocks = plots.map((plot) => plotLines(plot, plots.length === 1 ? 13 : 10).join("\n"));
  return [blocks.join("\n\n"), ...notes.flatMap((note) => wrapped(note, WIDTH, columns))].join("\n");
}

function plotLines(plot: Plot, height: number): string[] {
  const gutter = Math.max(0, ...plot.y.ticks.map(({ label }) => label.length));
  const canvas = new Canvas(Math.min(64, WIDTH - gutter - 2), height);
  const symbols = draw(plot, canvas);

  const labels = new Map(plot.y.ticks.map(({ position, label }) => [canvas.row(share(plot.y, position)), label]));
  const rows = canvas.lines().map((line, row) => {
    const label = labels.get(row);
    return `${(label ?? "").padStart(gutter)} ${label === undefined ? "│" : "┤"}${line}`;
  });
  const xTitle = titled(plot.xLabel, plot.x, canvas.width);
  const legend = plot.legend ? plot.traces.map(({ label }, series) => `${symbols[series]} ${label}`) : [];
  if (plot.rule) legend.push(`${RULE} ${plot.rule.label}`);
  return [
    ...(plot.title === "" ? [] : [fitted(plot.title, WIDTH, columns)]),
    titled(plot.yLabel, plot.y, WIDTH),
    ...rows,
    ...horizontalAxis(plot.x, canvas, gutter + 2),
    " ".repeat(gutter + 2 + ((canvas.width - columns(xTitle)) >> 1)) + xTitle,
    ...packed(legend),
  ].map((line) => line.trimEnd());
}

/** Returns each series' marker. One series gets the finer braille dots; several need markers to tell them apart. */
function draw({ traces, mark, rule, x, y }: Plot, canvas: Canvas): string[] {
  const markers = traces.map((_, series) => MARKERS[series % MARKERS.length]);
  if (rule) canvas.underlay(share(y, rule.y), RULE);
  traces.forEach(({ runs }, series) => {
    const sparse = runs.flat().length <= canvas.width;
    for (const run of runs) {
      const spots = run.map((dot) => [share(x, dot.x), share(y, dot.y)] as const);
      spots.forEach((spot, i) => {
        const previous = spots[Math.max(0, i - 1)];
        const corner = mark === "step" ? ([spot[0], previous[1]] as const) : previous;
        if (traces.length > 1 || (mark === "point" ? sparse : mark !== "bar" && sparse && run.length === 1)) {
          canvas.mark(spot, markers[series]);
        } else if (mark === "bar") canvas.line([spot[0], share(y, 0)], spot);
        else if (mark === "point") canvas.line(spot, spot);
        else {
          canvas.line(previous, corner);
          canvas.line(corner, spot);
        }
      });
    }
  });
  return markers;
}

/** How far along its axis a position lies, from 0 to 1. */
function share({ scale, domain: [low, high] }: Axis, position: number): number {
  return scale === "log" ? Math.log(position / low) / Math.log(high / low) : (position - low) / (high - low);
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
function packed(entries: readonly string[]): string[] {
  const lines: string[] = [];
  for (const entry of entries.map((text) => fitted(text, WIDTH, columns))) {
    const joined = `${lines.at(-1)}   ${entry}`;
    if (lines.length > 0 && columns(joined) <= WIDTH) lines[lines.length - 1] = joined;
    else lines.push(entry);
  }
  return lines;
}
