/** The trends of sums, products and other cycles that are linear in their own elements, whatever their terms are. */
import { grouped } from "../../base/words.js";
import { Undefined } from "../../numbers/num.js";
import { Imprecise, Intervals, type Interval } from "../../numbers/reals/interval.js";
import { NoTrend } from "../trends/growths.js";
import { firstHorizon } from "../trends/horizon.js";
import { ifTrend, trendOfOperation } from "../trends/operations.js";
import { Solver } from "../trends/recurrences.js";
import { substituted } from "../trends/substitution.js";
import { isZero, type Trend } from "../trends/trends.js";
import { isInterval } from "../true/operations.js";
import { NOTHING, undefinedBy, type Finding, type Findings, type Study } from "./finding.js";
import { afterBlock, blocksOf, hasNoPeak } from "./ranges.js";
import { BY_RECURRENCE, sumReason } from "./reasons.js";
import { Round, type Affine } from "./round.js";
import { SampleMap, type Sample } from "./sampling.js";

/** Elements up to here are computed one by one to see that they are defined. Later ones are passed over in blocks. */
const WALKED = 1024n;
const BLOCKS_BUDGET = 1e7;
const BITS = 96;

export class Cycles {
  private readonly solvers = new SampleMap<Solver>();

  constructor(private readonly study: Study) {}

  /** Of a constructor on a cycle, at the offset 0. Nothing if the cycle is not linear. */
  of(findings: Findings, sample: Sample): Finding | undefined {
    const { trends } = findings;
    const step = this.round(findings, sample, sample.step);
    if (!step) return undefined;
    const lacking = [step.slope, step.offset].find((each) => each?.cause);
    if (lacking) return lacking;
    const [slope, offset] = [step.slope?.trend, step.offset.trend];
    if (!offset || (step.slope && !slope)) return NOTHING;
    if (!slope) return { ...step.offset, trend: ifTrend(() => substituted(trends, offset, 1n, -1n)) };
    const both = trends.provided(offset, [slope]);
    const intervals = new Intervals(trends.constants.arithmetic.meter, BITS);
    const from = firstHorizon(trends.growths, intervals, (horizon) => horizon.bound(both));
    const element = from && this.study.truths.element(sample, from < WALKED ? from : WALKED, BITS);
    const staysZero = element === 0n && from! <= WALKED && isZero(offset);
    const trend = staysZero ? trends.from(both, from!) : ifTrend(() => this.solver(findings, sample).trend(trends));
    if (!trend) return NOTHING;
    const reason = trends.asConstant(slope) === 1n ? sumReason(trends, offset) : staysZero ? "" : BY_RECURRENCE;
    const doubtful = { trend: { ...trend, isDoubtful: true }, reason };
    if (from === undefined || element === undefined) return doubtful;
    if (from > WALKED && this.study.warning) return doubtful;
    const blocks = intervals.meter.attempt(BLOCKS_BUDGET, () =>
      ifTrend(() => blocksOf(findings, sample, intervals, [WALKED, from])),
    );
    if (!blocks) {
      const index = grouped(BigInt(sample.step) * from);
      this.study.warning = `its terms may turn as late as index ${index}, and one before that may be undefined`;
      return doubtful;
    }
    return element instanceof Undefined ? undefinedBy(element.reason) : { trend, reason };
  }

  /** The finding `k` places after a sample whose own is `start`. The two then share their constant. */
  after(findings: Findings, sample: Sample, start: Finding, k: number): Finding {
    const step = this.round(findings, sample, k);
    if (!step) return NOTHING;
    const { trend, cause } = step.slope
      ? operated(findings, "+", operated(findings, "*", step.slope, start), step.offset)
      : step.offset;
    return cause ? undefinedBy(cause) : { trend, reason: start.reason };
  }

  private round(findings: Findings, sample: Sample, k: number): Affine<Finding> | false {
    const { trends } = findings;
    return new Round<Finding>(this.study.formulas, sample, {
      constant: (value) => ({ ...NOTHING, trend: trends.term(value) }),
      of: (each) => findings.of(each),
      operate: (operation, x, y) => operated(findings, operation, x, y),
      from: (x, index) => ({ ...x, trend: x.trend && trends.from(x.trend, index) }),
    }).element(sample.node, k);
  }

  private solver(first: Findings, sample: Sample): Solver {
    const { study } = this;
    const coefficients = ({ order }: { order: number }): { slope: Trend; offset: Trend } => {
      const step = this.round(study.findings(order), sample, sample.step);
      if (!step || !step.slope?.trend || !step.offset.trend) throw new NoTrend();
      return { slope: step.slope.trend, offset: step.offset.trend };
    };
    const element = (index: bigint, intervals: Intervals): Interval => {
      const x = study.truths.element(sample, index, intervals.bits);
      if (x === undefined || x instanceof Undefined) throw new Imprecise();
      return isInterval(x) ? x : intervals.of(x);
    };
    const leap = (x: Interval, from: bigint, to: bigint, intervals: Intervals): Interval =>
      blocksOf(first, sample, new Intervals(intervals.meter, BITS), [from, to], hasNoPeak).reduce(
        (value, block) => afterBlock(intervals, value, block),
        x,
      );
    return this.solvers.once(sample, () => new Solver(study.orders, { coefficients, element, leap }));
  }
}

function operated({ trends }: Findings, operation: "+" | "*" | "/", x: Finding, y: Finding): Finding {
  if (x.cause || y.cause) return x.cause ? x : y;
  const trend = x.trend && y.trend && trendOfOperation(trends, operation, x.trend, y.trend);
  return trend instanceof Undefined ? undefinedBy(trend.reason) : { ...NOTHING, trend };
}
