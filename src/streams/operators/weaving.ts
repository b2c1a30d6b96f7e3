/** `s || t` and `conv(s, t)`: the operators that do more to an index than shift it. */
import type { Span } from "../../base/source.js";
import { PastTheEnd, Undefined } from "../../numbers/num.js";
import { operate } from "../../numbers/operations.js";
import { Node, type Operator, type Stream } from "../node.js";

declare module "../node.js" {
  interface Parameters {
    interleave: undefined;
    convolution: undefined;
  }
}

const INTERLEAVE: Operator<"interleave"> = {
  kind: "interleave",
  noun: "interleaving",
  rule: "interleave",
  reach: () => ({ shape: "turns" }),
  element: ({ operands }, index, reading) =>
    reading.request(operands[index % operands.length], Math.floor(index / operands.length)),
  copies: true,
  stationary: true,
  strict: true,
  identity: () => [],
  notation: ({ operands }) =>
    operands.length === 2 ? { form: "infix", symbol: "||" } : { form: "call", name: "interleave" },
};

const CONVOLUTION: Operator<"convolution"> = {
  kind: "convolution",
  noun: "convolution",
  rule: "conv",
  reach: () => ({ shape: "prefix" }),
  element({ operands: [left, right], span, mayEnd }, index, reading, sum) {
    const [times, plus] = [{ operation: "*", span } as const, { operation: "+", span } as const];
    for (; sum.terms <= index && !(sum.partial instanceof Undefined); sum.terms++) {
      const x = reading.request(left, sum.terms);
      const y = x === undefined ? x : reading.request(right, index - sum.terms);
      if (y === undefined) return y;
      const term = operate(reading.arithmetic, times, x!, y, index);
      sum.partial = sum.terms === 0 ? term : operate(reading.arithmetic, plus, sum.partial!, term, index);
    }
    // An end goes before a gap.
    for (const operand of mayEnd && sum.partial instanceof Undefined ? [left, right] : []) {
      const last = reading.request(operand, index);
      if (last === undefined || last instanceof PastTheEnd) return last;
    }
    return sum.partial;
  },
  copies: false,
  stationary: true,
  strict: true,
  identity: () => [],
  notation: () => ({ form: "call", name: "conv" }),
};

export function takingTurns(operands: readonly Stream[], span?: Span): Stream {
  return new Node(INTERLEAVE, undefined, operands, span);
}

export function conv(left: Stream, right: Stream, span?: Span): Stream {
  return new Node(CONVOLUTION, undefined, [left, right], span);
}
