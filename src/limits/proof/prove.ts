/**
 * Proves that a stream converges, and to what, or that it does not. `docs/limits.md` says why each step is sound.
 *
 *     equations → formulas of residue classes (formulas.ts) → their leading behaviour (trends.ts) → a verdict
 */
import { Analysis } from "../../algebra/linear/analysis.js";
import type { Elements } from "../../elements/elements.js";
import type { Node, Stream } from "../../streams/node.js";
import { isShift } from "../../streams/reach.js";
import type { Value } from "../values.js";
import { hasFormula } from "./forms.js";
import { Formulas } from "./formulas.js";
import { keepsTurning, linearTrend, outgrows } from "./linear.js";
import { BY_ARITHMETIC, BY_ROOTS, formReason, linearReason, TURNING } from "./reasons.js";
import { BoundedExpansion, pickedFrom, type Sample } from "./sampling.js";
import { trendOfOperation } from "./trend-operations.js";
import { Trends, type Trend } from "./trends.js";

export interface Verdict {
  /** False where there is no finite limit. */
  readonly limit: Value | false;
  readonly reason: string;
}

/** What is known of a sample: its trend, or only that it has no limit, or neither. */
interface Finding {
  readonly trend?: Trend;
  readonly diverges?: true;
  readonly reason: string;
}

const NOTHING: Finding = { reason: "" };
/** The numbers of residue classes that a stream is split into, where it has no one trend. */
const MODULI = [2, 3, 4, 6, 5, 8, 12, 7, 9, 10];

/** Nothing if no proof is found within so many steps. */
export function proveLimit(stream: Stream, elements: Elements, budget: number): Verdict | undefined {
  if (stream.obstacle) return undefined;
  return elements.reader.meter.attempt(budget, () => new Prover(stream, elements, budget).verdict(stream));
}

class Prover {
  readonly formulas: Formulas;
  readonly trends: Trends;
  private readonly expansions = new Map<number, Leading>();

  constructor(root: Stream, elements: Elements, budget: number) {
    this.formulas = new Formulas(root, elements, new Analysis(elements.reader, budget / 100));
    this.trends = new Trends(this.formulas.forms.terms);
  }

  verdict(stream: Stream): Verdict | undefined {
    let node = stream;
    while (isShift(node) && !this.formulas.cycles.has(node)) node = node.operands[0];
    const whole = { node, step: 1, offset: 0 };
    const linear = this.formulas.linear(whole);
    if (!linear) return this.verdictOf(this.finding(whole)) ?? this.byClasses(node, 0);
    const limit = linear.limit() ?? false;
    return { limit, reason: linearReason(limit !== false) };
  }

  finding({ node, step, offset }: Sample): Finding {
    if (!this.expansions.has(step)) this.expansions.set(step, new Leading(this, step));
    return this.expansions.get(step)!.element(node, offset);
  }

  verdictOf({ trend, diverges, reason }: Finding): Verdict | undefined {
    const limit = diverges ? false : trend && this.trends.limit(trend);
    return limit === undefined ? limit : { limit, reason };
  }

  /** A stream converges exactly if all its residue classes do, to the same limit. */
  byClasses(node: Stream, offset: number): Verdict | undefined {
    for (const step of MODULI) {
      const samples = Array.from({ length: step }, (_, residue) => ({ node, step, offset: offset + residue }));
      const verdicts: Verdict[] = [];
      for (const sample of samples) {
        const verdict = this.verdictOf(this.finding(sample));
        if (verdict?.limit === false) return { ...verdict, reason: `at one index in every ${step}, ${verdict.reason}` };
        if (verdict) verdicts.push(verdict);
        else if (step > 2) break;
      }
      if (verdicts.length < step) continue;
      const gaps = samples.slice(1).map((sample, at) => this.gap(samples[at], sample, verdicts[at], verdicts[at + 1]));
      if (gaps.some(Boolean))
        return { limit: false, reason: `taken ${step} apart, its elements tend to different limits` };
      const reason = `its ${step} residue classes have the same limit, and in the first ${verdicts[0].reason}`;
      return gaps.includes(undefined) ? undefined : { limit: verdicts[0].limit, reason };
    }
    return undefined;
  }

  /** The sign of the difference of two limits. Digits can show that they differ, but only formulas that they do not. */
  private gap(a: Sample, b: Sample, first: Verdict, second: Verdict): number | undefined {
    const { formulas, trends } = this;
    const { values } = trends;
    const difference = formulas.forms.minus(formulas.of(a), formulas.of(b));
    const trend = difference.kind === "closed" ? trends.ofForm(difference) : undefined;
    const limit = (trend && trends.limit(trend)) ?? values.minus(first.limit as Value, second.limit as Value);
    return limit === false ? undefined : values.sign(limit);
  }
}

/** What is known of `n ↦ node(step·n + k)`. */
class Leading extends BoundedExpansion<Finding> {
  constructor(
    private readonly prover: Prover,
    private readonly step: number,
  ) {
    super(prover.formulas.nesting, NOTHING);
  }

  protected given(node: Stream, k: number): Finding | undefined {
    const { formulas, trends } = this.prover;
    const sample = { node, step: this.step, offset: k };
    const form = formulas.of(sample);
    if (form.kind === "undefined") {
      return { diverges: true, reason: `its elements are undefined from some index on, because of ${form.cause}` };
    }
    const trend = hasFormula(form) ? trends.ofForm(form) : undefined;
    if (hasFormula(form) && trend) return { trend, reason: formReason(trends.terms, form) };
    const linear = formulas.linear(sample);
    if (linear) return { trend: linearTrend(trends, linear), reason: BY_ROOTS };
    return node.kind === "cons" && formulas.cycles.has(node) ? this.fromClasses(node, k) : undefined;
  }

  protected operation(node: Node<"pointwise">, k: number): Finding {
    const { formulas, trends } = this.prover;
    const [x, y = x] = node.operands.map((operand) => this.element(operand, k));
    const { operation } = node.parameters;
    const [left, right = left] = node.operands.map((operand) => ({ node: operand, step: this.step, offset: k }));
    const constant = formulas.forms.asConstant(formulas.of(right));
    const trend = x.trend && y.trend && trendOfOperation(trends, operation, x.trend, y.trend, constant);
    const reason = [x, y].some((each) => each.reason === BY_ROOTS) ? BY_ROOTS : BY_ARITHMETIC;
    if (operation === "/" && (!trend || trends.limit(trend) === undefined)) {
      const [a, b] = [formulas.linear(left), formulas.linear(right)];
      if (a && y.trend && outgrows(trends, a, y.trend)) return { diverges: true, reason };
      if (a && b && keepsTurning(trends, a, b)) return { diverges: true, reason: TURNING };
    }
    if (trend) return { trend, reason };
    return this.fromClasses(node, k);
  }

  protected opaque(node: Stream, k: number): Finding {
    const { prover, step } = this;
    if (node.kind === "cons") return this.ofVerdict(prover.verdictOf(this.element(node, step)));
    const sample = { node, step, offset: k };
    const branch = prover.formulas.branchOf(sample);
    const source = branch ? { ...sample, node: branch.node } : pickedFrom(sample);
    const found = source && prover.finding(source);
    if (found && found !== NOTHING) return found;
    if (node.kind !== "stride") return this.fromClasses(node, k);
    const whole = prover.verdictOf(prover.finding({ node: node.operands[0], step: 1, offset: 0 }));
    return whole?.limit === false ? this.fromClasses(node, k) : this.ofVerdict(whole);
  }

  private fromClasses(node: Stream, k: number): Finding {
    return this.step === 1 ? this.ofVerdict(this.prover.byClasses(node, k)) : NOTHING;
  }

  private ofVerdict(verdict: Verdict | undefined): Finding {
    if (!verdict) return NOTHING;
    const { limit, reason } = verdict;
    return limit === false ? { diverges: true, reason } : { trend: this.prover.trends.constant(limit), reason };
  }
}
