import { CorecError, isFailure } from "../base/errors.js";
import type { Span } from "../base/source.js";
import { TOP_LEVEL, type Call, type Callee, type Frame } from "../calculus/calls.js";
import { concluded, premise, type Rule } from "../calculus/premises.js";
import { BYTES_PER_NODE } from "../calculus/rules.js";
import { cyclicNumber, expectStream } from "../explain/expect.js";
import { applyBuiltin, ByNeed, type Builtin } from "../language/builtin.js";
import { wrapperOf } from "../language/closure.js";
import { Scope } from "../language/scope.js";
import type { Unknown } from "../language/system.js";
import type { Undefined } from "../numbers/num.js";
import { reachable, stronglyConnected } from "../streams/graph.js";
import { isStream, type Stream, type Value, type Variable } from "../streams/node.js";
import { constant } from "../streams/operators/constant.js";
import type { Application, Expression, Form, Name } from "../syntax/ast.js";
import { Functions } from "./analysis/functions.js";
import { Deferred, known } from "./deferred.js";
import { DeferringEvaluator } from "./deferring-evaluator.js";
import { onDemand, suspended, type SuspendedCall } from "./demand.js";
import { obstacleText } from "./obstacle.js";

/** Leaves to the machine what the graph cannot hold: rows, and lists whose length depends on their values. */
export class DemandingEvaluator extends DeferringEvaluator {
  protected readonly functions = new Functions((name) => this.resolve(name), this.meter);
  private readonly shared = new Scope(this.host.scope.standard);
  /** For each expression that is left to the machine, a function that does to its arguments what it does to its parts. */
  private readonly standIns = new Map<Expression, Callee>();

  /** The calls that give numbers and have been met again, with their values once those are known. */
  private readonly awaited = new Map<Variable, Value | undefined>();

  /** Each equation comes after those that it needs, so only a cycle can see an equation that is not solved. */
  protected override inOrder(unknowns: readonly Unknown[]): readonly Unknown[] {
    const needed = ({ equation: { name, body } }: Unknown): Unknown[] =>
      this.functions.namesNeededBy([{ name: name.name, span: name.span, parameters: [], body }]).flatMap((each) => {
        const found = this.resolve(each);
        return found && !("kind" in found) ? [found] : [];
      });
    const places = new Map(unknowns.map((unknown, at) => [unknown, at]));
    return stronglyConnected(unknowns, needed).flatMap(({ nodes }) =>
      nodes.toSorted((a, b) => places.get(a)! - places.get(b)!),
    );
  }

  protected override isStreamAhead({ equation }: Unknown): boolean {
    return this.functions.sorts.isStream(equation);
  }

  /** In `let n = a(0), a = 1:(n*a) in n`, the number is needed before it is known. */
  protected override repeated(call: Call): Value {
    const { callee, variable, site } = call;
    const [{ sorts }, { pending }] = [this.functions, this.trace];
    const isNumber = this.isExtended && sorts.givesScalar(callee) && !variable.args!.some(isStream);
    if (!isNumber || !pending.slice(pending.lastIndexOf(call)).some((each) => sorts.givesStream(each.callee)))
      return super.repeated(call);
    this.awaited.set(variable, undefined);
    return this.waiting.later(
      variable,
      site,
      () => concluded(this.awaited.get(variable)!),
      () => cyclicNumber(variable, site),
    );
  }

  protected override update(variable: Variable, given: Value): Value {
    const value = super.update(variable, given);
    if (!this.awaited.has(variable)) return value;
    this.awaited.set(variable, value);
    this.waiting.wake(variable);
    return known(value);
  }

  protected override hasBaseCase(callee: Callee): boolean {
    // The analysis spends steps, and the limit may be used up.
    this.meter.setRecursing(false);
    return this.functions.recursionOf(callee).hasBaseCase(true);
  }

  protected override spread(gap: Undefined, expression: Form<"if">, { callee }: Frame): Value {
    const { functions } = this;
    const isStream = callee && functions.sorts.isStreamIn(functions.textOf(callee), expression);
    return isStream ? constant(gap) : gap;
  }

  protected override stuck(expression: Expression, frame: Frame, premises: readonly Value[]): Rule {
    const [head, rest] = premises.map(known);
    if (expression.kind !== "cons" || !isStream(head)) return super.stuck(expression, frame, premises);
    const { right, span } = expression;
    const stream =
      rest instanceof Deferred ? rest.variable : expectStream({ value: rest, span: right.span }, "the right of `:`");
    const callee = this.standIn(expression, ":", (left, right) => ({ ...expression, left, right }));
    return concluded(onDemand(this.suspended(callee, [head, stream]), span));
  }

  protected override applied(builtin: Builtin, call: Application, values: readonly Value[]): Value {
    try {
      if (builtin.takes?.[0] !== "function") return super.applied(builtin, call, values);
      return applyBuiltin(builtin, call, values, { ...this.host, suspend: (...parts) => this.callOn(...parts) });
    } catch (error) {
      if (!(error instanceof ByNeed) || call.options.length > 0 || !(builtin.fold || builtin.name === "empty"))
        throw error;
      if (!this.standIns.has(call)) this.standIns.set(call, wrapperOf(call.callee as Name, builtin, call));
      return this.byNeed(this.standIns.get(call)!, values, call.span);
    }
  }

  protected override elementAt(stream: Stream, index: bigint, access: Application): Value {
    try {
      return super.elementAt(stream, index, access);
    } catch (error) {
      if (!(error instanceof ByNeed)) throw error;
      const callee = this.standIn(access, "row", (rows, at) => ({ ...access, callee: rows, args: [at] }));
      return this.byNeed(callee, [stream, index], access.span);
    }
  }

  protected override at(stream: Stream, index: bigint, access: Application): Rule {
    this.environment.isClosed(stream);
    this.checkRules(stream);
    return super.at(stream, index, access);
  }

  protected override finished(given: Value, span: Span): Value {
    const value = super.finished(given, span);
    if (isStream(value)) this.checkRules(value);
    return value;
  }

  /** The value of a call on the machine. */
  protected byNeed(callee: Callee, args: readonly Value[], site: Span): Value {
    const call = this.callOn(callee, args, site);
    // Its work is counted for each element, even in deep recursion.
    const wasRecursing = this.meter.setRecursing(false);
    try {
      return this.host.onDemand.valueOf(call);
    } catch (error) {
      if (isFailure(error)) error.span ??= site;
      throw error;
    } finally {
      this.meter.setRecursing(wasRecursing);
    }
  }

  private callOn(callee: Callee, args: readonly Value[], site: Span): Stream {
    const call = onDemand(this.suspended(callee, args), site);
    this.environment.isClosed(call);
    return call;
  }

  protected suspended(callee: Callee, args: readonly Value[]): SuspendedCall {
    this.meter.hold(8 * BYTES_PER_NODE);
    return suspended(callee, args, this.functions, this.shared, (name) => this.run(premise(name, TOP_LEVEL)));
  }

  private standIn(expression: Expression, name: string, body: (first: Name, second: Name) => Expression): Callee {
    const { span } = expression;
    const [first, second] = [" 1", " 2"].map((each): Name => ({ kind: "name", name: each, span }));
    if (!this.standIns.has(expression))
      this.standIns.set(expression, { name, span, parameters: [first, second], body: body(first, second) });
    return this.standIns.get(expression)!;
  }

  /** Under the paper's rules, only a stream that was named before they were chosen may be unproved. */
  private checkRules({ obstacle }: Stream): void {
    if (this.isExtended || !obstacle) return;
    const values = [...this.host.scope.user.values()].flatMap((each) => (each.kind === "value" ? [each.value] : []));
    if (reachable(values.filter(isStream)).has(obstacle)) return;
    const isRead = obstacle.kind === "index" || obstacle.kind === "stride";
    const message = `the paper's rules give this stream no value, since ${obstacleText(obstacle)}`;
    throw new CorecError(isRead ? "OpenStreamError" : "TypeError", message, {
      span: obstacle.span,
      hint: "`%set rules extended` computes it on demand.",
    });
  }
}
