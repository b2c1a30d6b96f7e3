/** The verdict on a stream that is computed on demand. */
import { isFailure, type CorecError } from "../../base/errors.js";
import { plural } from "../../base/words.js";
import { aside, line, prose, verdict, type Block } from "../../display/markup.js";
import type { Num } from "../../numbers/num.js";
import { prove, type Finding } from "../../productivity/prove.js";
import type { Stream } from "../../streams/node.js";
import type { Workspace } from "../workspace.js";

export const WELL_DEFINED = verdict("good", "well-defined", "every access to an element ends");
/** What a card or a definition's line spends on a verdict. `wd` takes longer. */
export const BRIEF_BUDGET = 300_000;

export interface Ended {
  readonly values: readonly Num[];
  /** What the next element ended in, unless it was only too costly. */
  readonly error?: CorecError;
}

/** The first elements, as far as they come within `budget`. */
export function firstToEnd({ meter, elements }: Workspace, stream: Stream, count: number, budget: number): Ended {
  const values: Num[] = [];
  try {
    meter.attempt(budget, () => {
      while (values.length < count) values.push(elements.reader.at(stream, values.length));
    });
    return { values };
  } catch (error) {
    if (!isFailure(error)) throw error;
    return { values, error };
  }
}

export function findingOn({ meter, elements }: Workspace, stream: Stream, budget = BRIEF_BUDGET): Finding {
  const doubt =
    budget > BRIEF_BUDGET
      ? "the search for a proof was given up"
      : "no proof was found at a glance, and `wd` looks further";
  return meter.attempt(budget, () => prove(stream, elements.reader)) ?? { isProved: false, doubt };
}

/** Where there is no proof, it says how many elements come within `budget`. */
export function onDemandVerdict(
  workspace: Workspace,
  stream: Stream,
  finding: Finding,
  budget = BRIEF_BUDGET,
): Block[] {
  if (finding.isProved)
    return [line(...WELL_DEFINED), aside(...prose(["It is computed on demand.", ...finding.reasons].join(" ")))];
  const { preview } = workspace.meter.settings;
  const { values, error } = firstToEnd(workspace, stream, preview, budget);
  const came = values.length === 1 ? "its first element came" : `its first ${plural(values.length, "element")} came`;
  const fate = error ? `fails: ${error.message}` : "has not come yet";
  const story =
    values.length === preview ? came : values.length === 0 ? `its first element ${fate}` : `${came}. The next ${fate}`;
  return [
    line(...verdict("open", "unproved", `${finding.doubt}.`)),
    aside(...prose(`It is computed on demand, and ${story}.`)),
  ];
}
