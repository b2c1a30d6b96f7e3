import { plural } from "../../base/words.js";
import type { Panel } from "../../display/chart-model.js";
import type { Shown } from "../../display/markup.js";
import { proveLimit } from "../../limits/proof/prove.js";
import { doubleOf } from "../../numbers/reals/constant.js";
import { endOfData } from "../../streams/end-of-data.js";
import type { Stream } from "../../streams/node.js";
import { coordinateOf, SeriesBuilder } from "../charts/series.js";
import { labelFor, type Request } from "../request.js";
import { sample, stretchOf } from "../sampling.js";
import type { Workspace } from "../workspace.js";
import { provedAnswer, USUAL_PLACES } from "./answers.js";
import { realIn } from "./decimal.js";
import { Observation } from "./observation.js";
import { measures, measuring, type Measure } from "./measures.js";

/** The proof is a courtesy here, so it gets less time than in `limit`. */
const PROOF_BUDGET = 3e6;

function provedSentences(workspace: Workspace, stream: Stream): string[] {
  const verdict = proveLimit(stream, workspace.elements, PROOF_BUDGET);
  if (!verdict) return [];
  const answer = workspace.meter.attempt(PROOF_BUDGET, () => provedAnswer(workspace, verdict, USUAL_PLACES));
  if (verdict.limit === false) return ["Proved from its equations: it diverges."];
  return [`Proved from its equations: it ${answer?.value ? `${answer.words} ${answer.value}` : "converges"}.`];
}

export function converge(request: Request): Shown[] {
  const { workspace } = request;
  const { meter, elements } = workspace;
  const { label, stream } = request.stream(request.call.args[0]);
  const target = request.option("to");
  const limit = target && realIn(request, target, "`to=`");
  const asked = stretchOf(workspace, [stream], 0, request.wholeOption("n", 2));
  const stretch = { ...asked, count: Math.min(asked.count, endOfData(stream)) };
  const values = new SeriesBuilder(label, stretch.count);
  const errors = new SeriesBuilder(target ? "error" : "difference", stretch.count);
  const { settle, isFloat } = measuring(meter, limit);
  const seen = new Observation(isFloat);
  let count = 0;
  const use = ([measure]: readonly Measure[], index: number): void => {
    seen.see(index, measure);
    values.add(index, measure.value);
    if (measure.distance !== undefined) errors.add(index, measure.distance);
    count += 1;
  };
  const cut = sample(workspace, [stream], stretch, use, undefined, () =>
    measures(elements, stream, stretch, limit, settle),
  );
  const [left, right] = [values.finish(), errors.finish()];
  const observed = [
    `Observed in the first ${plural(count, "term")}, which is not a proof of convergence:`,
    ...seen.sentences(target ? "error" : "difference between neighbours"),
  ];
  const proved = target ? [] : provedSentences(workspace, stream);
  const rule = target && { label: labelFor(target), y: coordinateOf(doubleOf(limit!)) };
  const panels: Panel[] = [
    { series: [left.series], rule },
    { series: [right.series], log: true, yLabel: target ? "absolute error" : "absolute difference" },
  ];
  const notes = [...proved, observed.join(" "), ...cut, ...left.notes];
  return [{ kind: "chart", chart: { panels, notes }, text: [...observed, ...cut, ...proved].join("\n") }];
}
