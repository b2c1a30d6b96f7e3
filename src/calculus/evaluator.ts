/**
 * The judgment e, ρ, τ ⇓ (v, ρ′). The environment ρ is the bodies of the variables, and τ is `trace`.
 *
 * Each rule is a generator that yields its premises, so a derivation can be far deeper than the JavaScript stack.
 */
import { entryOf } from "../documented.js";
import { CorecError } from "../errors.js";
import type { Meter } from "../meter.js";
import { isNum, type Num } from "../numbers/num.js";
import { LimitError } from "../settings.js";
import type { Span } from "../source.js";
import type { Application, Equation, Expression, Name } from "../syntax/ast.js";
import { grouped, plural } from "../words.js";
import type { Builtin, BuiltinContext } from "./builtins.js";
import { Closer } from "./closer.js";
import type { Prover } from "./equivalence.js";
import * as expect from "./expect.js";
import type { Operand } from "./expect.js";
import { IllDefinedError } from "./ill-defined.js";
import * as misuse from "./misuse.js";
import { applyMinus, applyOperator, BYTES_PER_NODE } from "./operators.js";
import { OpenRead, type Positions } from "./positions.js";
import type { Recorder } from "./recorder.js";
import { argumentOf, TOP_LEVEL, type Binding, type Definition, type Frame, type Scope } from "./scope.js";
import { System, type Unknown } from "./system.js";
import { Trace } from "./trace.js";
import { isStream, tailOf, Variable, type Stream, type Value } from "./values.js";

export interface Host extends BuiltinContext {
  readonly scope: Scope;
  readonly positions: Positions;
  readonly prover: Prover;
  /** The judgment at(s, i). It throws `OpenRead` where it meets an unbound variable. */
  readonly at: (stream: Stream, index: bigint) => Num;
}

/** A premise: an expression under a substitution. */
type Goal = readonly [Expression, Frame];
type Rule<T = Value> = Generator<Goal, T, Value>;

/** Beyond this many pending calls, the `work` limit applies. */
const DEEP = 8;
const TAIL_ADVICE = "`s^` is the tail of a stream. For a power, write `**`.";
const BYTES_PER_GOAL = 320;
const STEPS_PER_GOAL = 12;

/** Evaluates one item. It must not be used again after it has thrown. */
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
    return this.finished(this.run(this.operand(expression, TOP_LEVEL), expression.span));
  }

  solve(equations: readonly Equation[]): Value[] {
    const system = (this.system = new System(equations, this.host.scope));
    const unknowns = [...system.unknowns.values()];
    for (const unknown of unknowns) if (!unknown.started) this.run(this.define(unknown), unknown.equation.span);
    return unknowns.map(({ value, equation }) => this.finished({ value: value!, span: equation.body.span }));
  }

  private finished({ value, span }: Operand): Value {
    this.closer.check();
    if (isStream(value)) this.closer.isClosed(value);
    return isNum(value) ? expect.defined(value, span) : value;
  }

  private run<T>(first: Rule<T>, span: Span): T {
    const rules: Rule<unknown>[] = [first];
    const spans = [span];
    const { meter, closer, recorder } = this;
    meter.onPoll = () => closer.checkIfDue();
    meter.activity = () => `${plural(this.calls, "call")} made, ${grouped(this.trace.pending.length)} pending`;
    try {
      for (let value: Value = false; ;) {
        meter.spend(STEPS_PER_GOAL);
        const step: IteratorResult<Goal, unknown> = rules[rules.length - 1].next(value);
        if (!step.done) {
          const [expression, frame] = step.value;
          meter.hold(BYTES_PER_GOAL);
          recorder?.open(expression, frame);
          rules.push(this.rule(expression, frame));
          spans.push(expression.span);
          continue;
        }
        if (rules.length === 1) return step.value as T;
        value = step.value as Value;
        rules.pop();
        spans.pop();
        meter.release(BYTES_PER_GOAL);
        recorder?.close(value);
      }
    } catch (error) {
      throw this.explained(error, spans[spans.length - 1]);
    } finally {
      meter.onPoll = () => undefined;
      meter.setRecursing(false);
    }
  }

  private explained(error: unknown, span: Span): unknown {
    this.meter.setRecursing(false);
    if (!(error instanceof CorecError)) return error;
    // A wd check that was put off came before this error.
    if (!(error instanceof IllDefinedError) && error.ename !== "Interrupted") this.closer.check();
    error.span ??= span;
    misuse.attachCalls(error, this.trace.pending);
    return error;
  }

  private *operand(expression: Expression, frame: Frame): Rule<Operand> {
    return { value: yield [expression, frame], span: expression.span };
  }

  private *rule(expression: Expression, frame: Frame): Rule {
    switch (expression.kind) {
      // Rule (val).
      case "number":
        return this.host.arithmetic.literal(expression.text);
      case "boolean":
      case "string":
        return expression.value;
      case "name":
        return argumentOf(frame, expression.name) ?? (yield* this.named(expression, frame));
      // Rules (if-t) and (if-f).
      case "if": {
        const holds = expect.expectBoolean(yield* this.operand(expression.condition, frame), "`if`");
        return yield [holds ? expression.whenTrue : expression.whenFalse, frame];
      }
      case "logic": {
        const user = `\`${expression.operator}\``;
        const left = expect.expectBoolean(yield* this.operand(expression.left, frame), user);
        if (left === (expression.operator === "or")) return left;
        return expect.expectBoolean(yield* this.operand(expression.right, frame), user);
      }
      case "not":
        return !expect.expectBoolean(yield* this.operand(expression.operand, frame), "`not`");
      case "negate":
        return applyMinus(this.host.arithmetic, yield* this.operand(expression.operand, frame));
      // Rule (tail).
      case "tail": {
        const { span, count } = expression;
        const stream = expect.expectStream(yield* this.operand(expression.operand, frame), "`^`", TAIL_ADVICE);
        this.meter.hold(2 * BYTES_PER_NODE);
        return tailOf(stream, count, { ...span, start: span.end - count });
      }
      case "apply":
        return yield* this.application(expression, frame);
      default: {
        const left = { value: yield [expression.left, frame], span: expression.left.span };
        const right = { value: yield [expression.right, frame], span: expression.right.span };
        return applyOperator(this.host.arithmetic, expression, left, right);
      }
    }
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

  private *named(name: Name, frame: Frame): Rule {
    const found = this.lookup(name, frame);
    if (!("kind" in found)) {
      if (found.value !== undefined) return found.value;
      if (!found.started && !this.system!.isPlainlyStream(found.equation)) return yield* this.define(found);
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

  private *application(expression: Application, frame: Frame): Rule {
    const { callee } = expression;
    const global = callee.kind === "name" && argumentOf(frame, callee.name) === undefined;
    const found = global ? this.lookup(callee, frame) : undefined;
    if (found && "kind" in found) {
      if (found.kind === "function") return yield* this.call(found, expression, frame);
      if (found.kind === "builtin" && found.builtin.apply) return yield* this.builtin(found.builtin, expression, frame);
    }
    return yield* this.element(expression, frame);
  }

  private *call(definition: Definition & { kind: "function" }, expression: Application, frame: Frame): Rule {
    const { declaration, inPrelude } = definition;
    const { name, parameters, body } = declaration;
    if (expression.options.length > 0 || expression.args.length !== parameters.length) {
      misuse.checkCall(expression, entryOf(declaration), inPrelude ? undefined : name.span);
    }
    // Rule (args).
    const args: Value[] = [];
    for (const argument of expression.args) args.push(yield [argument, frame]);

    // Rule (corec), or the result of the same call before.
    const known = this.trace.find(declaration, args);
    if ("variable" in known) {
      this.recorder?.call("corec", known.variable, args);
      if (known.result === undefined) known.variable.referenced = true;
      return known.result ?? known.variable;
    }

    // Rule (invk).
    const { pending } = this.trace;
    if (pending.length >= this.meter.settings.calls) throw new LimitError("calls", this.meter.settings);
    const variable = new Variable(name.name, args, name.span, this.calls++);
    this.recorder?.call("invk", variable, args);
    this.trace.enter(known, { variable, site: expression.span });
    if (pending.length === DEEP) this.meter.setRecursing(true);
    const result = this.close(variable, yield [body, { parameters, args, inPrelude }]);
    if (pending.length === DEEP) this.meter.setRecursing(false);
    this.trace.leave(result);
    return result;
  }

  private *builtin(builtin: Builtin, expression: Application, frame: Frame): Rule {
    misuse.checkCall(expression, builtin);
    const args: Operand[] = [];
    const options = new Map<string, Operand>();
    for (const argument of expression.args) args.push(yield* this.operand(argument, frame));
    for (const { name, value } of expression.options) options.set(name.name, yield* this.operand(value, frame));
    this.meter.hold(2 * BYTES_PER_NODE);
    return builtin.apply!({ args, options, span: expression.span }, this.host);
  }

  /** Rule (at). */
  private *element(expression: Application, frame: Frame): Rule {
    const stream = misuse.checkAccess(expression, yield* this.operand(expression.callee, frame));
    const index = expect.expectIndex(yield* this.operand(expression.args[0], frame));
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
