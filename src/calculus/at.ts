/**
 * The paper's stream values, s ::= x | n:s | s^ | s[op]s, each with its rules for the judgment at(s, i) = n. A premise
 * is a `request`. `streams/reader.ts` runs the rules, with a memo and a stack of its own.
 */
import type { Span } from "../base/source.js";
import { PastTheEnd, type Num } from "../numbers/num.js";
import { operate, type Operation } from "../numbers/operations.js";
import { doubleOf, realOf, type RealConstant } from "../numbers/reals/constant.js";
import { endingAt } from "../streams/ends.js";
import { Node, Variable, type Operator, type Stream, type Value } from "../streams/node.js";
import { SAME_INDEX } from "../streams/reach.js";

/** An access has met an unbound variable, where rule (at-var) is stuck. */
export class OpenRead extends Error {
  constructor(
    readonly variable: Variable,
    readonly index: number,
  ) {
    super();
  }
}

const VARIABLE: Operator<"variable"> = {
  kind: "variable",
  noun: "variable",
  rule: "var",
  reach: () => SAME_INDEX,
  // Rule (at-var).
  element(x, i, premises) {
    if (!x.body) throw new OpenRead(x, i);
    return premises.request(x.body, i);
  },
  copies: true,
  stationary: true,
  strict: true,
  identity: () => undefined,
  notation: ({ name }) => ({ form: "text", text: name }),
};

export const CONS: Operator<"cons"> = {
  kind: "cons",
  noun: "constructor",
  rule: "cons",
  reach: () => ({ shape: "shift", by: 1 }),
  // Rules (at-cons-0) and (at-cons-n).
  element: ({ parameters: { head }, operands }, i, premises) => (i === 0 ? head : premises.request(operands[0], i - 1)),
  extent: ({ parameters: { head } }) => (head instanceof PastTheEnd ? { ...endingAt(0), blank: Infinity } : undefined),
  copies: true,
  stationary: true,
  strict: true,
  identity: ({ parameters: { head } }) => [head],
  notation: ({ parameters: { head } }) => ({ form: "head", value: head }),
};

const TAIL: Operator<"tail"> = {
  kind: "tail",
  noun: "tail",
  rule: "tail",
  reach: ({ parameters: { count } }) => ({ shape: "shift", by: -count }),
  // Rule (at-tail), once for each `^` of a run.
  element: ({ parameters: { count }, operands }, i, premises) => premises.request(operands[0], i + count),
  copies: true,
  stationary: true,
  strict: true,
  identity: ({ parameters: { count } }) => [String(count)],
  notation: ({ parameters: { count } }) => ({ form: "tails", count }),
};

const POINTWISE: Operator<"pointwise"> = {
  kind: "pointwise",
  noun: "pointwise operator",
  rule: "pw",
  reach: () => SAME_INDEX,
  // Rule (at-pw). A built-in such as `abs` is an operation with one operand.
  element({ parameters: site, operands }, i, premises, progress) {
    const n1 = (progress.partial ??= premises.request(operands[0], i));
    const n2 = n1 === undefined || operands.length === 1 ? n1 : premises.request(operands[1], i);
    return n2 === undefined ? n2 : operate(premises.arithmetic, site, n1!, n2, i);
  },
  copies: false,
  stationary: true,
  strict: true,
  identity: ({ parameters: { operation } }) => [operation],
  notation: ({ parameters: { operation } }) =>
    /^[a-z]/.test(operation) ? { form: "call", name: operation } : { form: "infix", symbol: `[${operation}]` },
};

export function variable(name: string, args: readonly Value[] | undefined, span?: Span, age = 0): Variable {
  return new Variable(VARIABLE, name, args, span, age);
}

export function cons(head: Num | RealConstant, rest: Stream, span?: Span): Stream {
  return new Node(CONS, { head: doubleOf(head), real: realOf(head) }, [rest], span);
}

export function tailOf(stream: Stream, count: number, span?: Span): Stream {
  if (count === 0) return stream;
  return stream.kind === "tail"
    ? new Node(TAIL, { count: stream.parameters.count + count }, stream.operands, span)
    : new Node(TAIL, { count }, [stream], span);
}

export function pointwise(operation: Operation, operands: readonly Stream[], span?: Span): Stream {
  return new Node(POINTWISE, { operation, span }, operands, span);
}
