/** Proofs that a stream is eventually periodic. They hold for floats and undefined elements too. */
import { smallGcd } from "../../numbers/integers.js";
import { identical } from "../../numbers/num.js";
import { isComparison } from "../../numbers/operations.js";
import { operandsOf, type Stream } from "../../streams/node.js";
import { isShift, isTermwise, type Period } from "../../streams/reach.js";
import type { Reader } from "../../streams/reader.js";
import { settledSign, subtract } from "../polynomials/univariate.js";
import { primeFactors } from "./cyclotomic.js";
import type { Facts } from "./facts.js";
import { constantOf } from "./order-bounds.js";
import { firstRepeat, periodOfRemainders } from "./repeats.js";

type PeriodOf = (stream: Stream) => Period | false | undefined;

const LONGEST = 2 ** 50;

/** A period that all the streams have. */
function commonPeriod<T>(streams: readonly T[], periodOf: (stream: T) => ReturnType<PeriodOf>): Period | undefined {
  let [start, length] = [0, 1];
  for (const stream of streams) {
    const period = periodOf(stream);
    if (!period) return undefined;
    start = Math.max(start, period.start);
    length *= period.length / smallGcd(length, period.length);
    if (start + length > LONGEST) return undefined;
  }
  return { start, length };
}

/** The period that a node has because its operands have one. */
export function composedPeriod(node: Stream, periodOf: PeriodOf): Period | undefined {
  if (node.kind === "input") return node.parameters.period;
  if (!node.operator.stationary) return undefined;
  return commonPeriod([...node.operands.keys()], (at): Period | undefined => {
    const [reach, turns] = [node.reach(at), node.operands.length];
    const period = reach.shape !== "prefix" && reach.shape !== "unknown" && periodOf(node.operands[at]);
    if (!period) return undefined;
    const { start, length } = period;
    switch (reach.shape) {
      case "shift":
        return { start: Math.max(0, start + reach.by), length };
      case "turns":
        return { start: turns * start, length: turns * length };
      case "stride":
        return { start: Math.max(0, Math.ceil((start - reach.offset) / reach.step)), length };
      default:
        return undefined;
    }
  });
}

/** The periods in a cycle of constructors and tails alone, whose nodes come in the order in which it runs. */
export function periodsOfLoop(nodes: readonly Stream[], reader: Reader): (Period | undefined)[] | undefined {
  if (!nodes.every(isShift)) return undefined;
  if (!nodes.some(({ kind }) => kind === "tail")) {
    const period = { start: 0, length: nodes.filter(({ kind }) => kind === "cons").length };
    return nodes.map(() => period);
  }
  const periods = [reader.positions.loopOf(nodes[0])];
  for (let at = nodes.length - 1; at > 0; at--)
    periods[at] = composedPeriod(nodes[at], () => periods[(at + 1) % nodes.length]);
  return periods;
}

/**
 * The streams of a cycle, from index `i` on, solve the same equations with the constructors' elements at `i` as heads.
 * So when those elements recur, with the inputs in the same phase, everything after them recurs.
 */
export function repeatingState(nodes: readonly Stream[], facts: Facts): Period | undefined {
  const { reader, searchBudget } = facts;
  if (searchBudget === 0 || !nodes.every((node) => isShift(node) || isTermwise(node))) return undefined;
  const inside = new Set(nodes);
  const inputs = nodes.flatMap(operandsOf).filter((operand) => !inside.has(operand));
  const phase = commonPeriod(inputs, (input) => facts.period(input));
  const state = nodes.filter(({ kind }) => kind === "cons");
  const same = (i: number, j: number): boolean =>
    state.every((node) => identical(reader.at(node, i), reader.at(node, j)));
  return phase && reader.meter.attempt(searchBudget, () => firstRepeat(phase, (index) => index, same));
}

/** The period of a node outside any cycle, for which the operands' recurrences may have to be found. */
export function derivedPeriod(node: Stream, facts: Facts): Period | undefined {
  if (facts.searchBudget === 0) return undefined;
  const period = composedPeriod(node, (operand) => facts.period(operand));
  if (period || node.kind !== "pointwise") return period;
  // A gcd with the modulus depends on the remainder alone.
  if (node.parameters.operation === "%" || node.parameters.operation === "gcd") {
    const modulus = constantOf(node.operands[1], facts) ?? 0n;
    return modulus === 0n ? undefined : periodOfRemainders(node.operands[0], modulus, facts, facts.searchBudget);
  }
  return isComparison(node.parameters.operation) ? periodOfComparison(node, facts) : undefined;
}

/** Two polynomials compare the same way from some index on. */
function periodOfComparison({ operands: [left, right] }: Stream, facts: Facts): Period | undefined {
  const { arithmetic } = facts.reader;
  const [a, b] = [facts.polynomial(left), facts.polynomial(right)];
  const settled = a && b && settledSign(arithmetic, subtract(arithmetic, a.polynomial, b.polynomial));
  return settled && { start: Math.max(settled.from, a.from, b.from), length: 1 };
}

/** Tightens a period to the shortest length and the earliest start. */
export function leastPeriod(stream: Stream, period: Period, reader: Reader): Period {
  let { start, length } = period;
  const repeatsAt = (index: number, distance: number): boolean =>
    identical(reader.at(stream, index), reader.at(stream, index + distance));
  const repeatsEvery = (distance: number): boolean => {
    for (let index = start; index < start + length - distance; index++) if (!repeatsAt(index, distance)) return false;
    return true;
  };
  reader.meter.spend(Math.sqrt(length));
  for (const prime of primeFactors(length))
    while (length % prime === 0 && repeatsEvery(length / prime)) length /= prime;
  while (start > 0 && repeatsAt(start - 1, length)) start -= 1;
  return { start, length };
}
