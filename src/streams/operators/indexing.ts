/** `s(t)` for a stream `t`, whose element `i` is `s(t(i))`. */
import type { Span } from "../../base/source.js";
import { formatBrief } from "../../numbers/format.js";
import { Undefined, type Num } from "../../numbers/num.js";
import { Node, type Operator, type Reading, type Stream } from "../node.js";
import { LAST_INDEX, SAME_INDEX, tooFar, UNFORESEEN } from "../reach.js";

declare module "../node.js" {
  interface Parameters {
    /** The index stream is `step*nat() + offset`. */
    stride: { readonly step: number; readonly offset: number };
    index: undefined;
  }
}

function anywhere(operand: Stream, index: bigint, reading: Reading): Num | undefined {
  const value = reading.services?.distant(operand, index);
  if (value === undefined && index > LAST_INDEX) throw tooFar();
  return value ?? reading.request(operand, Number(index));
}

const STRIDE: Operator<"stride"> = {
  kind: "stride",
  noun: "stride",
  rule: "index",
  reach: ({ parameters }) => ({ shape: "stride", ...parameters }),
  element: ({ parameters: { step, offset }, operands }, index, reading) =>
    anywhere(operands[0], BigInt(step) * BigInt(index) + BigInt(offset), reading),
  copies: true,
  stationary: true,
  strict: true,
  identity: ({ parameters: { step, offset } }) => [String(step), String(offset)],
  notation: ({ parameters: { step, offset }, operands }) => ({
    form: "pieces",
    pieces: [operands[0], `(${step}*nat()${offset > 0 ? ` + ${offset}` : ""})`],
    binds: "tight",
  }),
};

const INDEX: Operator<"index"> = {
  kind: "index",
  noun: "stream as an index",
  rule: "index",
  reach: (_, operand) => (operand === 0 ? UNFORESEEN : SAME_INDEX),
  element({ operands: [stream, indices], span }, index, reading) {
    const wanted = reading.request(indices, index);
    const at = wanted === undefined ? wanted : asIndex(wanted, { span, index });
    return typeof at === "bigint" ? anywhere(stream, at, reading) : at;
  },
  copies: false,
  stationary: true,
  strict: true,
  identity: () => [],
  notation: ({ operands: [stream, indices] }) => ({
    form: "pieces",
    pieces: [stream, "(", indices, ")"],
    binds: "tight",
  }),
};

/** A number as an index, or the undefined element that it gives if it is none. */
export function asIndex(value: Num, origin: Undefined["origin"]): bigint | Undefined {
  if (value instanceof Undefined) return value;
  const whole = typeof value === "number" && Number.isInteger(value) ? BigInt(value) : value;
  return typeof whole === "bigint" && whole >= 0n ? whole : new Undefined(`the index ${formatBrief(value)}`, origin);
}

/** `step` must be 2 or more. */
export function stride(stream: Stream, step: number, offset: number, span?: Span): Stream {
  return new Node(STRIDE, { step, offset }, [stream], span);
}

export function indexed(stream: Stream, indices: Stream, span?: Span): Stream {
  return new Node(INDEX, undefined, [stream, indices], span);
}
