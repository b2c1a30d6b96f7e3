/** What compiled code calls. An undefined number is a value, and spreads to what needs it. */
import { TOP_LEVEL } from "../../calculus/calls.js";
import { checkAccess } from "../../explain/misuse.js";
import { applyOperator } from "../../language/operators.js";
import { PastTheEnd, Undefined } from "../../numbers/num.js";
import type { Application, Expression, Form } from "../../syntax/ast.js";
import { isCell, LazyFunction, peek, type Cell, type Forced, type Lazy, type Outcome } from "./cells.js";
import { reading } from "./indexing.js";
import { computationOf } from "./numbers.js";
import { chosen, inTurn } from "./operators.js";
import { Primitives } from "./primitives.js";
import { Renewal } from "./renewal.js";
import { sampleOf } from "./values.js";

const [IS_ZERO, IS_NOT_ZERO] = [computationOf({ operation: "==" }, true), computationOf({ operation: "!=" }, true)];

export class Runtime extends Primitives {
  readonly renewal = new Renewal(this);
  /** The call of a reduction that is the item's own, so that the limit `work` counts for each of its elements, up to `most`. */
  outermost: { readonly call: Expression; readonly most: number } | undefined;

  not(expression: Form<"not">, value: Forced): Forced {
    return this.operate(IS_ZERO, this.truth(value, expression.operand, "`not`"), 0);
  }

  isGap(value: Forced): boolean {
    return value instanceof Undefined && !(value instanceof PastTheEnd);
  }

  /** `if` on a condition that is undefined or a stream. */
  choose(condition: Forced, givesStream: boolean, whenTrue: Lazy, whenFalse: Lazy): Forced {
    if (isCell(condition)) return chosen(condition, whenTrue, whenFalse);
    return givesStream ? this.asCell(condition) : condition;
  }

  /** `and` or `or`, where the left operand is undefined or a stream. */
  connect({ operator }: Form<"logic">, left: Forced, right: Lazy): Forced {
    if (!isCell(left)) return left;
    const either = operator === "and" ? chosen(left, right, 0) : chosen(left, 1, right);
    return this.pointwise(IS_NOT_ZERO, either, 0);
  }

  /** The right operand of `and` or `or`, as their value. */
  asTruth({ right, operator }: Form<"logic">, value: Forced): Forced {
    const truth = this.truth(value, right, `\`${operator}\``);
    return isCell(truth) ? this.pointwise(IS_NOT_ZERO, truth, 0) : truth;
  }

  /** `||` beside a condition, which is likely meant as `or`. */
  turns(expression: Form<"turns">, left: Forced, right: Forced): Cell {
    applyOperator(this.context.arithmetic, expression, [sampleOf(left), sampleOf(right)]);
    return inTurn([this.lifted(left), this.lifted(right)]);
  }

  /** A call of a function that is a value, or the reading of an element. */
  apply(depth: number, call: Application, target: Forced, args: Lazy[]): Outcome {
    if (target instanceof LazyFunction) {
      target.shape.closure.checkCall(call);
      return target.shape.code.run(depth + 1, undefined, ...args, ...target.captured);
    }
    if (target instanceof Undefined) return target;
    if (!isCell(target) || args.length !== 1) checkAccess(call, sampleOf(target), TOP_LEVEL, () => false);
    return reading(this, depth + 1, undefined, call.span, target, peek(args[0]));
  }
}
