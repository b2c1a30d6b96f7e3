/** The verdict on a stream that is computed on demand. */
import { onFirstUse } from "../../base/first-use.js";
import { isFailure, type CorecError } from "../../base/errors.js";
import { clipped, plural } from "../../base/words.js";
import { aside, line, prose, verdict, type Block } from "../../display/markup.js";
import { formatBrief } from "../../numbers/format.js";
import { PastTheEnd, type Num } from "../../numbers/num.js";
import { isRow } from "../../extended/machine/on-demand.js";
import type * as Counting from "../../productivity/prove.js";
import type { Finding } from "../../productivity/prove.js";
import type { Stream } from "../../streams/node.js";
import { itemText, mindingRows } from "../items.js";
import type { Workspace } from "../workspace.js";

const counting = onFirstUse<typeof Counting>(import.meta.url, "../../productivity/prove.js");

export const WELL_DEFINED = verdict("good", "well-defined", "every access to an element ends");
/** What a card or a definition's line spends on a verdict. `wd` takes longer. */
export const BRIEF_BUDGET = 300_000;

const BRIEF_ROW = 8;

export interface Ended {
  /** A row comes as its text, in brief. */
  readonly values: readonly (Num | string)[];
  /** Whether the stream ends after them. */
  readonly isWhole?: boolean;
  /** What the next element ended in, unless it was only too costly. */
  readonly error?: CorecError;
}

/** The first elements, as far as they come within `budget`. */
export function firstToEnd(
  { meter, elements, onDemand }: Workspace,
  stream: Stream,
  count: number,
  budget: number,
): Ended {
  const values: (Num | string)[] = [];
  const read = (withRows: boolean): boolean => {
    values.length = 0;
    const items = withRows ? onDemand.itemsOf(stream) : undefined;
    while (values.length < count) {
      const item = items ? items.next().value : elements.reader.at(stream, values.length);
      if (item === undefined || item instanceof PastTheEnd) return true;
      values.push(
        isRow(item)
          ? clipped(
              itemText(item, (value) => formatBrief(value), BRIEF_ROW),
              60,
            )
          : item,
      );
    }
    return false;
  };
  try {
    return { isWhole: meter.attempt(budget, () => mindingRows(read)), values };
  } catch (error) {
    if (!isFailure(error)) throw error;
    return { values, error };
  }
}

/** A definition's line and the card below it ask about the same stream. */
const provedBriefly = new WeakMap<Stream, Finding>();

export function findingOn({ meter, elements }: Workspace, stream: Stream, budget = BRIEF_BUDGET): Finding {
  const doubt =
    budget > BRIEF_BUDGET
      ? "the search for a proof was given up"
      : "no proof was found at a glance, and `wd` looks further";
  const finding = provedBriefly.get(stream) ?? meter.attempt(budget, () => counting().prove(stream, elements.reader));
  if (finding?.isProved && budget === BRIEF_BUDGET) provedBriefly.set(stream, finding);
  return finding ?? { isProved: false, doubt };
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
  const { values, error, isWhole } = firstToEnd(workspace, stream, preview, budget);
  const came = values.length === 1 ? "its first element came" : `its first ${plural(values.length, "element")} came`;
  const fate = error ? `fails: ${error.message}` : "has not come yet";
  const story = isWhole
    ? `it ended after ${plural(values.length, "element")}`
    : values.length === preview
      ? came
      : values.length === 0
        ? `its first element ${fate}`
        : `${came}. The next ${fate}`;
  return [
    line(...verdict("open", "unproved", `${finding.doubt}.`)),
    aside(...prose(`It is computed on demand, and ${story}.`)),
  ];
}
