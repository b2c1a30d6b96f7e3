/** Finds the formulas that streams follow, from their equations. */
import type { Analysis } from "../../algebra/linear/analysis.js";
import { composed, type Polynomial } from "../../algebra/polynomials/univariate.js";
import { polynomialRecurrence, type PolynomialRecurrence } from "../../algebra/recurrences.js";
import type { Elements } from "../../elements/elements.js";
import { negate } from "../../numbers/exact.js";
import type { Exact, Num } from "../../numbers/num.js";
import { componentsOf } from "../../streams/graph.js";
import type { Node, Stream } from "../../streams/node.js";
import { reaches } from "../../streams/reach.js";
import { LinearSequence } from "../linear/sequences.js";
import { closed, Forms, NO_FORM, type Form } from "./forms.js";
import { formOfOperation, recurrent } from "./form-operations.js";
import { Round, type Affine } from "./round.js";
import { BoundedExpansion, pickedFrom, type Nesting, type Sample } from "./sampling.js";

const SERIES_BUDGET = 6e6;
const METHODS = { "+": "plus", "*": "times", "/": "over" } as const;

export class Formulas {
  readonly forms: Forms;
  readonly nesting: Nesting;
  /** The nodes of the cycles that a node lies on. */
  readonly cycles = new Map<Stream, ReadonlySet<Stream>>();
  private readonly recurrences = new Map<Stream, PolynomialRecurrence | undefined>();
  private readonly expansions = new Map<number, Sampled>();

  constructor(
    root: Stream,
    private readonly elements: Elements,
    private readonly analysis: Analysis,
    /** Whether operations go without formulas. */
    readonly isBrief = false,
  ) {
    const { arithmetic, meter } = elements.reader;
    this.forms = new Forms(arithmetic);
    this.nesting = { meter, depth: 0 };
    for (const { nodes, cyclic } of componentsOf([root])) {
      meter.spend(10 * nodes.length);
      const members = new Set(cyclic ? nodes : []);
      for (const node of members) this.cycles.set(node, members);
    }
  }

  of({ node, step, offset }: Sample): Form {
    if (!this.expansions.has(step)) this.expansions.set(step, new Sampled(this, step));
    return this.expansions.get(step)!.element(node, offset);
  }

  /** The branch that a conditional takes from some index on. Its condition must not depend on it. */
  branchOf(sample: Sample): { node: Stream; from: bigint } | undefined {
    const { node } = sample;
    if (node.kind !== "choice" || this.cycles.get(node)?.has(node.operands[0])) return undefined;
    const settled = this.forms.settledSign(this.of({ ...sample, node: node.operands[0] }));
    return settled && { node: node.operands[settled.sign === 0 ? 2 : 1], from: settled.from };
  }

  /** An element of a real stream is given as a float, since even one that looks exact may have come from doubles. */
  readerOf({ node, step, offset }: Sample): (index: bigint) => Num {
    return (index) => {
      const place = BigInt(step) * index + BigInt(offset);
      // An element that is out of reach ends the attempt here, and not with an error.
      this.nesting.meter.spend(Number(place) / 16);
      return this.elements.natures.of(node) === "real" ? NaN : this.elements.at(node, place);
    };
  }

  /** From a proved recurrence: a constant one with rational roots, or for a power series one with two terms. */
  byRecurrence(sample: Sample): Form {
    const { forms } = this;
    const { node, step, offset } = sample;
    const sequence = this.linear(sample);
    if (sequence) {
      const terms = sequence.closedForm(forms.terms);
      return terms ? closed(BigInt(sequence.recurrence.transient), terms) : NO_FORM;
    }
    const members = node.kind === "cons" ? (this.cycles.get(node) ?? []) : this.cycles.has(node) ? [] : [node];
    if (![...members].some((member) => reaches(member, "prefix"))) return NO_FORM;
    if (!this.recurrences.has(node))
      this.recurrences.set(node, polynomialRecurrence(node, this.elements.reader, SERIES_BUDGET));
    const { coefficients = [], from = 0 } = this.recurrences.get(node) ?? {};
    const order = coefficients.length - 1;
    if (order < 0 || coefficients.slice(1, -1).some((p) => p.length > 0) || step % Math.max(1, order) !== 0)
      return NO_FORM;
    const start = BigInt(Math.ceil(from / step));
    if (order === 0) return closed(start, []);
    let slope = forms.constant(1n, start);
    for (let at = offset; at < offset + step; at += order) {
      const there = (p: Polynomial): Form =>
        forms.polynomial(composed(forms.arithmetic, p, [BigInt(at), BigInt(step)]), start);
      slope = forms.times(slope, forms.over(there(coefficients[0].map(negate)), there(coefficients[order])));
    }
    return recurrent(forms, slope, closed(start, []), this.readerOf(sample));
  }

  /** A residue class of a linear stream satisfies a recurrence of no higher order. */
  linear(sample: Sample): LinearSequence | undefined {
    if (this.elements.natures.of(sample.node) === "real") return undefined;
    if (this.isBrief && sample.node.kind !== "cons") return undefined;
    const order = this.analysis.shortRecurrence(sample.node)?.coefficients.length;
    const read = this.readerOf(sample);
    return order === undefined
      ? order
      : new LinearSequence(this.forms.arithmetic, (n) => read(BigInt(n)) as Exact, order);
  }
}

/** The form of `n ↦ node(step·n + k)`. */
class Sampled extends BoundedExpansion<Form> {
  constructor(
    private readonly formulas: Formulas,
    private readonly step: number,
  ) {
    super(formulas.nesting, NO_FORM);
  }

  protected given(node: Stream, k: number): Form | undefined {
    const { formulas, step } = this;
    const { forms } = formulas;
    if (node.kind === "constant") return node.parameters.real ? NO_FORM : forms.constant(node.parameters.value);
    if (node.kind === "variable" && node.isRounded) return NO_FORM;
    if (node.kind !== "cons" || !formulas.cycles.has(node)) return undefined;
    if (k >= step) return forms.shifted(this.element(node, k % step), BigInt(Math.floor(k / step)));
    const sample = { node, step, offset: k };
    const round = new Round<Form>(formulas, sample, {
      constant: (value) => forms.constant(value),
      of: (each) => formulas.of(each),
      operate: (operation, x, y) => forms[METHODS[operation]](x, y),
      from: (x, index) => forms.restricted(x, index),
    });
    const { slope, offset }: Affine<Form> = round.element(node, step) || { offset: NO_FORM };
    const form = slope ? recurrent(forms, slope, offset, formulas.readerOf(sample)) : forms.shifted(offset, -1n);
    return this.orRecurrence(node, k, form);
  }

  protected operation(node: Node<"pointwise">, k: number): Form {
    const { formulas, step } = this;
    if (formulas.isBrief) return NO_FORM;
    const [x, y = x] = node.operands.map((operand) => this.element(operand, k));
    const read = formulas.readerOf({ node, step, offset: k });
    return this.orRecurrence(node, k, formOfOperation(formulas.forms, node.parameters.operation, x, y, read));
  }

  protected opaque(node: Stream, k: number): Form {
    const { formulas, step } = this;
    if (node.kind === "cons") return formulas.forms.shifted(this.element(node, step), -1n);
    const sample = { node, step, offset: k };
    const branch = formulas.branchOf(sample);
    if (branch) return formulas.forms.restricted(this.element(branch.node, k), branch.from);
    const source = pickedFrom(sample);
    return this.orRecurrence(node, k, source ? formulas.of(source) : NO_FORM);
  }

  private orRecurrence(node: Stream, offset: number, form: Form): Form {
    return form.kind === "unknown" ? this.formulas.byRecurrence({ node, step: this.step, offset }) : form;
  }
}
