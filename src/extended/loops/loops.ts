/**
 * A function of numbers that calls itself last is a loop, and its calls need not stay pending. After its first rounds,
 * this skips ahead to the round that ends it or that it cannot make. The evaluator makes that one, and so it alone
 * words the errors.
 */
import { isFailure } from "../../base/errors.js";
import type { Meter } from "../../base/meter.js";
import { LimitError } from "../../base/settings.js";
import { grouped } from "../../base/words.js";
import type { Call, Frame } from "../../calculus/calls.js";
import type { BuiltinContext } from "../../language/builtin.js";
import { identical, isNum } from "../../numbers/num.js";
import { doubleOf } from "../../numbers/reals/constant.js";
import type { Value } from "../../streams/node.js";
import type { Functions } from "../analysis/functions.js";
import type { Recursion } from "../analysis/recursion.js";
import { Closures, LastCall, Unfit } from "./closures.js";

/** So many rounds go by the paper's rules, which may find that the rest has been done before. */
const FIRST_ROUNDS = 64;
/** Under this many other calls, a loop counts towards the `work` of the recursion around it. */
const DEEP = 8;
const MOST_NESTED = 40;
/** Towards `work`, a round on short numbers counts for the least, and any other for its steps beyond those that are free. */
const [LEAST_PER_ROUND, FREE_PER_ROUND] = [5, 15];
const PARTS_PER_STEP = 4;

/** The paper's rules must see every call: one repeats, or a result has the wrong sort. */
class Faulty extends Unfit {}
class Spent extends Unfit {}

export class Loops {
  private readonly closures: Closures;
  private readonly meter: Meter;
  private readonly isLoop = new Map<Recursion, boolean>();
  /** Of the loop that is running: its latest round, and counts that include the loops within it. */
  private latest: LastCall | undefined;
  private tally = { firstStep: 0, rounds: 0, calls: 0, nested: 0 };

  constructor(
    private readonly functions: Functions,
    context: BuiltinContext,
  ) {
    this.closures = new Closures(functions, context, (call) => this.finish(call));
    this.meter = functions.meter;
  }

  /** A later call with the same result as `frame`, the innermost pending one, if that is a round of a long loop. */
  lastRound(frame: Required<Frame>, pending: readonly Call[]): Required<Frame> | undefined {
    const { functions, meter } = this;
    const recursion = functions.recursionOf(frame.callee);
    const first = pending.at(-FIRST_ROUNDS);
    if (!first || functions.recursionOf(first.callee) !== recursion) return undefined;
    if (!this.isLoop.has(recursion)) this.isLoop.set(recursion, callsLast(recursion));
    if (!this.isLoop.get(recursion) || !functions.sorts.givesScalar(frame.callee)) return undefined;
    const tally = (this.tally = { firstStep: meter.steps, rounds: 0, calls: 0, nested: 0 });
    const wasRecursing = meter.setRecursing(false);
    this.latest = undefined;
    try {
      meter.doing(
        () => `round ${grouped(tally.rounds)} of \`${frame.callee.name}\``,
        () => this.finish(new LastCall(this.closures.bodyOf(frame.callee), frame.args), recursion),
      );
    } catch (error) {
      if (!(error instanceof Unfit || isFailure(error))) throw error;
      // Within the limit `calls`, the trace may yet save the work of calls that every round makes alike.
      if (error instanceof Spent && tally.rounds > meter.settings.calls) throw new LimitError("work", meter.settings);
      if (error instanceof Spent || error instanceof Faulty) {
        this.isLoop.set(recursion, false);
        return undefined;
      }
    } finally {
      meter.setRecursing(wasRecursing);
    }
    if (pending.length >= FIRST_ROUNDS + DEEP) meter.spend(this.work);
    const latest = this.latest as LastCall | undefined;
    return latest ? { callee: latest.body.text.callee, args: latest.args } : undefined;
  }

  private get work(): number {
    const { firstStep, calls } = this.tally;
    return Math.max(this.meter.steps - firstStep - FREE_PER_ROUND * calls, LEAST_PER_ROUND * calls);
  }

  /** The outermost loop goes only as far as the calls `within` its own recursion. */
  private finish(first: LastCall, within?: Recursion): Value {
    const { meter, tally } = this;
    if (++tally.nested > MOST_NESTED) throw new Unfit();
    // Brent's cycle detection, on every sixteenth round.
    let [call, earlier, isTest] = [first, first, first.isTest];
    for (let round = 1; ; round++) {
      if (within) {
        this.latest = call;
        tally.rounds = round;
      }
      meter.spend(call.body.text.parts.length / PARTS_PER_STEP);
      if (++tally.calls % 16 === 0 && this.work > meter.settings.work) throw new Spent();
      let next = call.body.run(call.args);
      if (within && next instanceof LastCall && next.body.recursion !== within) next = this.finish(next);
      if (!(next instanceof LastCall)) {
        if (isTest && typeof next !== "boolean") throw new Faulty();
        tally.nested -= 1;
        return next;
      }
      if (round % 16 === 0 && isSame(next, earlier)) throw new Faulty();
      if ((round & (round - 1)) === 0) earlier = next;
      isTest ||= next.isTest;
      call = next;
    }
  }
}

/** Whether each call within a recursion gives its caller's result. */
function callsLast({ members, calls }: Recursion): boolean {
  const last = new Set(members.map(({ callee }) => callee.body));
  for (const each of last) {
    if (each.kind === "if") last.add(each.whenTrue).add(each.whenFalse);
    if (each.kind === "logic") last.add(each.right);
  }
  return calls.length > 0 && calls.every(({ call }) => call && last.has(call));
}

function isSame(call: LastCall, other: LastCall): boolean {
  return call.body === other.body && call.args.every((value, at) => isSameValue(value, other.args[at]));
}

function isSameValue(first: Value, second: Value): boolean {
  const [x, y] = [doubleOf(first), doubleOf(second)];
  return isNum(x) && isNum(y) ? identical(x, y) : x === y;
}
