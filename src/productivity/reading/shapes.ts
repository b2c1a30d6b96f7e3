/** What is known of a value, apart from how it is computed. */
import { either, widened, type Range } from "../numbers/range.js";
import type { Builtin, Routine } from "../program.js";

export type Shape =
  /** It is undefined, or never comes. Every search for a shape starts here. */
  | { readonly sort: "none" }
  | { readonly sort: "text" }
  | { readonly sort: "number"; readonly range: Range }
  | { readonly sort: "stream"; readonly element: Shape }
  | { readonly sort: "function"; readonly callee: Routine | Builtin; readonly parts: readonly Shape[] };

export const NONE: Shape = { sort: "none" };
const DEEPEST = 4;

/** The analysis cannot follow the program here. The message goes on from the name of a function. */
export class Lost extends Error {
  constructor(what: string, why = "which the proof cannot follow") {
    super(`${what}, ${why}`);
  }
}

/** A shape that both fit. */
export function joined(a: Shape, b: Shape): Shape {
  if (a.sort === "none" || b.sort === "none") return a.sort === "none" ? b : a;
  if (a.sort === "number" && b.sort === "number") return { sort: "number", range: either(a.range, b.range) };
  if (a.sort === "stream" && b.sort === "stream") return { ...a, element: joined(a.element, b.element) };
  if (a.sort === "text" && b.sort === "text") return a;
  throw new Lost(a.sort === b.sort ? "chooses between functions" : `may give a ${a.sort} or a ${b.sort}`);
}

/** Loosens each range to a few `stops` and the bounds that it had `before`. */
export function loosened(shape: Shape, before: Shape | undefined, stops: readonly number[]): Shape {
  switch (shape.sort) {
    case "number": {
      const own = before?.sort === "number" ? [before.range.low, before.range.high] : [];
      return { ...shape, range: widened(shape.range, [...stops, ...own]) };
    }
    case "stream":
      return {
        ...shape,
        element: loosened(shape.element, before?.sort === "stream" ? before.element : undefined, stops),
      };
    case "function": {
      const parts = before?.sort === "function" ? before.parts : [];
      return { ...shape, parts: shape.parts.map((part, at) => loosened(part, parts[at], stops)) };
    }
    default:
      return shape;
  }
}

/** Writes shapes as text, so that they can be compared. */
export class Keys {
  private readonly numbers = new Map<object, number>();

  numberOf(callee: object): number {
    if (!this.numbers.has(callee)) this.numbers.set(callee, this.numbers.size);
    return this.numbers.get(callee)!;
  }

  /** Unless it `isFull`, only the functions count. */
  of(shape: Shape, isFull = true, depth = 0): string {
    if (depth > DEEPEST) throw new Lost("nests functions or rows too deeply");
    if (shape.sort === "function")
      return `${this.numberOf(shape.callee)}(${shape.parts.map((part) => this.of(part, isFull, depth + 1)).join()})`;
    if (!isFull) return "_";
    if (shape.sort === "stream") return `[${this.of(shape.element, isFull, depth + 1)}]`;
    if (shape.sort !== "number") return shape.sort;
    const { low, high, isWhole, isExact } = shape.range;
    return `${low} ${high} ${isWhole} ${isExact}`;
  }
}
