/** `take(s, n)`: the first `n` places of a stream. */
import type { Span } from "../../base/source.js";
import { plural } from "../../base/words.js";
import { PastTheEnd } from "../../numbers/num.js";
import { endingAt } from "../ends.js";
import { Node, type Operator, type Stream } from "../node.js";
import { SAME_INDEX } from "../reach.js";

declare module "../node.js" {
  interface Parameters {
    take: { readonly count: number; readonly past: PastTheEnd };
  }
}

export const END_OF_LIST = new PastTheEnd("the end of the list");

const TAKE: Operator<"take"> = {
  kind: "take",
  noun: "cut",
  rule: "take",
  reach: () => SAME_INDEX,
  element: ({ parameters: { count, past }, operands }, index, reading) =>
    index < count ? reading.request(operands[0], index) : past,
  extent: ({ parameters }) => endingAt(parameters.count),
  copies: false,
  stationary: false,
  strict: false,
  identity: ({ parameters }) => [String(parameters.count)],
  notation: ({ parameters, operands }) => ({
    form: "pieces",
    pieces: ["take(", operands[0], `, ${parameters.count})`],
    binds: "tight",
  }),
};

export function taken(stream: Stream, count: number, span?: Span): Stream {
  const past = new PastTheEnd(`the end of a list of ${plural(count, "element")}`);
  return new Node(TAKE, { count, past }, [stream], span);
}
