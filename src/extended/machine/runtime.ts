/** What compiled code calls. An undefined number is a value here, as it is in a stream, and spreads to what needs it. */
import { pointwise, tailOf } from "../../calculus/at.js";
import { TOP_LEVEL } from "../../calculus/calls.js";
import { expectNumber } from "../../explain/expect.js";
import { applyBuiltin, type Builtin, type BuiltinContext } from "../../language/builtin.js";
import { isZero } from "../../language/elementwise.js";
import { applyOperator, expectCondition } from "../../language/operators.js";
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { isNum, Undefined, type Num } from "../../numbers/num.js";
import { operate, type Site } from "../../numbers/operations.js";
import { isStream, type Stream, type Value } from "../../streams/node.js";
import { choice } from "../../streams/operators/choice.js";
import { constant } from "../../streams/operators/constant.js";
import { asIndex, indexed } from "../../streams/operators/indexing.js";
import { input } from "../../streams/operators/input.js";
import { takingTurns } from "../../streams/operators/weaving.js";
import type { Application, Form } from "../../syntax/ast.js";
import {
  Cell,
  GraphCell,
  later,
  LazyFunction,
  peek,
  Thunk,
  type Forced,
  type Lazy,
  type Outcome,
  type Task,
} from "./cells.js";
import { Driver } from "./driver.js";
import { isCheap, pairedCells } from "./pointwise.js";
import { asElement, Indexer, lifted, sampleOf } from "./streams.js";
import * as misuse from "../../explain/misuse.js";

/** An operation on numbers as it occurs in a function's text. */
export interface Operation extends Site {
  /** Whether it gives a boolean on numbers. */
  readonly compares: boolean;
  /** What the evaluator makes of operands that are not both numbers. */
  readonly otherwise: (values: readonly Value[]) => Value;
}

export class Runtime extends Driver {
  readonly indexer: Indexer;
  readonly arithmetic: Arithmetic;

  constructor(readonly context: BuiltinContext) {
    super(context.arithmetic.meter);
    this.arithmetic = context.arithmetic;
    this.indexer = new Indexer(context.elements);
  }

  /** An operation with one operand gets it twice. */
  operate(site: Operation, x: Forced, y: Forced): Forced {
    if (isNum(x) && isNum(y)) {
      const result = operate(this.arithmetic, site, x, y);
      return site.compares && typeof result === "bigint" ? result === 1n : result;
    }
    if ((x instanceof Cell || isNum(x)) && (y instanceof Cell || isNum(y))) return this.pointwise(site, x, y);
    if (x instanceof Undefined || y instanceof Undefined) return x instanceof Undefined ? x : y;
    return site.otherwise([sampleOf(x), sampleOf(y)]) as boolean;
  }

  pointwise(site: Operation, x: Forced, y: Forced): Cell {
    if (![x, y].every((each) => each instanceof Cell || isNum(each))) site.otherwise([sampleOf(x), sampleOf(y)]);
    return pairedCells(this, site, lifted(x), lifted(y));
  }

  /** An operation that may never be needed. It is done at once if that costs no more than putting it off. */
  operateLater(site: Operation, first: Lazy, second: Lazy): Lazy {
    const [x, y] = [peek(first), peek(second)];
    return isCheap(site, x, y) ? this.operate(site, x as Num, y as Num) : later(operating, this, site, x, y);
  }

  not(expression: Form<"not">, value: Forced): Forced {
    if (value instanceof Cell) return this.indexer.applied(isZero(placeholder()), [value, 0n]);
    return value instanceof Undefined
      ? value
      : (applyOperator(this.arithmetic, expression, [sampleOf(value)]) as boolean);
  }

  /** `if` on a condition that is no boolean. */
  choose(expression: Form<"if">, condition: Forced, whenTrue: Lazy, whenFalse: Lazy): Forced {
    if (condition instanceof Undefined) return condition;
    expectCondition({ value: sampleOf(condition), span: expression.condition.span }, "`if`");
    return this.indexer.applied(choice([placeholder(), placeholder(), placeholder()]), [
      condition,
      whenTrue,
      whenFalse,
    ]);
  }

  /** `and` or `or`, where the operands are not both booleans. */
  connect(expression: Form<"logic">, left: Forced, right: Lazy): Forced {
    const undefinedOne = [left, right].find((value) => value instanceof Undefined);
    if (undefinedOne) return undefinedOne;
    applyOperator(this.arithmetic, expression, [sampleOf(left), right instanceof Thunk ? true : sampleOf(right)]);
    const rest = this.indexer.applied(pointwise("!=", [placeholder(), placeholder()]), [right, 0n]);
    const branches = expression.operator === "and" ? [rest, 0n] : [1n, rest];
    return this.indexer.applied(choice([placeholder(), placeholder(), placeholder()]), [left, ...branches]);
  }

  turns(left: Lazy, right: Lazy): Cell {
    return this.indexer.applied(takingTurns([placeholder(), placeholder()]), [left, right]);
  }

  /** A call of a function that is a value, or the reading of an element. */
  apply(call: Application, target: Forced, args: Lazy[]): Outcome {
    if (target instanceof LazyFunction) {
      if (args.length !== target.closure.arity || call.options.length > 0) target.closure.checkCall(call);
      return target.code.run(...args, ...target.captured);
    }
    if (target instanceof Undefined) return target;
    if (!(target instanceof Cell) || args.length !== 1)
      misuse.checkAccess(call, sampleOf(target), TOP_LEVEL, () => false);
    return this.read(call, target as Cell, args[0]);
  }

  /** `target(0)`, which may never be needed. */
  headLater(call: Application, lazy: Lazy): Lazy {
    const target = peek(lazy);
    return target instanceof Cell ? target.head : new Thunk(headOf, this, call, target);
  }

  private *read(call: Application, stream: Cell, wanted: Lazy): Task {
    const value = yield wanted;
    if (value instanceof Cell)
      return this.indexer.applied(indexed(placeholder(), placeholder(), call.span), [stream, value]);
    const index = asIndex(expectNumber({ value: sampleOf(value), span: call.args[0].span }, "an index"), {
      span: call.span,
    });
    return index instanceof Undefined ? index : this.indexer.at(stream, index);
  }

  /** A built-in other than a function of numbers sees a list of cells as a source of elements. */
  builtin(builtin: Builtin, call: Application, values: readonly Forced[], imported: (value: Value) => Lazy): Lazy {
    const lists = new Map<Stream, Cell>();
    const given = values.map((value): Value => {
      if (!(value instanceof Cell)) return sampleOf(value);
      const at = (index: number): Num => asElement(this.force(this.indexer.at(value, BigInt(index))));
      const source = value instanceof GraphCell ? tailOf(value.stream, value.index) : input({ key: "", text: "…", at });
      if (!(value instanceof GraphCell)) source.obstacle = source;
      lists.set(source, value);
      return source;
    });
    const result = applyBuiltin(builtin, call, given, this.context);
    if (!isStream(result) || !result.obstacle) return imported(result);
    return this.indexer.applied(
      result,
      result.operands.map((operand) => lists.get(operand) ?? imported(operand)),
    );
  }
}

function operating(runtime: Runtime, site: Operation, first: Lazy, second: Lazy): Outcome {
  const x = runtime.need(first);
  const y = x === undefined ? x : runtime.need(second);
  return y === undefined ? runtime.retry(later(operating, runtime, site, first, second)) : runtime.operate(site, x!, y);
}

function headOf(runtime: Runtime, call: Application, lazy: Lazy): Outcome {
  const target = runtime.need(lazy);
  return target === undefined ? runtime.save(headIn, runtime, call) : headIn(target, runtime, call);
}

function headIn(target: Forced, runtime: Runtime, call: Application): Outcome {
  return target instanceof Cell ? target.head : runtime.apply(call, target, [0n]);
}

/** Stands for an operand in a node that is made only for its operator's element rule. */
function placeholder(): Stream {
  return constant(0n);
}
