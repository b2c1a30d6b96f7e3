/**
 * A stream value is a node in a shared graph: an operator, its parameters and its operands. The paper's environment is
 * the set of the variables' bodies. Once a node is closed nothing about it changes, which is what makes an equation's
 * value a snapshot.
 */
import type { Span } from "../base/source.js";
import type { Arithmetic } from "../numbers/arithmetic.js";
import type { Num } from "../numbers/num.js";
import type { Site } from "../numbers/operations.js";
import type { RealConstant } from "../numbers/reals/constant.js";

/** The parameters of each operator. These are the paper's; each file in `operators/` adds its own. */
export interface Parameters {
  variable: undefined;
  /** `real` is the true value of a head that is the double of a real constant. */
  cons: { readonly head: Num; readonly real?: RealConstant };
  /** A run of `count` tail operators. */
  tail: { readonly count: number };
  pointwise: Site;
}

export type Kind = keyof Parameters;
export type NodeOf<K extends Kind> = K extends "variable" ? Variable : Node<K>;
export type Stream = NodeOf<Kind>;
/** Strings serve as paths, column names and options. */
export type Value = Stream | Num | RealConstant | boolean | string | OtherValue;

/** A value of a sort that a layer above adds, such as a function. */
export abstract class OtherValue {
  /** As it reads after "is": "a function". */
  abstract readonly sort: string;
  abstract readonly text: string;
  /** What to do with it where a number or a stream is needed. */
  abstract readonly advice?: string;
  /** Two with the same origin and identical parts are identical. */
  abstract readonly origin: object;
  readonly parts: readonly Value[] = [];
}

/** Which elements of an operand are needed for element `i`. */
export type Reach =
  /** Element `i − by`, if there is one. */
  | { readonly shape: "shift"; readonly by: number }
  /** Elements 0 to `i`, or only the `latest` of those. */
  | { readonly shape: "prefix"; readonly latest?: number }
  /** The operands take turns. Of `k` operands, number `i % k` gives its element `floor(i / k)`. */
  | { readonly shape: "turns" }
  /** Element `step · i + offset`, where the step is 2 or more. */
  | { readonly shape: "stride"; readonly step: number; readonly offset: number }
  /** It depends on values. */
  | { readonly shape: "unknown" };

/** What the equations say of where a stream ends. Each figure may be infinite. */
export interface Extent {
  /** Bounds on its length. They differ where the end depends on values. */
  readonly least: number;
  readonly most: number;
  /** From here on every element is undefined. `defined(s)` has values past its end. */
  readonly blank: number;
}

/** How a node is written. `printer.ts` adds the operands and the parentheses. */
export type Notation =
  | { readonly form: "text"; readonly text: string }
  | { readonly form: "number" | "head"; readonly value: Num }
  | { readonly form: "tails"; readonly count: number }
  | { readonly form: "infix"; readonly symbol: string }
  | { readonly form: "call"; readonly name: string }
  /** Text and operands in turn. A `loose` form needs parentheses in any other. */
  | { readonly form: "pieces"; readonly pieces: readonly (string | Stream)[]; readonly binds: "tight" | "loose" };

/** What an element rule works with. */
export interface Reading {
  readonly arithmetic: Arithmetic;
  /** Nothing if the element is not at hand. The rule must then give nothing too, and is tried again once it is. */
  request(operand: Stream, index: number): Num | undefined;
  readonly services?: Services;
}

/** What the layers above do for the element rules. */
export interface Services {
  /** An element that may lie far from those read so far. Nothing if it is better requested. */
  distant(operand: Stream, index: bigint): Num | undefined;
  /** The elements of a node's operand from `from` up to `last`, which may be infinite. Nothing if they are better requested. */
  feed(node: Stream, operand: number, from: number, last: number): Iterator<Num, void> | undefined;
  /** An element that a program computes, given the elements of the operands that it takes one by one. */
  onDemand(node: Stream, index: number, elements: readonly Num[]): Num;
}

/** What an element rule keeps from one try to the next. */
export interface Progress {
  partial: Num | undefined;
  terms: number;
}

/** All that defines an operator. The wd check, demands, scheduling and periods follow from this alone. */
export interface Operator<K extends Kind> {
  readonly kind: K;
  /** What a sentence calls it. */
  readonly noun: string;
  /** Its name in a derivation, as in (at-pw) and (wf-pw). */
  readonly rule: string;
  reach(node: NodeOf<K>, operand: number): Reach;
  element(node: NodeOf<K>, index: number, reading: Reading, progress: Progress): Num | undefined;
  /** Where a node ends whatever its operands do. */
  extent?(node: NodeOf<K>): Extent | undefined;
  /** Where a node ends, given where its operands do, if that does not follow from `reach`. */
  extentFrom?(node: NodeOf<K>, operands: readonly Extent[]): Extent;
  /** Whether each element is a head or one that `reach` names, unchanged. */
  readonly copies: boolean;
  /** Whether an element depends only on the elements that `reach` names, and not on its own index too. */
  readonly stationary: boolean;
  /** Whether an element is undefined whenever one that `reach` names is. */
  readonly strict: boolean;
  /** Whether a cycle that fails the wd check through this node is left unproved, and not rejected. */
  readonly lenient?: true;
  /** Nodes of this kind with identical parts and identical operands are identical. Nothing if that cannot be said. */
  identity(node: NodeOf<K>): readonly (string | Num)[] | undefined;
  notation(node: NodeOf<K>): Notation;
}

export class Node<K extends Kind> {
  readonly kind: K;
  /** Every variable that it reaches is bound and has passed the wd check. False may be out of date: see `Environment`. */
  closed = true;
  /** A variable that it reaches. While that one is unbound, this node is certainly open. */
  waitsOn: Variable | undefined = undefined;
  /**
   * About how many elements its tails skip, less one for each operation on the way there. Where that is large, its first
   * element needs a far one. It only chooses how to compute, and leaves out what lies round a cycle.
   */
  lead = 0;
  /** A node that it reaches, which stands in the way of a proof that every access ends. Final once it is closed. */
  obstacle: Stream | undefined = undefined;
  /** Whether it reaches anything that ends. Final once it is closed. */
  mayEnd: boolean;
  /** Kept by `extentOf`. */
  extent: Extent | undefined = undefined;

  constructor(
    readonly operator: Operator<K>,
    readonly parameters: Parameters[K],
    public operands: readonly Stream[],
    readonly span?: Span,
  ) {
    this.kind = operator.kind;
    this.mayEnd = operator.extent?.(this.self) !== undefined;
    for (let at = 0; at < operands.length; at++) this.dependOn(at);
  }

  reach(operand: number): Reach {
    return this.operator.reach(this.self, operand);
  }

  element(index: number, reading: Reading, progress: Progress): Num | undefined {
    return this.operator.element(this.self, index, reading, progress);
  }

  identity(): readonly (string | Num)[] | undefined {
    return this.operator.identity(this.self);
  }

  notation(): Notation {
    return this.operator.notation(this.self);
  }

  /** The same operation on other operands. Not for a variable. */
  withOperands(operands: readonly Stream[]): Stream {
    return new Node(this.operator, this.parameters, operands, this.span).self;
  }

  private get self(): NodeOf<K> & Stream {
    return this as unknown as NodeOf<K> & Stream;
  }

  /** Prefers the oldest variable, which is the last to be bound. */
  protected dependOn(at: number): void {
    const operand = this.operands[at];
    const reach = this.reach(at);
    const skipped = reach.shape === "shift" ? Math.max(0, -reach.by) : 0;
    this.lead = Math.max(this.lead, skipped + Math.max(0, operand.lead - (operand.operator.copies ? 0 : 1)));
    this.obstacle ??= operand.obstacle;
    this.mayEnd ||= operand.mayEnd;
    if (operand.closed) return;
    this.closed = false;
    const other = operand.waitsOn;
    if (other && !other.body && (!this.waitsOn || this.waitsOn.body || other.age < this.waitsOn.age)) {
      this.waitsOn = other;
    }
  }
}

/** Stands for the result of a call, or for an equation's name if it has no `args`. Its one operand is its body. */
export class Variable extends Node<"variable"> {
  /** Whether it was handed out while open. If not, no cycle passes through it when it is bound. */
  referenced = false;
  /** For a definition in a `let`: how many of its `args` it takes from around it, and whether it has no others. */
  lifted: { readonly captures: number; readonly isValue: boolean } | undefined = undefined;
  /** Whether its body comes from rewriting the program, and not from the paper's rules. */
  rewritten = false;
  /** Whether it also stands for a call whose arguments have the same doubles, but maybe not the same true values. */
  isRounded = false;

  constructor(
    operator: Operator<"variable">,
    readonly name: string,
    readonly args: readonly Value[] | undefined,
    span: Span | undefined,
    /** Orders the variables of one item by creation. */
    readonly age: number,
  ) {
    super(operator, undefined, [], span);
    this.closed = false;
    this.waitsOn = this;
  }

  /** Absent while the variable is unbound. */
  get body(): Stream | undefined {
    return this.operands[0];
  }

  /** This makes no check: see `Environment.bind`. */
  bind(body: Stream): void {
    this.operands = [body];
    this.waitsOn = undefined;
    this.closed = body !== this;
    this.dependOn(0);
  }
}

export function isStream(value: unknown): value is Stream {
  return value instanceof Node;
}

export function operandsOf(node: Stream): readonly Stream[] {
  return node.operands;
}

/** An analysis's rule for each operator. Leaving one out is a compile error. */
export type Rules<Args extends unknown[], Result> = {
  readonly [K in Kind]: (node: NodeOf<K>, ...args: Args) => Result;
};

/** Applies the rule for a node. A table that leaves the operator out gives nothing, which must mean "unknown". */
export function byRule<Args extends unknown[], Result>(rules: Rules<Args, Result>, node: Stream, ...args: Args): Result;
export function byRule<Args extends unknown[], Result>(
  rules: Partial<Rules<Args, Result>>,
  node: Stream,
  ...args: Args
): Result | undefined;
export function byRule<Args extends unknown[], Result>(
  rules: Partial<Rules<Args, Result>>,
  node: Stream,
  ...args: Args
): Result | undefined {
  return (rules[node.kind] as ((node: Stream, ...args: Args) => Result) | undefined)?.(node, ...args);
}
