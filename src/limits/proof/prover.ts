/** Finds the trend of each stream from those of its operands. */
import { Analysis } from "../../algebra/linear/analysis.js";
import type { Elements } from "../../elements/elements.js";
import { Undefined } from "../../numbers/num.js";
import type { Node, Stream } from "../../streams/node.js";
import { Contractions } from "../iterations/contractions.js";
import { ifTrend, settledSign, trendOfOperation } from "../trends/operations.js";
import { Orders } from "../trends/orders.js";
import { substituted } from "../trends/substitution.js";
import type { Trends } from "../trends/trends.js";
import { byClasses } from "./classes.js";
import { Cycles } from "./cycles.js";
import { isKnown, NOTHING, undefinedBy, type Finding, type Findings, type Study, type Verdict } from "./finding.js";
import { FormTrends } from "./form-trends.js";
import { hasFormula } from "./forms.js";
import { Formulas } from "./formulas.js";
import { LinearTrends } from "./linear.js";
import { BY_ROOTS, formReason, trendReason, TURNING } from "./reasons.js";
import { BoundedExpansion, pickedFrom, type Sample } from "./sampling.js";
import { Truths } from "./truths.js";

export class Prover implements Study {
  readonly formulas: Formulas;
  readonly orders: Orders;
  readonly truths: Truths;
  readonly forms: FormTrends;
  readonly linear: LinearTrends;
  readonly cycles = new Cycles(this);
  readonly contractions = new Contractions();
  warning: string | undefined;
  private readonly byOrder = new Map<number, Findings>();

  constructor(
    root: Stream,
    readonly elements: Elements,
    budget: number,
    isBrief = false,
  ) {
    this.formulas = new Formulas(root, elements, new Analysis(elements.reader, budget / 100), isBrief);
    this.orders = new Orders(elements.reader.arithmetic);
    this.truths = new Truths(elements);
    this.forms = new FormTrends(this.formulas.forms.terms, this.orders);
    this.linear = new LinearTrends(this.orders.constants);
  }

  findings(order: number): Findings {
    if (!this.byOrder.has(order)) this.byOrder.set(order, new FindingsAtOrder(this, this.orders.trends(order)));
    return this.byOrder.get(order)!;
  }
}

class FindingsAtOrder implements Findings {
  private readonly byStep = new Map<number, Sampled>();

  constructor(
    readonly study: Prover,
    readonly trends: Trends,
  ) {}

  of({ node, step, offset }: Sample): Finding {
    if (!this.byStep.has(step)) this.byStep.set(step, new Sampled(this, step));
    return this.byStep.get(step)!.element(node, offset);
  }

  verdictOf({ trend, diverges, reason }: Finding): Verdict | undefined {
    if (!trend) return diverges && { limit: false, reason };
    const limit = ifTrend(() => this.trends.limit(trend));
    if (limit === undefined || (limit !== false && trend.isDoubtful)) return undefined;
    return { limit, reason: reason || trendReason(this.trends, trend, limit !== false) };
  }
}

/** What is known of `n ↦ node(step·n + k)`. */
class Sampled extends BoundedExpansion<Finding> {
  private readonly study: Prover;
  private readonly trends: Trends;

  constructor(
    private readonly findings: FindingsAtOrder,
    private readonly step: number,
  ) {
    super(findings.study.formulas.nesting, NOTHING);
    ({ study: this.study, trends: this.trends } = findings);
  }

  protected given(node: Stream, k: number): Finding | undefined {
    const { study, trends } = this;
    const { formulas } = study;
    if (node.kind === "variable" && node.isRounded) return NOTHING;
    if (node.kind === "variable" || node.kind === "tail") return undefined;
    if (node.kind === "constant" && node.parameters.real) {
      const value = study.truths.constant(trends, node.parameters.real);
      if (value instanceof Undefined) return undefinedBy(value.reason);
      return value === undefined ? NOTHING : { trend: trends.term(value), reason: "" };
    }
    const sample = { node, step: this.step, offset: k };
    const form = formulas.of(sample);
    if (form.kind === "undefined") return undefinedBy(form.cause);
    const isCycle = node.kind === "cons" && formulas.cycles.has(node);
    const linear = form.kind === "unknown" && formulas.linear(sample);
    if (linear) return { trend: ifTrend(() => study.linear.of(trends, linear)), reason: BY_ROOTS };
    const later = isCycle && k > 0 && form.kind !== "closed" ? this.fromStart(node, k) : NOTHING;
    if (isKnown(later)) return later;
    const trend = hasFormula(form) && study.forms.of(trends, form);
    if (trend) return { trend, reason: formReason(formulas.forms.terms, form) };
    return isCycle ? this.ofCycle(sample) : undefined;
  }

  protected operation(node: Node<"pointwise">, k: number): Finding {
    const { study, trends } = this;
    const [x, y = x] = node.operands.map((operand) => this.element(operand, k));
    if (x.cause || y.cause) return x.cause ? x : y;
    const { operation } = node.parameters;
    const trend = x.trend && y.trend && trendOfOperation(trends, operation, x.trend, y.trend);
    if (trend instanceof Undefined) return undefinedBy(trend.reason);
    const reason = x.reason === BY_ROOTS && y.reason === BY_ROOTS ? BY_ROOTS : "";
    if (operation === "/" && !this.findings.verdictOf({ trend, reason })) {
      const [a, b] = node.operands.map((each) => study.formulas.linear({ node: each, step: this.step, offset: k }));
      if (a && y.trend && study.linear.outgrows(trends, a, y.trend)) return { diverges: true, reason: BY_ROOTS };
      if (a && b && study.linear.keepsTurning(trends, a, b)) return { diverges: true, reason: TURNING };
    }
    return trend ? { trend, reason } : this.fromClasses(node, k);
  }

  protected opaque(node: Stream, k: number): Finding {
    const { findings, step, trends } = this;
    if (node.kind === "cons") return this.moved(this.element(node, step), -1);
    const found = node.kind === "choice" ? this.ofChoice(node, k) : NOTHING;
    if (isKnown(found)) return found;
    const source = pickedFrom({ node, step, offset: k });
    const picked = source ? findings.of(source) : NOTHING;
    if (isKnown(picked)) return picked;
    const reach = node.kind === "stride" ? node.reach(0) : undefined;
    if (reach?.shape !== "stride" || reach.step <= 0) return this.fromClasses(node, k);
    const whole = findings.of({ node: node.operands[0], step: 1, offset: 0 });
    const [by, offset] = [reach.step * step, reach.step * k + reach.offset].map(BigInt);
    const trend = whole.trend && ifTrend(() => substituted(trends, whole.trend!, by, offset));
    return trend ? { trend, reason: whole.reason } : this.fromClasses(node, k);
  }

  /** The branch that is taken from some index on. */
  private ofChoice(node: Node<"choice">, k: number): Finding {
    const { trends } = this;
    const test = this.element(node.operands[0], k);
    const settled = test.trend && settledSign(trends, test.trend);
    if (!settled) return test.cause ? test : NOTHING;
    const branch = this.element(node.operands[settled.sign === 0 ? 2 : 1], k);
    return { ...branch, trend: branch.trend && trends.provided(branch.trend, [settled.premise]) };
  }

  private ofCycle(sample: Sample): Finding {
    const { findings, study } = this;
    if (study.elements.natures.of(sample.node) === "doubles") return NOTHING;
    const linear = sample.offset === 0 ? study.cycles.of(findings, sample) : undefined;
    if (linear && (findings.verdictOf(linear) || (linear.trend && !linear.trend.isDoubtful))) return linear;
    const contraction = linear?.trend ? undefined : study.contractions.of(findings, sample);
    const others = contraction ?? this.fromClasses(sample.node, sample.offset);
    return isKnown(others) ? others : (linear ?? NOTHING);
  }

  /** A later element of a cycle, from the finding at the offset 0. */
  private fromStart(node: Stream, k: number): Finding {
    const { step } = this;
    const residue = k % step;
    if (k >= step) return this.moved(this.element(node, residue), (k - residue) / step);
    return this.study.cycles.after(this.findings, { node, step, offset: 0 }, this.element(node, 0), k);
  }

  private moved(finding: Finding, by: number): Finding {
    const { trend } = finding;
    return { ...finding, trend: trend && ifTrend(() => substituted(this.trends, trend, 1n, BigInt(by))) };
  }

  private fromClasses(node: Stream, k: number): Finding {
    const verdict = this.step === 1 ? byClasses(this.findings, node, k) : undefined;
    if (!verdict) return NOTHING;
    const { limit, reason } = verdict;
    return limit === false ? { diverges: true, reason } : { trend: this.trends.tendingTo(limit), reason };
  }
}
