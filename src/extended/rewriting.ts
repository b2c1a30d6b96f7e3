/**
 * Turns calls that never repeat into a finite system. In `f(x, y) = e:f(a, b)`, let `X` and `Y` be the streams of the
 * arguments: `X = x:a(X, Y)` and `Y = y:b(X, Y)`, and the result is `e(X, Y)`. A stream argument that loses `k` elements
 * a round turns `s(j)` into `s(k*nat() + j)`. Several heads take turns, and a round is as many calls as it takes to
 * come back to the same function with every stream in its place. A head that only some rounds give, as in `filter`,
 * needs a periodic condition.
 */
import type { Span } from "../base/source.js";
import { argumentOf, type Callee, type Frame } from "../calculus/calls.js";
import { Closure } from "../language/closure.js";
import { stepping } from "../language/elementwise.js";
import { identical, isNum } from "../numbers/num.js";
import { knownLength } from "../streams/ends.js";
import { reachable } from "../streams/graph.js";
import { isStream, type Stream, type Value, type Variable } from "../streams/node.js";
import { choice } from "../streams/operators/choice.js";
import { definedness } from "../streams/operators/defined.js";
import { taken } from "../streams/operators/take.js";
import { takingTurns } from "../streams/operators/weaving.js";
import { isTermwise } from "../streams/reach.js";
import type { Expression } from "../syntax/ast.js";
import type { Functions } from "./analysis/functions.js";
import type { Read } from "./analysis/guards.js";
import { NoEquations, Rounds, streamOf, Varying, Walker } from "./rounds.js";
import { selected, type Selector } from "./selection.js";

export interface Rewriter extends Selector {
  variable(name: string, span: Span): Variable;
  /** Binds a variable to `head:rest`. */
  start(variable: Variable, head: Value, rest: Stream): void;
}

interface Head {
  readonly value: Value;
  /** Whether a round gives it. */
  readonly isGiven: Value;
}

/** What a body comes to: some heads, and then a call. */
interface Step {
  readonly heads: readonly Head[];
  readonly callee: Callee;
  readonly args: readonly Value[];
}

/** An argument is the same in every round, or a number that varies, or a stream that moves at this pace. */
type Role = "fixed" | "varying" | number;

const MOST_LAPS = 6;
const MOST_CALLS = 64;
const MOST_CONDITIONS = 200;

export function rewritten(callee: Callee, args: readonly Value[], rewriter: Rewriter): Stream | undefined {
  try {
    for (let laps = 1; laps <= MOST_LAPS; laps++) {
      const stream = withLaps(callee, args, laps, rewriter);
      if (stream) return stream;
    }
  } catch (error) {
    if (!(error instanceof NoEquations)) throw error;
  }
  return undefined;
}

/** Guesses the roles, and runs a round under them until it bears them out. That proves them, by induction. */
function withLaps(callee: Callee, given: readonly Value[], laps: number, rewriter: Rewriter): Stream | undefined {
  const { calls } = rewriter.functions.recursionOf(callee);
  const moving = (value: Value): Role => (isStream(value) ? 1 : "varying");
  let roles = given.map((value, at): Role => {
    const isPassed = (each: Expression): boolean => each.kind === "name" && each.name === callee.parameters[at].name;
    const stays = calls.every(({ call }) => call?.args.some(isPassed));
    return stays || value instanceof Closure || typeof value === "string" ? "fixed" : moving(value);
  });
  for (let pass = 0; pass <= 2 * given.length; pass++) {
    const args = roles.map((role, at) => {
      const [value, { name, span }] = [given[at], callee.parameters[at]];
      if (role === "varying") return new Varying(rewriter.variable(name.trim(), span));
      return role === "fixed" ? value : new Walker(at, value as Stream, role);
    });
    const round = roundOf({ heads: [], callee, args }, laps, rewriter);
    const next = roles.map((role, at): Role | undefined => {
      const value = round.args[at];
      if (role === "fixed")
        return isSame(value, given[at]) ? role : given[at] instanceof Closure ? undefined : moving(given[at]);
      if (role === "varying") return role;
      return value instanceof Walker && value.place === at ? value.offset || "fixed" : undefined;
    });
    if (!next.every((role) => role !== undefined)) return undefined;
    if (next.every((role, at) => role === roles[at])) return systemOf(given, args, round, rewriter);
    roles = next;
  }
  return undefined;
}

function systemOf(given: readonly Value[], args: readonly Value[], round: Step, rewriter: Rewriter): Stream {
  const { span, name } = round.callee;
  const heads = round.heads.map(({ value }) => streamOf(value));
  const tests = round.heads.map(({ isGiven }) => streamOf(isGiven));
  const next = args.map((value, at) => value instanceof Varying && streamOf(round.args[at]));
  if (heads.length === 0) throw new NoEquations();
  next.forEach((rest, at) => rest && rewriter.start((args[at] as Varying).stream as Variable, given[at], rest));
  if (round.heads.some(({ isGiven }) => isGiven !== true)) return selected(heads, tests, rewriter, span);
  if (heads.length > 1) return takingTurns(heads, span);
  if (heads[0].kind !== "constant") return heads[0];
  const same = rewriter.variable(name, span);
  const { value, real } = heads[0].parameters;
  rewriter.start(same, typeof value === "number" ? (real ?? value) : value, same);
  return same;
}

function roundOf(first: Step, laps: number, rewriter: Rewriter): Step {
  const rounds = new Rounds(rewriter, true);
  let round = first;
  for (let calls = 0, done = 0; done < laps; calls++) {
    if (calls === MOST_CALLS) throw new NoEquations();
    const step = stepOf(round.callee.body, round, rounds, rewriter.functions, 0);
    round = { ...step, heads: [...round.heads, ...step.heads] };
    if (round.callee.body === first.callee.body) done += 1;
  }
  return round;
}

/** Both branches of a varying condition must move the streams alike. */
function stepOf(body: Expression, frame: Required<Frame>, rounds: Rounds, functions: Functions, depth: number): Step {
  const heads: Head[] = [];
  let rest = body;
  const text = functions.textOf(frame.callee);
  const readsAt = (place: Expression): readonly Read[] => functions.guardsOf(text).get(place)?.reads ?? [];
  const guarded = (part: Expression, reads: readonly Read[]): Value =>
    endingWith(reads, rounds.value(part, frame), frame);
  for (; rest.kind === "cons"; rest = rest.right)
    heads.push({ value: guarded(rest.left, [...readsAt(body), ...readsAt(rest.left)]), isGiven: true });
  if (rest.kind === "apply" && functions.leadsBack(text, rest.callee)) {
    const { callee } = functions.named(text, rest.callee)!;
    if (rest.options.length > 0 || rest.args.length !== callee.parameters.length) throw new NoEquations();
    const args = rest.args.map((argument) => guarded(argument, argument.kind === "apply" ? readsAt(rest) : []));
    return { heads, callee, args };
  }
  if (rest.kind !== "if" || depth === MOST_CONDITIONS) throw new NoEquations();
  const { whenTrue, whenFalse, span } = rest;
  const branch = (expression: Expression): Step => stepOf(expression, frame, rounds, functions, depth + 1);
  const condition = rounds.condition(rest.condition, frame);
  if (typeof condition === "boolean") {
    const step = branch(condition ? whenTrue : whenFalse);
    return { ...step, heads: [...heads, ...step.heads] };
  }
  const [a, b] = rounds.inBranch(() => [branch(whenTrue), branch(whenFalse)]);
  if (a.callee !== b.callee) throw new NoEquations();
  // Where the branches agree, the condition must still end.
  if (condition.obstacle) throw new NoEquations();
  const either = (x: Value, y: Value): Value => (isSame(x, y) ? x : rounds.chosen(condition, x, y, span));
  const chosen = (a.heads.length < b.heads.length ? b : a).heads.map(({ value }, at): Head => {
    const [x, y] = [a.heads.at(at), b.heads.at(at)];
    const isGiven = either(x?.isGiven ?? false, y?.isGiven ?? false);
    return { value: x && y ? rounds.chosen(condition, x.value, y.value, span) : value, isGiven };
  });
  const args = a.args.map((x, at) => either(x, b.args[at]));
  return { heads: [...heads, ...chosen], callee: a.callee, args };
}

/** A number that is past the end wherever one of a guard's reads is: see `analysis/guards.ts`. */
function endingWith(reads: readonly Read[], given: Value, frame: Frame): Value {
  return reads.reduce((value, { name, index }) => {
    const walker = argumentOf(frame, name);
    if (!(walker instanceof Walker) || !walker.stream.mayEnd) return value;
    const [read, stream] = [stepping(walker.stream, walker.pace, walker.offset + index), streamOf(value)];
    const isRead = (node: Stream): boolean =>
      node === read ||
      (read !== walker.stream &&
        node.kind === read.kind &&
        node.operands[0] === read.operands[0] &&
        node.identity()!.every((part, at) => part === read.identity()![at]));
    const needed = (node: Stream): readonly Stream[] =>
      !isTermwise(node) || node.kind === "defined"
        ? []
        : node.kind === "choice"
          ? node.operands.slice(0, 1)
          : node.operands;
    if ([...reachable([stream], needed)].some(isRead)) return value;
    const length = read.closed ? knownLength(read) : undefined;
    if (length === Infinity) return value;
    return new Varying(
      length === undefined ? choice([definedness(read), stream, stream], undefined, true) : taken(stream, length),
    );
  }, given);
}

function isSame(a: Value, b: Value): boolean {
  if (a instanceof Walker && b instanceof Walker) return a.place === b.place && a.offset === b.offset;
  return isNum(a) && isNum(b) ? identical(a, b) : a === b;
}
