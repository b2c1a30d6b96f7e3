/**
 * The judgment e, ρ, τ ⇓ (v, ρ′) of the paper's Fig. 2, rule by rule. A rule yields its premises and returns its value.
 * `environment` is ρ, `trace` is τ, and a `Frame` is the substitution [v̄/x̄]. Rule (val) needs no code.
 */
import type { Meter } from "../base/meter.js";
import type { Span } from "../base/source.js";
import { isNum } from "../numbers/num.js";
import { bytesOf } from "../numbers/size.js";
import { isStream, type Stream, type Value, type Variable } from "../streams/node.js";
import type { Positions } from "../streams/positions.js";
import type { Application, Expression, Form } from "../syntax/ast.js";
import { cons, pointwise, tailOf, variable } from "./at.js";
import type { Call, Callee, Frame } from "./calls.js";
import { Environment } from "./environment.js";
import type { Prover } from "./equivalence.js";
import { premise, type Observer, type Rule } from "./premises.js";
import { Trace } from "./trace.js";

export const BYTES_PER_NODE = 130;
const STEPS_PER_CALL = 60;

export abstract class Calculus {
  protected readonly environment: Environment;
  protected readonly trace: Trace;
  /** How many calls have been made. */
  protected calls = 0;

  constructor(
    protected readonly meter: Meter,
    positions: Positions,
    prover: Prover,
    protected readonly observer?: Observer,
  ) {
    this.environment = new Environment(meter);
    this.trace = new Trace(meter, positions, this.environment, prover, !observer);
  }

  /** Takes over where the premises so far have these values, and the paper has no rule for them. */
  protected abstract stuck(expression: Expression, frame: Frame, premises: readonly Value[]): Rule;

  /** The side condition at(s, i) = n of rule (at), whose own rules are in `at.ts`. */
  protected abstract at(stream: Stream, index: bigint, access: Application): Rule;

  /** Rules (if-t) and (if-f). */
  protected *conditional(expression: Form<"if">, frame: Frame): Rule {
    const condition = yield [expression.condition, frame];
    if (typeof condition !== "boolean") return yield* this.stuck(expression, frame, [condition]);
    return yield [condition ? expression.whenTrue : expression.whenFalse, frame];
  }

  /** Rule (cons). */
  protected *cons(expression: Form<"cons">, frame: Frame): Rule {
    const n = yield [expression.left, frame];
    const s = yield [expression.right, frame];
    if (!isNum(n) || !isStream(s)) return yield* this.stuck(expression, frame, [n, s]);
    this.meter.hold(BYTES_PER_NODE + bytesOf(n));
    return cons(n, s, expression.operatorSpan);
  }

  /** Rule (tail), for a run of them. */
  protected *tail(expression: Form<"tail">, frame: Frame): Rule {
    const s = yield [expression.operand, frame];
    if (!isStream(s)) return yield* this.stuck(expression, frame, [s]);
    const { span, count } = expression;
    this.meter.hold(2 * BYTES_PER_NODE);
    return tailOf(s, count, { source: span.source, start: span.end - count, end: span.end });
  }

  /** Rule (pw). */
  protected *pointwise(expression: Form<"pointwise">, frame: Frame): Rule {
    const s1 = yield [expression.left, frame];
    const s2 = yield [expression.right, frame];
    this.meter.hold(2 * BYTES_PER_NODE);
    if (!isStream(s1) || !isStream(s2)) return yield* this.stuck(expression, frame, [s1, s2]);
    return pointwise(expression.operator, [s1, s2], expression.operatorSpan);
  }

  /** Rule (args). */
  protected *args(callee: Callee, call: Application, frame: Frame): Rule {
    const values = new Array<Value>(call.args.length);
    for (let at = 0; at < values.length; at++) values[at] = yield [call.args[at], frame];
    return yield* this.call(callee, values, call.span);
  }

  protected *call(callee: Callee, args: readonly Value[], site: Span): Rule {
    this.meter.spend(STEPS_PER_CALL);
    const known = this.trace.find(callee, args);
    if ("variable" in known) {
      // Rule (corec), or the result of the same call before.
      this.observer?.call("corec", known.variable, args);
      return known.result ?? this.repeated(known);
    }
    // Rule (invk).
    const x = variable(callee.name, args, callee.span, this.calls++);
    x.lifted = callee.lifted;
    this.observer?.call("invk", x, args);
    this.trace.enter(known, callee, x, site);
    const result = this.update(x, yield* this.body({ callee, args }));
    this.trace.leave(result);
    return result;
  }

  /** The value of rule (corec). */
  protected repeated({ variable }: Call): Value {
    variable.referenced = true;
    return variable;
  }

  /** The premise of rule (invk). */
  protected body(frame: Required<Frame>): Rule {
    return premise(frame.callee.body, frame);
  }

  /** The conclusion (x, ρ′{x ↦ s}) of rule (invk), with its side condition wd(ρ′, x, s). */
  protected update(x: Variable, s: Value): Value {
    if (!isStream(s)) return s;
    this.observer?.bind(x);
    this.environment.bind(x, s);
    if (this.observer) this.environment.check();
    return x;
  }

  /** Rule (at). */
  protected *element(access: Application, frame: Frame): Rule {
    const s = yield [access.callee, frame];
    if (!isStream(s) || access.args.length !== 1 || access.options.length > 0) {
      return yield* this.stuck(access, frame, [s]);
    }
    const i = yield [access.args[0], frame];
    if (typeof i !== "bigint" || i < 0n) return yield* this.stuck(access, frame, [s, i]);
    return yield* this.at(s, i, access);
  }
}
