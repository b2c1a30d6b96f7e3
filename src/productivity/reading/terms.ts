/** The value of an expression, as far as it can be told without running it, and what computing it takes. */
import type { Stream } from "../../streams/node.js";
import { ANY, ONE, SAME, type Need } from "../need.js";
import type { Fact } from "../numbers/form.js";
import type { Quantity } from "../numbers/quantity.js";
import type { Builtin, Routine } from "../program.js";
import type { Shape } from "./shapes.js";

/** To give `n` elements, a term needs so many of each of its parts. A number counts as one element. */
export interface Flow {
  readonly parts: readonly Part[];
  readonly call?: Call;
}

export type Part = readonly [Flow, Need];

export const AT_HAND: Flow = { parts: [] };

export type Term = { readonly flow: Flow } & (
  | { readonly sort: "none" }
  | { readonly sort: "text" }
  | { readonly sort: "number"; readonly quantity: Quantity }
  | {
      readonly sort: "stream";
      readonly element: Shape;
      /** It is the stream of this name without its first `offset` elements. */
      readonly name: string;
      readonly offset: number;
      /** The element in terms of its index. */
      readonly formula?: Quantity;
    }
  | { readonly sort: "function"; readonly callee: Routine | Builtin; readonly parts: readonly Term[] }
);

export type TermOf<Sort extends Term["sort"]> = Term & { readonly sort: Sort };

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
  readonly lost?: string;
}

export function shapeOf(term: Term): Shape {
  switch (term.sort) {
    case "number":
      return { sort: "number", range: term.quantity.range };
    case "stream":
      return { sort: "stream", element: term.element };
    case "function":
      return { sort: "function", callee: term.callee, parts: term.parts.map(shapeOf) };
    default:
      return { sort: term.sort };
  }
}

export function slotsOf(terms: readonly Term[]): Term[] {
  return terms.flatMap((term) => (term.sort === "function" ? slotsOf(term.parts) : [term]));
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
