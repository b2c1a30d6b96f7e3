import { CorecError } from "../../base/errors.js";
import { OpenRead } from "../../calculus/at.js";
import { aside, document, line, styled, verdict, type Block, type Shown } from "../../display/markup.js";
import { Deriver } from "../../explain/derivation.js";
import type { Derivation } from "../../explain/judgments.js";
import { DerivationTooLong, Recorder } from "../../explain/recorder.js";
import type { Num } from "../../numbers/num.js";
import type { Stream } from "../../streams/node.js";
import type { Request } from "../request.js";

const STEPS_PER_ELEMENT = 300_000;
/** Deeper levels start folded. */
const OPEN_LEVELS = 6;

export function derive(request: Request): Shown[] {
  const { workspace } = request;
  const recorder = new Recorder();
  let ending: Block[] = [];
  let stuck = false;
  try {
    workspace.evaluate(request.call.args[0], recorder);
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
