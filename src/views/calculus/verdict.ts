import { onFirstUse } from "../../base/first-use.js";
import { grouped } from "../../base/words.js";
import { markingsOf } from "../../display/diagnostic.js";
import { excerpt } from "../../display/excerpt.js";
import { aside, card, line, prose, verdict, type Block, type Shown } from "../../display/markup.js";
import { expectStream } from "../../explain/expect.js";
import { countsOf, endlessAccess, IllDefinedError, mendingAdvice, routeOf, tally } from "../../explain/ill-defined.js";
import { tightestCycle, type Tightest } from "../../explain/tightest-cycle.js";
import { isRewritten } from "../../extended/deferred.js";
import type { Stream } from "../../streams/node.js";
import { reaches } from "../../streams/reach.js";
import type { Request } from "../request.js";
import { SEARCH_BUDGET } from "../sampling.js";
import type { Workspace } from "../workspace.js";
import { pictureOf } from "./equation-graph.js";
import type * as Solutions from "./solutions.js";
import { horizonRemark } from "./horizon.js";
import { findingOn, onDemandVerdict, WELL_DEFINED } from "./unproved.js";

const solutions = onFirstUse<typeof Solutions>(import.meta.url, "./solutions.js");

const PROOF_BUDGET = 1e7;

export function wd(request: Request): Shown[] {
  const { workspace } = request;
  let stream: Stream;
  try {
    stream = expectStream(request.operand(request.call.args[0]), "`wd`");
  } catch (thrown) {
    // What could as well be a number that is defined by itself is a stream, since `wd` asks about it.
    const error = thrown instanceof Error && thrown.cause instanceof IllDefinedError ? thrown.cause : thrown;
    if (!(error instanceof IllDefinedError)) throw error;
    return [
      guiltyCycle(error),
      card(...explanation(error, workspace), ...solutions().solutionsRemark(request, error.witness.variable)),
    ];
  }
  if (stream.obstacle) {
    const finding = findingOn(workspace, stream, PROOF_BUDGET);
    const graph = finding.isProved ? finding.picture() : undefined;
    const words = card(...onDemandVerdict(workspace, stream, finding, SEARCH_BUDGET), ...horizonRemark(stream));
    return graph ? [{ kind: "graph", graph }, words] : [words];
  }
  const tightest = tightestCycle(stream, workspace.meter);
  return [
    { kind: "graph", graph: pictureOf(stream, tightest?.cycle ?? [], true) },
    card(
      line(...WELL_DEFINED),
      line(...prose(tightest ? margin(tightest) : "Its equations have no cycle.")),
      ...horizonRemark(stream),
      ...rewritingRemark(stream),
    ),
  ];
}

export function rewritingRemark(stream: Stream): Block[] {
  const remark = "Corec rewrote the program into equations to get there, and `equations` shows them.";
  return isRewritten(stream) ? [aside(...prose(remark))] : [];
}

function margin({ cycle, certain }: Tightest): string {
  const { constructors, tails } = tally(cycle);
  const counted = `${routeOf(cycle)} has ${countsOf(cycle)}`;
  const halving = cycle.find((node) => reaches(node, "turns"));
  if (halving) {
    return `${certain ? `Every cycle passes an ${halving.operator.noun}, which halves the index, and no` : "No"} access comes back to itself. For example, ${counted}.`;
  }
  return `The tightest cycle${certain ? "" : " found"} ${counted}, so each time round the index falls by ${grouped(constructors - tails)}.`;
}

/** The picture that goes with an `IllDefinedError`. */
export function guiltyCycle({ witness }: IllDefinedError): Shown {
  const cycle = witness.steps.map(({ node }) => node);
  return { kind: "graph", graph: pictureOf(witness.variable, cycle, false) };
}

function explanation(error: IllDefinedError, { meter, cell }: Workspace): Block[] {
  return [
    line(...verdict("bad", "ill-defined", `an access would not end, since ${endlessAccess(error.witness)}`)),
    ...error.notes.map((note) => line(...prose(note))),
    { kind: "listing", text: excerpt(markingsOf(error), cell).join("\n") },
    line(...prose(mendingAdvice(error.witness, meter))),
  ];
}
