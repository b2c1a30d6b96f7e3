/** For the progress line: the exact fractions that hold a stream up, as the variance of a Kalman filter does. */
import { grouped } from "../base/words.js";
import { Ratio, type Num } from "../numbers/num.js";
import { sizeOf } from "../numbers/size.js";
import { componentsOf } from "./graph.js";
import type { Stream } from "./node.js";
import { describe, labelOf } from "./printer.js";

const LONG_WORDS = 16;
const DIGITS_PER_WORD = 64 * Math.log10(2);
const ADVICE = "`approx(…)` around the stream computes it in floats";

export function isSwollen(value: Num | undefined): value is Ratio {
  return value instanceof Ratio && sizeOf(value) >= LONG_WORDS;
}

/** Adds to a progress line that a stream has this long element, unless it has said so of another. */
export function withSwelling(activity: string, stream: Stream, value: Ratio): string {
  if (activity.endsWith(ADVICE)) return activity;
  const name = stream.kind === "variable" ? labelOf(stream) : describe(stream, 40);
  const digits = grouped(Number((sizeOf(value) * DIGITS_PER_WORD).toPrecision(2)));
  return `${activity}; the exact fractions of \`${name}\` have grown to ${digits} digits, and ${ADVICE}`;
}

/** The same for the first cycle with a long element. `latest` has a recent one of each node that is being computed. */
export function withSwellingIn(activity: string, root: Stream, latest: ReadonlyMap<Stream, Num>): string {
  for (const { nodes, cyclic } of componentsOf([root])) {
    const values = cyclic ? nodes.map((node) => latest.get(node)).filter(isSwollen) : [];
    if (values.length === 0) continue;
    // The cycle starts from the stream that has the first element.
    const variables = nodes.filter((node) => node.kind === "variable");
    const start = variables.find(({ body }) => body?.kind === "cons") ?? variables[0];
    return withSwelling(
      activity,
      start,
      values.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a)),
    );
  }
  return activity;
}
