/** The value of an expression, as far as it can be told without running it, and what computing it takes. */
import { stronglyConnected } from "../../streams/graph.js";
import type { Stream } from "../../streams/node.js";
import { ANY, ONE, SAME, type Need } from "../need.js";
import { Form, type Fact } from "../numbers/form.js";
import type { Quantity } from "../numbers/quantity.js";
import type { Builtin, Routine } from "../program.js";
import { EMPTY, presenceAt, STALLING, UNKNOWN_LENGTH, type Length } from "./lengths.js";
import { isPresent, type Lost, type Shape } from "./shapes.js";

/** To give `n` elements, a term needs so many of each of its parts. A number counts as one element. */
export interface Flow {
  readonly parts: readonly Part[];
  readonly call?: Call;
}

export type Part = readonly [Flow, Need];

export const AT_HAND: Flow = { parts: [] };

export type Term = { readonly flow: Flow } & (
  | { readonly sort: "none"; readonly mayBeGap?: boolean; readonly mayBePast?: boolean }
  | { readonly sort: "text" }
  | { readonly sort: "number"; readonly quantity: Quantity }
  | {
      readonly sort: "stream";
      readonly element: Shape;
      readonly length: Length;
      /** It is the stream of this name without its first `offset` elements. */
      readonly name: string;
      readonly offset: number;
      /** The element in terms of its index. */
      readonly formula?: Quantity;
      /** No element is greater. */
      readonly ceiling?: Quantity;
    }
  | { readonly sort: "function"; readonly callee: Routine | Builtin; readonly parts: readonly Term[] }
);

export type TermOf<Sort extends Term["sort"]> = Term & { readonly sort: Sort };

export interface Place {
  readonly path: readonly Fact[];
  /** How many times this expression is read, under different cases of the conditions around it. */
  readonly copies: number;
}

export const ANYWHERE: Place = { path: [], copies: 1 };

export interface Call {
  readonly target: Unit;
  /** One for each slot of the target. */
  readonly args: readonly Term[];
  /** What holds whenever the call is made. */
  readonly path: readonly Fact[];
}

/** What is analysed once: a node of the graph, or a recursive function with arguments of certain shapes. */
export interface Unit {
  readonly node?: Stream;
  readonly instance?: Instance;
  /** Every value that it can give fits this shape. */
  result: Shape;
  /** The slots that hold a list which it is no longer than. */
  within: readonly number[];
  body: Body;
}

export interface Instance {
  readonly routine: Routine;
  readonly shapes: readonly Shape[];
  /** Pairs of slots of which the first holds no greater number than the second. */
  readonly orders: readonly (readonly [number, number])[];
  /** It is the same for the instances of a function that differ only in their numbers and streams. */
  readonly family: string;
  /** The instance that first called this one. */
  readonly caller?: Instance;
}

export interface Body {
  /** The arguments, with what a function among them has captured in its place. */
  readonly slots: readonly Term[];
  readonly flow: Flow;
  /** The units whose results it relies on. */
  readonly uses: ReadonlySet<Unit>;
  /** What kept it from being read. */
  readonly lost?: Lost;
}

export function shapeOf(term: Term): Shape {
  switch (term.sort) {
    case "number":
      return { sort: "number", range: term.quantity.range };
    case "stream":
      return {
        sort: "stream",
        element: term.element,
        end: term.length.end,
        least: term.length.least,
        isStream: term.length.isStream,
      };
    case "function":
      return { sort: "function", callee: term.callee, parts: term.parts.map(shapeOf) };
    case "none":
      return { sort: "none", mayBeGap: term.mayBeGap, mayBePast: term.mayBePast };
    case "text":
      return { sort: "text" };
  }
}

/** A number stands for the constant stream. */
export function lengthOf(term: Term): Length {
  if (term.sort === "stream") return term.length;
  const length = term.sort !== "none" ? UNKNOWN_LENGTH : term.mayBeGap ? STALLING : EMPTY;
  return { ...length, least: isPresent(shapeOf(term)) ? Infinity : 0 };
}

/** How many places all of these have. */
export function leastOf(terms: readonly Term[]): number {
  return Math.min(...terms.map((each) => lengthOf(each).least));
}

/** The same value, or unless it `isSure`, a place past the end. */
export function orPast(term: Term, isSure = false): Term {
  if (isSure) return term;
  if (term.sort === "stream") return { ...term, length: { ...term.length, least: 0, isStream: false } };
  if (term.sort === "number")
    return { ...term, quantity: { ...term.quantity, range: { ...term.quantity.range, isPresent: false } } };
  return term.sort === "none" ? { ...term, mayBePast: true } : term;
}

export function givensOf(term: Term): readonly Fact[] {
  return (term.sort === "number" && term.quantity.givens) || [];
}

/** Names an element, so that two reads of it are known to be one. */
export function identityOf({ name, offset }: TermOf<"stream">, place: bigint): string {
  return `${name}(${BigInt(offset) + place})`;
}

/** What it means that an element is not past the end. */
export function isThere(stream: TermOf<"stream">, place: number): Fact[] {
  return [{ form: Form.constant(0n), element: identityOf(stream, BigInt(place)) }, ...presenceAt(stream.length, place)];
}

/** A number that is past the end unless these facts hold. */
export function presuming(term: Term, facts: readonly Fact[]): Term {
  return term.sort === "number"
    ? { ...term, quantity: { ...term.quantity, givens: [...givensOf(term), ...facts] } }
    : term;
}

export function slotsOf(terms: readonly Term[]): Term[] {
  return terms.flatMap((term) => (term.sort === "function" ? slotsOf(term.parts) : [term]));
}

/** A unit, and all those whose results it relies on. */
export function reliedOnBy(root: Unit): Unit[] {
  const used = new Set([root]);
  for (const unit of used) for (const other of unit.body.uses) used.add(other);
  return [...used];
}

/** The flows of a body, each before its parts. */
export function flowsIn({ flow }: Body): Flow[] {
  const next = ({ parts, call }: Flow): Flow[] => [
    ...parts.map(([part]) => part),
    ...(call?.args.map((each) => each.flow) ?? []),
  ];
  return stronglyConnected([flow], next)
    .map(({ nodes }) => nodes[0])
    .reverse();
}

export function flowOf(...parts: Part[]): Flow {
  return { parts };
}

/** A stream is needed as far as `need` says, and a number that stands for a constant stream is needed once. */
export function part(term: Term, need: Need): Part {
  return [term.flow, term.sort === "stream" ? need : ONE];
}

/** An element counts as given once it is computed, and a row once every access to it ends. */
export function whole(term: Term): Part {
  return part(term, ANY);
}

/** The same value, which is not given until `others` are. */
export function after<T extends Term>(term: T, others: readonly Part[]): T {
  const needed = others.filter(([flow]) => flow !== AT_HAND);
  return needed.length === 0 ? term : { ...term, flow: flowOf([term.flow, SAME], ...needed) };
}
