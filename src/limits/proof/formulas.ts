/** Finds the formulas that streams follow, from their equations. */
import type { Analysis } from "../../algebra/linear/analysis.js";
import type { Elements } from "../../elements/elements.js";
import type { Exact, Num } from "../../numbers/num.js";
import { componentsOf } from "../../streams/graph.js";
import type { Node, Stream } from "../../streams/node.js";
import { LinearSequence } from "../linear/sequences.js";
import { closed, Forms, NO_FORM, type Form } from "./forms.js";
import { formOfOperation, recurrent } from "./form-operations.js";
import { BoundedExpansion, pickedFrom, type Nesting, type Sample } from "./sampling.js";

export class Formulas {
  readonly forms: Forms;
  readonly nesting: Nesting;
  /** The nodes of the cycles that a node lies on. */
  readonly cycles = new Map<Stream, ReadonlySet<Stream>>();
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

  readerOf({ node, step, offset }: Sample): (index: bigint) => Num {
    return (index) => {
      const place = BigInt(step) * index + BigInt(offset);
      // An element that is out of reach ends the attempt here, and not with an error.
      this.nesting.meter.spend(Number(place) / 16);
      return this.elements.at(node, place);
    };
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
    return this.orLinear(node, k, recurrent(forms, slope ?? closed(0n, []), offset, formulas.readerOf(sample)));
  }

  protected operation(node: Node<"pointwise">, k: number): Form {
    const { formulas, step } = this;
    const [x, y = x] = node.operands.map((operand) => this.element(operand, k));
    const read = formulas.readerOf({ node, step, offset: k });
    return this.orLinear(node, k, formOfOperation(formulas.forms, node.parameters.operation, x, y, read));
  }

  protected opaque(node: Stream, k: number): Form {
    const { formulas, step } = this;
    if (node.kind === "cons") return formulas.forms.shifted(this.element(node, step), -1n);
    const source = pickedFrom({ node, step, offset: k });
    return this.orLinear(node, k, source ? formulas.of(source) : NO_FORM);
  }

  private orLinear(node: Stream, offset: number, form: Form): Form {
    const sequence = form.kind === "unknown" ? this.formulas.linear({ node, step: this.step, offset }) : undefined;
    const terms = sequence?.closedForm(this.formulas.forms.terms);
    return terms ? closed(BigInt(sequence!.recurrence.transient), terms) : form;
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

  protected opaque(node: Stream): Affine {
    return node === this.start.node ? { slope: this.formulas.forms.constant(1n), offset: closed(0n, []) } : NOT_AFFINE;
  }
}
