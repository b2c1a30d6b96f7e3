import type { CorecError } from "../base/errors.js";
import { followsPaper } from "../base/settings.js";
import type { Span } from "../base/source.js";
import type { OpenRead } from "../calculus/at.js";
import type { Frame } from "../calculus/calls.js";
import { concluded, type Rule } from "../calculus/premises.js";
import { cyclicNumber, expectStream } from "../explain/expect.js";
import { Evaluator } from "../language/evaluator.js";
import { expectHead } from "../language/operators.js";
import type { Unknown } from "../language/system.js";
import type { Stream, Value, Variable } from "../streams/node.js";
import type { Application, Expression } from "../syntax/ast.js";
import { Deferred, known, Waiting } from "./deferred.js";
import * as misuse from "../explain/misuse.js";

/** Goes on where the paper is stuck on a read from a stream that is still being defined. */
export class DeferringEvaluator extends Evaluator {
  protected readonly isExtended = !followsPaper(this.meter.settings);
  protected readonly waiting = new Waiting(
    this.meter,
    (rule) => this.run(rule),
    (variable, body) => this.environment.bind(variable, body),
  );
  /** The equations that are being solved, outermost first. */
  protected readonly solving: Unknown[] = [];
  /** Those that may be numbers, and are in the middle of reading an element. */
  private readonly readers = new Set<Unknown>();

  protected override openRead(read: OpenRead, span: Span, retry: () => Rule): Value {
    if (!this.isExtended) return super.openRead(read, span, retry);
    return this.waiting.later(read.variable, span, retry, () => misuse.openRead(read.variable, read.index, span));
  }

  protected override whenKnown(given: readonly Value[], span: Span, proceed: (values: readonly Value[]) => Rule): Rule {
    const values = given.map(known);
    const deferred = values.find((value) => value instanceof Deferred);
    if (!deferred) return proceed(values);
    return concluded(this.waiting.later(deferred.variable, span, () => this.whenKnown(values, span, proceed)));
  }

  /** The operators that can give some elements without an operand do not wait for it. */
  protected override stuck(expression: Expression, frame: Frame, premises: readonly Value[]): Rule {
    const values = premises.map(known);
    const isChoice = expression.kind === "if" && values.length > 1;
    const isLazy = isChoice || expression.kind === "cons" || expression.kind === "tail" || expression.kind === "turns";
    if (!isLazy || !values.some((value) => value instanceof Deferred)) return super.stuck(expression, frame, values);
    const streams = values.map((value) => (value instanceof Deferred ? value.variable : value));
    // This waits, only to report a value of the wrong sort.
    super.stuck(expression, frame, values);
    if (expression.kind !== "cons" || !(values[0] instanceof Deferred)) return super.stuck(expression, frame, streams);
    const rest = expectStream({ value: streams[1], span: expression.right.span }, "the right of `:`");
    const asHead = (value: Value): ReturnType<typeof expectHead> => expectHead({ value, span: expression.left.span });
    return concluded(this.waiting.cons(values[0], rest, expression.operatorSpan, asHead));
  }

  protected override update(variable: Variable, given: Value): Value {
    const value = known(given);
    const result = super.update(variable, value instanceof Deferred && variable.referenced ? value.variable : value);
    if (variable.body) this.waiting.wake(variable);
    return known(result);
  }

  protected override *define(unknown: Unknown): Rule {
    this.solving.push(unknown);
    this.readers.delete(unknown);
    const value = yield* super.define(unknown);
    this.solving.pop();
    this.waiting.wake(unknown.variable);
    return value;
  }

  protected override *at(stream: Stream, index: bigint, access: Application): Rule {
    const reader = this.solving.at(-1);
    if (reader && !this.isStreamAhead(reader)) this.readers.add(reader);
    const element = yield* super.at(stream, index, access);
    if (reader) this.readers.delete(reader);
    return element;
  }

  /** In `n = a(0)` with `a = 1:(n*a)`, the number is needed before it is known. */
  protected override unsolved(unknown: Unknown): Value {
    if (!this.isExtended || !unknown.started || !this.readers.has(unknown)) return super.unsolved(unknown);
    const { variable } = unknown;
    const failure = (): CorecError => cyclicNumber(variable, variable.span!);
    return this.waiting.later(variable, variable.span!, () => concluded(unknown.value!), failure);
  }

  protected override finished(value: Value, span: Span): Value {
    this.environment.check();
    this.waiting.finish();
    return super.finished(known(value), span);
  }
}
