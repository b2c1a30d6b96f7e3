/** What has been proved of the streams below a node, which is all that the rule for the node may use. */
import type { Stream } from "../../streams/node.js";
import type { Period } from "../../streams/reach.js";
import type { Reader } from "../../streams/reader.js";
import type { Polynomial } from "../polynomials/univariate.js";
import type { Recurrence } from "./recurrence.js";

export interface Facts {
  readonly reader: Reader;
  /** The steps that one search for a repeating state may take. */
  readonly searchBudget: number;
  isLinear(stream: Stream): boolean;
  recurrence(stream: Stream): Recurrence | undefined;
  polynomial(stream: Stream): { polynomial: Polynomial; from: number } | undefined;
  period(stream: Stream): Period | false | undefined;
  plainPeriod(stream: Stream): Period | undefined;
}
