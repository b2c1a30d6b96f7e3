import { formatNum } from "../../numbers/format.js";
import type { Exact } from "../../numbers/num.js";
import type { Node, Stream } from "../../streams/node.js";
import { isShift } from "../../streams/reach.js";
import { Expansion } from "../expansion.js";
import type { Analysis } from "../linear/analysis.js";
import { constantOf } from "../linear/order-bounds.js";
import type { Multinomial, Ring } from "../polynomials/multivariate.js";
import { shifted } from "../polynomials/univariate.js";

const MOST_EXPONENT = 64n;

/**
 * Element `n + k` of a stream as a polynomial in unknowns, for any `n` from `start` on: the index `n`, element `n` of
 * each constructor, the reciprocals of divisors, and the results of other operations. Every stream involved must be
 * exact and defined from `start` on.
 */
export class Symbolic extends Expansion<Multinomial> {
  /** Polynomials that are zero by the meaning of the unknowns. */
  readonly axioms: Multinomial[] = [];
  /** The constructors whose element `n` is an unknown, by its number. The index is unknown 0. */
  readonly states = new Map<number, Stream>();
  private readonly unknowns = new Map<string, Multinomial>();
  private readonly numbers = new Map<Stream, number>();
  private readonly reciprocals: { unknown: number; divisor: Multinomial }[] = [];
  private readonly index = "n";

  constructor(
    private readonly ring: Ring,
    private readonly analysis: Analysis,
    private readonly start: number,
  ) {
    super();
    this.unknown(this.index);
  }

  /** Whether `p` is zero once it is put over a common denominator. A divisor holds only earlier reciprocals. */
  vanishes(p: Multinomial): boolean {
    const cleared = this.reciprocals.reduceRight(
      (rest, { unknown, divisor }) => this.ring.cleared(rest, unknown, divisor),
      p,
    );
    return cleared.length === 0;
  }

  private unknown(name: string): Multinomial {
    if (!this.unknowns.has(name)) this.unknowns.set(name, this.ring.unknown(this.unknowns.size));
    return this.unknowns.get(name)!;
  }

  /** A polynomial stream is written in the index, which makes all copies of `nat()` one unknown. */
  protected given(node: Stream, k: number): Multinomial | undefined {
    const form = this.analysis.polynomial(node);
    if (!form || form.from > this.start) return undefined;
    const { ring } = this;
    return shifted(this.analysis.reader.arithmetic, form.polynomial, BigInt(k)).reduceRight<Multinomial>(
      (higher, c) => ring.add(ring.constant(c), ring.multiply(higher, this.unknown(this.index))),
      [],
    );
  }

  /** An unknown of its own, unless a recurrence gives it from earlier ones. */
  protected opaque(node: Stream, k: number): Multinomial {
    if (!this.numbers.has(node)) this.numbers.set(node, this.numbers.size);
    if (node.kind === "cons") this.states.set(this.unknowns.size, node);
    const coefficients = node.kind === "cons" ? undefined : this.analysis.recurrence(node)?.coefficients;
    if (!coefficients || k < coefficients.length) return this.unknown(`${this.numbers.get(node)} at ${k}`);
    return coefficients.reduce<Multinomial>(
      (sum, c, back) => this.ring.add(sum, this.element(node, k - 1 - back), c),
      [],
    );
  }

  /** Whether a node is taken as it is, so that its operands need not be exact. */
  static isLeaf(node: Stream, analysis: Analysis): boolean {
    if (node.kind !== "pointwise") return !isShift(node);
    const { operation } = node.parameters;
    if (operation === "**") return typeof constantOf(node.operands[1], analysis) !== "bigint";
    return !["+", "-", "*", "/"].includes(operation) && analysis.isLinear(node);
  }

  protected operation(node: Node<"pointwise">, k: number): Multinomial | undefined {
    if (Symbolic.isLeaf(node, this.analysis)) return undefined;
    const { ring } = this;
    const { operation } = node.parameters;
    const [x, y = []] = node.operands.map((operand) => this.element(operand, k));
    switch (operation) {
      case "+":
        return ring.add(x, y);
      case "-":
        return ring.add(x, y, -1n);
      case "*":
        return ring.multiply(x, y);
      case "/":
        return ring.multiply(x, this.reciprocal(y));
      case "**": {
        const exponent = constantOf(node.operands[1], this.analysis) as bigint;
        if (exponent > MOST_EXPONENT || exponent < -MOST_EXPONENT) break;
        return ring.power(exponent < 0n ? this.reciprocal(x) : x, Math.abs(Number(exponent)));
      }
      default:
    }
    return this.unknown(`${operation} of ${nameOf(x)} and ${nameOf(y)}`);
  }

  private reciprocal(p: Multinomial): Multinomial {
    const { ring } = this;
    const scale: Exact = ring.field.over(1n, p[0].coefficient);
    const monic = ring.add([], p, scale);
    if (monic[0].monomial.length === 0) return ring.constant(scale);
    const name = `reciprocal of ${nameOf(monic)}`;
    const isNew = !this.unknowns.has(name);
    const inverse = this.unknown(name);
    if (isNew) {
      this.axioms.push(ring.add(ring.multiply(inverse, monic), ring.constant(-1n)));
      this.reciprocals.push({ unknown: inverse[0].monomial[0], divisor: monic });
    }
    return ring.add([], inverse, scale);
  }
}

function nameOf(p: Multinomial): string {
  return p.map(({ coefficient, monomial }) => `${formatNum(coefficient, Infinity)}[${monomial.join()}]`).join();
}
