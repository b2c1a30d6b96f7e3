/**
 * Evaluates an expression on numbers for all rounds at once. A number that changes from round to round is the stream of
 * its values, and operations on it become pointwise. This applies a function of numbers to a stream, and is the heart of
 * rewriting.
 */
import type { Span } from "../base/source.js";
import { argumentOf, type Callee, type Frame } from "../calculus/calls.js";
import { applyBuiltin, type BuiltinContext } from "../language/builtin.js";
import { Closure, closureOf } from "../language/closure.js";
import { connected, stepping, truthOf } from "../language/elementwise.js";
import { applyOperator } from "../language/operators.js";
import { isNum, signOf, Undefined } from "../numbers/num.js";
import { doubleOf, RealConstant } from "../numbers/reals/constant.js";
import { reachable } from "../streams/graph.js";
import { isStream, OtherValue, type Stream, type Value } from "../streams/node.js";
import { choice } from "../streams/operators/choice.js";
import { constant } from "../streams/operators/constant.js";
import type { Application, Expression, Form } from "../syntax/ast.js";
import { childrenOf, freeNamesOf } from "../syntax/walk.js";
import type { Functions } from "./analysis/functions.js";
import { Deferred, known } from "./deferred.js";
import type { Lifted } from "./demand.js";

abstract class PerRound extends OtherValue {
  readonly sort = "different in each round";
  readonly text = "…";
  readonly origin = this;
  readonly advice = undefined;
}

/** In round `i`, element `i` of a stream. */
export class Varying extends PerRound {
  constructor(readonly stream: Stream) {
    super();
  }
}

/** In round `i`, the stream argument in `place` without its first `pace · i + offset` elements. */
export class Walker extends PerRound {
  constructor(
    readonly place: number,
    readonly stream: Stream,
    readonly pace: number,
    readonly offset = 0,
  ) {
    super();
  }
}

/** The expression has no finite form as equations. */
export class NoEquations extends Error {}

/** What the evaluator does for this one. */
export interface Evaluation {
  readonly functions: Functions;
  readonly context: BuiltinContext;
  /** For what is the same in every round. Unless it `isCertain` to be needed, a mistake in it is `NoEquations`. */
  value(expression: Expression, frame: Frame, isCertain: boolean): Value;
  atIndices(stream: Stream, indices: Stream, span: Span): Stream;
  elementwise(callee: Callee, args: readonly Value[], lifted: readonly Lifted[], span: Span): Stream;
}

const DEEPEST = 300;
const MOST_PARTS = 5000;

export class Rounds {
  /** The functions that are being unfolded, each with the number of varying conditions around its call. */
  private readonly unfolding: { body: Expression; conditions: number }[] = [];
  private conditions = 0;
  private depth = 0;
  private room = MOST_PARTS;

  constructor(
    private readonly evaluation: Evaluation,
    private readonly isRewriting: boolean,
  ) {}

  value(expression: Expression, frame: Frame): Value {
    const { evaluation } = this;
    const names = freeNamesOf(expression);
    evaluation.context.arithmetic.meter.spend(40 + 10 * names.length);
    if (this.room-- < 0 || this.depth > DEEPEST) throw new NoEquations();
    if (!names.some(({ name }) => varies(argumentOf(frame, name))))
      return known(evaluation.value(expression, frame, this.conditions === 0));
    this.depth += 1;
    try {
      return this.varyingValue(expression, frame);
    } finally {
      this.depth -= 1;
    }
  }

  /** A function that cannot be unfolded is applied to each element on demand. */
  call(callee: Callee, args: readonly Value[], span: Span): Value {
    const { evaluation, unfolding, conditions, room } = this;
    const isOutermost = unfolding.length === 0;
    if (unfolding.some((outer) => outer.body === callee.body && outer.conditions < conditions)) throw new NoEquations();
    unfolding.push({ body: callee.body, conditions });
    try {
      return this.value(callee.body, { callee, args });
    } catch (error) {
      const { sorts } = evaluation.functions;
      const isPlain = args.every((value) => value instanceof Varying || !varies(value));
      if (!(error instanceof NoEquations && isOutermost && isPlain) || sorts.givesStream(callee)) throw error;
      // The elements of a stream on demand may be rows, which only the machine can pass to a function.
      if (this.isRewriting && args.some((value) => value instanceof Varying && mayHaveRows(value.stream))) throw error;
      this.room = room;
      const lifted = args.flatMap((value, place) => (value instanceof Varying ? [{ place }] : []));
      const streams = args.map((value) => (value instanceof Varying ? value.stream : value));
      return new Varying(evaluation.elementwise(callee, streams, lifted, span));
    } finally {
      unfolding.pop();
    }
  }

  /** Runs `work` for a branch that only some rounds take. */
  inBranch<T>(work: () => T): T {
    this.conditions += 1;
    try {
      return work();
    } finally {
      this.conditions -= 1;
    }
  }

  condition(expression: Expression, frame: Frame): boolean | Stream {
    const value = this.value(expression, frame);
    const number = doubleOf(value);
    if (isNum(number) && !(number instanceof Undefined)) return signOf(number) !== 0;
    return typeof value === "boolean" ? value : streamOf(value);
  }

  chosen(condition: Stream, whenTrue: Value, whenFalse: Value, span: Span): Varying {
    return new Varying(choice([condition, streamOf(whenTrue), streamOf(whenFalse)], span, this.isRewriting));
  }

  private varyingValue(expression: Expression, frame: Frame): Value {
    const { span } = expression;
    switch (expression.kind) {
      case "name":
        return argumentOf(frame, expression.name)!;
      case "lambda":
        return closureOf(expression, frame);
      case "if": {
        const condition = this.condition(expression.condition, frame);
        if (typeof condition === "boolean")
          return this.value(condition ? expression.whenTrue : expression.whenFalse, frame);
        return this.inBranch(() =>
          this.chosen(condition, this.value(expression.whenTrue, frame), this.value(expression.whenFalse, frame), span),
        );
      }
      case "logic": {
        const { operator, left, right } = expression;
        const first = this.condition(left, frame);
        if (first === (operator === "or")) return first;
        const second = this.inBranch(() => this.condition(right, frame));
        if (typeof first === "boolean" && typeof second === "boolean") return second;
        const rest = typeof second === "boolean" ? truthOf(second) : second;
        return new Varying(connected(operator, first, rest, span, this.isRewriting));
      }
      case "scalar":
      case "not":
      case "negate":
      case "tail":
        return this.operation(
          expression,
          childrenOf(expression).map((operand) => this.value(operand, frame)),
        );
      case "apply":
        return this.application(expression, frame);
      default:
        throw new NoEquations();
    }
  }

  private operation(expression: Form<"scalar" | "not" | "negate" | "tail">, values: readonly Value[]): Value {
    const [x] = values;
    if (values.some((value) => value instanceof Deferred) && !values.some(varies)) throw new NoEquations();
    if (!values.some(varies)) return applyOperator(this.evaluation.context.arithmetic, expression, values);
    if (expression.kind === "tail") {
      if (x instanceof Walker) return new Walker(x.place, x.stream, x.pace, x.offset + expression.count);
      throw new NoEquations();
    }
    return new Varying(applyOperator(this.evaluation.context.arithmetic, expression, values.map(streamOf)) as Stream);
  }

  private application(call: Application, frame: Frame): Value {
    const { span } = call;
    const target = this.value(call.callee, frame);
    const args = call.args.map((argument) => this.value(argument, frame));
    if (call.options.length > 0 || args.length !== (target instanceof Closure ? target.arity : 1))
      throw new NoEquations();
    if (target instanceof Closure) {
      if (!target.builtin) return this.call(target.callee, [...args, ...target.parts], span);
      const { builtin } = target;
      const [first] = args;
      if (builtin.name === "empty" && first instanceof Walker && first.stream.closed && !first.stream.mayEnd)
        return false;
      if (!(builtin.operation || builtin.isTest) || !args.some(varies)) throw new NoEquations();
      const streams = args.map((value) => streamOf(value));
      return new Varying(applyBuiltin(builtin, call, streams, this.evaluation.context) as Stream);
    }
    const [index] = args;
    if (isStream(target) && varies(index)) return new Varying(this.evaluation.atIndices(target, streamOf(index), span));
    if (!(target instanceof Walker) || typeof index !== "bigint" || index < 0n || index > 2n ** 40n)
      throw new NoEquations();
    return new Varying(stepping(target.stream, target.pace, target.offset + Number(index), span));
  }
}

function mayHaveRows(stream: Stream): boolean {
  return [...reachable([stream], (node) => node.operands.filter(({ obstacle }) => obstacle))].some(
    ({ kind }) => kind === "demand",
  );
}

function varies(value: Value | undefined): boolean {
  return value instanceof PerRound || (value instanceof Closure && value.parts.some(varies));
}

/** The values of a number in all rounds. */
export function streamOf(given: Value): Stream {
  const value = known(given);
  if (value instanceof Deferred) return value.variable;
  if (value instanceof Varying) return value.stream;
  if (typeof value === "boolean") return truthOf(value);
  if (isNum(value) || value instanceof RealConstant) return constant(value);
  throw new NoEquations();
}
