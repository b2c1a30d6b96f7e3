import type { Span } from "../base/source.js";
import { narrowed } from "./integers.js";

/** An exact fraction in lowest terms whose denominator is above 1. `ratioOf` makes one. */
export class Ratio {
  // The fields are only declared, since V8 is slow to define them.
  /** The two parts where both have at most 31 bits, as those of measured data do. Otherwise both are 0. */
  declare readonly top: number;
  declare readonly bottom: number;
  declare private readonly longTop: bigint | undefined;
  declare private readonly longBottom: bigint | undefined;

  constructor(top: number, bottom: number, longTop?: bigint, longBottom?: bigint) {
    this.top = top | 0;
    this.bottom = bottom | 0;
    this.longTop = longTop;
    this.longBottom = longBottom;
  }

  get numerator(): bigint {
    return this.longTop ?? BigInt(this.top);
  }

  get denominator(): bigint {
    return this.longBottom ?? BigInt(this.bottom);
  }
}

export function ratioOf(numerator: bigint, denominator: bigint): Ratio {
  const top = narrowed(numerator);
  const bottom = narrowed(denominator);
  return Number.isNaN(top + bottom) ? new Ratio(0, 0, numerator, denominator) : new Ratio(top, bottom);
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
  const top = value instanceof Ratio ? value.top || value.numerator : value;
  return top > 0 ? 1 : top < 0 ? -1 : 0;
}

/** Whether no program can tell the two apart: `1` and `1.0` are not identical, and any two undefined values are. */
export function identical(a: Num, b: Num): boolean {
  if (typeof a !== "object" || typeof b !== "object") return Object.is(a, b);
  if (a instanceof Undefined || b instanceof Undefined) return a instanceof Undefined && b instanceof Undefined;
  return a.numerator === b.numerator && a.denominator === b.denominator;
}
