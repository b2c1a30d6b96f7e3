/** Operations written as JavaScript on doubles. Each must give what `numbers/operations.ts` gives, bit for bit. */
import { floatModulo } from "../numbers/arithmetic.js";
import { fitsFloat, toFloat } from "../numbers/float.js";
import { isSafe } from "../numbers/integers.js";
import { Undefined, type Num } from "../numbers/num.js";
import { givesFloat, isComparison, type Operation } from "../numbers/operations.js";

/** How a compiled loop holds a value: a float, a safe integer in a double, or any `Num`. */
export type Representation = "float" | "integer" | "boxed";

export function representationOf(values: readonly Num[]): Representation {
  if (values.every((value) => typeof value === "number")) return "float";
  return values.every((value) => typeof value === "bigint" && isSafe(value)) ? "integer" : "boxed";
}

/** An operand in generated code. */
export interface Code {
  readonly text: string;
  readonly kind: Representation;
  readonly constant?: Num;
}

/** The functions that generated code may call. */
export const DOUBLES_SCOPE = { remainder, modulo: floatModulo };

/** A test that a result is one that doubles can hold. */
export function validity(name: string, kind: Representation): string {
  return kind === "float" ? `${name} - ${name} === 0` : `Math.abs(${name}) <= ${Number.MAX_SAFE_INTEGER}`;
}

export function literal(x: number): string {
  return Object.is(x, -0) ? "(-0)" : `(${x})`;
}

/** The operand as it takes part beside a float. Adding 0 removes the −0 that integer products can leave. */
function asFloat({ text, kind, constant }: Code): string | undefined {
  if (constant === undefined) return kind === "float" ? text : kind === "integer" ? `(${text} + 0)` : undefined;
  if (constant instanceof Undefined) return undefined;
  return fitsFloat(constant, toFloat(constant)) ? literal(toFloat(constant)) : undefined;
}

type Template = (x: string, y: string) => string;

const ON_BOTH: Partial<Record<Operation, Template>> = {
  "+": (x, y) => `${x} + ${y}`,
  "-": (x, y) => `${x} - ${y}`,
  "*": (x, y) => `${x} * ${y}`,
  "%": (x, y) => `modulo(${x}, ${y})`,
  min: (x, y) => `${y} < ${x} ? ${y} : ${x}`,
  max: (x, y) => `${y} > ${x} ? ${y} : ${x}`,
  abs: (x) => `Math.abs(${x})`,
  floor: (x) => `Math.floor(${x})`,
  ceil: (x) => `Math.ceil(${x})`,
  round: (x) => `Math.sign(${x}) * Math.round(Math.abs(${x}))`,
};

const ON_FLOATS: Partial<Record<Operation, Template>> = {
  ...ON_BOTH,
  "/": (x, y) => `${x} / ${y}`,
  float: (x) => x,
  sqrt: (x) => `Math.sqrt(${x})`,
  exp: (x) => `Math.exp(${x})`,
  ln: (x) => `Math.log(${x})`,
  sin: (x) => `Math.sin(${x})`,
  cos: (x) => `Math.cos(${x})`,
  tan: (x) => `Math.tan(${x})`,
  atan: (x) => `Math.atan(${x})`,
};

/**
 * An expression for the operation and how its result is held, if doubles can do it. Where the true result is undefined
 * or not a safe integer, the expression is not finite or not safe either.
 */
export function onDoubles(operation: Operation, x: Code, y: Code): Code | undefined {
  // An exact argument is not rounded first where that would spoil the result.
  if (givesFloat(operation) && x.kind === "boxed") return undefined;
  const inFloats = givesFloat(operation) || x.kind === "float" || y.kind === "float";
  if (!inFloats && (x.kind !== "integer" || y.kind !== "integer")) return undefined;
  const [a, b] = inFloats ? [asFloat(x), asFloat(y)] : [x.text, y.text];
  if (a === undefined || b === undefined) return undefined;
  if (isComparison(operation)) return { text: `${a} ${operation} ${b} ? 1 : 0`, kind: "integer" };
  if (!inFloats && operation === "%" && typeof y.constant === "bigint" && y.constant > 0n && y.constant < 2n ** 50n) {
    return { text: `remainder(${a}, ${b}, ${literal(1 / Number(y.constant))})`, kind: "integer" };
  }
  const text = (inFloats ? ON_FLOATS : ON_BOTH)[operation]?.(a, b);
  return text === undefined ? undefined : { text, kind: inFloats ? "float" : "integer" };
}

/** A choice between two operands that are held alike. */
export function choiceOnDoubles([condition, whenTrue, whenFalse]: readonly Code[]): Code | undefined {
  const isDirect =
    condition !== undefined &&
    condition.kind !== "boxed" &&
    whenTrue.kind !== "boxed" &&
    whenTrue.kind === whenFalse.kind;
  return isDirect
    ? { text: `${condition.text} !== 0 ? ${whenTrue.text} : ${whenFalse.text}`, kind: whenTrue.kind }
    : undefined;
}

/**
 * `a` modulo `b` for safe integers with 0 < b < 2^50, by a multiplication, which is several times quicker than `%`.
 * Below 2^52 the quotient is off by one at most, and its product with `b` is exact.
 */
export function remainder(a: number, b: number, reciprocal: number): number {
  const rest = Math.abs(a) <= 2 ** 52 ? a - Math.floor(a * reciprocal) * b : a % b;
  return rest < 0 ? rest + b : rest >= b ? rest - b : rest;
}
