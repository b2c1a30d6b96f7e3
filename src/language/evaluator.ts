/** The judgment e, ρ, τ ⇓ (v, ρ′). The environment ρ is the bodies of the variables, and τ is `trace`. */
import { entryOf } from "../syntax/documented.js";
import { CorecError } from "../base/errors.js";
import type { Meter } from "../base/meter.js";
import { isNum, type Num } from "../numbers/num.js";
import type { Span } from "../base/source.js";
import type { Application, Equation, Expression, Name } from "../syntax/ast.js";
import { grouped, plural } from "../base/words.js";
import type { Builtin, BuiltinContext } from "./builtin.js";
import { Closer } from "../calculus/environment.js";
import type { Prover } from "../calculus/equivalence.js";
import * as expect from "../explain/expect.js";
import type { Operand } from "../explain/expect.js";
import { IllDefinedError } from "../explain/ill-defined.js";
import { runRule, type Rule } from "../calculus/machine.js";
import * as misuse from "../explain/misuse.js";
import { applyOperator, applyUnary, BYTES_PER_NODE, conditional, logic, type Binary, type Unary } from "./operators.js";
import { OpenRead, type Positions } from "../streams/positions.js";
import type { Recorder } from "../explain/recorder.js";
import { argumentOf, TOP_LEVEL, type Binding, type Definition, type Frame, type Scope } from "./scope.js";
import { System, type Unknown } from "./system.js";
import { Trace } from "../calculus/trace.js";
import { isStream, Variable, type Stream, type Value } from "../streams/node.js";

export interface Host extends BuiltinContext {
  readonly scope: Scope;
  readonly positions: Positions;
  readonly prover: Prover;
  /** The judgment at(s, i). It throws `OpenRead` where it meets an unbound variable. */
  readonly at: (stream: Stream, index: bigint) => Num;
}

const STEPS_PER_CALL = 60;

/** Evaluates one expression or one system. */
export class Evaluator {
  private readonly meter: Meter;
  private readonly closer: Closer;
  private readonly trace: Trace;
  private system: System | undefined;
  private calls = 0;

  constructor(
    private readonly host: Host,
    private readonly recorder?: Recorder,
  ) {
    this.meter = host.arithmetic.meter;
    this.closer = new Closer(this.meter);
    this.trace = new Trace(this.meter, host.positions, this.closer, host.prover, !recorder);
  }

  /** A stream that it returns is closed, and a number is defined. */
  evaluate(expression: Expression): Value {
    function* whole(): Rule {
      return yield [expression, TOP_LEVEL];
    }
    return this.finished(this.run(whole()), expression.span);
  }

  solve(equations: readonly Equation[]): Value[] {
    this.system = new System(equations, this.host.scope);
    const unknowns = [...this.system.unknowns.values()];
    for (const unknown of unknowns) if (!unknown.started) this.run(this.define(unknown));
    return unknowns.map(({ value, equation }) => this.finished(value!, equation.body.span));
  }

  private finished(value: Value, span: Span): Value {
    this.closer.check();
    if (isStream(value)) this.closer.isClosed(value);
    return isNum(value) ? expect.defined(value, span) : value;
  }

  private run(rule: Rule): Value {
    const { meter, closer, trace } = this;
    meter.onPoll = () => closer.checkIfDue();
    meter.activity = () => `${plural(this.calls, "call")} made, ${grouped(trace.pending.length)} pending`;
    try {
      return runRule(rule, (expression, frame) => this.start(expression, frame), meter, this.recorder);
    } catch (error) {
      meter.setRecursing(false);
      if (!(error instanceof CorecError)) throw error;
      // A wd check that was put off came before this error.
      if (!(error instanceof IllDefinedError) && error.ename !== "Interrupted") closer.check();
      misuse.attachCalls(error, trace.pending);
      throw error;
    } finally {
      meter.onPoll = () => undefined;
    }
  }

  private start(expression: Expression, frame: Frame): Value | Rule {
    switch (expression.kind) {
      // Rule (val).
      case "number":
        return this.host.arithmetic.literal(expression.text);
      case "boolean":
      case "string":
        return expression.value;
      case "name":
        return argumentOf(frame, expression.name) ?? this.named(expression, frame);
      case "if":
        return conditional(expression, frame);
      case "logic":
        return logic(expression, frame);
      case "not":
      case "negate":
      case "tail":
        return this.unary(expression, frame);
      case "apply":
        return this.application(expression, frame);
      default:
        return this.binary(expression, frame);
    }
  }

  private *unary(expression: Unary, frame: Frame): Rule {
    return applyUnary(this.host.arithmetic, expression, yield [expression.operand, frame]);
  }

  private *binary(expression: Binary, frame: Frame): Rule {
    return applyOperator(
      this.host.arithmetic,
      expression,
      yield [expression.left, frame],
      yield [expression.right, frame],
    );
  }

  private lookup(name: Name, frame: Frame): Binding | Unknown {
    const { scope } = this.host;
    const unknowns = frame.inPrelude ? undefined : this.system?.unknowns;
    const found = unknowns?.get(name.name) ?? scope.lookup(name.name, frame.inPrelude);
    if (found) return found;
    throw misuse.unknownName(name, [
      ...frame.parameters.map((p) => p.name),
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
    return (unknown.value = this.close(unknown.variable, yield [unknown.equation.body, TOP_LEVEL]));
  }

  /** Adds x ↦ s to the environment, if wd allows it. */
  private close(variable: Variable, value: Value): Value {
    if (!isStream(value)) {
      if (variable.referenced) throw expect.cyclicNumber(variable, variable.span!);
      return value;
    }
    this.recorder?.bind(variable);
    this.closer.bind(variable, value);
    if (this.recorder) this.closer.check();
    return variable;
  }

  private application(expression: Application, frame: Frame): Rule {
    const { callee } = expression;
    const global = callee.kind === "name" && argumentOf(frame, callee.name) === undefined;
    const found = global ? this.lookup(callee, frame) : undefined;
    if (found && "kind" in found) {
      if (found.kind === "function") return this.call(found, expression, frame);
      if (found.kind === "builtin" && found.builtin.apply) return this.builtin(found.builtin, expression, frame);
    }
    return this.element(expression, frame);
  }

  private *call(
    { declaration, inPrelude }: Definition & { kind: "function" },
    expression: Application,
    frame: Frame,
  ): Rule {
    const { name, parameters } = declaration;
    if (expression.options.length > 0 || expression.args.length !== parameters.length) {
      misuse.checkCall(expression, entryOf(declaration), inPrelude ? undefined : name.span);
    }
    // Rule (args).
    const args = new Array<Value>(parameters.length);
    for (let at = 0; at < args.length; at++) args[at] = yield [expression.args[at], frame];
    this.meter.spend(STEPS_PER_CALL);
    const known = this.trace.find(declaration, args);
    if ("variable" in known) {
      // Rule (corec), or the result of the same call before.
      this.recorder?.call("corec", known.variable, args);
      if (known.result === undefined) known.variable.referenced = true;
      return known.result ?? known.variable;
    }
    // Rule (invk).
    const variable = new Variable(name.name, args, name.span, this.calls++);
    this.recorder?.call("invk", variable, args);
    this.trace.enter(known, variable, expression.span);
    const result = this.close(variable, yield [declaration.body, { parameters, args, inPrelude }]);
    this.trace.leave(result);
    return result;
  }

  private *builtin(builtin: Builtin, expression: Application, frame: Frame): Rule {
    misuse.checkCall(expression, builtin);
    const args: Operand[] = [];
    const options = new Map<string, Operand>();
    for (const argument of expression.args) args.push({ value: yield [argument, frame], span: argument.span });
    for (const { name, value } of expression.options)
      options.set(name.name, { value: yield [value, frame], span: value.span });
    this.meter.hold(2 * BYTES_PER_NODE);
    return builtin.apply!({ args, options, span: expression.span }, this.host);
  }

  /** Rule (at). */
  private *element(expression: Application, frame: Frame): Rule {
    const stream = misuse.checkAccess(expression, yield [expression.callee, frame], frame, this.host.scope);
    const index = expect.expectIndex({ value: yield [expression.args[0], frame], span: expression.args[0].span });
    this.recorder?.read(stream, index);
    for (;;) {
      try {
        this.closer.isClosed(stream);
        return expect.definedElement(this.host.at(stream, index), index, expression);
      } catch (error) {
        if (!(error instanceof OpenRead)) throw error;
        const unknown = this.system?.waitingFor(error.variable);
        if (!unknown) throw misuse.openRead(error.variable, error.index, expression.span);
        yield* this.define(unknown);
      }
    }
  }
}
