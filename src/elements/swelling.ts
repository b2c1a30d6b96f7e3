import { grouped } from "../base/words.js";
import { Ratio, type Num } from "../numbers/num.js";
import { sizeOf } from "../numbers/size.js";
import { componentsOf } from "../streams/graph.js";
import type { Stream } from "../streams/node.js";
import { labelOf } from "../streams/printer.js";

const LONG_WORDS = 16;
const DIGITS_PER_WORD = 64 * Math.log10(2);

/**
 * For the progress line: the cycle of exact fractions that holds a stream up, as the variance of a
 * Kalman filter does. `latest` has a recent element of each node that is being computed.
 */
export function swellingIn(root: Stream, latest: ReadonlyMap<Stream, Num>): string {
  const wordsAt = (node: Stream): number => (latest.get(node) instanceof Ratio ? sizeOf(latest.get(node)!) : 0);
  for (const { nodes, cyclic } of componentsOf([root])) {
    const words = cyclic ? nodes.reduce((most, node) => Math.max(most, wordsAt(node)), 0) : 0;
    if (words < LONG_WORDS) continue;
    // The cycle starts from the stream that has the first element.
    const variables = nodes.filter((node) => node.kind === "variable");
    const name = labelOf(variables.find(({ body }) => body?.kind === "cons") ?? variables[0]);
    const digits = grouped(Number((words * DIGITS_PER_WORD).toPrecision(2)));
    return `; the exact fractions of \`${name}\` have grown to ${digits} digits, and \`approx(…)\` around the stream computes it in floats`;
  }
  return "";
}
