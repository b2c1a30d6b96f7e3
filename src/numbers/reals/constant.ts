/** Numbers such as `exp(pi*sqrt(163))`, which compute as doubles and remember how they were made. */
import { createHash } from "node:crypto";
import { OVERFLOW, type Arithmetic } from "../arithmetic.js";
import { denominatorOf, isExact, numeratorOf, Undefined, type Exact, type Num } from "../num.js";
import { operate, type Site } from "../operations.js";
import { sizeOf } from "../size.js";
import { isRealOperation, type RealOperation } from "./functions.js";

type Part = Exact | RealConstant;

/** An element of a stream. The layers above know how to compute its true value. */
export interface Place {
  readonly stream: object;
  readonly index: bigint;
  /** Only the same element of the same stream shares it. */
  readonly key: string;
}

/** The result of a longer chain of operations is a plain double, so that a loop on floats runs in constant space. */
const DEEPEST = 10_000;

const depthOf = (part: Part): number => (part instanceof RealConstant ? part.depth : 0);
const heightOf = (part: Part): number => (part instanceof RealConstant ? part.height : 64 * sizeOf(part));

export class RealConstant {
  readonly depth: number = 1;
  /** About the bits that cancellation may cost: those of its longest exact part, and a few for each step to an element. */
  readonly height: number = 0;
  private digest: string | undefined;

  constructor(
    /** What the same operations give on doubles. It is NaN inside a `Lost`. */
    readonly double: number,
    readonly operation: RealOperation | "pi" | Place,
    readonly operands: readonly Part[],
  ) {
    if (typeof operation !== "string") this.height = Math.min(4 * Number(operation.index), 2 ** 15);
    for (const operand of operands) {
      this.depth = Math.max(this.depth, 1 + depthOf(operand));
      this.height = Math.max(this.height, heightOf(operand));
    }
  }

  /** Only constants that were made in the same way share it. */
  get key(): string {
    const keyOf = (part: Part): string =>
      part instanceof RealConstant
        ? part.digest!
        : `${numeratorOf(part).toString(16)}/${denominatorOf(part).toString(16)}`;
    for (const each of this.inOrder((constant) => constant.digest !== undefined)) {
      const { operation } = each;
      const recipe = [typeof operation === "string" ? operation : operation.key, ...each.operands.map(keyOf)].join(" ");
      each.digest = `real#${createHash("sha256").update(recipe).digest("base64url").slice(0, 22)}`;
    }
    return this.digest!;
  }

  /** The constants that this one needs and that are not done, each after its operands. Each must be done in its turn. */
  *inOrder(isDone: (constant: RealConstant) => boolean): Generator<RealConstant> {
    const pending: RealConstant[] = [this];
    for (let top = pending.at(-1); top; top = pending.at(-1)) {
      const missing = top.operands.find((part) => part instanceof RealConstant && !isDone(part));
      if (isDone(top)) pending.pop();
      else if (missing) pending.push(missing as RealConstant);
      else yield top;
    }
  }
}

export const PI = new RealConstant(Math.PI, "pi", []);

/** A constant whose double is undefined, as that of `exp(710)` is. Its true value may not be. */
export class Lost extends Undefined {
  constructor(
    { reason, origin }: Undefined,
    readonly real: RealConstant,
  ) {
    super(reason, origin);
  }
}

export function doubleOf<T>(x: T | RealConstant): T | number {
  return x instanceof RealConstant ? x.double : x;
}

/** The constant behind a double, or behind an undefined one. */
export function realOf(x: unknown): RealConstant | undefined {
  return x instanceof RealConstant ? x : x instanceof Lost ? x.real : undefined;
}

/** `operate`, where a float that comes from exact numbers and constants alone is a constant. A unary one gets `x` twice. */
export function operateOnScalars(
  arithmetic: Arithmetic,
  site: Site,
  x: Num | RealConstant,
  y: Num | RealConstant,
): Num | RealConstant {
  const result = operate(arithmetic, site, doubleOf(x), doubleOf(y));
  const { operation } = site;
  if (isExact(result) || !isRealOperation(operation)) return result;
  const [a, b] = [partOf(x), partOf(y)];
  if (a === undefined || b === undefined) return result;
  // So `f(x) = x:f(-x)` repeats its first call, as it does on doubles.
  if (operation === "negate" && x instanceof RealConstant && x.operation === "negate") return x.operands[0];
  const isDouble = typeof result === "number";
  if (!isDouble && isExact(a) && isExact(b) && result.reason !== OVERFLOW.reason) return result;
  const constant = new RealConstant(isDouble ? result : NaN, operation, [a, b]);
  return constant.depth > DEEPEST ? result : isDouble ? constant : new Lost(result, constant);
}

function partOf(x: Num | RealConstant): Part | undefined {
  return isExact(x) ? x : realOf(x);
}
