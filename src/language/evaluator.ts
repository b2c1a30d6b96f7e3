/** Corec's evaluator: the paper's rules, with names, systems of equations, numbers, built-ins and errors around them. */
import * as misuse from "../explain/misuse.js";
import { CorecError } from "../base/errors.js";
import { isInPrelude, type Span } from "../base/source.js";
import { grouped, plural } from "../base/words.js";
import { OpenRead } from "../calculus/at.js";
import { argumentOf, TOP_LEVEL, type Frame } from "../calculus/calls.js";
import type { Prover } from "../calculus/equivalence.js";
import { runRule, type Observer, type Rule } from "../calculus/premises.js";
import { BYTES_PER_NODE, Calculus } from "../calculus/rules.js";
import { Rejection } from "../calculus/wd.js";
import { cyclicNumber, defined, definedElement, expectBoolean, expectIndex, type Operand } from "../explain/expect.js";
import { IllDefinedError } from "../explain/ill-defined.js";
import { isNum } from "../numbers/num.js";
import { isStream, type Stream, type Value, type Variable } from "../streams/node.js";
import type { Positions } from "../streams/positions.js";
import type { Application, Equation, Expression, Form, Name } from "../syntax/ast.js";
import { entryOf } from "../syntax/documented.js";
import type { Builtin, BuiltinContext } from "./builtin.js";
import { applyOperator, type OperatorForm } from "./operators.js";
import type { Binding, Scope } from "./scope.js";
import { System, type Unknown } from "./system.js";

export interface Host extends BuiltinContext {
  readonly scope: Scope;
  readonly positions: Positions;
  readonly prover: Prover;
}

/** Evaluates one expression or one system. */
export class Evaluator extends Calculus {
  private system: System | undefined;

  constructor(
    protected readonly host: Host,
    observer?: Observer,
  ) {
    super(host.arithmetic.meter, host.positions, host.prover, observer);
  }

  /** A stream that it returns is closed, and a number is defined. */
  evaluate(expression: Expression): Value {
    function* whole(): Rule {
      return yield [expression, TOP_LEVEL];
    }
    return this.reporting(() => this.finished(this.run(whole()), expression.span));
  }

  solve(equations: readonly Equation[]): Value[] {
    this.system = new System(equations, this.host.scope);
    const unknowns = [...this.system.unknowns.values()];
    return this.reporting(() => {
      for (const unknown of unknowns) if (!unknown.started) this.run(this.define(unknown));
      return unknowns.map(({ value, equation }) => this.finished(value!, equation.body.span));
    });
  }

  private finished(value: Value, span: Span): Value {
    this.environment.check();
    if (isStream(value)) this.environment.isClosed(value);
    return isNum(value) ? defined(value, span) : value;
  }

  private run(rule: Rule): Value {
    return runRule(rule, (expression, frame) => this.start(expression, frame), this.meter, this.observer);
  }

  /** Runs `work` with a progress line, and completes the error that it may end in. */
  private reporting<Result>(work: () => Result): Result {
    const { meter, environment, trace } = this;
    meter.onPoll = () => environment.checkIfDue();
    meter.activity = () => `${plural(this.calls, "call")} made, ${grouped(trace.pending.length)} pending`;
    try {
      try {
        return work();
      } catch (error) {
        meter.setRecursing(false);
        // A wd check that was put off came before this error.
        if (error instanceof CorecError && error.ename !== "Interrupted") environment.check();
        throw error;
      }
    } catch (thrown) {
      const error = thrown instanceof Rejection ? new IllDefinedError(thrown.witness) : thrown;
      if (error instanceof CorecError) misuse.attachCalls(error, trace.pending);
      throw error;
    } finally {
      meter.onPoll = () => undefined;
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
      case "logic":
        return this.logic(expression, frame);
      default:
        return this.operator(expression, frame);
    }
  }

  protected override *stuck(expression: Expression, frame: Frame, premises: readonly Value[]): Rule {
    if (expression.kind !== "apply") return applyOperator(this.host.arithmetic, expression as OperatorForm, premises);
    const stream = misuse.checkAccess(expression, premises[0], frame, (name) => this.host.scope.isHidden(name));
    return yield* this.at(stream, expectIndex({ value: premises[1], span: expression.args[0].span }), expression);
  }

  private *operator(expression: Form<"not" | "negate" | "scalar" | "turns">, frame: Frame): Rule {
    const premises =
      "operand" in expression
        ? [yield [expression.operand, frame]]
        : [yield [expression.left, frame], yield [expression.right, frame]];
    return applyOperator(this.host.arithmetic, expression, premises);
  }

  private *logic(expression: Form<"logic">, frame: Frame): Rule {
    const { operator, left, right } = expression;
    const first = expectBoolean({ value: yield [left, frame], span: left.span }, `\`${operator}\``);
    if (first === (operator === "or")) return first;
    return expectBoolean({ value: yield [right, frame], span: right.span }, `\`${operator}\``);
  }

  private lookup(name: Name, frame: Frame): Binding | Unknown {
    const { scope } = this.host;
    const inPrelude = isInPrelude(name.span);
    const unknowns = inPrelude ? undefined : this.system?.unknowns;
    const found = unknowns?.get(name.name) ?? scope.lookup(name.name, inPrelude);
    if (found) return found;
    throw misuse.unknownName(name, [
      ...(frame.callee?.parameters ?? []).map((p) => p.name),
      ...(unknowns?.keys() ?? []),
      ...scope.names(),
    ]);
  }

  private named(name: Name, frame: Frame): Value | Rule {
    const found = this.lookup(name, frame);
    if (!("kind" in found)) {
      if (found.value !== undefined) return found.value;
      if (!found.started && !this.system!.isPlainlyStream(found.equation)) return this.define(found);
      found.variable.referenced = true;
      return found.variable;
    }
    if (found.kind === "value") return found.value;
    if (found.kind === "view") throw misuse.viewAsValue(name);
    if (found.kind === "function") throw misuse.uncalled(name, entryOf(found.declaration));
    if (found.builtin.constant === undefined) throw misuse.uncalled(name, found.builtin);
    return found.builtin.constant;
  }

  private *define(unknown: Unknown): Rule {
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
        const { name, parameters, body } = found.declaration;
        if (call.options.length > 0 || call.args.length !== parameters.length) {
          misuse.checkCall(call, entryOf(found.declaration), found.inPrelude ? undefined : name.span);
        }
        return this.args({ name: name.name, span: name.span, parameters, body }, call, frame);
      }
    }
    return this.element(call, frame);
  }

  private *builtin(builtin: Builtin, call: Application, frame: Frame): Rule {
    misuse.checkCall(call, builtin);
    const args: Operand[] = [];
    const options = new Map<string, Operand[]>();
    for (const argument of call.args) args.push({ value: yield [argument, frame], span: argument.span });
    for (const { name, value } of call.options) {
      options.set(name.name, [...(options.get(name.name) ?? []), { value: yield [value, frame], span: value.span }]);
    }
    this.meter.hold(2 * BYTES_PER_NODE);
    return builtin.apply!({ args, options, span: call.span }, this.host);
  }

  /** An equation whose turn has not come is solved when one of its elements is read. */
  protected override *at(stream: Stream, index: bigint, access: Application): Rule {
    this.observer?.read(stream, index);
    for (;;) {
      try {
        this.environment.isClosed(stream);
        return definedElement(this.host.elements.at(stream, index), index, access);
      } catch (error) {
        if (!(error instanceof OpenRead)) throw error;
        const unknown = this.system?.waitingFor(error.variable);
        if (!unknown) throw misuse.openRead(error.variable, error.index, access.span);
        yield* this.define(unknown);
      }
    }
  }
}
