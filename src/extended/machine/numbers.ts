/** Operations on the machine's numbers, with quick ways for whole numbers and floats that pass no limit. */
import { applyBuiltin, type Builtin, type BuiltinContext } from "../../language/builtin.js";
import { applyOperator } from "../../language/operators.js";
import { smallGcd } from "../../numbers/integers.js";
import { isComparison, type Operation, type Site } from "../../numbers/operations.js";
import type { Value } from "../../streams/node.js";
import type { Application, Form } from "../../syntax/ast.js";
import { Float, type Forced } from "./cells.js";
import { bigintOf, LARGEST } from "./values.js";

/** Where the general way must decide, one gives NaN, which V8 need not box, and the other nothing. */
type OnSmall = (x: number, y: number) => number | boolean;
type OnLarge = (x: number | bigint, y: number | bigint) => bigint | boolean | undefined;

/** An operation as it occurs in a function's text, or in a stream's equations. */
export interface Computation extends Site {
  readonly onSmall: OnSmall;
  /** It is dropped once its result has been too long for it. */
  onLarge?: OnLarge;
  uses: number;
  readonly onFloats?: (x: number, y: number) => number | boolean;
  readonly isUnary: boolean;
  /** Whether it gives a boolean on numbers. */
  readonly compares: boolean;
  /** Whether on short numbers it costs no more than putting it off. */
  readonly isCheap: boolean;
  /** The evaluator's error for operands that are neither numbers nor streams. */
  readonly otherwise?: (values: readonly Value[]) => Value;
}

const whole = (x: number): number => (x <= LARGEST && x >= -LARGEST ? x : NaN);

// Adding 0 turns −0 into 0. With `| 0`, V8 divides integers.

export function quotient(x: number, y: number): number {
  if ((x | 0) === x && (y | 0) === y && x >= 0 && y > 0) return ((x | 0) / (y | 0)) | 0;
  return y === 0 ? NaN : Math.floor(x / y) + 0;
}

function remainder(x: number, y: number): number {
  if ((x | 0) === x && (y | 0) === y && x >= 0 && y > 0) return ((x | 0) % (y | 0)) | 0;
  return y === 0 ? NaN : x - Math.floor(x / y) * y;
}

function power(x: number, y: number): number {
  if (y < 0 || y > 52) return NaN;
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
  "/": (x, y) => (Math.floor(x / y) === x / y && y !== 0 ? x / y + 0 : NaN),
  "%": remainder,
  "**": power,
  gcd: (x, y) => smallGcd(Math.abs(x), Math.abs(y)),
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
const [HIGHEST, LOWEST] = [BigInt(LARGEST), -BigInt(LARGEST)];
const USES_PER_CHECK = 16;
/** Above this limit `digits`, what is done between two checks does not matter. */
export const QUICK_DIGITS = 10_000;

const isModerate = (n: number | bigint): boolean => typeof n === "number" || (n < MODERATE && n > MINUS_MODERATE);

const ON_LARGE: Partial<Record<Operation, OnLarge>> = {
  "==": (x, y) => bigintOf(x) === bigintOf(y),
  "!=": (x, y) => bigintOf(x) !== bigintOf(y),
  "<": (x, y) => x < y,
  "<=": (x, y) => x <= y,
  ">": (x, y) => x > y,
  ">=": (x, y) => x >= y,
  "+": (x, y) => bigintOf(x) + bigintOf(y),
  "-": (x, y) => bigintOf(x) - bigintOf(y),
  "*": (x, y) =>
    typeof x === "number" || typeof y === "number" || (isModerate(x) && isModerate(y))
      ? bigintOf(x) * bigintOf(y)
      : undefined,
  "%": (x, y) => (x >= 0 && y > 0 && isModerate(x) ? bigintOf(x) % bigintOf(y) : undefined),
};

const ON_FLOATS: Partial<Record<Operation, Computation["onFloats"]>> = {
  ...ON_ANY,
  "+": (x, y) => x + y,
  "-": (x, y) => x - y,
  "*": (x, y) => x * y,
  "/": (x, y) => x / y,
};

const NONE: OnSmall = () => NaN;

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
    uses: -1,
    onFloats: ON_FLOATS[operation],
    compares,
    isUnary: /^[a-z]/.test(operation) && !["min", "max", "gcd", "binomial"].includes(operation),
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
    if (!Number.isNaN(result)) return result;
  }
  if (typeof x === "object" || typeof y === "object") {
    const a = x instanceof Float ? x.value : x;
    const b = y instanceof Float ? y.value : y;
    if (typeof a !== "number" || typeof b !== "number") return undefined;
    const result = site.onFloats?.(a, b);
    return typeof result !== "number" ? result : Number.isFinite(result) ? new Float(result) : undefined;
  }
  const areWhole = (typeof x === "bigint" || typeof x === "number") && (typeof y === "bigint" || typeof y === "number");
  const result = areWhole && allowsLarge ? site.onLarge?.(x, y) : undefined;
  if (typeof result !== "bigint") return result;
  // Comparing long integers is slow, and a sum or a product of them is seldom short or much longer.
  if (++site.uses % USES_PER_CHECK !== 0 && (site.operation === "+" || site.operation === "*")) return result;
  if (result > HIGHEST ? result < LONG : result < LOWEST && result > MINUS_LONG) return result;
  if (result <= HIGHEST && result >= LOWEST) return Number(result);
  site.onLarge = undefined;
  return undefined;
}
