/** Corec's evaluator: the paper's rules, with names, systems of equations, numbers, built-ins and errors around them. */
import { CorecError, isFailure } from "../base/errors.js";
import { isInPrelude, type Span } from "../base/source.js";
import { grouped, plural } from "../base/words.js";
import { OpenRead } from "../calculus/at.js";
import { argumentOf, TOP_LEVEL, type Callee, type Frame } from "../calculus/calls.js";
import type { Prover } from "../calculus/equivalence.js";
import { premise, runRule, type Observer, type Rule } from "../calculus/premises.js";
import { BYTES_PER_NODE, Calculus } from "../calculus/rules.js";
import { Rejection } from "../calculus/wd.js";
import { attachCalls } from "../explain/blame.js";
import { cyclicNumber, elementError, expectNumber, indexError, undefinedNumber } from "../explain/expect.js";
import { rejectionError } from "../explain/ill-defined.js";
import { Undefined } from "../numbers/num.js";
import { Lost, RealConstant } from "../numbers/reals/constant.js";
import { isStream, type Stream, type Value, type Variable } from "../streams/node.js";
import { asIndex } from "../streams/operators/indexing.js";
import type { Positions } from "../streams/positions.js";
import type { Application, Equation, Expression, Form, Name } from "../syntax/ast.js";
import { entryOf } from "../syntax/documented.js";
import { applyBuiltin, type Builtin, type BuiltinContext } from "./builtin.js";
import { calleeOf, Closure, closureOf } from "./closure.js";
import { atIndices } from "./elementwise.js";
import { notFunction, valueOf } from "./names.js";
import { applyOperator, chosen, expectCondition, type OperatorForm } from "./operators.js";
import type { Binding, Scope } from "./scope.js";
import { System, type Unknown } from "./system.js";
import * as misuse from "../explain/misuse.js";

export interface Host extends BuiltinContext {
  readonly scope: Scope;
  readonly positions: Positions;
  readonly prover: Prover;
  /** Puts one line on standard error. */
  readonly note: (text: string) => void;
}

/** Evaluates one expression or one system. */
export class Evaluator extends Calculus {
  protected system: System | undefined;
  /** An undefined number is a value, and an error only as an item's result. One that was read says from where. */
  private readonly failedReads = new Map<Undefined, () => CorecError>();

  constructor(
    protected readonly host: Host,
    observer?: Observer,
  ) {
    super(host.arithmetic.meter, host.positions, host.prover, observer);
  }

  /** A stream that it returns is closed, and a number is defined. */
  evaluate(expression: Expression): Value {
    return this.reporting(() => this.finished(this.run(premise(expression, TOP_LEVEL)), expression.span));
  }

  /** Calls a function that is a value, with as many arguments as it takes. */
  apply({ callee, parts }: Closure, args: readonly Value[], site: Span): Value {
    return this.reporting(() => this.finished(this.run(this.call(callee, [...args, ...parts], site)), site));
  }

  solve(equations: readonly Equation[]): Value[] {
    this.system = new System(equations);
    const unknowns = [...this.system.unknowns.values()];
    return this.reporting(() => {
      for (const unknown of this.inOrder(unknowns)) if (!unknown.started) this.run(this.define(unknown));
      return unknowns.map(({ value, equation: { body } }) => notFunction(this.finished(value!, body.span), body.span));
    });
  }

  /** The order in which to solve equations. */
  protected inOrder(unknowns: readonly Unknown[]): readonly Unknown[] {
    return unknowns;
  }

  /** Whether an equation's variable can stand for it, so that it need only be solved in its turn. */
  protected isStreamAhead(unknown: Unknown): boolean;
  protected isStreamAhead(): boolean {
    return false;
  }

  /** For the hint on a recursion that has passed a limit. */
  protected hasBaseCase(callee: Callee): boolean;
  protected hasBaseCase(): boolean {
    return true;
  }

  protected finished(value: Value, span: Span): Value {
    this.environment.check();
    if (isStream(value)) this.environment.isClosed(value);
    if (!(value instanceof Undefined) || this.isWanted(value)) return value;
    throw this.failedReads.get(value)?.() ?? undefinedNumber(value, span);
  }

  /** Whether it has a true value, which the item is after. */
  private isWanted(value: Value): value is RealConstant | Lost {
    return value instanceof RealConstant || (value instanceof Lost && this.host.arithmetic.wantsTrueValues);
  }

  protected run(rule: Rule): Value {
    return runRule(rule, (expression, frame) => this.start(expression, frame), this.meter, this.observer);
  }

  /** Runs `work` with a progress line, and completes the error that it may end in. */
  private reporting<Result>(work: () => Result): Result {
    const { meter, environment, trace } = this;
    const { onPoll, activity } = meter;
    meter.onPoll = () => environment.checkIfDue();
    meter.activity = () => `${plural(this.calls, "call")} made, ${grouped(trace.pending.length)} pending`;
    try {
      try {
        return work();
      } catch (error) {
        meter.setRecursing(false);
        // A wd check that was put off came before this error.
        if (isFailure(error)) environment.check();
        throw error;
      }
    } catch (thrown) {
      const error = thrown instanceof Rejection ? rejectionError(thrown.witness) : thrown;
      if (error instanceof CorecError)
        attachCalls(error, trace.pending, meter.settings, (callee) => this.hasBaseCase(callee));
      throw error;
    } finally {
      [meter.onPoll, meter.activity] = [onPoll, activity];
    }
  }

  private start(expression: Expression, frame: Frame): Value | Rule {
    switch (expression.kind) {
      case "number":
        return this.host.arithmetic.literal(expression.text);
      case "boolean":
      case "string":
        return expression.value;
      case "name":
        return argumentOf(frame, expression.name) ?? this.named(expression, frame);
      case "if":
        return this.conditional(expression, frame);
      case "cons":
        return this.cons(expression, frame);
      case "tail":
        return this.tail(expression, frame);
      case "pointwise":
        return this.pointwise(expression, frame);
      case "apply":
        return this.application(expression, frame);
      case "lambda":
        return closureOf(expression, frame);
      default:
        return this.operator(expression, frame);
    }
  }

  protected override stuck(expression: Expression, frame: Frame, premises: readonly Value[]): Rule {
    return this.whenKnown(premises, expression.span, (values) => this.combine(expression, frame, values));
  }

  /** Goes on with values that are needed now. Here they always are at hand. */
  protected whenKnown(values: readonly Value[], _span: Span, proceed: (values: readonly Value[]) => Rule): Rule {
    return proceed(values);
  }

  /** Goes on with an expression whose first premises have these values. */
  private *combine(expression: Expression, frame: Frame, values: readonly Value[]): Rule {
    const [first] = values;
    if (expression.kind === "apply") return yield* this.access(expression, frame, values);
    if (expression.kind === "if") {
      const {
        whenTrue,
        whenFalse,
        condition: { span },
      } = expression;
      const condition = expectCondition({ value: first, span }, "`if`");
      if (condition instanceof Undefined) return this.spread(condition, expression, frame);
      if (!isStream(condition)) return yield [condition ? whenTrue : whenFalse, frame];
      if (values.length > 1) return chosen(expression, condition, values.slice(1));
      return yield* this.stuck(expression, frame, [first, yield [whenTrue, frame], yield [whenFalse, frame]]);
    }
    if (expression.kind === "logic" && values.length === 1) {
      const { operator, left, right } = expression;
      const condition = expectCondition({ value: first, span: left.span }, `\`${operator}\``);
      if (condition === (operator === "or") || condition instanceof Undefined) return condition;
      return yield* this.stuck(expression, frame, [first, yield [right, frame]]);
    }
    return applyOperator(this.host.arithmetic, expression as OperatorForm, values);
  }

  /** The value of a conditional whose condition is undefined. */
  protected spread(gap: Undefined, expression: Form<"if">, frame: Frame): Value;
  protected spread(gap: Undefined): Value {
    return gap;
  }

  /** `f(…)` for a function that is a value, or `s(i)` where `i` is not plainly an index. */
  private *access(call: Application, frame: Frame, [target, index]: readonly Value[]): Rule {
    if (target instanceof Closure) {
      const { callee, parts } = target;
      target.checkCall(call);
      const args: Value[] = [];
      for (const argument of call.args) args.push(yield [argument, frame]);
      return yield* this.call(callee, [...args, ...parts], call.span);
    }
    if (target instanceof Undefined && call.args.length === 1) return target;
    const stream = misuse.checkAccess(call, target, frame, (name) => this.host.scope.isHidden(name));
    if (index === undefined) return yield* this.stuck(call, frame, [stream, yield [call.args[0], frame]]);
    if (!isStream(index)) {
      const { span } = call.args[0];
      const number = expectNumber({ value: index, span }, "an index");
      const at = asIndex(number, { span: call.span });
      if (typeof at === "bigint") return yield* this.at(stream, at, call);
      if (!(number instanceof Undefined)) this.failedReads.set(at, () => indexError(number, span));
      return at;
    }
    this.meter.hold(BYTES_PER_NODE);
    this.environment.isClosed(index);
    return atIndices(stream, index, this.host.elements.reader, call.span);
  }

  private *operator(expression: Form<"not" | "negate" | "scalar" | "turns" | "logic">, frame: Frame): Rule {
    const premises = [yield ["operand" in expression ? expression.operand : expression.left, frame]];
    if ("right" in expression && expression.kind !== "logic") premises.push(yield [expression.right, frame]);
    return yield* this.stuck(expression, frame, premises);
  }

  /** What a name that is no parameter stands for. */
  protected resolve(name: Name): Binding | Unknown | undefined {
    const unknown = name.local || isInPrelude(name.span) ? undefined : this.system?.unknowns.get(name.name);
    return unknown ?? this.host.scope.resolve(name);
  }

  private lookup(name: Name, frame: Frame): Binding | Unknown {
    const found = this.resolve(name);
    if (found) return found;
    throw misuse.unknownName(name, [
      ...(frame.callee?.parameters ?? []).map((p) => p.name),
      ...(this.system?.unknowns.keys() ?? []),
      ...this.host.scope.names(),
    ]);
  }

  private named(name: Name, frame: Frame): Value | Rule {
    const found = this.lookup(name, frame);
    if (!("kind" in found)) {
      if (found.value !== undefined) return found.value;
      return found.started || this.isStreamAhead(found) ? this.unsolved(found) : this.define(found);
    }
    return valueOf(name, found);
  }

  /** What stands for an equation that is not solved yet. */
  protected unsolved({ variable }: Unknown): Value {
    variable.referenced = true;
    return variable;
  }

  protected *define(unknown: Unknown): Rule {
    unknown.started = true;
    return (unknown.value = this.update(unknown.variable, yield [unknown.equation.body, TOP_LEVEL]));
  }

  protected override update(variable: Variable, value: Value): Value {
    if (variable.referenced && !isStream(value)) throw cyclicNumber(variable, variable.span!);
    return super.update(variable, value);
  }

  private application(call: Application, frame: Frame): Rule {
    const { callee } = call;
    const isGlobal = callee.kind === "name" && argumentOf(frame, callee.name) === undefined;
    const found = isGlobal ? this.lookup(callee, frame) : undefined;
    if (found && "kind" in found) {
      if (found.kind === "builtin" && found.builtin.apply) return this.builtin(found.builtin, call, frame);
      if (found.kind === "function") {
        const { name, parameters } = found.declaration;
        if (call.options.length > 0 || call.args.length !== parameters.length) {
          misuse.checkCall(call, entryOf(found.declaration), found.inPrelude ? undefined : name.span);
        }
        return this.args(calleeOf(found.declaration), call, frame);
      }
    }
    return this.element(call, frame);
  }

  private *builtin(builtin: Builtin, call: Application, frame: Frame): Rule {
    misuse.checkCall(call, builtin);
    const given = [...call.args, ...call.options.map(({ value }) => value)];
    const premises: Value[] = [];
    for (const argument of given) premises.push(yield [argument, frame]);
    this.meter.hold(2 * BYTES_PER_NODE);
    return yield* this.whenKnown(premises, call.span, (values) =>
      this.reading(call.span, () => {
        for (const value of builtin.operation ? [] : values) if (isStream(value)) this.environment.isClosed(value);
        return this.applied(builtin, call, values);
      }),
    );
  }

  protected applied(builtin: Builtin, call: Application, values: readonly Value[]): Value {
    return applyBuiltin(builtin, call, values, this.host);
  }

  protected override at(stream: Stream, index: bigint, access: Application): Rule {
    this.observer?.read(stream, index);
    return this.reading(access.span, () => {
      this.environment.isClosed(stream);
      try {
        return this.elementAt(stream, index, access);
      } catch (error) {
        throw misuse.withElement(error, index, access);
      }
    });
  }

  protected elementAt(stream: Stream, index: bigint, access: Application): Value {
    const element = this.host.elements.scalarAt(stream, index);
    if (element instanceof Undefined && !isInPrelude(access.span))
      this.failedReads.set(element, () => elementError(element, index, access));
    return element;
  }

  /** Runs `read`, which needs elements. An equation whose turn has not come is solved when one of its elements is read. */
  private *reading(span: Span, read: () => Value): Rule {
    for (;;) {
      try {
        return read();
      } catch (error) {
        if (!(error instanceof OpenRead)) throw error;
        const unknown = this.system?.waitingFor(error.variable);
        if (unknown) yield* this.define(unknown);
        else return this.openRead(error, span, () => this.reading(span, read));
      }
    }
  }

  /** Where rule (at-var) is stuck. */
  protected openRead(read: OpenRead, span: Span, retry: () => Rule): Value;
  protected openRead({ variable, index }: OpenRead, span: Span): Value {
    throw misuse.openRead(variable, index, span);
  }
}
