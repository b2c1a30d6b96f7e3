/** A step of an iteration on a box of intervals, with intervals that hold its slopes everywhere in the box. */
import { isComparison, type Operation } from "../../numbers/operations.js";
import { Imprecise, negated, point, type Interval } from "../../numbers/reals/interval.js";
import type { Sample } from "../proof/sampling.js";
import { ONE, ZERO } from "../trends/horizon.js";
import type { TrueArithmetic } from "../true/operations.js";
import type { Iteration } from "./step.js";

export interface Sloped {
  readonly value: Interval;
  /** By each state. There are none for what does not depend on the states. */
  readonly slopes?: readonly Interval[];
}

/** The slope by each operand, to be computed only if that operand varies. `z` is the result. */
type Rule = (on: On, x: Interval, y: Interval, z: Interval) => readonly (() => Interval)[];
type On = (operation: Operation, x: Interval, y?: Interval) => Interval;

const [TWO, UNIT] = [point(2n), { low: 0n, high: 1n, exponent: 0 }];

/** 1 if `x` is positive, 0 if it is negative, and anything between at a corner. */
const positiveShare = (x: Interval): Interval => (x.low > 0n ? ONE : x.high < 0n ? ZERO : UNIT);

/** An operation that jumps has a slope only where it is constant. */
const flat: Rule = (_on, _x, _y, z) => {
  if (z.low !== z.high) throw new Imprecise();
  return [() => ZERO, () => ZERO];
};

const RULES: Partial<Record<Operation, Rule>> = {
  "+": () => [() => ONE, () => ONE],
  "-": () => [() => ONE, () => negated(ONE)],
  "*": (_, x, y) => [() => y, () => x],
  "/": (on, _, y, z) => [() => on("/", ONE, y), () => negated(on("/", z, y))],
  "**": (on, x, y, z) => [() => on("*", y, on("**", x, on("-", y, ONE))), () => on("*", z, on("ln", x))],
  min: (on, x, y) => [() => positiveShare(on("-", y, x)), () => positiveShare(on("-", x, y))],
  max: (on, x, y) => [() => positiveShare(on("-", x, y)), () => positiveShare(on("-", y, x))],
  negate: () => [() => negated(ONE)],
  abs: (on, x) => [() => on("-", on("*", TWO, positiveShare(x)), ONE)],
  sqrt: (on, _x, _y, z) => [() => on("/", ONE, on("*", TWO, z))],
  exp: (_on, _x, _y, z) => [() => z],
  ln: (on, x) => [() => on("/", ONE, x)],
  sin: (on, x) => [() => on("cos", x)],
  cos: (on, x) => [() => negated(on("sin", x))],
  tan: (on, _x, _y, z) => [() => on("+", ONE, on("**", z, TWO))],
  atan: (on, x) => [() => on("/", ONE, on("+", ONE, on("**", x, TWO)))],
  floor: flat,
  ceil: flat,
  round: flat,
};

/** It raises `Imprecise` unless the step is defined and continuous on the whole box. */
export function slopesOf(
  iteration: Iteration,
  numbers: TrueArithmetic,
  box: readonly Interval[],
  input: (sample: Sample) => Interval,
): Required<Sloped>[] {
  const { intervals } = numbers;
  const on: On = (operation, x, y = x) => numbers.interval(numbers.operate(operation, x, y));
  const none = box.map(() => ZERO);
  const next = iteration.step<Sloped>({
    state: (at) => ({ value: box[at], slopes: none.with(at, ONE) }),
    input: (sample) => ({ value: input(sample) }),
    operate(operation, x, y) {
      const value = on(operation, x.value, y.value);
      const factors = (isComparison(operation) ? flat : RULES[operation])?.(on, x.value, y.value, value);
      if (!factors) return undefined;
      const slopes = factors.reduce((sum, factorOf, at) => {
        const own = [x, y][at].slopes;
        const factor = own && factorOf();
        return factor ? sum.map((each, k) => intervals.add(each, intervals.multiply(factor, own[k]))) : sum;
      }, none);
      return { value, slopes };
    },
    holds: ({ value }) => numbers.sign(value) !== 0,
  });
  if (!next) throw new Imprecise();
  return next.map(({ value, slopes = none }) => ({ value, slopes }));
}
