/** Passes over the indices before a trend takes hold, a block at a time, by intervals that hold every element of the block. */
import { Imprecise, magnitudeOf, point, widthOf, type Interval, type Intervals } from "../../numbers/reals/interval.js";
import type { Node, Stream } from "../../streams/node.js";
import { Horizon } from "../trends/horizon.js";
import { ifTrend } from "../trends/operations.js";
import type { Trends } from "../trends/trends.js";
import { TrueArithmetic } from "../true/operations.js";
import type { Findings } from "./finding.js";
import { Round } from "./round.js";
import { BoundedExpansion, type Sample } from "./sampling.js";

/** Each of `2^doublings` steps of a recurrence has its slope and its offset in these intervals. */
export interface Block {
  readonly doublings: number;
  readonly slope: Interval;
  readonly offset: Interval;
}

/** A block is at most an eighth as long as the index that it starts at. */
const SHARE = 8n;

/** The steps of a cycle from one index to another. It raises `Imprecise` at a step that may be undefined. */
export function blocksOf(
  findings: Findings,
  sample: Sample,
  intervals: Intervals,
  [from, to]: readonly [bigint, bigint],
  isFine: (block: Block, first: Block) => boolean = () => true,
): Block[] {
  const blocks: Block[] = [];
  for (let [index, doublings] = [from, 60]; index < to;) {
    const length = 1n << BigInt(doublings);
    const fits = doublings === 0 || (SHARE * length <= index && index + length <= to);
    const horizon = new Horizon(findings.trends.growths, intervals, index, index + length - 1n);
    const block = fits && ifTrend(() => ({ ...stepAcross(findings, sample, horizon), doublings }));
    if (block && (doublings === 0 || isFine(block, blocks[0] ?? block))) {
      blocks.push(block);
      [index, doublings] = [index + length, doublings + 1];
    } else if (doublings-- === 0) throw new Imprecise();
  }
  return blocks;
}

/** A block that holds a narrow peak is not fine: its terms differ widely, and it adds more doubt than the first did. */
export function hasNoPeak(block: Block, first: Block): boolean {
  const doubt = ({ offset, doublings }: Block): number => magnitudeOf(widthOf(offset)) + doublings;
  return magnitudeOf(widthOf(block.offset)) < magnitudeOf(block.offset) || doubt(block) <= doubt(first) + 1;
}

/** The element after a block, from the one at its start. */
export function afterBlock(intervals: Intervals, x: Interval, { doublings, slope, offset }: Block): Interval {
  let [a, b] = [slope, offset];
  for (let done = 0; done < doublings; done++) {
    [a, b] = [intervals.multiply(a, a), intervals.add(intervals.multiply(a, b), b)];
  }
  return intervals.add(intervals.multiply(a, x), b);
}

function stepAcross(findings: Findings, sample: Sample, horizon: Horizon): Omit<Block, "doublings"> {
  const ranges = new Ranges(findings, sample.step, horizon);
  const step = new Round<Interval>(findings.study.formulas, sample, {
    constant: (value) => point(value),
    of: ({ node, offset }) => ranges.element(node, offset) || imprecise(),
    operate: (operation, x, y) => ranges.operate(operation, x, y),
    from: (x, index) => (horizon.index < index ? imprecise() : x),
  }).element(sample.node, sample.step);
  return step && step.slope ? { slope: step.slope, offset: step.offset } : imprecise();
}

function imprecise(): never {
  throw new Imprecise();
}

/** The range of `node(step·n + k)` over a block, from its trend and from its operands. It is false if neither gives one. */
class Ranges extends BoundedExpansion<Interval | false> {
  private readonly numbers: TrueArithmetic;
  private readonly trends: Trends;

  constructor(
    private readonly findings: Findings,
    private readonly step: number,
    private readonly horizon: Horizon,
  ) {
    super(findings.study.formulas.nesting, false);
    this.trends = findings.trends;
    this.numbers = new TrueArithmetic(this.trends.constants.arithmetic, horizon.intervals.bits);
  }

  operate(operation: Node<"pointwise">["parameters"]["operation"], x: Interval, y: Interval): Interval {
    return this.numbers.interval(this.numbers.operate(operation, x, y));
  }

  protected given(node: Stream, k: number): Interval | false | undefined {
    return this.findings.study.formulas.cycles.has(node) ? this.ofTrend(node, k) : undefined;
  }

  protected operation(node: Node<"pointwise">, k: number): Interval | false {
    const { intervals } = this.horizon;
    const [x, y = x] = node.operands.map((operand) => this.element(operand, k));
    const a = x && y && ifTrend(() => this.operate(node.parameters.operation, x, y));
    // A wide range may come from operands that cancel, which their trends see.
    if (a && magnitudeOf(widthOf(a)) < magnitudeOf(a)) return a;
    const b = this.ofTrend(node, k);
    return a && b ? intervals.between(intervals.max(a, b), intervals.min(a, b)) : a || b;
  }

  protected opaque(node: Stream, k: number): Interval | false {
    const test = node.kind === "choice" && this.element(node.operands[0], k);
    const sign = test ? ifTrend(() => this.numbers.sign(test)) : undefined;
    return sign === undefined ? this.ofTrend(node, k) : this.element(node.operands[sign === 0 ? 2 : 1], k);
  }

  private ofTrend(node: Stream, offset: number): Interval | false {
    const { trend } = this.findings.of({ node, step: this.step, offset });
    return (trend && !trend.isDoubtful && ifTrend(() => this.horizon.element(trend))) ?? false;
  }
}
