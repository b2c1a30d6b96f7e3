/** What compiled code calls. An undefined number is a value, and spreads to what needs it. */
import { TOP_LEVEL } from "../../calculus/calls.js";
import { checkAccess } from "../../explain/misuse.js";
import type { BuiltinContext } from "../../language/builtin.js";
import { applyOperator, expectCondition } from "../../language/operators.js";
import { PastTheEnd, signOf, Undefined } from "../../numbers/num.js";
import { operate } from "../../numbers/operations.js";
import { operateOnScalars, RealConstant } from "../../numbers/reals/constant.js";
import type { Application, Expression, Form } from "../../syntax/ast.js";
import {
  Cell,
  Float,
  isCell,
  isThunk,
  LazyFunction,
  peek,
  repeating,
  type Forced,
  type Lazy,
  type Outcome,
} from "./cells.js";
import { Driver } from "./driver.js";
import { Indexer, reading } from "./indexing.js";
import { computationOf, QUICK_DIGITS, quickly, type Computation } from "./numbers.js";
import { chosen, inTurn, paired } from "./operators.js";
import { Renewal } from "./renewal.js";
import { fromScalar, notAnElement, numberOf, sampleOf, wrongSort } from "./values.js";

/** The elements of a stream from a cell that hangs on a gap. Nothing can be said of its end. */
export class Stalled extends Undefined {}

const [IS_ZERO, IS_NOT_ZERO] = [computationOf({ operation: "==" }, true), computationOf({ operation: "!=" }, true)];

export class Runtime extends Driver {
  readonly indexer = new Indexer();
  readonly renewal = new Renewal(this);
  /** Whether any stream here can end or stall. Until one can, recursions do not look for their input's end. */
  mayEnd = false;
  /** Whether a float that comes from exact numbers remembers how, as in the evaluator. */
  keepsTrueValues = false;
  /** The call of a reduction that is the item's own, so that the limit `work` counts for each of its elements. */
  outermost: Expression | undefined;
  private readonly allowsLarge: boolean;

  constructor(readonly context: BuiltinContext) {
    super(context.arithmetic.meter);
    this.allowsLarge = this.meter.settings.digits >= QUICK_DIGITS;
  }

  /** An operation with one operand gets it twice. It goes down into streams. */
  operate(site: Computation, x: Forced, y: Forced): Forced {
    const quick = quickly(site, x, y, this.allowsLarge);
    if (quick !== undefined) return quick;
    if (isCell(x) || isCell(y)) return this.pointwise(site, x, y);
    const [a, b] = [numberOf(x), numberOf(y)];
    if (a === undefined || b === undefined) return this.refuse(site, x, y);
    const { arithmetic } = this.context;
    const result = this.keepsTrueValues
      ? operateOnScalars(arithmetic, site, x instanceof RealConstant ? x : a, y instanceof RealConstant ? y : b)
      : operate(arithmetic, site, a, b);
    return site.compares && typeof result === "bigint" ? result === 1n : fromScalar(result);
  }

  /** An operation that may never be needed, if doing it at once costs no more than putting it off. */
  cheaply(site: Computation, x: Lazy | undefined, y: Lazy | undefined): Outcome {
    if (x === undefined || y === undefined || isThunk(x) || isThunk(y)) return undefined;
    const quick = quickly(site, x, y, this.allowsLarge);
    if (quick !== undefined || !site.isCheap) return quick;
    const isShort = (value: Lazy): boolean => typeof value === "number" || value instanceof Float;
    return isShort(x) && isShort(y) ? this.operate(site, x, y) : undefined;
  }

  pointwise(site: Computation, x: Forced, y: Forced): Cell {
    const isOperand = (value: Forced): boolean => isCell(value) || numberOf(value) !== undefined;
    if (!isOperand(x) || !isOperand(y)) this.refuse(site, x, y);
    return paired(this, undefined, site, this.lifted(x), this.lifted(y));
  }

  private refuse(site: Computation, x: Forced, y: Forced): never {
    site.otherwise?.([sampleOf(x), sampleOf(y)]);
    throw notAnElement(numberOf(x) === undefined ? x : y);
  }

  /** A number beside a stream stands for the constant stream. */
  lifted(value: Forced): Cell {
    if (isCell(value)) return value;
    if (numberOf(value) === undefined) throw notAnElement(value);
    this.mayEnd ||= value instanceof PastTheEnd;
    return repeating(value);
  }

  /** A stream whose next cell hangs on an undefined number is undefined from there on. */
  asCell(value: Forced): Cell {
    if (isCell(value)) return value;
    if (!(value instanceof Undefined)) {
      const hint = "The right of `:` must be a stream. For a constant one, write `repeat(n)`.";
      throw wrongSort("a stream is needed here", value, hint);
    }
    this.mayEnd = true;
    return repeating(value instanceof PastTheEnd ? value : new Stalled(value.reason, value.origin));
  }

  /** The first cell of a stream, or nothing if the caller must pause. */
  cell(stream: Lazy, depth: number): Cell | undefined {
    if (isCell(stream)) return stream;
    const value = this.need(stream, depth);
    return value === undefined ? value : this.asCell(value);
  }

  /** A number as a condition is a boolean. An undefined one and a stream stay as they are. */
  truth(value: Forced, condition?: Expression, user = "`if`"): Forced {
    if (typeof value === "boolean" || isCell(value)) return value;
    if (typeof value === "number") return value !== 0;
    const number = numberOf(value);
    if (number !== undefined) return number instanceof Undefined ? number : signOf(number) !== 0;
    if (condition) expectCondition({ value: sampleOf(value), span: condition.span }, user);
    throw notAnElement(value);
  }

  not(expression: Form<"not">, value: Forced): Forced {
    return this.operate(IS_ZERO, this.truth(value, expression.operand, "`not`"), 0);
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
