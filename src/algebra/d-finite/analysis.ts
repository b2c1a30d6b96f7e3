/** Finds the recurrences of D-finite streams, upwards from those of their parts. */
import { formatNum } from "../../numbers/format.js";
import { isExact } from "../../numbers/num.js";
import type { Stream } from "../../streams/node.js";
import type { RationalFunction } from "../polynomials/rational.js";
import { relationFor } from "../series/differential.js";
import { Translation, type Coefficients } from "../series/translation.js";
import { ifInClass, inClass, OutOfClass, type Survey } from "../survey.js";
import { factorsOf, Forms, type Atoms, type Form } from "./forms.js";
import { GapAnalysis } from "./gaps.js";
import {
  freeIndices,
  fromConstant,
  indicesBelow,
  NEAR,
  orderOf,
  relationOf,
  startOf,
  zerosOf,
  type Relation,
} from "./recurrence.js";
import { NO_ATOMS, shortened } from "./shortening.js";

/** A recurrence that it gives holds as far as the stream's gaps are known. */
export class DFinite implements Coefficients {
  readonly gaps: GapAnalysis;
  private readonly relations = new Map<Stream, Relation | undefined>();
  private readonly pending = new Set<Stream>();
  private readonly byContent = new Map<string, Relation>();
  private readonly reciprocals = new Map<Relation, Relation>();
  private readonly atoms: Atoms = {
    of: (node) => inClass(this.relation(node)),
    ofReciprocal: (node) => this.reciprocalOf(node),
  };

  constructor(
    readonly survey: Survey,
    /** The steps after which a differential equation is given up, so that a guess still gets its turn. */
    private readonly seriesBudget: number,
    /** The last resort: a recurrence that is guessed, and then proved by any method. */
    private readonly conjecture: (stream: Stream) => Relation | undefined,
  ) {
    this.gaps = new GapAnalysis(survey, (divisor) => this.zeros(divisor));
  }

  relation(stream: Stream): Relation | undefined {
    const { base, offset } = this.survey.reader.positions.locate(stream, 0);
    const node = offset === 0 ? base : stream;
    if (this.relations.has(node) || this.pending.has(node)) return this.relations.get(node);
    this.pending.add(node);
    try {
      const relation = this.survey.nested(() => this.derived(node) ?? this.conjecture(node));
      this.relations.set(node, relation && this.shared(node, relation));
    } finally {
      this.pending.delete(node);
    }
    return this.relations.get(node);
  }

  /** The recurrence of `s − t`. Its exceptions cover the gaps of both. */
  difference(s: Stream, t: Stream): Relation | undefined {
    return ifInClass(() => {
      const gaps = [s, t].flatMap((side) => [...inClass(this.gaps.of(side)).at.keys()]);
      const forms = new Forms(this.survey, this.atoms);
      return forms.relation((k) => forms.ring.subtract(forms.element(s, k), forms.element(t, k)), gaps);
    });
  }

  isTotal(node: Stream): boolean {
    return this.gaps.isTotal(node);
  }

  rational(node: Stream): RationalFunction | undefined {
    const found = this.mostlyRational(node);
    return found?.exceptions.length === 0 && this.isTotal(node) ? found.value : undefined;
  }

  private derived(node: Stream): Relation | undefined {
    const { survey } = this;
    const linear = survey.linear.shortRecurrence(node);
    if (linear) return fromConstant(survey.arithmetic, linear);
    const gaps = this.gaps.of(node);
    if (!gaps) return undefined;
    const component = survey.componentOf(node);
    const forms = new Forms(survey, this.atoms, component.cyclic ? component : undefined);
    const isStride = node.kind === "stride" && !component.cyclic;
    const [source, { step, offset }] = isStride ? [node.operands[0], node.parameters] : [node, { step: 1, offset: 0 }];
    const formAt = (k: number): Form => forms.element(source, step * k + offset);
    const long = ifInClass(() => forms.relation(formAt, gaps.at.keys(), step)) ?? this.asSeries(node);
    return long && gaps.until === Infinity ? shortened(survey, long, (index) => survey.reader.at(node, index)) : long;
  }

  private asSeries(node: Stream): Relation | undefined {
    if (!this.isTotal(node)) return undefined;
    const translation = new Translation(this);
    const work = (): Relation | undefined => relationFor(translation.system, translation.series(node));
    return this.survey.reader.meter.attempt(this.seriesBudget, () => ifInClass(work));
  }

  /** One object for all streams with this recurrence and these free elements, which lets their forms cancel. */
  private shared(node: Stream, relation: Relation): Relation {
    if (startOf(relation) > NEAR || !this.isTotal(node)) return relation;
    const free = freeIndices(relation).map((index) => this.survey.reader.at(node, index));
    const key = [...relation.coefficients, free].map((numbers) => numbers.map((x) => formatNum(x, Infinity)).join());
    const content = [...key, relation.exceptions.join()].join(";");
    if (!this.byContent.has(content)) this.byContent.set(content, relation);
    return this.byContent.get(content)!;
  }

  private mostlyRational(node: Stream): { value: RationalFunction; exceptions: number[] } | undefined {
    const forms = new Forms(this.survey, NO_ATOMS);
    const value = ifInClass(() => forms.ring.constantOf(forms.element(node, 0)));
    return value && { value, exceptions: [...forms.exceptions].filter((n) => n >= 0) };
  }

  private zeros(divisor: Stream): number[] {
    const { reader, arithmetic } = this.survey;
    const isZero = (index: number): boolean => reader.at(divisor, index) === 0n;
    const { base, offset } = reader.positions.locate(divisor, 0);
    const factors = factorsOf(base, this.survey);
    if (factors) {
      const zeros = this.survey.nested(() => factors.flatMap((factor) => this.zeros(factor)));
      return zeros.map((index) => index - offset).filter((index) => index >= 0);
    }
    const rational = this.mostlyRational(divisor);
    if (!rational) return indicesBelow(this.hypergeometric(divisor).start).filter(isZero);
    const { value, exceptions } = rational;
    if (value.numerator.length === 0) throw new OutOfClass();
    return [
      ...zerosOf(arithmetic, value.numerator).filter((n) => !exceptions.includes(n)),
      ...exceptions.filter(isZero),
    ];
  }

  /** The recurrence of order 1 of a stream that is not zero from `start` on. */
  private hypergeometric(node: Stream): { relation: Relation; start: number } {
    const relation = inClass(this.relation(node));
    if (orderOf(relation) !== 1 || (this.gaps.of(node)?.until ?? 0) < Infinity) throw new OutOfClass();
    const start = Math.max(
      startOf(relation),
      ...zerosOf(this.survey.arithmetic, relation.coefficients[0]).map((n) => n + 1),
    );
    const first = start <= 10 * NEAR ? this.survey.reader.at(node, start) : undefined;
    if (!isExact(first) || first === 0n) throw new OutOfClass();
    return { relation, start };
  }

  private reciprocalOf(node: Stream): Relation {
    const { relation, start } = this.hypergeometric(node);
    if (!this.reciprocals.has(relation)) {
      this.reciprocals.set(
        relation,
        relationOf(this.survey.arithmetic, relation.coefficients.toReversed(), indicesBelow(start)),
      );
    }
    return this.reciprocals.get(relation)!;
  }
}
