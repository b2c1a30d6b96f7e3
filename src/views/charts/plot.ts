import { MARKS, type Mark, type Panel } from "../../display/chart-model.js";
import type { Shown } from "../../display/markup.js";
import { endOf, stallRemarks } from "../ends.js";
import { CorecError } from "../../base/errors.js";
import { closest, grouped, listed } from "../../base/words.js";
import { NEAR } from "../../elements/cursor.js";
import { coarseRange, estimated, PATIENCE } from "../../elements/enclosures/range.js";
import type { Undefined } from "../../numbers/num.js";
import type { Workspace } from "../workspace.js";
import type { Labelled, Request } from "../request.js";
import { PREVIEW_BUDGET, sample, stretchOf, type Stretch } from "../sampling.js";
import { timeOf } from "../data/column.js";
import { namedByColumns } from "./labels.js";
import { FULL_DETAIL, SeriesBuilder, type Plottable } from "./series.js";

const POINTS_IN_ALL_FRAMES = 30_000;
const FEWEST_POINTS = 200;

/** Each series stops where its data does. Where a chart has several `frames`, each gets its share of the effort. */
export function seriesOf(
  workspace: Workspace,
  given: readonly Labelled[],
  asked: Stretch,
  axis?: Labelled,
  frames?: number,
): Pick<Panel, "series" | "xLabel" | "xTime"> & { notes: string[] } {
  const named = namedByColumns(axis ? [...given, axis] : given);
  const [plotted, against] = [named.slice(0, given.length), named.at(given.length)];
  const { from } = asked;
  const endOfAxis = Math.min(from + asked.count, against ? endOf(workspace, against.stream) : Infinity);
  const ends = plotted.map(({ stream }) => Math.max(from, Math.min(endOfAxis, endOf(workspace, stream))));
  const count = Math.max(...ends) - from;
  const points = Math.min(FULL_DETAIL.points, Math.max(FEWEST_POINTS, POINTS_IN_ALL_FRAMES / (frames ?? 1)));
  const detail = { points, isBrief: frames !== undefined };
  const builders = plotted.map(({ label }, at) => new SeriesBuilder(label, ends[at] - from, detail));
  const streams = named.map(({ stream }) => stream);
  const stretch = { ...asked, count };
  const add = (row: readonly (Plottable | Undefined)[], index: number): void =>
    builders.forEach((builder, at) => index < ends[at] && builder.add(index, row[at], row[builders.length]));
  // A short preview stays exact, since its tooltips are where a stream's first terms are looked up.
  const patience = frames !== undefined ? 0 : asked.isPreview && count <= NEAR ? Infinity : PATIENCE;
  const notes = sample(workspace, streams, stretch, add, PREVIEW_BUDGET / Math.sqrt(frames ?? 1), (stream) =>
    coarseRange(workspace.elements, stream, stretch, estimated, patience),
  );
  const isCutShort = count < asked.count && (!asked.isPreview || count === 0);
  if (isCutShort) notes.push(`The data ends before index ${grouped(from + count)}.`);
  notes.push(...stallRemarks(workspace).map((remark) => remark.replaceAll("`", "")));
  const finished = builders.map((builder) => builder.finish());
  return {
    series: finished.map(({ series }) => series),
    ...(against && { xLabel: against.label, xTime: timeOf(against.stream) }),
    notes: [...new Set([...notes, ...finished.flatMap((each) => each.notes)])],
  };
}

function markOf(request: Request): Mark | undefined {
  const text = request.text("mark");
  const mark = MARKS.find((known) => known === text);
  if (text === undefined || mark) return mark;
  const near = closest(text, MARKS);
  throw new CorecError(
    "TypeError",
    `\`mark=\` must be ${listed(
      MARKS.map((known) => `\`"${known}"\``),
      "or",
    )}`,
    {
      span: request.option("mark")!.span,
      hint: near && `Did you mean \`"${near}"\`?`,
    },
  );
}

export function styleOf(request: Request): Pick<Panel, "log" | "mark" | "title"> {
  return { log: request.flag("log"), mark: markOf(request), title: request.text("title") };
}

export function plot(request: Request): Shown[] {
  const { workspace } = request;
  const plotted = request.streams(request.call.args);
  const [count, from] = [request.wholeOption("n", 1), request.wholeOption("from")];
  const style = styleOf(request);
  const axis = request.option("x");
  const against = axis && request.stream(axis);
  const streams = [...plotted, ...(against ? [against] : [])].map(({ stream }) => stream);
  const stretch = stretchOf(workspace, streams, from, count);
  const { notes, ...drawn } = seriesOf(workspace, plotted, stretch, against);
  return [{ kind: "chart", chart: { panels: [{ ...drawn, ...style }], notes } }];
}
