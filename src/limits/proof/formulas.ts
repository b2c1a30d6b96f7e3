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
import { BoundedExpansion, pickedFrom, type Nesting, type Sample } from "./sampling.js";

const SERIES_BUDGET = 6e6;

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

  readerOf({ node, step, offset }: Sample): (index: bigint) => Num {
    return (index) => {
      const place = BigInt(step) * index + BigInt(offset);
      // An element that is out of reach ends the attempt here, and not with an error.
      this.nesting.meter.spend(Number(place) / 16);
      return this.elements.at(node, place);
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
    if (node.kind === "constant") return forms.constant(node.parameters.value);
    if (node.kind !== "cons" || !formulas.cycles.has(node)) return undefined;
    if (k >= step) return forms.shifted(this.element(node, k % step), BigInt(Math.floor(k / step)));
    const sample = { node, step, offset: k };
    const { slope, offset } = new Round(formulas, sample).element(node, step);
    const form = slope ? recurrent(forms, slope, offset, formulas.readerOf(sample)) : forms.shifted(offset, -1n);
    return this.orRecurrence(node, k, form);
  }

  protected operation(node: Node<"pointwise">, k: number): Form {
    const { formulas, step } = this;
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

/** `slope · x + offset`. There is no slope where `x` takes no part. */
interface Affine {
  readonly slope?: Form;
  readonly offset: Form;
}

const NOT_AFFINE: Affine = { offset: NO_FORM };

/** Goes once round a cycle: the element `k` places after an element `x` of a sample, in terms of `x`. */
class Round extends BoundedExpansion<Affine> {
  constructor(
    private readonly formulas: Formulas,
    private readonly start: Sample,
  ) {
    super(formulas.nesting, NOT_AFFINE);
  }

  protected given(node: Stream, k: number): Affine | undefined {
    const { formulas, start } = this;
    if (formulas.cycles.get(start.node)!.has(node)) return undefined;
    return { offset: formulas.of({ node, step: start.step, offset: start.offset + k }) };
  }

  protected operation(node: Node<"pointwise">, k: number): Affine {
    const { forms } = this.formulas;
    const [x, y = x] = node.operands.map((operand) => this.element(operand, k));
    const mapped = ({ slope, offset }: Affine, f: (form: Form) => Form): Affine => ({
      slope: slope && f(slope),
      offset: f(offset),
    });
    const negated = (z: Affine): Affine => mapped(z, (form) => forms.times(forms.constant(-1n), form));
    const sum = (z: Affine): Affine => ({
      slope: x.slope && z.slope ? forms.plus(x.slope, z.slope) : (x.slope ?? z.slope),
      offset: forms.plus(x.offset, z.offset),
    });
    const { operation } = node.parameters;
    if (operation === "+" || operation === "-") return sum(operation === "+" ? y : negated(y));
    if (operation === "negate") return negated(x);
    if (operation === "*" && !x.slope) return mapped(y, (form) => forms.times(x.offset, form));
    if (operation === "*" && !y.slope) return mapped(x, (form) => forms.times(form, y.offset));
    return operation === "/" && !y.slope ? mapped(x, (form) => forms.over(form, y.offset)) : NOT_AFFINE;
  }

  protected opaque(node: Stream, k: number): Affine {
    const { formulas, start } = this;
    const branch = formulas.branchOf({ node, step: start.step, offset: start.offset + k });
    if (branch) {
      const { slope, offset } = this.element(branch.node, k);
      return { slope, offset: formulas.forms.restricted(offset, branch.from) };
    }
    return node === this.start.node ? { slope: this.formulas.forms.constant(1n), offset: closed(0n, []) } : NOT_AFFINE;
  }
}
