import { aside, card, line, styled, type Shown } from "../../display/markup.js";
import { guessConstant } from "../../limits/estimate/closed-form.js";
import { proveLimit } from "../../limits/proof/prove.js";
import type { Request } from "../request.js";
import { answerLines, estimatedAnswer, provedAnswer, USUAL_PLACES } from "./answers.js";

const PROOF_BUDGET = 4e7;

export function limit(request: Request): Shown[] {
  const { workspace } = request;
  const { meter } = workspace;
  workspace.arithmetic.wantsTrueValues = true;
  const { stream, label } = request.stream(request.call.args[0]);
  const places = request.wholeOption("digits") ?? USUAL_PLACES;
  workspace.arithmetic.expectDigits(places);
  const verdict = meter.doing(
    () => "looking for a proof",
    () => proveLimit(stream, workspace.elements, PROOF_BUDGET),
  );
  const answer = meter.doing(
    () => (verdict ? "computing the digits of the limit" : "extrapolating"),
    () => (verdict ? provedAnswer(workspace, verdict, places) : estimatedAnswer(workspace, stream, places)),
  );
  const blocks = answerLines(answer);
  const guess = answer.interval && guessConstant(meter, answer.interval);
  if (guess) blocks.push(aside("A guess from the digits: ", styled("code", guess)));
  return [card({ kind: "either", text: [], html: [line(styled("code", label))] }, ...blocks)];
}
