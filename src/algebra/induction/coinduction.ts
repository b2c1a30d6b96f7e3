/** Proves two streams equal by showing that equality at some indices is carried to the next by their equations. */
import { negate } from "../../numbers/exact.js";
import { identical, isExact, type Exact } from "../../numbers/num.js";
import { reachable } from "../../streams/graph.js";
import { operandsOf, type Stream } from "../../streams/node.js";
import type { Reader } from "../../streams/reader.js";
import { TooFarAhead } from "../expansion.js";
import type { Analysis } from "../linear/analysis.js";
import { rationals } from "../polynomials/field.js";
import { Ideal } from "../polynomials/ideal.js";
import { Ring, type Multinomial } from "../polynomials/multivariate.js";
import { SignProof } from "./signs.js";
import { Symbolic } from "./symbolic.js";

/** From `start` on, agreement at `depth` consecutive indices implies agreement at the next. */
export interface Induction {
  readonly start: number;
  readonly depth: number;
}

/** `a(n) = factor · b(n + ahead)`. */
interface Claim {
  readonly a: Stream;
  readonly b: Stream;
  readonly factor: Exact;
  readonly ahead: number;
}

const MOST_NODES = 3000;
const MOST_DEPTH = 8;
const LATEST_START = 2048;
const CRITICAL_PAIRS = 150;
const FRACTION_BUDGET = 300_000;
/** Lemmas are guessed from more elements than any induction needs as its base. */
const SAMPLES = MOST_DEPTH + 2;

/** The induction step only: the caller has to compare the first `start + depth` elements. */
export function findInduction(s: Stream, t: Stream, analysis: Analysis, effort: number): Induction | undefined {
  const all = [...reachable([s, t])];
  if (all.length > MOST_NODES) return undefined;
  const used = [...reachable([s, t], (node) => (Symbolic.isLeaf(node, analysis) ? [] : operandsOf(node)))];
  const signs = new SignProof(all, analysis);
  // Past its transient a polynomial has a closed form, and past its last root it can be a divisor.
  let start = used.reduce((latest, node) => Math.max(latest, analysis.polynomial(node)?.from ?? 0), 0);
  while (!used.every((node) => signs.isExactFrom(start, node))) {
    start += 1 + Math.floor(start / 2);
    if (start > LATEST_START) return undefined;
  }
  const { reader } = analysis;
  const goal: Claim = { a: s, b: t, factor: 1n, ahead: 0 };
  const state = used.filter((node) => node.kind === "cons" && !analysis.polynomial(node));
  const lemmas = reader.meter.attempt(effort / 8, () => guessLemmas(state, start, reader)) ?? [];
  for (const claims of lemmas.length > 0 ? [[goal, ...lemmas], [goal]] : [[goal]]) {
    const depth = reader.meter.attempt(effort / 2, () => inductionDepth(claims, analysis, start));
    if (depth !== undefined) return { start, depth };
  }
  return undefined;
}

function inductionDepth(claims: readonly Claim[], analysis: Analysis, start: number): number | undefined {
  const ring = new Ring(rationals(analysis.reader.arithmetic));
  const symbolic = new Symbolic(ring, analysis, start);
  const known = new Ideal(ring);
  let before: Multinomial[] = [];
  try {
    for (let depth = 0; depth <= MOST_DEPTH; depth++) {
      const errors = claims.map(({ a, b, factor, ahead }): Multinomial =>
        ring.add(symbolic.element(a, depth), symbolic.element(b, depth + ahead), negate(factor)),
      );
      for (const axiom of symbolic.axioms.splice(0)) known.include(axiom);
      // In a telescoping sum the error is the one before, which fractions show sooner than the ideal does.
      const isUnchanged = (at: number): boolean | undefined =>
        analysis.reader.meter.attempt(FRACTION_BUDGET, () =>
          symbolic.vanishes(ring.add(errors[at], before[at] ?? [], -1n)),
        );
      if (errors.every((error, at) => isUnchanged(at) || known.contains(error, CRITICAL_PAIRS))) return depth;
      before = errors;
      for (const error of errors) known.include(error);
    }
  } catch (error) {
    if (!(error instanceof TooFarAhead)) throw error;
  }
  return undefined;
}

/** Parts of the state that look like multiples of each other. The induction has to prove these along with the goal. */
function guessLemmas(state: readonly Stream[], start: number, reader: Reader): Claim[] {
  const { arithmetic } = reader;
  const samples = (node: Stream, ahead: number): Exact[] =>
    Array.from({ length: SAMPLES }, (_, k) => reader.at(node, start + ahead + k)).filter(isExact);
  const relate = (a: Stream, b: Stream, ahead: number): Claim | undefined => {
    const [xs, ys] = [samples(a, 0), samples(b, ahead)];
    const at = ys.findIndex((y) => y !== 0n);
    if (at < 0 || xs[at] === 0n) return undefined;
    const factor = arithmetic.over(xs[at], ys[at]);
    return xs.every((x, k) => identical(x, arithmetic.times(factor, ys[k]))) ? { a, b, factor, ahead } : undefined;
  };
  const lemmas: Claim[] = [];
  const distinct: Stream[] = [];
  for (const node of state) {
    let lemma: Claim | undefined;
    for (const other of distinct) {
      for (const ahead of [0, 1, 2]) lemma ??= relate(node, other, ahead) ?? relate(other, node, ahead);
    }
    if (lemma) lemmas.push(lemma);
    else distinct.push(node);
  }
  return lemmas;
}
