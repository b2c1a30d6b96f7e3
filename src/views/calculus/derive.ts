import { CorecError, isFailure } from "../../base/errors.js";
import { followsPaper } from "../../base/settings.js";
import { OpenRead } from "../../calculus/at.js";
import { aside, document, line, prose, styled, verdict, type Block, type Shown } from "../../display/markup.js";
import { Deriver } from "../../explain/derivation.js";
import type { Derivation } from "../../explain/judgments.js";
import { DerivationTooLong, Recorder } from "../../explain/recorder.js";
import { ExtendedEvaluator } from "../../extended/evaluator.js";
import { Evaluator } from "../../language/evaluator.js";
import type { Num } from "../../numbers/num.js";
import { isStream, type Stream } from "../../streams/node.js";
import type { Request } from "../request.js";

const STEPS_PER_ELEMENT = 300_000;
const FURTHER_BUDGET = 3e7;
/** Deeper levels start folded. */
const OPEN_LEVELS = 6;

export function derive(request: Request): Shown[] {
  const { workspace } = request;
  const recorder = new Recorder();
  let ending: Block[] = [];
  let stuck = false;
  try {
    new Evaluator(workspace, recorder).evaluate(request.call.args[0]);
  } catch (error) {
    if (error instanceof DerivationTooLong) {
      ending = [
        aside("The derivation is too long to show. It is cut at the innermost ?, and may well go on from there."),
      ];
    } else if (
      error instanceof CorecError &&
      !["Interrupted", "NameError", "DataError", "LimitError"].includes(error.ename)
    ) {
      ending = [line(...verdict("bad", "stuck", `${error.message} (${error.ename})`))];
      stuck = true;
    } else throw error;
  }
  if (ending.length > 0) ending.push(...beyondPaper(request));
  const element = (stream: Stream, index: number): Num | "…" | undefined => {
    try {
      return workspace.meter.attempt(STEPS_PER_ELEMENT, () => workspace.elements.reader.at(stream, index)) ?? "…";
    } catch (error) {
      if (error instanceof OpenRead) return undefined;
      throw error;
    }
  };
  return [
    document(fold(new Deriver(recorder, { arithmetic: workspace.arithmetic, element }).tree(), 0, stuck), ...ending),
  ];
}

/** Where the paper's rules have not come to a value, whether Corec's own do. */
function beyondPaper({ workspace, call }: Request): Block[] {
  if (followsPaper(workspace.meter.settings)) return [];
  try {
    const evaluator = new ExtendedEvaluator(workspace);
    const value = workspace.meter.attempt(FURTHER_BUDGET, () => evaluator.evaluate(call.args[0]));
    const how =
      value === undefined
        ? undefined
        : isStream(value) && value.obstacle
          ? "computes this on demand"
          : evaluator.wentFurther
            ? "gives this a value"
            : undefined;
    return how
      ? [aside(...prose(`A derivation follows the paper. By its default rules, Corec goes further and ${how}.`))]
      : [];
  } catch (error) {
    if (!isFailure(error)) throw error;
    return [];
  }
}

/** The way to the stuck point is unfolded, however deep it lies. */
function fold({ rule, judgment, premises, stuck, auxiliary }: Derivation, level: number, failed: boolean): Block {
  const leadsOn = failed && stuck === true;
  return {
    kind: "fold",
    summary: [
      ...(rule ? [styled("strong", `(${rule})`), " "] : []),
      styled("code", judgment),
      ...(leadsOn && !premises.some((premise) => premise.stuck)
        ? [" ", styled("textOnly", " ← "), styled("bad", "stuck")]
        : []),
    ],
    blocks: premises.map((premise) => fold(premise, auxiliary ? 1 : level + 1, failed)),
    open: leadsOn || (level < OPEN_LEVELS && !auxiliary),
  };
}
