/** The verdict on a stream that is computed on demand. */
import { isFailure, type CorecError } from "../../base/errors.js";
import { plural } from "../../base/words.js";
import { aside, line, prose, verdict, type Block } from "../../display/markup.js";
import { obstacleText } from "../../extended/obstacle.js";
import type { Num } from "../../numbers/num.js";
import type { Stream } from "../../streams/node.js";
import { SEARCH_BUDGET } from "../sampling.js";
import type { Workspace } from "../workspace.js";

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

export function unprovedVerdict(workspace: Workspace, stream: Stream, budget = SEARCH_BUDGET): Block[] {
  const { preview } = workspace.meter.settings;
  const { values, error } = firstToEnd(workspace, stream, preview, budget);
  const ended = `${plural(values.length, "element has", "elements have")} ended so far`;
  const next = error
    ? `, and the next fails: ${error.message}`
    : values.length < preview
      ? ", and the next has not come yet"
      : "";
  return [
    line(...verdict("open", "unproved", `computed on demand, since ${obstacleText(stream.obstacle!)}.`)),
    aside(...prose(`${ended}${next}.`)),
  ];
}
