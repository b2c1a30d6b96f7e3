import { CorecError } from "../../base/errors.js";
import { grouped, plural } from "../../base/words.js";
import type { Panel } from "../../display/chart-model.js";
import type { Shown } from "../../display/markup.js";
import { endOf } from "../ends.js";
import { byPasses } from "../data/passes.js";
import type { Request } from "../request.js";
import { stretchOf } from "../sampling.js";
import { binned } from "./binning.js";
import { namedByColumns } from "./labels.js";
import { coordinateOf } from "./series.js";

/** The setting `preview` is too few terms to show a distribution. */
export const HISTOGRAM_TERMS = 1000;
const MOST_BINS = 1000;

export function histogram(request: Request): Shown[] {
  const { workspace } = request;
  const [{ label, stream }] = namedByColumns([request.stream(request.call.args[0])]);
  const [terms, from] = [request.wholeOption("n", 1), request.wholeOption("from")];
  const asked = binsOption(request);
  const style = { log: request.flag("log") ?? false, title: request.text("title") };
  const stretch = stretchOf(request.workspace, [stream], from, terms, HISTOGRAM_TERMS);
  const available = Math.max(0, Math.min(stretch.count, endOf(workspace, stream) - stretch.from));
  const { bins, counts, read, notes } = byPasses(workspace, stream, { ...stretch, count: available }, (pass) =>
    binned(pass, workspace.arithmetic, asked),
  );

  const gaps = read - counts.reduce((sum, count) => sum + count, 0);
  notes.unshift(`${plural(read, "element")}${gaps > 0 ? `, of which ${grouped(gaps)} undefined and left out` : ""}.`);
  if (terms !== undefined && available < terms)
    notes.push(`The data ends before index ${grouped(endOf(workspace, stream))}.`);
  const panel: Panel = { series: [], xLabel: label, yLabel: "count", mark: "bar", ...style };
  if (!bins) return [{ kind: "chart", chart: { panels: [panel], notes } }];

  const points = counts.map((count, index) => ({ index, y: coordinateOf(BigInt(count)) }));
  const { edges, shift } = bins.onAxis();
  const bars = {
    series: [{ label, points }],
    bins: { edges: edges.map((edge) => coordinateOf(edge)), labels: bins.labels },
  };
  return [{ kind: "chart", chart: { panels: [{ ...panel, ...bars, xLabel: label + shift }], notes } }];
}

function binsOption(request: Request): number | undefined {
  const bins = request.wholeOption("bins", 1);
  if (bins === undefined || bins <= MOST_BINS) return bins;
  throw new CorecError("LimitError", `a histogram has at most ${grouped(MOST_BINS)} bins`, {
    span: request.option("bins")!.span,
    notes: ["This limit is fixed: the bars are then thinner than a pixel."],
  });
}
