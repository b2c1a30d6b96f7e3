/**
 * Corec's evaluator in full. A call goes by the paper's rules as long as there is hope that they end. Where they do not,
 * it is rewritten into equations, or else left to the machine that computes on demand.
 */
import { CorecError, isFailure } from "../base/errors.js";
import type { Span } from "../base/source.js";
import { cons, variable } from "../calculus/at.js";
import { TOP_LEVEL, type Callee, type Frame } from "../calculus/calls.js";
import { concluded, premise, type Rule } from "../calculus/premises.js";
import { BYTES_PER_NODE } from "../calculus/rules.js";
import { Closure } from "../language/closure.js";
import { atIndices } from "../language/elementwise.js";
import { expectHead } from "../language/operators.js";
import type { Unknown } from "../language/system.js";
import { reachable } from "../streams/graph.js";
import { isStream, type Stream, type Value } from "../streams/node.js";
import type { Application, Expression } from "../syntax/ast.js";
import { partsOf } from "../syntax/walk.js";
import { Functions } from "./analysis/functions.js";
import type { Recursion } from "./analysis/recursion.js";
import { prospectOf } from "./analysis/repetition.js";
import { Deferred, known } from "./deferred.js";
import { DeferringEvaluator } from "./deferring-evaluator.js";
import { elementwise, onDemand, suspended, type SuspendedCall } from "./demand.js";
import { Loops } from "./loops/loops.js";
import { obstacleText } from "./obstacle.js";
import { rewritten, type Rewriter } from "./rewriting.js";
import { NoEquations, Rounds, Varying } from "./rounds.js";
import { BRIEF, FULL, isBeyondPaper, MODERATE, Trial, type Patience } from "./trial.js";

/** Each trial, and each part of a rewriting, runs on the JavaScript stack. */
const MOST_NESTED = 24;
const PERIOD_BUDGET = 1e7;

export class ExtendedEvaluator extends DeferringEvaluator {
  private readonly functions = new Functions((name) => this.resolve(name), this.meter);
  private readonly loops = new Loops(this.functions, this.host);
  private readonly trials = new Map<Recursion, Trial>();
  private nested = 0;
  private deferredConditions = 0;
  /** How many equations have been solved as streams. */
  private solved = 0;
  private hasLeftPaper = false;

  /** Whether it has gone beyond the paper's rules. */
  get wentFurther(): boolean {
    return this.hasLeftPaper || this.waiting.count > 0;
  }

  protected override body(frame: Required<Frame>): Rule {
    const { callee } = frame;
    if (frame.args.length === 0) return super.body(frame);
    const args = frame.args.map(known);
    const { functions } = this;
    const recursion = functions.recursionOf(callee);
    const trial = this.trials.get(recursion);
    const hasFunction = args.some((value) => value instanceof Closure);
    const lifted = args.some(isStream) ? functions.sorts.liftedAmong(callee, args.map(isStream), hasFunction) : [];
    if (lifted.length > 0) return concluded(this.lifted(callee, args, lifted));
    const last = this.isExtended ? this.loops.lastRound({ callee, args }, this.trace.pending) : undefined;
    if (last) return super.body(last);
    trial?.goOn(args, this.trace.pending.length);
    if (trial || !this.isExtended || !recursion.moves || this.nested >= MOST_NESTED) return super.body(frame);
    // A recursion that has no base case cannot give a number.
    const { sorts } = functions;
    const givesStream = sorts.givesStreamFor(callee, args) || (!recursion.hasBaseCase && !sorts.givesScalar(callee));
    return givesStream ? concluded(this.recurse({ callee, args }, recursion)) : super.body(frame);
  }

  protected override stuck(expression: Expression, frame: Frame, premises: readonly Value[]): Rule {
    const condition = expression.kind === "if" ? known(premises[0]) : undefined;
    const trial =
      frame.callee &&
      (isStream(condition) || condition instanceof Deferred) &&
      this.trials.get(this.functions.recursionOf(frame.callee));
    if (
      trial &&
      partsOf(expression).some((part) =>
        this.functions.leadsBack(this.functions.textOf(frame.callee!), part.expression),
      )
    ) {
      if (isStream(condition)) trial.takesBothBranches = trial.isBeyondPaper = true;
      else trial.waitForCondition(++this.deferredConditions);
    }
    return super.stuck(expression, frame, premises);
  }

  protected override *define(unknown: Unknown): Rule {
    const value = yield* super.define(unknown);
    if (value instanceof Deferred || (isStream(value) && !value.closed)) this.solved += 1;
    return value;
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

  /** Under the paper's rules, only a stream that was named before they were chosen may be unproved. */
  private checkRules({ obstacle }: Stream): void {
    if (this.isExtended || !obstacle) return;
    const values = [...this.host.scope.user.values()].flatMap((each) => (each.kind === "value" ? [each.value] : []));
    if (!reachable(values.filter(isStream)).has(obstacle)) throw offByPaper(obstacle);
  }

  /** A function of numbers on streams. */
  private lifted(callee: Callee, args: readonly Value[], places: readonly number[]): Value {
    this.hasLeftPaper = true;
    const varying = args.map((value, at) => (places.includes(at) ? new Varying(value as Stream) : value));
    const result = new Rounds(this.rewriter, false).call(callee, varying, this.trace.pending.at(-1)!.site);
    return result instanceof Varying ? result.stream : result;
  }

  /** The body of the outermost call of a recursion whose calls might never repeat. */
  private recurse(frame: Required<Frame>, recursion: Recursion): Value {
    const { callee, args } = frame;
    const { variable, site } = this.trace.pending.at(-1)!;
    const { hasBaseCase } = recursion;
    let isBeyond = !hasBaseCase && isBeyondPaper(args);
    const attempt = (patience: Patience): Value | undefined => {
      const trial = new Trial(recursion, patience, this.meter, this.trace.pending.length);
      const deferred = this.waiting.count;
      this.trials.set(recursion, trial);
      try {
        const endsWith = (error: unknown): boolean => {
          const ends = trial.endsWith(error);
          isBeyond ||= trial.isBeyondPaper || this.waiting.count > deferred;
          return ends;
        };
        return this.undoable(() => this.run(super.body(frame)), endsWith);
      } finally {
        this.trials.delete(recursion);
      }
    };
    const first = isBeyond ? undefined : attempt(hasBaseCase ? FULL : BRIEF);
    if (first !== undefined) return first;
    const equations = rewritten(callee, args, this.rewriter);
    if (equations) this.environment.isClosed(equations);
    // The verdict of the paper's rules must not be lost for want of patience.
    const isWorthMore = !hasBaseCase && !isBeyond && (!equations || equations.obstacle);
    const prospect = isWorthMore ? prospectOf(recursion, args, (each) => this.mayRepeat(each)) : "never";
    const second = prospect === "never" ? undefined : attempt(prospect === "open" ? FULL : MODERATE);
    if (second !== undefined) return second;
    [variable.rewritten, this.hasLeftPaper] = [equations !== undefined, true];
    return equations ?? onDemand(this.suspended(callee, args), site);
  }

  private mayRepeat(stream: Stream): boolean {
    if (!this.environment.isClosed(stream)) return false;
    return !!this.meter.attempt(2 * PERIOD_BUDGET, () => this.host.prover.period(stream, PERIOD_BUDGET));
  }

  /** Runs `work`, and takes back all that it did if it ends in an error that `givesUp`. */
  private undoable<T>(work: () => T, givesUp: (error: unknown) => boolean): T | undefined {
    const [leaveCalls, release] = [this.trace.mark(), this.meter.mark()];
    const [deferred, solving, solved] = [this.waiting.count, this.solving.length, this.solved];
    this.nested += 1;
    try {
      return work();
    } catch (error) {
      if (!givesUp(error)) throw error;
      this.host.elements.reader.forget();
      release();
      // What the wd check rejects stays rejected.
      this.environment.check();
      const abandoned = leaveCalls();
      for (const unknown of this.solving.splice(solving)) unknown.started = false;
      // An equation that was solved on the way may rest on these calls, and on what they deferred.
      if (this.solved === solved) this.waiting.dropFrom(deferred);
      else {
        for (const { callee, variable, site } of abandoned.filter((call) => call.variable.referenced)) {
          this.update(variable, onDemand(this.suspended(callee, variable.args!), site));
        }
      }
      return undefined;
    } finally {
      this.nested -= 1;
    }
  }

  private suspended(callee: Callee, args: readonly Value[]): SuspendedCall {
    this.meter.hold(8 * BYTES_PER_NODE);
    return suspended(callee, args, this.functions, this.host.scope.standard, (name) =>
      this.run(premise(name, TOP_LEVEL)),
    );
  }

  private readonly rewriter: Rewriter = {
    functions: this.functions,
    context: this.host,
    value: (expression, frame, isCertain) => {
      const givesUp = (error: unknown): boolean =>
        isFailure(error) && !(isCertain && ["NameError", "TypeError", "DataError"].includes(error.ename));
      const value =
        this.nested < MOST_NESTED ? this.undoable(() => this.run(premise(expression, frame)), givesUp) : undefined;
      if (value === undefined) throw new NoEquations();
      return value;
    },
    atIndices: (stream, indices, span) => {
      this.environment.isClosed(indices);
      return atIndices(stream, indices, this.host.elements.reader, span);
    },
    isClosed: (stream) => this.environment.isClosed(stream),
    elementwise: (callee, args, lifted, span) => elementwise(this.suspended(callee, args), lifted, span),
    variable: (name, span) => Object.assign(variable(name, undefined, span, this.calls++), { referenced: true }),
    start: (state, given, rest) => {
      const [head, span] = [known(given), state.span!];
      const asHead = (value: Value): ReturnType<typeof expectHead> =>
        typeof value === "boolean" ? BigInt(value) : expectHead({ value, span });
      this.update(
        state,
        head instanceof Deferred ? this.waiting.cons(head, rest, span, asHead) : cons(asHead(head), rest, span),
      );
    },
  };
}

function offByPaper(obstacle: Stream): CorecError {
  const isRead = obstacle.kind === "index" || obstacle.kind === "stride";
  return new CorecError(
    isRead ? "OpenStreamError" : "TypeError",
    `the paper's rules give this stream no value, since ${obstacleText(obstacle)}`,
    {
      span: obstacle.span,
      hint: "`%set rules extended` computes it on demand.",
    },
  );
}
