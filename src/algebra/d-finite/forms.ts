/**
 * Element `n + k` of a stream as a polynomial in unknowns, whose coefficients are rational functions of `n`. The unknowns
 * are a few elements, from `n` on, of streams with known recurrences. Only finitely many of their products occur, so the
 * forms of enough consecutive elements are linearly dependent, and that is a recurrence.
 */
import type { Node, Stream } from "../../streams/node.js";
import { isShift, reaches, weightOf } from "../../streams/reach.js";
import { fraction } from "../../numbers/exact.js";
import { constantOf } from "../linear/order-bounds.js";
import { Ideal } from "../polynomials/ideal.js";
import { coordinatesOf, Ring, type Multinomial } from "../polynomials/multivariate.js";
import { RationalFunctions, type RationalFunction } from "../polynomials/rational.js";
import { firstDependence } from "../polynomials/span.js";
import { composed, shifted } from "../polynomials/univariate.js";
import { inClass, OutOfClass, type RankedComponent, type Survey } from "../survey.js";
import { indicesBelow, orderOf, relationOf, type Relation } from "./recurrence.js";

export type Form = Multinomial<RationalFunction>;

/** The recurrences of the streams that are not unfolded. Streams that get the same object are identical. */
export interface Atoms {
  of(node: Stream): Relation;
  ofReciprocal(node: Stream): Relation;
}

const MOST_ORDER = 200;
const MOST_EXPONENT = 64n;

export class Forms {
  readonly functions: RationalFunctions;
  readonly ring: Ring<RationalFunction>;
  /** A form holds at every `n` but these, provided that its element is defined. */
  readonly exceptions = new Set<number>();
  private readonly elements = new Map<Stream, Form[]>();
  private readonly solutions = new Map<Relation, Form[]>();
  private readonly spreads = new Map<Stream, Relation[]>();
  /** Each divisor times its reciprocal, less 1. */
  private readonly inverses: Ideal<RationalFunction>;
  private unknowns = 0;

  constructor(
    private readonly survey: Survey,
    private readonly atoms: Atoms,
    /** The one cycle that is unfolded. It has to be linear. */
    private readonly cycle?: RankedComponent,
  ) {
    this.functions = new RationalFunctions(survey.arithmetic);
    this.ring = new Ring(this.functions);
    this.inverses = new Ideal(this.ring);
  }

  element(stream: Stream, ahead: number): Form {
    const [node, k] = this.located(stream, ahead);
    if (!this.elements.has(node)) this.elements.set(node, []);
    return (this.elements.get(node)![k] ??= this.survey.nested(
      () => this.polynomial(stream, ahead) ?? this.unfolded(node, k),
    ));
  }

  /** Element `n + k` of a stream that satisfies `relation`. */
  solution(relation: Relation, k: number): Form {
    const { ring, functions } = this;
    if (!this.solutions.has(relation)) this.solutions.set(relation, []);
    const [known, order] = [this.solutions.get(relation)!, orderOf(relation)];
    while (known.length <= k) {
      const at = known.length - order;
      if (at < 0) {
        known.push(ring.unknown(this.unknowns++));
        continue;
      }
      functions.meter.spend(100 + 4 * relation.exceptions.length);
      for (const n of relation.exceptions) this.exceptions.add(n - at);
      const there = relation.coefficients.map((p) => shifted(functions.arithmetic, p, BigInt(at)));
      const factor = (j: number): RationalFunction => functions.negate(functions.of(there[j], there[order]));
      known.push(indicesBelow(order).reduce<Form>((sum, j) => ring.add(sum, known[at + j], factor(j)), []));
    }
    return known[k];
  }

  /** The recurrence of a stream that is undefined at `gaps`, and has element `m + k` in `formAt(k)` where `n = step·m`. */
  relation(formAt: (k: number) => Form, gaps: Iterable<number> = [], step = 1): Relation {
    const { arithmetic } = this.functions;
    const factors = inClass(
      firstDependence(this.functions, (k) => coordinatesOf(this.inverses.remainder(formAt(k))), MOST_ORDER),
    );
    const touched = [...gaps].flatMap((gap) => factors.map((_, k) => gap - k));
    const coefficients = this.functions
      .cleared(factors)
      .map((p) => (step === 1 ? p : composed(arithmetic, p, [0n, BigInt(step)])));
    const exceptions = [...this.exceptions].map((n) => n / step).filter((m) => m === Math.ceil(m));
    return relationOf(arithmetic, coefficients, [...exceptions, ...touched]);
  }

  /** Follows variables, tails and constructors, but stops at the first constructor of a cycle that is not unfolded. */
  private located(stream: Stream, ahead: number): [node: Stream, k: number] {
    let [node, k] = [stream, ahead];
    for (; isShift(node) && k >= weightOf(node); [node, k] = [node.operands[0], k - weightOf(node)]) {
      this.functions.meter.spend(3);
      const component = this.survey.componentOf(node);
      if (node.kind === "cons" && component.cyclic && component !== this.cycle) break;
    }
    return [node, k];
  }

  private polynomial(node: Stream, k: number): Form | undefined {
    const form = this.survey.linear.polynomial(node);
    if (!form) return undefined;
    for (let n = 0; n + k < form.from; n++) this.exceptions.add(n);
    return this.ring.constant(this.functions.of(shifted(this.functions.arithmetic, form.polynomial, BigInt(k))));
  }

  private unfolded(node: Stream, k: number): Form {
    const component = this.survey.componentOf(node);
    const inCycle = component === this.cycle;
    if (inCycle || !(component.cyclic || this.survey.linear.shortRecurrence(node))) {
      if (node.kind === "cons") return this.ring.unknown(this.unknowns++);
      const form = node.kind === "pointwise" ? this.operation(node, k, inCycle) : undefined;
      if (form || inCycle) return inClass(form);
      if (node.operator.copies && reaches(node, "turns")) return this.inTurns(node, k);
    }
    return this.solution(this.atoms.of(node), k);
  }

  private operation(node: Node<"pointwise">, k: number, inCycle: boolean): Form | undefined {
    const { ring } = this;
    const [left, right] = node.operands;
    const isRational = (form: Form): boolean => ring.constantOf(form) !== undefined;
    const product = (a: Form, b: Form): Form | undefined =>
      inCycle && !isRational(a) && !isRational(b) ? undefined : ring.multiply(a, b);
    switch (node.parameters.operation) {
      case "+":
        return ring.add(this.element(left, k), this.element(right, k));
      case "-":
        return ring.subtract(this.element(left, k), this.element(right, k));
      case "*":
        return product(this.element(left, k), this.element(right, k));
      case "/":
        if (inCycle && this.survey.componentOf(right) === this.cycle) return undefined;
        return product(this.element(left, k), this.reciprocal(right, k));
      case "**": {
        const exponent = constantOf(right, this.survey.linear);
        if (inCycle || typeof exponent !== "bigint" || exponent ** 2n > MOST_EXPONENT ** 2n) return undefined;
        return ring.power(exponent < 0n ? this.reciprocal(left, k) : this.element(left, k), Math.abs(Number(exponent)));
      }
      default:
        return undefined;
    }
  }

  private reciprocal(stream: Stream, ahead: number): Form {
    const { ring, functions, survey } = this;
    const [node, k] = this.located(stream, ahead);
    const factors = factorsOf(node, survey);
    if (factors)
      return survey.nested(() => ring.multiply(this.reciprocal(factors[0], k), this.reciprocal(factors[1], k)));
    const value = ring.constantOf(this.element(stream, ahead));
    if (!value) {
      const inverse = this.atoms.ofReciprocal(node);
      const product = ring.multiply(this.solution(inverse, 0), this.solution(this.atoms.of(node), 0));
      this.inverses.include(ring.subtract(product, ring.constant(functions.one)));
      return this.solution(inverse, k);
    }
    if (functions.isZero(value)) throw new OutOfClass();
    return ring.constant(functions.over(functions.one, value));
  }

  /** The sum of the operands, each spread out over its own places with zeros between. */
  private inTurns(node: Stream, k: number): Form {
    const { arithmetic } = this.functions;
    const turns = node.operands.length;
    const spread = (operand: Stream, turn: number): Relation => {
      const { coefficients, exceptions } = this.atoms.of(operand);
      const index = [fraction(BigInt(-turn), BigInt(turns)), fraction(1n, BigInt(turns))];
      return relationOf(
        arithmetic,
        coefficients.flatMap((p) => [composed(arithmetic, p, index), ...indicesBelow(turns - 1).map(() => [])]),
        exceptions.map((n) => n * turns + turn),
      );
    };
    if (!this.spreads.has(node)) this.spreads.set(node, node.operands.map(spread));
    return this.spreads.get(node)!.reduce<Form>((sum, relation) => this.ring.add(sum, this.solution(relation, k)), []);
  }
}

/** The operands of a product outside any cycle. As a divisor, it is taken factor by factor. */
export function factorsOf(node: Stream, survey: Survey): readonly Stream[] | undefined {
  const isProduct = node.kind === "pointwise" && node.parameters.operation === "*";
  return isProduct && !survey.componentOf(node).cyclic && !survey.linear.isLinear(node) ? node.operands : undefined;
}
