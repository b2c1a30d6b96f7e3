/** What is known of a value, apart from how it is computed. */
import { either, widened, type Range } from "../numbers/range.js";
import type { Builtin, Routine } from "../program.js";
import { End } from "./lengths.js";

export type Shape =
  /** It never comes, unless it is a gap or past the end. Every search for a shape starts here. */
  | { readonly sort: "none"; readonly mayBeGap?: boolean; readonly mayBePast?: boolean }
  | { readonly sort: "text" }
  | { readonly sort: "number"; readonly range: Range }
  /** `element` speaks of the places before the end. */
  | {
      readonly sort: "stream";
      readonly element: Shape;
      readonly end: End;
      readonly least: number;
      readonly isStream?: boolean;
    }
  | { readonly sort: "function"; readonly callee: Routine | Builtin; readonly parts: readonly Shape[] };

export const NONE: Shape = { sort: "none" };
export const GAP: Shape = { sort: "none", mayBeGap: true };
export const PAST: Shape = { sort: "none", mayBePast: true };
const DEEPEST = 4;

/** The analysis cannot follow the program here. The message goes on from the name of a function. */
export class Lost extends Error {
  /** The innermost of the user's functions that was being read. */
  culprit: string | undefined;

  constructor(what: string, why = "which the proof cannot follow") {
    super(`${what}, ${why}`);
  }
}

/** A shape that both fit. */
export function joined(a: Shape, b: Shape): Shape {
  if (a.sort === "none") {
    const shape = a.mayBeGap ? withGaps(b) : b;
    return a.mayBePast ? withPresence(shape, false) : shape;
  }
  if (b.sort === "none") return joined(b, a);
  if (a.sort === "number" && b.sort === "number") return { sort: "number", range: either(a.range, b.range) };
  if (a.sort === "stream" && b.sort === "stream")
    return {
      ...a,
      element: joined(a.element, b.element),
      end: Math.min(a.end, b.end),
      least: Math.min(a.least, b.least),
      isStream: isPresent(a) && isPresent(b),
    };
  if (a.sort === "text" && b.sort === "text") return a;
  throw new Lost(a.sort === b.sort ? "chooses between functions" : `may give a ${a.sort} or a ${b.sort}`);
}

/** Whether it is sure to be no gap. */
export function isDefined(shape: Shape): boolean {
  if (shape.sort === "stream") return shape.end === End.Sure || isDefined(shape.element);
  return shape.sort === "number" ? shape.range.isDefined : shape.sort !== "none" || !shape.mayBeGap;
}

/** The same, or a gap. Where a stream is wanted, a gap stands for one that stalls. */
export function withGaps(shape: Shape): Shape {
  if (shape.sort === "stream")
    return { ...shape, element: withGaps(shape.element), end: Math.min(shape.end, End.OrStalls) };
  if (shape.sort === "number") return { ...shape, range: { ...shape.range, isDefined: false } };
  return shape.sort === "none" ? { ...shape, mayBeGap: true } : shape;
}

/** Whether it is sure not to be past the end.  */
export function isPresent(shape: Shape): boolean {
  if (shape.sort === "stream") return shape.least > 0 || !!shape.isStream;
  return shape.sort === "number" ? !!shape.range.isPresent : shape.sort !== "none" || !shape.mayBePast;
}

/** The same, where it is known to be before the end, or else where it may be past it. */
export function withPresence(shape: Shape, isPresent: boolean): Shape {
  if (shape.sort === "stream") return isPresent ? shape : { ...shape, least: 0, isStream: false };
  if (shape.sort === "number") return { ...shape, range: { ...shape.range, isPresent } };
  return shape.sort === "none" ? { ...shape, mayBePast: !isPresent } : shape;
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
    if (shape.sort === "stream")
      return `[${this.of(shape.element, isFull, depth + 1)}] ${shape.end} ${shape.least} ${isPresent(shape)}`;
    const lacks = `${isDefined(shape)} ${isPresent(shape)}`;
    if (shape.sort !== "number") return `${shape.sort} ${lacks}`;
    const { low, high, isWhole, isExact } = shape.range;
    return `${low} ${high} ${isWhole} ${isExact} ${lacks}`;
  }
}
