/** Looks for a basin that an iteration has entered, and finds its limit there. */
import { grouped } from "../../base/words.js";
import { floor, fraction } from "../../numbers/exact.js";
import { Undefined, type Exact } from "../../numbers/num.js";
import {
  exactLow,
  holdsZero,
  Imprecise,
  rescaled,
  upperEnd,
  type Interval,
  type Intervals,
} from "../../numbers/reals/interval.js";
import type { Findings } from "../proof/finding.js";
import type { Sample } from "../proof/sampling.js";
import { HALF } from "../trends/constants.js";
import { NoTrend, type Growth } from "../trends/growths.js";
import { Horizon } from "../trends/horizon.js";
import { split, supremum } from "../trends/leading.js";
import { ifTrend, trendOfOperation } from "../trends/operations.js";
import type { Trend } from "../trends/trends.js";
import { TrueArithmetic } from "../true/operations.js";
import { asComputable, computable, type Value } from "../values.js";
import { basinAround, fixedPoint, isInside, middleOf, type Basin, type StepOn } from "./basin.js";
import { lingers } from "./lingering.js";
import { slopesOf } from "./slopes.js";
import { Iteration } from "./step.js";

/** The indices at which a basin is looked for. A residue class gets only the first few. */
const STARTS = [16n, 64n, 256n, 1024n, 4096n, 16384n];
const STARTS_OF_CLASS = 3;
const MOST_STATES = 8;
const BITS = 128;
const RATE_BITS = 40;
const LARGEST_DENOMINATOR = 360n;

export interface Contraction {
  readonly limit: Value;
  readonly from: bigint;
  /** From there on it is within `size · growth(n)` of its limit. That is not known if the step changes with `n`. */
  readonly rest?: { readonly growth: Growth; size(horizon: Horizon): Interval };
}

export class Search {
  private readonly iteration: Iteration;
  private readonly numbers: TrueArithmetic;
  private hasChangingInput = false;

  constructor(
    private readonly findings: Findings,
    private readonly sample: Sample,
  ) {
    this.iteration = new Iteration(findings.study.formulas, sample);
    this.numbers = new TrueArithmetic(findings.trends.constants.arithmetic, BITS);
  }

  run(): Contraction | undefined {
    const { iteration, sample } = this;
    if (iteration.states.length > MOST_STATES) return undefined;
    // A dry run tells whether the step has a form that can be followed, and inputs that converge.
    const dry = {
      state: () => ({}),
      operate: () => ({}),
      holds: () => true,
      input: (each: Sample) => ifTrend(() => this.input(each)),
    };
    if (!iteration.step<object>(dry)) return undefined;
    const seen: Interval[] = [];
    for (const from of sample.step === 1 ? STARTS : STARTS.slice(0, STARTS_OF_CLASS)) {
      const state = ifTrend(() => this.stateAt(from));
      if (!state) break;
      const basin = ifTrend(() => basinAround(this.numbers.intervals, state, this.stepFrom(from)));
      if (basin) return this.contraction(basin, from);
      seen.push(state[0]);
      if (sample.step === 1 && state.length === 1 && seen.length === 3) this.lookForLingering(seen, from);
    }
    return undefined;
  }

  private lookForLingering(seen: readonly Interval[], index: bigint): void {
    const { study, trends } = this.findings;
    const numbers = new TrueArithmetic(trends.constants.arithmetic, 2 * BITS);
    if (!ifTrend(() => lingers(numbers.intervals, seen, this.stepInTheLimit(numbers)))) return;
    study.warning = `an iteration has slowed down by index ${grouped(index)}, but no fixed point near it attracts it`;
  }

  /** The limit of a stream that feeds the iteration, and what it differs from that by. */
  private input(sample: Sample): { constant: Value; others: Trend } {
    const { trends } = this.findings;
    const { trend } = this.findings.of(sample);
    const parts = trend && !trend.isDoubtful && split(trends, trend);
    if (!parts || parts.large.length > 0 || !parts.isSettled) throw new NoTrend();
    this.hasChangingInput ||= trends.asConstant(trend) === undefined;
    return parts;
  }

  private stateAt(index: bigint): Interval[] {
    return this.iteration.states.map((node) => {
      const element = this.findings.study.truths.element({ ...this.sample, node }, index, BITS / 2);
      if (element === undefined) throw new Imprecise();
      return this.numbers.interval(element);
    });
  }

  /** With all the inputs that come from this index on. */
  private stepFrom(index: bigint): StepOn {
    const { iteration, numbers } = this;
    const { trends } = this.findings;
    const horizon = new Horizon(trends.growths, numbers.intervals, index);
    const range = (each: Sample): Interval => {
      const { constant, others } = this.input(each);
      horizon.bound(others);
      return numbers.intervals.widened(horizon.of(constant), supremum(trends, horizon, others));
    };
    return (box) => slopesOf(iteration, numbers, box, range);
  }

  /** With each input at its limit. */
  private stepInTheLimit(numbers: TrueArithmetic): StepOn {
    const limitOf = (each: Sample): Interval => asComputable(this.input(each).constant).enclose(numbers.intervals);
    return (box) => slopesOf(this.iteration, numbers, box, limitOf);
  }

  private contraction(basin: Basin, from: bigint): Contraction {
    const { growths, constants } = this.findings.trends;
    const enclosed = ({ bits }: Intervals): readonly Interval[] => {
      const numbers = new TrueArithmetic(constants.arithmetic, Math.max(bits, BITS));
      return fixedPoint(numbers.intervals, basin, this.stepInTheLimit(numbers));
    };
    const exact = ifTrend(() => this.exactPoint(basin, enclosed(this.numbers.intervals)));
    const limit = exact ?? computable(0, (intervals) => enclosed(intervals)[0]);
    const rate = fraction(upperEnd(rescaled(basin.rate, -RATE_BITS)).low + 1n, 1n << BigInt(RATE_BITS));
    if (this.hasChangingInput || typeof rate === "bigint") return { limit, from };
    const size = ({ intervals }: Horizon): Interval =>
      intervals.divide(intervals.add(basin.radii[0], basin.radii[0]), intervals.power(intervals.of(rate), from));
    const rest = ifTrend(() =>
      constants.sign(constants.ln(rate)) === -1 ? { growth: growths.geometric(rate), size } : undefined,
    );
    return { limit, from, rest };
  }

  /** The fixed point as a fraction, if simple fractions near it lie in the basin and a step gives them back exactly. */
  private exactPoint(basin: Basin, near: readonly Interval[]): Exact | undefined {
    const { trends } = this.findings;
    const { constants } = trends;
    const { intervals } = this.numbers;
    const guesses = near.flatMap((x) => this.simpleIn(x) ?? []);
    if (
      guesses.length < near.length ||
      !isInside(
        intervals,
        basin,
        guesses.map((x) => intervals.of(x)),
      )
    )
      return undefined;
    const next = this.iteration.step<Trend>({
      state: (at) => trends.term(guesses[at]),
      input: (each) => trends.term(this.input(each).constant),
      operate(operation, x, y) {
        const result = trendOfOperation(trends, operation, x, y);
        return result instanceof Undefined ? undefined : result;
      },
      holds(condition) {
        const value = trends.asConstant(condition);
        const sign = value === undefined ? value : constants.sign(value);
        return sign === undefined ? sign : sign !== 0;
      },
    });
    const isFixed = next?.every((x, at) => trends.asConstant(trends.minus(x, trends.term(guesses[at]))) === 0n);
    return isFixed ? guesses[0] : undefined;
  }

  private simpleIn(x: Interval): Exact | undefined {
    const { arithmetic, intervals } = this.numbers;
    if (holdsZero(x)) return 0n;
    const middle = exactLow(middleOf(rescaled(x, Math.max(x.exponent, -2 * BITS))));
    for (let denominator = 1n; denominator <= LARGEST_DENOMINATOR; denominator++) {
      const guess = fraction(floor(arithmetic.plus(arithmetic.times(middle, denominator), HALF)), denominator);
      if (holdsZero(intervals.subtract(x, intervals.of(guess)))) return guess;
    }
    return undefined;
  }
}
