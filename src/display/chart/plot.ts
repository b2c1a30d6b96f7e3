/** Settles what every medium must agree on: scales, marks, positions, and the text around them. */
import { clipped, listed } from "../../base/words.js";
import type { Chart, Coordinate, Mark, Panel, Point, Series, Slider } from "../chart-model.js";
import { oneLine } from "../lettering.js";
import { type Axis, holdsYears, indexAxis, linearAxis, withoutSeparators, type Zero } from "./axis.js";
import { callsForLog, logAxis } from "./log-axis.js";
import { timeAxis } from "./time-axis.js";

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
  /** Of a histogram, with the edges as positions. */
  readonly bins?: { readonly edges: readonly number[]; readonly labels: readonly string[] };
  /** `traces` is the frame that it starts at. */
  readonly slider?: Pick<Slider, "name" | "scale" | "start"> & {
    readonly captions: readonly string[];
    readonly frames: readonly (readonly Trace[])[];
  };
}

export interface Figure {
  readonly plots: readonly Plot[];
  readonly notes: readonly string[];
}

/** The length of the horizontal axis, in digits: about the same in a picture and in a terminal. */
const ROOM = 66;

export function planFigure({ panels, notes }: Chart): Figure {
  // Panels share their index axis, so that their points line up.
  const indices = panels
    .flatMap(framesOf)
    .flat()
    .flatMap(({ points }) => [points[0], points.at(-1)].flatMap((end) => end?.index ?? []));
  const plots = panels.map((panel) => planPlot(panel, indexAxis(indices, ROOM)));
  return {
    plots,
    notes: [...new Set([...notes.map(oneLine), ...plots.flatMap((plot, at) => remarks(plot, panels[at]))])].filter(
      Boolean,
    ),
  };
}

function framesOf({ slider, series }: Panel): (readonly Series[])[] {
  return slider?.frames.map((frame) => frame.series) ?? [series];
}

function planPlot(panel: Panel, byIndex: Axis): Plot {
  const { series, rule, slider, bins } = panel;
  const indexed = panel.xLabel === undefined;
  const isDefined = (point: Point): boolean => point.y !== undefined && (indexed || (bins ?? point.x) !== undefined);
  const frames = framesOf(panel);
  // The axes are chosen for all frames at once, so they hold still.
  const versions = series.map((_, at) => [...new Set(frames.map((frame) => frame[at]))]);
  const points = versions.map((list) => list.flatMap((each) => each.points));
  const ys = points.map((list) => list.filter(isDefined).map((point) => point.y!));
  const mark = panel.mark ?? (indexed && isBinary(ys.flat()) ? "step" : "line");

  const yLabel = oneLine(panel.yLabel ?? (series.length === 1 ? series[0].label : "value"));
  const zero = mark === "bar" || mark === "area" ? "always" : "near";
  const y = valueAxis(yLabel, [...ys.flat(), ...(rule ? [rule.y] : [])], panel.log ?? callsForLog(ys), zero, 8);
  const x = indexed
    ? byIndex
    : streamAxis(panel, bins?.edges ?? points.flatMap((list) => list.filter(isDefined).map((point) => point.x!)));

  const edges = bins?.edges.map(x.position);
  const across = ({ index, x: value }: Point): number =>
    edges ? (edges[index] + edges[index + 1]) / 2 : indexed ? index : x.position(value!);
  const traceOf = ({ label, points }: Series): Trace => {
    const runs: Dot[][] = [[]];
    for (const point of points) {
      if (!isDefined(point)) runs.push([]);
      else runs.at(-1)!.push({ x: across(point), y: y.position(point.y!), point });
    }
    return { label: oneLine(label), runs: runs.filter(({ length }) => length > 0) };
  };
  const traces = new Map(versions.flat().map((each) => [each, traceOf(each)]));
  const traced = frames.map((frame) => frame.map((each) => traces.get(each)!));
  return {
    title: oneLine(panel.title ?? ""),
    traces: traced[slider?.start ?? 0],
    mark,
    indexed,
    x,
    y,
    xLabel: oneLine(panel.xLabel ?? "index"),
    yLabel,
    legend: series.length > 1,
    rule: rule && { label: oneLine(rule.label), y: y.position(rule.y), text: oneLine(rule.y.text) },
    bins: bins && { edges: edges!, labels: bins.labels.map(oneLine) },
    slider: slider && {
      name: oneLine(slider.name),
      scale: slider.scale,
      start: slider.start,
      captions: slider.frames.map(({ label }) => oneLine(`${slider.name} = ${label}`)),
      frames: traced,
    },
  };
}

/** The horizontal axis, where it is not the index. */
function streamAxis({ xLabel, xTime, bins, log }: Panel, values: readonly Coordinate[]): Axis {
  return (
    (xTime && timeAxis(values, xTime.zoneMinutes, 7, xTime.dateless)) ??
    valueAxis(xLabel!, values, !bins && log !== false && callsForLog([values]), bins ? "never" : "near", ROOM / 10)
  );
}

function valueAxis(label: string, values: readonly Coordinate[], log: boolean, zero: Zero, ticks: number): Axis {
  if (log && values.some(({ sign }) => sign !== 0)) return logAxis(values, zero === "always", ticks);
  const axis = linearAxis(values, zero, ticks);
  return holdsYears(label, values) ? withoutSeparators(axis) : axis;
}

/** Streams of 0 and 1 are signals, and read best as steps. */
function isBinary(values: readonly Coordinate[]): boolean {
  const ones = values.filter(({ value }) => value === 1).length;
  const zeros = values.filter(({ sign }) => sign === 0).length;
  return ones > 0 && zeros > 0 && ones + zeros === values.length && values.length > 2;
}

/** Says what a reader could not tell from the picture: that a series is missing, or only looks constant. */
function remarks({ traces, slider }: Plot, { series }: Panel): string[] {
  if (slider) return [];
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
