/**
 * Values. A stream value is a node in a shared graph, and the paper's environment is the set of its variables' bodies.
 * Once a node is closed nothing about it changes, which is what makes an equation's value a snapshot.
 */
import type { Num } from "../numbers/num.js";
import type { Operation } from "../numbers/operations.js";
import type { Span } from "../base/source.js";

abstract class Node {
  /** Every variable that it reaches is bound and has passed the wd check. False may be out of date: see `Closer`. */
  closed = true;
  /** A variable that it reaches. While that one is unbound, this node is certainly open. */
  waitsOn: Variable | undefined;
  /**
   * About how many elements its tails skip, less one for each operator on the way there. Where that is large, its first
   * element needs a far one. It only chooses how to compute, and leaves out what lies round a cycle.
   */
  lead = 0;

  constructor(
    readonly span: Span | undefined,
    first?: Stream,
    second?: Stream,
  ) {
    if (first) this.dependOn(first);
    if (second) this.dependOn(second);
  }

  /** Prefers the oldest variable, which is the last to be bound. */
  dependOn(operand: Stream): void {
    this.lead = Math.max(this.lead, operand.lead - (operand.kind === "pointwise" ? 1 : 0));
    if (operand.closed) return;
    this.closed = false;
    const other = operand.waitsOn;
    if (other && !other.body && (!this.waitsOn || this.waitsOn.body || other.age < this.waitsOn.age)) {
      this.waitsOn = other;
    }
  }
}

/** Stands for the result of a call, or for an equation's name if it has no `args`. */
export class Variable extends Node {
  readonly kind = "variable";
  /** Absent while the variable is open. */
  body: Stream | undefined;
  /** Whether it was handed out while open. If not, no cycle passes through it when it is bound. */
  referenced = false;

  constructor(
    readonly name: string,
    readonly args: readonly Value[] | undefined,
    span: Span,
    /** Orders the variables of one item by creation. */
    readonly age: number,
  ) {
    super(span);
    this.closed = false;
    this.waitsOn = this;
  }
}

export class Cons extends Node {
  readonly kind = "cons";
  constructor(
    readonly head: Num,
    readonly rest: Stream,
    span?: Span,
  ) {
    super(span, rest);
  }
}

/** A run of tail operators. */
export class Tail extends Node {
  readonly kind = "tail";
  constructor(
    readonly of: Stream,
    readonly count: number,
    span?: Span,
  ) {
    super(span, of);
    this.lead += count;
  }
}

/** A pointwise operator, or a built-in mapped over one or two streams. */
export class Pointwise extends Node {
  readonly kind = "pointwise";
  constructor(
    readonly operation: Operation,
    readonly left: Stream,
    readonly right?: Stream,
    span?: Span,
  ) {
    super(span, left, right);
  }
}

/** `left || right` or `conv(left, right)`: the operators that do more to an index than shift it. */
export class Weave extends Node {
  constructor(
    readonly kind: "interleave" | "convolution",
    readonly left: Stream,
    readonly right: Stream,
    span?: Span,
  ) {
    super(span, left, right);
  }
}

/** A number beside a stream operator. */
export class Constant extends Node {
  readonly kind = "constant";
  constructor(readonly value: Num) {
    super(undefined);
  }
}

/** From `start` on, elements `length` apart are identical. */
export interface Period {
  readonly start: number;
  readonly length: number;
}

export interface InputSource {
  /** Two sources with the same key have identical elements. */
  readonly key: string;
  /** The call that gives this stream. */
  readonly text: string;
  readonly at: (index: number) => Num;
  readonly period?: Period;
  /** The index from which every element is undefined. */
  readonly end?: number;
  /** Where the data came from, for the card. */
  readonly provenance?: string;
}

/** Noise or data: a stream whose elements are given rather than defined by equations. */
export class Input extends Node {
  readonly kind = "input";
  constructor(
    readonly source: InputSource,
    span?: Span,
  ) {
    super(span);
  }
}

export type Stream = Variable | Cons | Tail | Pointwise | Weave | Constant | Input;
/** Strings serve as paths, column names and options. */
export type Value = Stream | Num | boolean | string;

export function isStream(value: Value): value is Stream {
  return value instanceof Node;
}

export function tailOf(stream: Stream, count: number, span?: Span): Stream {
  if (count === 0) return stream;
  return stream.kind === "tail" ? new Tail(stream.of, stream.count + count, span) : new Tail(stream, count, span);
}

export function operandsOf(node: Stream): readonly Stream[] {
  switch (node.kind) {
    case "variable":
      return node.body ? [node.body] : [];
    case "cons":
      return [node.rest];
    case "tail":
      return [node.of];
    case "pointwise":
    case "interleave":
    case "convolution":
      return node.right ? [node.left, node.right] : [node.left];
    case "constant":
    case "input":
      return [];
  }
}

/** How much lower the index is in a node's operands: +1 for a constructor and −1 for each tail. */
export function weightOf(node: Stream): number {
  return node.kind === "cons" ? 1 : node.kind === "tail" ? -node.count : 0;
}
