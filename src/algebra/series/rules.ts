/** What each operator does to generating functions. Where there is no rule, the stream is an unknown series. */
import { reciprocal } from "../../numbers/exact.js";
import type { Exact } from "../../numbers/num.js";
import type { Node, Rules, Stream } from "../../streams/node.js";
import type { RationalFunction } from "../polynomials/rational.js";
import { monomial } from "../polynomials/univariate.js";
import type { Series, System } from "./system.js";

/** Element `n` counts times `ratio^n`, and over `n!` too if the generating function is an exponential one. */
export interface Weight {
  readonly ratio: Exact;
  readonly exponential: boolean;
}

/** A stream whose element `n` is `first · ratio^n · n!^power`. */
export interface Scale {
  readonly first: Exact;
  readonly ratio: Exact;
  readonly power: number;
}

/** What the rules ask of the translation. */
export interface Translator {
  readonly system: System;
  series(node: Stream, weight: Weight): Series;
  /** A new unknown for the series of `node`, with the equation that `equationOf` gives for it. */
  defined(node: Stream, weight: Weight, equationOf: (unknown: Series) => Series): Series;
  coefficient(node: Stream, weight: Weight, index: number): Exact;
  /** The function of the index that an operand is, if `user` is not in a cycle with it. */
  rational(operand: Stream, user: Stream): RationalFunction | undefined;
  scale(operand: Stream, user: Stream): Scale | undefined;
  /** Notes that a rule would have applied to the exponential generating function. */
  wantExponential(): void;
}

const MOST_TAILS = 200;

export const isSeriesProduct = (node: Stream): boolean => node.kind === "convolution";

/** The operands are exact and defined throughout. */
export const SERIES_RULES: Partial<Rules<[weight: Weight, translator: Translator], Series | undefined>> = {
  variable: ({ operands: [body] }, weight, translator) => translator.series(body, weight),
  cons(node, weight, translator) {
    const { system } = translator;
    const moved = system.ring.multiply(
      system.polynomial([0n, weight.ratio]),
      translator.series(node.operands[0], weight),
    );
    if (weight.exponential)
      return translator.defined(node, weight, (own) => system.ring.subtract(system.derived(own), moved));
    return system.ring.add(moved, system.polynomial(monomial(0, translator.coefficient(node, weight, 0))));
  },
  tail({ operands: [operand], parameters: { count } }, weight, translator) {
    if (count > MOST_TAILS) return undefined;
    const { system } = translator;
    let series = translator.series(operand, weight);
    for (let k = 0; k < count; k++) {
      const head = system.arithmetic.over(
        translator.coefficient(operand, weight, k),
        system.arithmetic.integerPower(weight.ratio, BigInt(k)),
      );
      const rest = weight.exponential
        ? system.derived(series)
        : system.ring.subtract(series, system.polynomial(monomial(0, head)));
      series = system.ring.add([], rest, system.functions.of([1n], [0n, weight.ratio]));
    }
    return series;
  },
  convolution({ operands: [left, right] }, weight, translator) {
    if (weight.exponential) return undefined;
    return translator.system.ring.multiply(translator.series(left, weight), translator.series(right, weight));
  },
  pointwise(node, weight, translator) {
    const { ring } = translator.system;
    const [left, right] = node.operands;
    const of = (operand: Stream): Series => translator.series(operand, weight);
    switch (node.parameters.operation) {
      case "+":
        return ring.add(of(left), of(right));
      case "-":
        return ring.subtract(of(left), of(right));
      case "*":
      case "/":
        return byRational(node, weight, translator) ?? byScale(node, weight, translator);
      default:
        return undefined;
    }
  },
};

/** The ways to read a product or quotient as a stream and its multiplier, with 1 or −1 for the multiplier's exponent. */
function readings({ operands: [left, right], parameters }: Node<"pointwise">): [Stream, Stream, number][] {
  return parameters.operation === "/"
    ? [[left, right, -1]]
    : [
        [left, right, 1],
        [right, left, 1],
      ];
}

/** Multiplying by a polynomial in the index is a differential operator, so dividing by one is a differential equation. */
function byRational(node: Node<"pointwise">, weight: Weight, translator: Translator): Series | undefined {
  const { system } = translator;
  const { ring, functions } = system;
  for (const [stream, multiplier, exponent] of readings(node)) {
    const factor = translator.rational(multiplier, node);
    if (!factor) continue;
    const { numerator, denominator } = exponent > 0 ? factor : functions.over(functions.one, factor);
    const product = system.weighted(translator.series(stream, weight), numerator);
    if (denominator.length === 1) return ring.add([], product, functions.of([1n], denominator));
    return translator.defined(node, weight, (own) => ring.subtract(system.weighted(own, denominator), product));
  }
  return undefined;
}

/** Multiplying by powers and factorials changes the weight. */
function byScale(node: Node<"pointwise">, weight: Weight, translator: Translator): Series | undefined {
  const { ring, functions, arithmetic } = translator.system;
  for (const [stream, multiplier, exponent] of readings(node)) {
    const scale = translator.scale(multiplier, node);
    if (!scale) continue;
    const [first, ratio] = [scale.first, scale.ratio].map((x) => (exponent > 0 ? x : reciprocal(x)));
    const power = exponent * scale.power - Number(weight.exponential);
    if (power === 1) translator.wantExponential();
    if (power !== 0 && power !== -1) continue;
    const series = translator.series(stream, { ratio: arithmetic.times(weight.ratio, ratio), exponential: power < 0 });
    return ring.add([], series, functions.constant(first));
  }
  return undefined;
}
