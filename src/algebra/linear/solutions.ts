/**
 * Whether linear equations that fail the wd check have no solution, one or many. Each stream is a power series in z. A
 * tail `t = s^` is `z·T = S − u`, with a further unknown number `u`, which makes `u` the first element of `s` wherever
 * `S` and `T` are power series. So the question is for which `u` they are, and that is linear in `u`.
 */
import { reciprocal } from "../../numbers/exact.js";
import { isExact, type Exact } from "../../numbers/num.js";
import { reachable } from "../../streams/graph.js";
import type { Stream } from "../../streams/node.js";
import { rationals, type Field } from "../polynomials/field.js";
import { RationalFunctions, type RationalFunction } from "../polynomials/rational.js";
import { generatingFunction, monomial } from "../polynomials/univariate.js";
import type { Facts } from "./facts.js";
import { constantOf } from "./order-bounds.js";
import { minimalRecurrence, type Recurrence } from "./recurrence.js";

export type Solutions =
  { readonly count: "none" | "many" } | { readonly count: "one"; readonly recurrence: Recurrence };

/** A series, a first element that a tail drops, or the number 1. */
type Unknown = Stream | number | "one";
/** The terms add up to zero. */
type Row<T> = Map<Unknown, T>;

const isSettled = ({ closed, obstacle }: Stream): boolean => closed && !obstacle;
const isSeries = (unknown: Unknown): unknown is Stream => typeof unknown === "object";

/** Of the equations that `root` reaches, over the real numbers. Nothing unless they are linear, and all at hand. */
export function solutionsOf(root: Stream, facts: Facts): Solutions | undefined {
  const { arithmetic, meter } = facts.reader;
  const [functions, numbers] = [new RationalFunctions(arithmetic), rationals(arithmetic)];
  const nodes = [...reachable([root], (node) => (isSettled(node) ? [] : node.operands))];
  const dropped = { count: 0 };
  const rows = nodes.map((node) => rowOf(node, functions, facts, dropped));
  if (!rows.every((row) => row !== undefined)) return undefined;

  // With a pivot that has the fewest factors z, the other series in its row cannot bring a pole.
  const pivots = eliminate(rows, functions, isSeries, orderOf);
  const conditions = rows.flatMap((row): Row<Exact>[] => {
    const known = [...row].filter(([unknown]) => !isSeries(unknown));
    const polynomials = functions.cleared(known.map(([, factor]) => factor));
    const pivot = pivots.get(row);
    // No denominator has a factor z, so clearing them changes nothing about being a multiple of a power of z.
    const length = pivot ? orderOf(row.get(pivot)!) : Math.max(0, ...polynomials.map((p) => p.length));
    return Array.from(
      { length },
      (_, power) =>
        new Map(known.flatMap(([unknown], at) => (polynomials[at][power] ? [[unknown, polynomials[at][power]]] : []))),
    );
  });
  const firsts = eliminate(
    conditions,
    numbers,
    (unknown) => unknown !== "one",
    () => 0,
  );
  if (conditions.some((row) => !firsts.has(row) && row.size > 0)) return { count: "none" };
  if (pivots.size < nodes.length || firsts.size < dropped.count) return { count: "many" };

  const values = substitute(firsts, numbers, new Map([["one", 1n]]));
  const series = substitute(
    pivots,
    functions,
    new Map([...values].map(([unknown, value]) => [unknown, functions.constant(value)])),
  );
  const { numerator, denominator } = series.get(root)!;
  const terms: Exact[] = [];
  while (terms.length < 2 * Math.max(numerator.length, denominator.length)) {
    meter.spend(denominator.length);
    const rest = denominator.reduce<Exact>(
      (sum, c, k) =>
        k > 0 && k <= terms.length ? arithmetic.minus(sum, arithmetic.times(c, terms[terms.length - k])) : sum,
      numerator[terms.length] ?? 0n,
    );
    terms.push(arithmetic.over(rest, denominator[0]));
  }
  return { count: "one", recurrence: minimalRecurrence(terms, meter) };
}

/** How often z divides a function that has no pole at 0. */
function orderOf({ numerator }: RationalFunction): number {
  return numerator.findIndex((c) => c !== 0n);
}

function rowOf(
  node: Stream,
  functions: RationalFunctions,
  facts: Facts,
  dropped: { count: number },
): Row<RationalFunction> | undefined {
  const power = (degree: number, factor: Exact = 1n): RationalFunction => functions.of(monomial(degree, factor));
  const seriesOf = (stream: Stream): RationalFunction | undefined => {
    const recurrence = isSettled(stream) ? facts.recurrence(stream) : undefined;
    const parts = recurrence && generatingFunction(functions.arithmetic, recurrence);
    return parts && functions.of(parts.numerator, parts.denominator);
  };
  const factorOf = (stream: Stream): Exact | undefined =>
    isSettled(stream) && facts.isLinear(stream) ? constantOf(stream, facts) : undefined;
  const equal = (
    terms: readonly (readonly [Unknown, RationalFunction | Exact | undefined])[],
    own = functions.one,
  ): Row<RationalFunction> | undefined => {
    const row: Row<RationalFunction> = new Map([[node, functions.negate(own)]]);
    for (const [unknown, factor] of terms) {
      if (factor === undefined) return undefined;
      addTo(row, unknown, isExact(factor) ? functions.constant(factor) : factor, functions);
    }
    return row;
  };
  const [s, t] = node.operands;
  if (isSettled(node)) return equal([["one", seriesOf(node)]]);
  switch (node.kind) {
    case "variable":
      return s && equal([[s, 1n]]);
    case "cons":
      return isExact(node.parameters.head)
        ? equal([
            ["one", node.parameters.head],
            [s, power(1)],
          ])
        : undefined;
    case "tail": {
      const { count } = node.parameters;
      functions.meter.spend(count ** 2);
      return equal(
        [[s, 1n], ...Array.from({ length: count }, (_, at) => [dropped.count++, power(at, -1n)] as const)],
        power(count),
      );
    }
    case "convolution":
      return equal([isSettled(s) ? [t, seriesOf(s)] : [s, seriesOf(t)]]);
    case "pointwise": {
      const { operation } = node.parameters;
      if (operation === "+" || operation === "-")
        return equal([
          [s, 1n],
          [t, operation === "+" ? 1n : -1n],
        ]);
      if (operation === "*") return equal([isSettled(s) ? [t, factorOf(s)] : [s, factorOf(t)]]);
      const divisor = operation === "/" ? factorOf(t) : undefined;
      return divisor ? equal([[s, reciprocal(divisor)]]) : undefined;
    }
    default:
      return undefined;
  }
}

function addTo<T>(row: Row<T>, unknown: Unknown, term: T, field: Field<T>): void {
  const sum = field.plus(row.get(unknown) ?? field.zero, term);
  if (field.isZero(sum)) row.delete(unknown);
  else row.set(unknown, sum);
}

/** Gauss's elimination, with the pivot of the least `rank` first. It gives the unknown that each row is solved for. */
function eliminate<T>(
  rows: readonly Row<T>[],
  field: Field<T>,
  isOpen: (unknown: Unknown) => boolean,
  rank: (factor: T) => number,
): Map<Row<T>, Unknown> {
  const pivots = new Map<Row<T>, Unknown>();
  for (const left = new Set(rows); ;) {
    const entries = [...left].flatMap((row) =>
      [...row].flatMap(([unknown, factor]) => (isOpen(unknown) ? [{ row, unknown, factor }] : [])),
    );
    field.meter.spend(4 * entries.length);
    if (entries.length === 0) return pivots;
    const { row, unknown, factor } = entries.reduce((a, b) => (rank(b.factor) < rank(a.factor) ? b : a));
    left.delete(row);
    pivots.set(row, unknown);
    for (const other of left) {
      if (!other.has(unknown)) continue;
      const multiple = field.negate(field.over(other.get(unknown)!, factor));
      for (const [each, term] of row) addTo(other, each, field.times(multiple, term), field);
    }
  }
}

function substitute<T>(pivots: ReadonlyMap<Row<T>, Unknown>, field: Field<T>, values: Row<T>): Row<T> {
  for (const [row, pivot] of [...pivots].reverse()) {
    const rest = [...row].reduce(
      (sum, [unknown, factor]) =>
        unknown === pivot ? sum : field.plus(sum, field.times(factor, values.get(unknown)!)),
      field.zero,
    );
    values.set(pivot, field.negate(field.over(rest, row.get(pivot)!)));
  }
  return values;
}
