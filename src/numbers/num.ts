import type { Span } from "../base/source.js";
import { narrowed } from "./integers.js";

/** An exact fraction in lowest terms whose denominator is above 1. */
export class Ratio {
  // The fields are only declared, since V8 is slow to define them.
  declare readonly numerator: bigint;
  declare readonly denominator: bigint;
  /** The same two where both have at most 31 bits, as those of measured data do. Otherwise both are 0. */
  declare readonly top: number;
  declare readonly bottom: number;

  constructor(numerator: bigint, denominator: bigint, top = narrowed(numerator), bottom = narrowed(denominator)) {
    const isShort = !Number.isNaN(top + bottom);
    this.numerator = numerator;
    this.denominator = denominator;
    this.top = isShort ? top | 0 : 0;
    this.bottom = isShort ? bottom | 0 : 0;
  }
}

/** The result of an operation with no finite real value, or a gap in data. */
export class Undefined {
  constructor(
    /** Reads after "because of": "division by zero". */
    readonly reason: string,
    /** The operation that gave it, and the element it was computing, if it was computing one. */
    readonly origin?: { readonly span?: Span; readonly index?: number },
  ) {}
}

/** An element after the last of a list or of a file's column. */
export class PastTheEnd extends Undefined {}

export type Exact = bigint | Ratio;
/** A JavaScript `number` is always a finite float; exact integers are always `bigint`. */
export type Real = Exact | number;
export type Num = Real | Undefined;

export function isExact(value: unknown): value is Exact {
  return typeof value === "bigint" || value instanceof Ratio;
}

export function isNum(value: unknown): value is Num {
  return typeof value === "number" || isExact(value) || value instanceof Undefined;
}

export function numeratorOf(value: Exact): bigint {
  return typeof value === "bigint" ? value : value.numerator;
}

export function denominatorOf(value: Exact): bigint {
  return typeof value === "bigint" ? 1n : value.denominator;
}

export function signOf(value: Real): -1 | 0 | 1 {
  const top = value instanceof Ratio ? value.numerator : value;
  return top > 0 ? 1 : top < 0 ? -1 : 0;
}

/** Whether no program can tell the two apart: `1` and `1.0` are not identical, and any two undefined values are. */
export function identical(a: Num, b: Num): boolean {
  if (typeof a !== "object" || typeof b !== "object") return Object.is(a, b);
  if (a instanceof Undefined || b instanceof Undefined) return a instanceof Undefined && b instanceof Undefined;
  return a.numerator === b.numerator && a.denominator === b.denominator;
}
