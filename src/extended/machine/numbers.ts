/** Operations on the machine's numbers, with quick ways for whole numbers and floats that pass no limit. */
import { applyBuiltin, type Builtin, type BuiltinContext } from "../../language/builtin.js";
import { applyOperator } from "../../language/operators.js";
import { isComparison, type Operation, type Site } from "../../numbers/operations.js";
import type { Value } from "../../streams/node.js";
import type { Application, Form } from "../../syntax/ast.js";
import { Float, type Forced } from "./cells.js";
import { fromInteger, LARGEST } from "./values.js";

/** Each gives nothing where the general way must decide. */
type OnSmall = (x: number, y: number) => number | boolean | undefined;
type OnLarge = (x: bigint, y: bigint) => bigint | boolean | undefined;

/** An operation as it occurs in a function's text, or in a stream's equations. */
export interface Computation extends Site {
  readonly onSmall: OnSmall;
  readonly onLarge?: OnLarge;
  readonly onFloats?: (x: number, y: number) => number | boolean;
  /** Whether it gives a boolean on numbers. */
  readonly compares: boolean;
  /** Whether on short numbers it costs no more than putting it off. */
  readonly isCheap: boolean;
  /** The evaluator's error for operands that are neither numbers nor streams. */
  readonly otherwise?: (values: readonly Value[]) => Value;
}

const whole = (x: number): number | undefined => (x <= LARGEST && x >= -LARGEST ? x : undefined);

// Adding 0 turns −0 into 0. With `| 0`, V8 divides integers.

export function quotient(x: number, y: number): number | undefined {
  if ((x | 0) === x && (y | 0) === y && x >= 0 && y > 0) return ((x | 0) / (y | 0)) | 0;
  return y === 0 ? undefined : Math.floor(x / y) + 0;
}

function remainder(x: number, y: number): number | undefined {
  if ((x | 0) === x && (y | 0) === y && x >= 0 && y > 0) return ((x | 0) % (y | 0)) | 0;
  return y === 0 ? undefined : x - Math.floor(x / y) * y;
}

function gcd(x: number, y: number): number {
  let a = Math.abs(x);
  let b = Math.abs(y);
  while (b !== 0) {
    const rest = remainder(a, b)!;
    a = b;
    b = rest;
  }
  return a;
}

function power(x: number, y: number): number | undefined {
  if (y < 0 || y > 52) return undefined;
  let product = 1;
  for (let left = y; left > 0 && Math.abs(product) <= LARGEST; left--) product *= x;
  return whole(product + 0);
}

const ON_ANY = {
  "==": <T>(x: T, y: T): boolean => x === y,
  "!=": <T>(x: T, y: T): boolean => x !== y,
  "<": <T>(x: T, y: T): boolean => x < y,
  "<=": <T>(x: T, y: T): boolean => x <= y,
  ">": <T>(x: T, y: T): boolean => x > y,
  ">=": <T>(x: T, y: T): boolean => x >= y,
};

const ON_SMALL: Partial<Record<Operation, OnSmall>> = {
  ...ON_ANY,
  "+": (x, y) => whole(x + y),
  "-": (x, y) => whole(x - y),
  "*": (x, y) => whole(x * y + 0),
  "/": (x, y) => (remainder(x, y) === 0 ? quotient(x, y) : undefined),
  "%": remainder,
  "**": power,
  gcd,
  min: (x, y) => (x < y ? x : y),
  max: (x, y) => (x > y ? x : y),
  negate: (x) => 0 - x,
  abs: (x) => (x < 0 ? 0 - x : x),
  floor: (x) => x,
  ceil: (x) => x,
  round: (x) => x,
  numerator: (x) => x,
};

/** Below these sizes, a sum and a product take about a unit of fuel. */
const [LONG, MODERATE] = [1n << 4096n, 1n << 512n];
const [MINUS_LONG, MINUS_MODERATE] = [-LONG, -MODERATE];
/** The digits of the longest result. */
export const QUICK_DIGITS = 1234;

const isLong = (n: bigint): boolean => n >= LONG || n <= MINUS_LONG;
const isModerate = (n: bigint): boolean => n < MODERATE && n > MINUS_MODERATE;

const ON_LARGE: Partial<Record<Operation, OnLarge>> = {
  ...ON_ANY,
  "+": (x, y) => (isLong(x) || isLong(y) ? undefined : x + y),
  "-": (x, y) => (isLong(x) || isLong(y) ? undefined : x - y),
  "*": (x, y) => (isModerate(x) && isModerate(y) ? x * y : undefined),
  "%": (x, y) => (x >= 0n && y > 0n && isModerate(x) ? x % y : undefined),
};

const ON_FLOATS: Partial<Record<Operation, Computation["onFloats"]>> = {
  ...ON_ANY,
  "+": (x, y) => x + y,
  "-": (x, y) => x - y,
  "*": (x, y) => x * y,
  "/": (x, y) => x / y,
};

const NONE: OnSmall = () => undefined;

export function computationOf(
  { operation, span }: Site,
  compares = false,
  otherwise?: Computation["otherwise"],
): Computation {
  return {
    operation,
    span,
    onSmall: ON_SMALL[operation] ?? NONE,
    onLarge: ON_LARGE[operation],
    onFloats: ON_FLOATS[operation],
    compares,
    isCheap: operation !== "**" && operation !== "binomial",
    otherwise,
  };
}

export function operatorComputation(
  expression: Form<"scalar" | "pointwise" | "negate">,
  { arithmetic }: BuiltinContext,
): Computation {
  const site: Site =
    "operator" in expression
      ? { operation: expression.operator, span: expression.operatorSpan }
      : { operation: "negate", span: expression.span };
  return computationOf(site, isComparison(site.operation), (values) => applyOperator(arithmetic, expression, values));
}

export function builtinComputation(call: Application, builtin: Builtin, context: BuiltinContext): Computation {
  const site = { operation: builtin.operation!, span: call.span };
  return computationOf(site, false, (values) => applyBuiltin(builtin, call, values, context));
}

/** The result by one of the quick ways, or nothing. `allowsLarge` says that the limit `digits` is above theirs. */
export function quickly(site: Computation, x: Forced, y: Forced, allowsLarge: boolean): Forced | undefined {
  if (typeof x === "number" && typeof y === "number") {
    const result = site.onSmall(x, y);
    if (result !== undefined) return result;
  }
  if (typeof x === "object" || typeof y === "object") {
    const a = x instanceof Float ? x.value : x;
    const b = y instanceof Float ? y.value : y;
    if (typeof a !== "number" || typeof b !== "number") return undefined;
    const result = site.onFloats?.(a, b);
    return typeof result !== "number" ? result : Number.isFinite(result) ? new Float(result) : undefined;
  }
  if (!allowsLarge || !site.onLarge || typeof x === "string" || typeof y === "string") return undefined;
  const result = site.onLarge(typeof x === "bigint" ? x : BigInt(x), typeof y === "bigint" ? y : BigInt(y));
  return typeof result === "bigint" ? fromInteger(result) : result;
}
