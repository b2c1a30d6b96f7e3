/** Writes the generating functions of streams as polynomials in unknown series, and collects true equations for those. */
import { formatNum } from "../../numbers/format.js";
import { identical, isExact, type Exact } from "../../numbers/num.js";
import { byRule, type Stream } from "../../streams/node.js";
import { congruent } from "../congruence.js";
import { indicesBelow, NEAR, orderOf, startOf, type Relation } from "../d-finite/recurrence.js";
import type { RationalFunction } from "../polynomials/rational.js";
import { composed, generatingFunction, multiply, scaled, type Polynomial } from "../polynomials/univariate.js";
import type { Survey } from "../survey.js";
import { equationFor } from "./differential.js";
import { isSeriesProduct, SERIES_RULES, type Scale, type Translator, type Weight } from "./rules.js";
import { System, type Series } from "./system.js";

/** What is known of streams element by element. */
export interface Coefficients {
  readonly survey: Survey;
  /** Whether it is exact and defined throughout. */
  isTotal(node: Stream): boolean;
  /** The function of the index that it is at every index. */
  rational(node: Stream): RationalFunction | undefined;
  relation(node: Stream): Relation | undefined;
}

/** Which of the streams that no rule unfolds get a differential equation: the linear ones, or all that have one. */
export type Depth = "shallow" | "deep";

interface Entry {
  series?: Series;
  /** Stands for the series where a cycle leads back to it while it is worked out. */
  unknown?: Series;
}

export const ORDINARY: Weight = { ratio: 1n, exponential: false };
export const EXPONENTIAL: Weight = { ratio: 1n, exponential: true };
const SAMPLES = 5;
const CONGRUENCE_BUDGET = 50_000;

export class Translation implements Translator {
  readonly system: System;
  exponentialWanted = false;
  private readonly survey: Survey;
  /** By weight. */
  private readonly entries = new Map<string, Map<Stream, Entry>>();

  constructor(
    private readonly coefficients: Coefficients,
    private readonly depth: Depth = "deep",
  ) {
    this.survey = coefficients.survey;
    this.system = new System(this.survey.arithmetic);
  }

  /** `node` must be exact and defined throughout. */
  series(node: Stream, weight = ORDINARY): Series {
    const key = `${formatNum(weight.ratio, Infinity)} ${weight.exponential}`;
    if (!this.entries.has(key)) this.entries.set(key, new Map());
    const entries = this.entries.get(key)!;
    const met = entries.get(node);
    if (met) return met.series ?? (met.unknown ??= this.unknown(node, weight));
    const entry: Entry = {};
    entries.set(node, entry);
    const series = this.survey.nested(() => this.linear(node, weight) ?? this.translated(node, weight, entries));
    if (entry.unknown) this.system.define(entry.unknown, this.system.ring.subtract(entry.unknown, series));
    return (entry.series = entry.unknown ?? series);
  }

  defined(node: Stream, weight: Weight, equationOf: (unknown: Series) => Series): Series {
    const unknown = this.unknown(node, weight);
    this.system.define(unknown, equationOf(unknown));
    return unknown;
  }

  coefficient(node: Stream, { ratio, exponential }: Weight, index: number): Exact {
    const { arithmetic, reader } = this.survey;
    const value = arithmetic.times(reader.at(node, index) as Exact, arithmetic.integerPower(ratio, BigInt(index)));
    const factorial = indicesBelow(exponential ? index : 0).reduce<Exact>(
      (x, k) => arithmetic.times(x, BigInt(k + 1)),
      1n,
    );
    return arithmetic.over(value, factorial);
  }

  rational(operand: Stream, user: Stream): RationalFunction | undefined {
    return this.isInCycleWith(operand, user) ? undefined : this.coefficients.rational(operand);
  }

  scale(operand: Stream, user: Stream): Scale | undefined {
    const { arithmetic, reader } = this.survey;
    const [first, second] = reader.prefix(operand, 2);
    if (this.isInCycleWith(operand, user) || !isExact(first) || !isExact(second) || first === 0n || second === 0n)
      return undefined;
    const ratio = arithmetic.over(second, first);
    // Round a cycle, a ratio would change the weight without end.
    if (ratio !== 1n && this.survey.componentOf(user).cyclic) return undefined;
    const { functions } = this.system;
    const step = (power: number): RationalFunction =>
      functions.of(power > 0 ? [ratio, ratio] : [ratio], power < 0 ? [1n, 1n] : [1n]);
    const power = [0, 1, -1].find((each) =>
      identical(reader.at(operand, 2), arithmetic.times(second, functions.valueAt(step(each), 1n)!)),
    );
    const relation = power === undefined ? undefined : this.coefficients.relation(operand);
    if (power === undefined || !relation || orderOf(relation) !== 1 || startOf(relation) > 0) return undefined;
    const [low, high] = relation.coefficients;
    return functions.isZero(functions.plus(functions.of(low, high), step(power))) ? { first, ratio, power } : undefined;
  }

  wantExponential(): void {
    this.exponentialWanted = true;
  }

  private isInCycleWith(operand: Stream, user: Stream): boolean {
    return this.survey.componentOf(operand) === this.survey.componentOf(user);
  }

  private unknown(node: Stream, weight: Weight): Series {
    return this.system.unknown(this.survey.componentOf(node).rank, (index) => this.coefficient(node, weight, index));
  }

  private linear(node: Stream, { ratio, exponential }: Weight): Series | undefined {
    const { arithmetic, linear } = this.survey;
    const recurrence = exponential ? undefined : linear.shortRecurrence(node);
    if (!recurrence) return undefined;
    const { numerator, denominator } = generatingFunction(arithmetic, recurrence);
    const [top, bottom] = [numerator, denominator].map((p) => composed(arithmetic, p, [0n, ratio]));
    return this.system.ring.constant(this.system.functions.of(top, bottom));
  }

  private translated(node: Stream, weight: Weight, entries: ReadonlyMap<Stream, Entry>): Series {
    const { cyclic } = this.survey.componentOf(node);
    const canUnfold = this.suits(node, weight) && node.operands.every((each) => this.coefficients.isTotal(each));
    return (
      (cyclic ? this.copy(node, entries) : undefined) ??
      (canUnfold ? byRule(SERIES_RULES, node, weight, this) : undefined) ??
      (cyclic ? undefined : this.copy(node, entries)) ??
      this.leaf(node, weight)
    );
  }

  /** Unfolding gains nothing for a linear stream, nor for a cycle whose products belong to the other kind of series. */
  private suits(node: Stream, { exponential }: Weight): boolean {
    const { nodes, cyclic } = this.survey.componentOf(node);
    if (this.survey.linear.shortRecurrence(node)) return false;
    if (!cyclic || !exponential || !nodes.some(isSeriesProduct)) return true;
    return nodes.some((user) => user.operands.some((operand) => this.scale(operand, user)?.power));
  }

  /** Each call of a function makes its own equations. All copies of one computation get one series. */
  private copy(node: Stream, entries: ReadonlyMap<Stream, Entry>): Series | undefined {
    const { reader } = this.survey;
    const isAlike = (other: Stream): boolean =>
      indicesBelow(SAMPLES).every((index) => identical(reader.at(node, index), reader.at(other, index)));
    for (const [other, { series }] of entries) {
      reader.meter.spend(2);
      if (!series || other.kind !== node.kind || this.isInCycleWith(node, other) || !isAlike(other)) continue;
      if (reader.meter.attempt(CONGRUENCE_BUDGET, () => congruent(node, other, reader))) return series;
    }
    return undefined;
  }

  /** An unknown series, with a differential equation if its coefficients have a recurrence. */
  private leaf(node: Stream, weight: Weight): Series {
    const isWanted = this.depth === "deep" || this.survey.linear.isLinear(node);
    const relation = isWanted ? this.coefficients.relation(node) : undefined;
    if (!relation || startOf(relation) > NEAR) return this.unknown(node, weight);
    const { arithmetic } = this.survey;
    // The factor that undoes the weight of element `n + k`, against that of element `n`.
    let factor: Polynomial = [1n];
    const coefficients = relation.coefficients.map((p, k) => {
      if (k > 0)
        factor = scaled(
          arithmetic,
          multiply(arithmetic, factor, weight.exponential ? [BigInt(k), 1n] : [1n]),
          arithmetic.over(1n, weight.ratio),
        );
      return multiply(arithmetic, p, factor);
    });
    const at = (index: number): Exact => this.coefficient(node, weight, index);
    return this.defined(node, weight, (own) => equationFor(this.system, own, { ...relation, coefficients }, at));
  }
}
