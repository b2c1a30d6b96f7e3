/** Compares streams that end. They are equal if they have the same length and the same elements before their end. */
import { Evidence, sameValue, type Comparison } from "../../algebra/comparison.js";
import { uncut } from "../../elements/uncut.js";
import { PastTheEnd } from "../../numbers/num.js";
import { knownLength } from "../../streams/ends.js";
import type { Stream } from "../../streams/node.js";
import { END_OF_LIST } from "../../streams/operators/take.js";
import { endOf } from "../ends.js";
import type { Workspace } from "../workspace.js";

const MOST_COMPARED = 2e6;

/** Nothing unless one of them ends. `compare` is the prover for streams that do not. */
export function compareLists(
  workspace: Workspace,
  sides: readonly [Stream, Stream],
  compare: (s: Stream, t: Stream) => Comparison,
): Comparison | undefined {
  const { elements, meter } = workspace;
  const lengths = sides.map((side) => endOf(workspace, side));
  const length = Math.min(...lengths);
  if (length === Infinity) return undefined;
  const evidence = new Evidence(sides, elements, sameValue);
  if (length > MOST_COMPARED) {
    if (sides.some((side) => side.obstacle || knownLength(side) === undefined)) return undefined;
    const whole = compare(uncut(sides[0], meter), uncut(sides[1], meter));
    if (whole.verdict === "undecided" || (whole.verdict === "different" && whole.index < length)) return whole;
  } else if (!evidence.agreeUpTo(length)) return evidence.difference;
  const values = sides.map((side, at) => (lengths[at] === length ? END_OF_LIST : elements.at(side, BigInt(length))));
  if (values.every((value) => value instanceof PastTheEnd))
    return { verdict: "equal", proof: { method: "lists", length }, gaps: evidence.gaps };
  return { verdict: "different", index: length, values };
}
