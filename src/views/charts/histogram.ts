import { CorecError } from "../../base/errors.js";
import { grouped, plural } from "../../base/words.js";
import type { Panel } from "../../display/chart-model.js";
import type { Shown } from "../../display/markup.js";
import { Ratio, Undefined, type Real } from "../../numbers/num.js";
import { endOfData } from "../../streams/end-of-data.js";
import type { Stream } from "../../streams/node.js";
import type { Request } from "../request.js";
import { sample, stretchOf, type Stretch } from "../sampling.js";
import type { Workspace } from "../workspace.js";
import { Bins, type Spread } from "./bins.js";
import { namedByColumns } from "./labels.js";
import { coordinateOf } from "./series.js";

/** The setting `preview` is too few terms to show a distribution. */
export const HISTOGRAM_TERMS = 1000;
const MOST_BINS = 1000;

/** The elements are read twice, first for their range and then to count them, so none has to be kept. */
export function histogram(request: Request): Shown[] {
  const { workspace } = request;
  const [{ label, stream }] = namedByColumns([request.stream(request.call.args[0])]);
  const [terms, from] = [request.wholeOption("n", 1), request.wholeOption("from")];
  const asked = binsOption(request);
  const style = { log: request.flag("log") ?? false, title: request.text("title") };
  const stretch = stretchOf(request.workspace, [stream], from, terms, HISTOGRAM_TERMS);
  const available = Math.max(0, Math.min(stretch.count, endOfData(stream) - stretch.from));
  const { spread, read, notes } = survey(workspace, stream, { ...stretch, count: available });

  const gaps = read - (spread?.count ?? 0);
  notes.unshift(`${plural(read, "element")}${gaps > 0 ? `, of which ${grouped(gaps)} undefined and left out` : ""}.`);
  if (terms !== undefined && available < terms) notes.push(`The data ends before index ${grouped(endOfData(stream))}.`);
  const panel: Panel = { series: [], xLabel: label, yLabel: "count", mark: "bar", ...style };
  if (!spread) return [{ kind: "chart", chart: { panels: [panel], notes } }];

  const bins = Bins.over(workspace.arithmetic, spread, asked);
  const counts = new Array<number>(bins.count).fill(0);
  sample(workspace, [stream], { from: stretch.from, count: read, isPreview: false }, ([value]) => {
    if (!(value instanceof Undefined)) counts[bins.indexOf(value)] += 1;
  });
  const points = counts.map((count, index) => ({ index, y: coordinateOf(BigInt(count)) }));
  const panels = [
    { ...panel, series: [{ label, points }], bins: { edges: bins.edges.map(coordinateOf), labels: bins.labels } },
  ];
  return [{ kind: "chart", chart: { panels, notes } }];
}

function binsOption(request: Request): number | undefined {
  const bins = request.wholeOption("bins", 1);
  if (bins === undefined || bins <= MOST_BINS) return bins;
  throw new CorecError("LimitError", `a histogram has at most ${grouped(MOST_BINS)} bins`, {
    span: request.option("bins")!.span,
    notes: ["This limit is fixed: the bars are then thinner than a pixel."],
  });
}

interface Survey {
  /** Absent if no element is defined. */
  readonly spread: Spread | undefined;
  readonly read: number;
  readonly notes: string[];
}

function survey(workspace: Workspace, stream: Stream, stretch: Stretch): Survey {
  const { arithmetic } = workspace;
  let least: Real | undefined;
  let greatest: Real | undefined;
  let [read, count, allWhole] = [0, 0, true];
  const notes = sample(workspace, [stream], stretch, ([value]) => {
    if (!(value instanceof Undefined)) {
      if (least === undefined || arithmetic.compare(value, least) < 0) least = value;
      if (greatest === undefined || arithmetic.compare(value, greatest) > 0) greatest = value;
      allWhole &&= typeof value === "number" ? Number.isInteger(value) : !(value instanceof Ratio);
      count += 1;
    }
    read += 1;
  });
  return { spread: least === undefined ? undefined : { count, least, greatest: greatest!, allWhole }, read, notes };
}
