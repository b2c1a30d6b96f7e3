/** `if c then s else t` on a stream `c`, which chooses element by element. */
import type { Span } from "../../base/source.js";
import { signOf, Undefined } from "../../numbers/num.js";
import { Node, type Operator, type Stream } from "../node.js";
import { SAME_INDEX } from "../reach.js";

declare module "../node.js" {
  interface Parameters {
    choice: undefined;
  }
}

const CHOICE: Operator<"choice"> = {
  kind: "choice",
  noun: "conditional",
  rule: "if",
  // Either branch may be needed, so the wd check counts on both.
  reach: () => SAME_INDEX,
  element({ operands: [condition, whenTrue, whenFalse] }, index, reading) {
    const test = reading.request(condition, index);
    if (test === undefined || test instanceof Undefined) return test;
    return reading.request(signOf(test) === 0 ? whenFalse : whenTrue, index);
  },
  copies: false,
  stationary: true,
  strict: false,
  identity: () => [],
  notation: ({ operands: [condition, whenTrue, whenFalse] }) => ({
    form: "pieces",
    pieces: ["if ", condition, " then ", whenTrue, " else ", whenFalse],
    binds: "loose",
  }),
};

/** What rewriting makes of an `if` on numbers. The program reads one branch only, so it may end where the check fails. */
const REWRITTEN_CHOICE: Operator<"choice"> = { ...CHOICE, lenient: true };

export function choice(operands: readonly [Stream, Stream, Stream], span?: Span, rewritten = false): Stream {
  return new Node(rewritten ? REWRITTEN_CHOICE : CHOICE, undefined, operands, span);
}
