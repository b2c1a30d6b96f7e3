/** `defined(s)`: 1 where an element is defined, and 0 where it is not. */
import type { Span } from "../../base/source.js";
import { PastTheEnd, Undefined } from "../../numbers/num.js";
import { Node, type Operator, type Stream } from "../node.js";
import { SAME_INDEX } from "../reach.js";

declare module "../node.js" {
  interface Parameters {
    defined: undefined;
  }
}

const DEFINED: Operator<"defined"> = {
  kind: "defined",
  noun: "test for gaps",
  rule: "defined",
  reach: () => SAME_INDEX,
  element({ operands: [stream] }, index, reading) {
    const value = reading.request(stream, index);
    return value === undefined ? value : value instanceof Undefined ? 0n : 1n;
  },
  copies: false,
  stationary: true,
  strict: false,
  identity: () => [],
  notation: () => ({ form: "call", name: "defined" }),
};

/** The same, but past the end of its operand it is past the end too. */
const DEFINED_UP_TO_END: Operator<"defined"> = {
  ...DEFINED,
  element({ operands: [stream] }, index, reading) {
    const value = reading.request(stream, index);
    return value === undefined || value instanceof PastTheEnd ? value : value instanceof Undefined ? 0n : 1n;
  },
  identity: () => ["up to the end"],
};

export function definedUpToEnd(stream: Stream, span?: Span): Stream {
  return new Node(DEFINED_UP_TO_END, undefined, [stream], span);
}

export function definedness(stream: Stream, span?: Span): Stream {
  return new Node(DEFINED, undefined, [stream], span);
}
