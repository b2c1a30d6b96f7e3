/**
 * Corec's evaluator in full. A call goes by the paper's rules as long as there is hope that they end. Where they do not,
 * it is rewritten into equations, or else left to the machine that computes on demand.
 */
import { isFailure } from "../base/errors.js";
import { LimitError } from "../base/settings.js";
import { grouped } from "../base/words.js";
import { cons, OpenRead, variable } from "../calculus/at.js";
import type { Callee, Frame } from "../calculus/calls.js";
import { concluded, premise, type Rule } from "../calculus/premises.js";
import { Closure } from "../language/closure.js";
import { atIndices } from "../language/elementwise.js";
import type { Host } from "../language/evaluator.js";
import { expectHead } from "../language/operators.js";
import type { Unknown } from "../language/system.js";
import { PastTheEnd, type Undefined } from "../numbers/num.js";
import { isStream, type Stream, type Value } from "../streams/node.js";
import type { Application, Expression, Form } from "../syntax/ast.js";
import { partsOf } from "../syntax/walk.js";
import { callsToBaseCase } from "./analysis/countdown.js";
import type { Recursion } from "./analysis/recursion.js";
import { prospectOf } from "./analysis/repetition.js";
import { Deferred, known } from "./deferred.js";
import { elementwise, onDemand } from "./demand.js";
import { DemandingEvaluator } from "./demanding-evaluator.js";
import { noteOnCall, noteOnOperator } from "./notes.js";
import { patiently } from "./patience.js";
import { rewritten, type Rewriter } from "./rewriting.js";
import { NoEquations, Rounds, Varying } from "./rounds.js";
import { Abandoned, BRIEF, FULL, isBeyondPaper, MODERATE, Trial, type Patience } from "./trial.js";

/** Each trial, and each part of a rewriting, runs on the JavaScript stack. */
const MOST_NESTED = 24;
const PERIOD_BUDGET = 1e7;
/** So many rounds of a loop go by the paper's rules, which may find that the rest has been done before. */
const FIRST_ROUNDS = 64;
/** With this many calls pending, a function that is passed around may be in a recursion that its text does not show. */
const HIDDEN_DEPTH = 256;
/** Walking to this index takes longer than the paper's rules at their most patient. */
const FAR = 100_000_000n;

export class ExtendedEvaluator extends DemandingEvaluator {
  private readonly trials = new Map<Recursion, Trial>();
  /** The loops that have failed on the machine, and are left to the rules. */
  private readonly failedLoops = new Set<Recursion>();
  private nested = 0;
  private deferredConditions = 0;
  /** How many equations have been solved as streams. */
  private solved = 0;
  private hasLeftPaper = false;

  constructor(
    host: Host,
    /** Whether a verdict is worth some seconds. */
    private readonly isPatient = false,
  ) {
    super(host);
  }

  /** Whether it has gone beyond the paper's rules. */
  get wentFurther(): boolean {
    return this.hasLeftPaper || this.waiting.count > 0;
  }

  /** Whether a failure now would only end a trial of the paper's rules. */
  get isOnTrial(): boolean {
    return this.trials.size > 0;
  }

  /** The same stream, with the equations that the paper's rules find when they are not hurried. */
  patiently(stream: Stream): Stream {
    const again: Parameters<typeof patiently>[1] = ({ parameters: { callee, scope }, span }, args) =>
      new ExtendedEvaluator({ ...this.host, scope }, true).apply(new Closure(callee), args, span!) as Stream;
    return patiently(stream, again, this.meter);
  }

  protected override body(frame: Required<Frame>): Rule {
    const { callee } = frame;
    if (frame.args.length === 0) return super.body(frame);
    const args = frame.args.map(known);
    const { functions } = this;
    const [{ sorts }, { pending }] = [functions, this.trace];
    const recursion = functions.recursionOf(callee);
    const trial = this.trials.get(recursion);
    const hasFunction = args.some((value) => value instanceof Closure);
    if (args.some(isStream)) {
      const lifted = sorts.liftedAmong(callee, args.map(isStream), hasFunction);
      if (lifted.length > 0) return concluded(this.lifted(callee, args, lifted));
      if (pending.length === 1) noteOnCall(callee, args, sorts, this.host.note);
    }
    if (!this.isExtended) return super.body(frame);
    if (this.isLongLoop(callee, recursion, args)) return concluded(this.loop({ callee, args }, recursion));
    trial?.goOn(args, pending.length);
    if (trial || this.nested >= MOST_NESTED) return super.body(frame);
    if (!recursion.moves) {
      const isHidden = hasFunction && this.trials.size === 0 && pending.length > HIDDEN_DEPTH && !this.isPatient;
      const isAgain =
        isHidden && pending.slice(-HIDDEN_DEPTH).filter((call) => call.callee.body === callee.body).length > 8;
      return isAgain && sorts.givesStream(callee) ? concluded(this.onDemand(callee, args, true)) : super.body(frame);
    }
    // A recursion that has no base case cannot give a number.
    const givesStream =
      sorts.givesStreamFor(callee, args) || (!recursion.hasBaseCase(true) && !sorts.givesScalar(callee));
    return givesStream ? concluded(this.recurse({ callee, args }, recursion)) : super.body(frame);
  }

  protected override stuck(expression: Expression, frame: Frame, premises: readonly Value[]): Rule {
    if (expression.kind === "scalar") noteOnOperator(expression, premises, this.host.note);
    if (expression.kind === "cons" && isStream(known(premises[0]))) this.trialOf(frame.callee)?.giveUp();
    const condition = expression.kind === "if" ? known(premises[0]) : undefined;
    const trial = (isStream(condition) || condition instanceof Deferred) && this.trialOf(frame.callee);
    if (
      trial &&
      partsOf(expression).some((part) =>
        this.functions.leadsBack(this.functions.textOf(frame.callee!), part.expression),
      )
    ) {
      if (isStream(condition)) trial.takesBothBranches = trial.isBeyondPaper = true;
      // Each read of an open stream on demand would start the machine again.
      else if (frame.args?.some((value) => isStream(value) && value.obstacle)) trial.giveUp();
      else trial.waitForCondition(++this.deferredConditions);
    }
    return super.stuck(expression, frame, premises);
  }

  protected override *define(unknown: Unknown): Rule {
    const value = yield* super.define(unknown);
    if (value instanceof Deferred || (isStream(value) && !value.closed)) this.solved += 1;
    return value;
  }

  protected override spread(gap: Undefined, expression: Form<"if">, frame: Frame): Value {
    // Rewriting may show that only one element hangs on it.
    this.trialOf(frame.callee)?.giveUp();
    return super.spread(gap, expression, frame);
  }

  protected override elementAt(stream: Stream, index: bigint, access: Application): Value {
    const element = super.elementAt(index >= FAR && stream.closed ? this.patiently(stream) : stream, index, access);
    if (element instanceof PastTheEnd || isStream(element)) this.trialOf(this.trace.pending.at(-1)?.callee)?.giveUp();
    return element;
  }

  private trialOf(callee: Callee | undefined): Trial | undefined {
    return callee && this.trials.size > 0 ? this.trials.get(this.functions.recursionOf(callee)) : undefined;
  }

  private isLongLoop(callee: Callee, recursion: Recursion, args: readonly Value[]): boolean {
    const { functions } = this;
    const first = this.trace.pending.at(-FIRST_ROUNDS);
    if (!first || functions.recursionOf(first.callee) !== recursion || this.failedLoops.has(recursion)) return false;
    const isSettled = (value: Value): boolean =>
      !(value instanceof Deferred) && (!isStream(value) || this.environment.isClosed(value));
    return recursion.isLoop && functions.sorts.givesScalar(callee) && args.every(isSettled);
  }

  /** A function of numbers that calls itself last needs no pending calls, so the machine runs it in constant space. */
  private loop(frame: Required<Frame>, recursion: Recursion): Value {
    const { meter } = this;
    const { site } = this.trace.pending.at(-1)!;
    const firstStep = meter.steps;
    let value: Value;
    try {
      value = meter.doing(
        () => `step ${grouped(Math.round(meter.steps - firstStep))} of \`${frame.callee.name}\``,
        () => this.byNeed(frame.callee, frame.args, site),
      );
    } catch (error) {
      if (!isFailure(error) && !(error instanceof OpenRead)) throw error;
      // The rules may see that a call repeats, or save the work that every round does alike.
      const again = this.loopByRules(frame, recursion, error instanceof LimitError);
      if (again === undefined) throw error;
      return again;
    }
    if (!(value instanceof PastTheEnd)) return value;
    // The machine stops at the end of a stream, and `defined` has values past it. That is no failure of the loop's.
    const beyond = this.loopByRules(frame, recursion, true);
    this.failedLoops.delete(recursion);
    return beyond ?? value;
  }

  /** Nothing if it `isBrief` and takes too long. */
  private loopByRules(frame: Required<Frame>, recursion: Recursion, isBrief: boolean): Value | undefined {
    this.failedLoops.add(recursion);
    if (!isBrief) return this.run(super.body(frame));
    const trial = new Trial(true, { calls: Infinity, steps: 10 * MODERATE.steps }, this.meter, 0);
    const isSpent = (thrown: unknown): boolean =>
      thrown instanceof LimitError || (thrown instanceof Abandoned && thrown.trial === trial);
    return this.undoable(() => trial.run(() => this.run(super.body(frame))), isSpent);
  }

  private onDemand(callee: Callee, args: readonly Value[], isHurried: boolean): Stream {
    this.hasLeftPaper = true;
    return onDemand({ ...this.suspended(callee, args), isHurried }, this.trace.pending.at(-1)!.site);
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
    const { variable } = this.trace.pending.at(-1)!;
    const hasBaseCase = recursion.hasBaseCase(args.some((value) => isStream(value) && value.mayEnd));
    let isBeyond =
      (!hasBaseCase && isBeyondPaper(args)) || this.functions.sorts.makesRows(this.functions.textOf(callee));
    const attempt = (patience: Patience): Value | undefined => {
      const trial = new Trial(hasBaseCase, patience, this.meter, this.trace.pending.length);
      const deferred = this.waiting.count;
      this.trials.set(recursion, trial);
      try {
        const endsWith = (error: unknown): boolean => {
          const ends = trial.endsWith(error);
          isBeyond ||= trial.isBeyondPaper || this.waiting.count > deferred;
          return ends;
        };
        return this.undoable(() => trial.run(() => this.run(super.body(frame))), endsWith);
      } finally {
        this.trials.delete(recursion);
      }
    };
    const patience = hasBaseCase ? this.patienceFor(recursion, args) : BRIEF;
    const first = isBeyond ? undefined : attempt(patience);
    if (first !== undefined) return first;
    const equations = rewritten(callee, args, this.rewriter);
    if (equations) this.environment.isClosed(equations);
    const isWorthMore = !isBeyond && patience !== FULL && (!equations || equations.obstacle);
    const prospect = !isWorthMore
      ? "never"
      : hasBaseCase
        ? "open"
        : prospectOf(recursion, args, (each) => this.mayRepeat(each));
    const second = prospect === "never" ? undefined : attempt(prospect === "open" && this.isPatient ? FULL : MODERATE);
    if (second !== undefined) return second;
    [variable.rewritten, this.hasLeftPaper] = [equations !== undefined, true];
    return equations ?? this.onDemand(callee, args, prospect === "open" && !isBeyond && !this.isPatient);
  }

  /** For a recursion with a base case. It is long only where it gives no element before that, or counts down to it. */
  private patienceFor(recursion: Recursion, args: readonly Value[]): Patience {
    if (this.isPatient || (recursion.isStrict && !isBeyondPaper(args))) return FULL;
    const calls = callsToBaseCase(recursion, args, this.functions);
    return calls === undefined ? BRIEF : { calls: calls + BRIEF.calls, steps: Infinity };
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
    hasManySelections: () => [...this.trials.values()].some((trial) => trial.hasManySelections()) && !this.isPatient,
    elementwise: (callee, args, lifted, span) => elementwise(this.suspended(callee, args), lifted, span),
    variable: (name, span) => Object.assign(variable(name, undefined, span, this.calls++), { referenced: true }),
    start: (state, given, rest) => {
      const [head, span] = [known(given), state.span!];
      const asHead = (value: Value): ReturnType<typeof expectHead> => expectHead({ value, span });
      this.update(
        state,
        head instanceof Deferred ? this.waiting.cons(head, rest, span, asHead) : cons(asHead(head), rest, span),
      );
    },
  };
}
