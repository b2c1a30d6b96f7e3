/** Numbers such as `exp(pi*sqrt(163))`, which compute as doubles and remember how they were made. */
import { createHash } from "node:crypto";
import type { Arithmetic } from "../arithmetic.js";
import { denominatorOf, isExact, numeratorOf, type Exact, type Num } from "../num.js";
import { operate, type Site } from "../operations.js";
import { sizeOf } from "../size.js";
import { isRealOperation, ON_INTERVALS, type RealOperation } from "./functions.js";
import type { Interval, Intervals } from "./interval.js";
import { elementary } from "./mpfr.js";
import type { Computable } from "./refine.js";

type Part = Exact | RealConstant;

/** The result of a longer chain of operations is a plain double, so that a loop on floats runs in constant space. */
const DEEPEST = 10_000;

const depthOf = (part: Part): number => (part instanceof RealConstant ? part.depth : 0);
const heightOf = (part: Part): number => (part instanceof RealConstant ? part.height : 64 * sizeOf(part));

export class RealConstant implements Computable {
  readonly depth: number = 1;
  readonly height: number = 0;
  private digest: string | undefined;

  constructor(
    /** What the same operations give on doubles. */
    readonly double: number,
    readonly operation: RealOperation | "pi",
    readonly operands: readonly Part[],
  ) {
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
      const recipe = [each.operation, ...each.operands.map(keyOf)].join(" ");
      each.digest = `real#${createHash("sha256").update(recipe).digest("base64url").slice(0, 22)}`;
    }
    return this.digest!;
  }

  enclose(intervals: Intervals): Interval {
    const known = new Map<Part, Interval>();
    for (const each of this.inOrder((constant) => known.has(constant))) {
      const [x, y = x] = each.operands.map((part) => known.get(part) ?? intervals.of(part as Exact));
      const { operation } = each;
      known.set(
        each,
        operation === "pi" ? elementary(intervals, "const_pi") : ON_INTERVALS[operation](intervals, x, y),
      );
    }
    return known.get(this)!;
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

export function doubleOf<T>(x: T | RealConstant): T | number {
  return x instanceof RealConstant ? x.double : x;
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
  if (typeof result !== "number" || !isPart(x) || !isPart(y) || !isRealOperation(operation)) return result;
  // So `f(x) = x:f(-x)` repeats its first call, as it does on doubles.
  if (operation === "negate" && x instanceof RealConstant && x.operation === "negate") return x.operands[0];
  const constant = new RealConstant(result, operation, [x, y]);
  return constant.depth > DEEPEST ? result : constant;
}

function isPart(x: Num | RealConstant): x is Part {
  return x instanceof RealConstant || isExact(x);
}
