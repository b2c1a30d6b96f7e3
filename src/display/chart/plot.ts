/** Settles what every medium must agree on: scales, marks, positions, and the text around them. */
import { clipped, listed } from "../../base/words.js";
import type { Chart, Coordinate, Mark, Panel, Point } from "../chart-model.js";
import { oneLine } from "../lettering.js";
import { type Axis, indexAxis, linearAxis } from "./axis.js";
import { callsForLog, logAxis } from "./log-axis.js";

/** A defined point, at its positions on the axes. */
export interface Dot {
  readonly x: number;
  readonly y: number;
  readonly point: Point;
}

export interface Trace {
  readonly label: string;
  /** The stretches between gaps, in index order. None is empty. */
  readonly runs: readonly (readonly Dot[])[];
}

/** Each of its texts has passed `oneLine`. */
export interface Plot {
  readonly title: string;
  readonly traces: readonly Trace[];
  readonly mark: Mark;
  /** Whether the horizontal axis is the index. */
  readonly indexed: boolean;
  readonly x: Axis;
  readonly y: Axis;
  readonly xLabel: string;
  readonly yLabel: string;
  /** Whether the series need naming, which one that gives its name to the axis does not. */
  readonly legend: boolean;
  readonly rule?: { readonly label: string; readonly y: number; readonly text: string };
}

export interface Figure {
  readonly plots: readonly Plot[];
  readonly notes: readonly string[];
}

/** The length of a lone panel's horizontal axis, in digits: about the same in a picture and in a terminal. */
const ROOM = 66;

export function planFigure({ panels, notes }: Chart): Figure {
  const plots = panels.map((panel) => planPlot(panel, ROOM / panels.length));
  return {
    plots,
    notes: [...new Set([...notes.map(oneLine), ...plots.flatMap((plot, at) => remarks(plot, panels[at]))])].filter(
      Boolean,
    ),
  };
}

function planPlot(panel: Panel, room: number): Plot {
  const { series, rule } = panel;
  const indexed = panel.xLabel === undefined;
  const isDefined = (point: Point): boolean => point.y !== undefined && (indexed || point.x !== undefined);
  const defined = series.map(({ points }) => points.filter(isDefined));
  const ys = defined.map((points) => points.map((point) => point.y!));
  const mark = panel.mark ?? (indexed && isBinary(ys.flat()) ? "step" : "line");

  const grounded = mark === "bar" || mark === "area";
  const y = valueAxis([...ys.flat(), ...(rule ? [rule.y] : [])], panel.log ?? callsForLog(ys), grounded, 8);
  const xs = indexed ? [] : defined.flat().map((point) => point.x!);
  const x = indexed
    ? indexAxis(
        series.flatMap(({ points }) => points.map(({ index }) => index)),
        room,
      )
    : valueAxis(xs, panel.log !== false && callsForLog([xs]), false, Math.max(4, room / 10));

  const traces = series.map(({ label, points }) => {
    const runs: Dot[][] = [[]];
    for (const point of points) {
      if (!isDefined(point)) runs.push([]);
      else runs.at(-1)!.push({ x: indexed ? point.index : x.position(point.x!), y: y.position(point.y!), point });
    }
    return { label: oneLine(label), runs: runs.filter(({ length }) => length > 0) };
  });
  return {
    title: oneLine(panel.title ?? ""),
    traces,
    mark,
    indexed,
    x,
    y,
    xLabel: oneLine(panel.xLabel ?? "index"),
    yLabel: oneLine(panel.yLabel ?? (series.length === 1 ? series[0].label : "value")),
    legend: series.length > 1,
    rule: rule && { label: oneLine(rule.label), y: y.position(rule.y), text: oneLine(rule.y.text) },
  };
}

function valueAxis(values: readonly Coordinate[], log: boolean, grounded: boolean, tickCount: number): Axis {
  return (log && values.some(({ sign }) => sign !== 0) ? logAxis : linearAxis)(values, grounded, tickCount);
}

/** Streams of 0 and 1 are signals, and read best as steps. */
function isBinary(values: readonly Coordinate[]): boolean {
  const ones = values.filter(({ value }) => value === 1).length;
  const zeros = values.filter(({ sign }) => sign === 0).length;
  return ones > 0 && zeros > 0 && ones + zeros === values.length && values.length > 2;
}

/** Says what a reader could not tell from the picture: that a series is missing, or only looks constant. */
function remarks({ traces }: Plot, { series }: Panel): string[] {
  const named = (some: readonly Trace[], conjunction: string): string =>
    listed(
      some.map(({ label }) => clipped(label, 40)),
      conjunction,
    );
  const missing = traces.filter(({ runs }, at) => runs.length === 0 && series[at].points.length > 0);
  const flattened = traces.filter(({ runs }) => {
    const [first, ...rest] = runs.flat();
    const differs = ({ point }: Dot): boolean => point.y!.text !== first.point.y!.text;
    return rest.every(({ y }) => y === first.y) && rest.some(differs);
  });
  return [
    missing.length > 0 ? `No point of ${named(missing, "or")} is defined in this range.` : "",
    flattened.length > 0 ? `The values of ${named(flattened, "and")} differ by less than this axis can show.` : "",
  ];
}
