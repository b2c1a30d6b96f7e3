import { grouped, plural } from "../../base/words.js";
import type { Panel } from "../../display/chart-model.js";
import { aside, card, line, type Shown } from "../../display/markup.js";
import { proveLimit } from "../../limits/proof/prove.js";
import { unlessDoubles } from "../../limits/true/values.js";
import { endOf } from "../ends.js";
import type { Stream } from "../../streams/node.js";
import { coordinateOf, SeriesBuilder } from "../charts/series.js";
import { labelFor, type Request } from "../request.js";
import { sample, stretchOf, type Stretch } from "../sampling.js";
import type { Workspace } from "../workspace.js";
import { answerLines, provedAnswer, USUAL_PLACES, type Answer } from "./answers.js";
import { realIn } from "./decimal.js";
import { measures, targetOf, trueMeasures, type Measure, type Target } from "./measures.js";
import { Departure, Observation } from "./observation.js";

/** The proof is a courtesy here, so it gets less time than in `limit`. */
const PROOF_BUDGET = 5e6;
const FEW_PLACES = 6;

const NOT_PROVED: Answer = {
  style: "open",
  words: "no limit is proved",
  reason: "`limit` tries harder, and otherwise extrapolates.",
};

function answerFor(workspace: Workspace, stream: Stream): Answer {
  const { elements, meter } = workspace;
  const verdict = proveLimit(stream, elements, PROOF_BUDGET);
  if (!verdict || verdict.limit === undefined) return NOT_PROVED;
  const to = (places: number): Answer | undefined =>
    meter.attempt(PROOF_BUDGET, () => provedAnswer(workspace, verdict, places));
  const reason = `Proved: ${verdict.reason}. \`limit\` looks harder for its digits.`;
  return to(USUAL_PLACES) ?? to(FEW_PLACES) ?? { style: "good", words: "converges", reason };
}

/** The two series of a chart for one way to compute the elements. */
class Curves {
  readonly values: SeriesBuilder;
  readonly errors: SeriesBuilder;

  constructor(valueLabel: string, errorLabel: string, count: number) {
    this.values = new SeriesBuilder(valueLabel, count);
    this.errors = new SeriesBuilder(errorLabel, count);
  }

  add(index: number, { value, distance }: Measure): void {
    this.values.add(index, value);
    if (distance !== undefined) this.errors.add(index, distance);
  }
}

interface Watched {
  readonly curves: Curves[];
  readonly count: number;
  readonly sentences: string[];
  readonly cut: string[];
}

/** With `isReal`, the true values, and beside them the doubles if those go their own way. */
function watch(
  workspace: Workspace,
  { label, stream }: { label: string; stream: Stream },
  stretch: Stretch,
  target: Target | undefined,
  isReal: boolean,
): Watched {
  const { elements } = workspace;
  const name = target ? "error" : "difference";
  const curves = [new Curves(label, name, stretch.count), new Curves("as doubles", "as doubles", stretch.count)];
  const [seen, departure] = [new Observation(typeof target?.value === "number", Boolean(target)), new Departure()];
  const plain = measures(elements, stream, stretch, target);
  const columns = isReal ? [trueMeasures(elements, stream, target), plain] : [plain];
  let count = 0;
  const use = (row: readonly Measure[], index: number): void => {
    seen.see(index, row[0]);
    row.forEach((measure, at) => curves[at].add(index, measure));
    if (isReal) departure.see(index, row[0], row[1]);
    count += 1;
  };
  const streams = columns.map(() => stream);
  const cut = sample(workspace, streams, stretch, use, undefined, () => columns.shift()!);
  const sentences = seen.sentences();
  if (departure.index === undefined) return { curves: curves.slice(0, 1), count, sentences, cut };
  sentences.push(
    `Those are its true values. Its doubles leave them at index ${grouped(departure.index)}, and end at ${departure.last}.`,
  );
  return { curves, count, sentences, cut };
}

export function converge(request: Request): Shown[] {
  const { workspace } = request;
  const { elements } = workspace;
  const { label, stream } = request.stream(request.call.args[0]);
  const to = request.option("to");
  const given = to && realIn(request, to, "`to=`");
  const target = given && targetOf(elements, given.double(), given.real);
  const asked = stretchOf(workspace, [stream], 0, request.wholeOption("n", 2));
  const stretch = { ...asked, count: Math.min(asked.count, endOf(workspace, stream)) };
  const watching = (isReal: boolean): Watched => watch(workspace, { label, stream }, stretch, target, isReal);
  const { curves, count, sentences, cut } =
    (elements.natures.of(stream) === "real" && unlessDoubles(() => watching(true))) || watching(false);

  const values = curves.map((each) => each.values.finish());
  const panels: Panel[] = [
    {
      series: values.map(({ series }) => series),
      rule: to && { label: labelFor(to), y: coordinateOf(given!.double()) },
    },
    {
      series: curves.map(({ errors }) => errors.finish().series),
      log: true,
      yLabel: target ? "absolute error" : "absolute difference",
    },
  ];
  const answer = answerFor(workspace, stream);
  const terms = `the first ${plural(count, "term")}`;
  const verdict = [answer.words, answer.value].filter(Boolean).join(" ");
  const text = [
    `Observed in ${terms}, which is not a proof of convergence:`,
    ...sentences,
    ...cut,
    ...(target || answer === NOT_PROVED ? [] : [`Proved from its equations: it ${verdict}.`]),
  ];
  return [
    {
      ...card(...answerLines(answer), aside(`Seen in ${terms}:`), ...sentences.map((each) => line(each))),
      isRichOnly: true,
    },
    { kind: "chart", chart: { panels, notes: [...cut, ...values[0].notes] }, text: text.join("\n") },
  ];
}
