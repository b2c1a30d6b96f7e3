/** The prover behind `equal` and cycle detection. `docs/proofs.md` says what it decides and why each method is sound. */
import type { Prover } from "../calculus/equivalence.js";
import { toExact } from "../numbers/float.js";
import { identical, Undefined, type Num } from "../numbers/num.js";
import type { Stream } from "../streams/node.js";
import type { Period } from "../streams/reach.js";
import type { Reader } from "../streams/reader.js";
import { congruent } from "./congruence.js";
import { findInduction, type Induction } from "./induction/coinduction.js";
import { Analysis } from "./linear/analysis.js";
import { leastPeriod } from "./linear/periods.js";
import { substituted } from "./substitution.js";

export type Proof =
  | { readonly method: "congruence" }
  | { readonly method: "linear"; readonly order: number }
  | { readonly method: "periods"; readonly periods: readonly [Period, Period]; readonly compared: number }
  | ({ readonly method: "coinduction" } & Induction)
  /** The other stream solves the equation of stream number `side`. */
  | { readonly method: "solution"; readonly side: 0 | 1; readonly step: Proof };

export type Comparison =
  /** `gaps` tells whether both were seen to be undefined somewhere. */
  | { readonly verdict: "equal"; readonly proof: Proof; readonly gaps: boolean }
  | { readonly verdict: "different"; readonly index: number; readonly values: readonly [Num, Num] }
  | { readonly verdict: "undecided"; readonly compared: number };

/** The plain reader, and a quicker way through a long range. */
export interface Ranges {
  readonly reader: Reader;
  range(stream: Stream, from: number, count: number): Generator<Num, void>;
}

export interface Goal {
  /** A step count that the methods' budgets are multiples of. */
  readonly effort: number;
  /** Whether `1` and `1.0` differ, as they do for a program. */
  readonly strict: boolean;
  /** How far to look for a difference when there is no proof. */
  readonly search: number;
}

function sameValue(a: Num, b: Num): boolean {
  if (a instanceof Undefined || b instanceof Undefined) return identical(a, b);
  return typeof a === "number" && typeof b === "number" ? a === b : identical(toExact(a), toExact(b));
}

/** The comparison of two closed streams. Elements can refute it, but count towards a proof only with a bound. */
class Comparer {
  private compared = 0;
  private gaps = false;
  private difference: Comparison | undefined;

  constructor(
    private readonly s: Stream,
    private readonly t: Stream,
    private readonly elements: Ranges,
    private readonly goal: Goal,
  ) {}

  run(maySubstitute: boolean): Comparison {
    const { effort, search } = this.goal;
    const { reader } = this.elements;
    const analysis = new Analysis(reader, effort / 4);
    const methods: [budget: number, method: () => Proof | undefined][] = [
      [effort / 16, () => void this.agreeUpTo(32)],
      [effort / 2, () => (congruent(this.s, this.t, reader) ? { method: "congruence" } : undefined)],
      [effort / 16, () => void this.agreeUpTo(256)],
      [effort * 2, () => this.byBound(analysis)],
      [effort * 2, () => this.byInduction(analysis)],
      // This goes on from where it left off.
      [effort * 10, () => this.byBound(analysis)],
      [effort * 2, () => (maySubstitute ? this.bySolution() : undefined)],
      [effort, () => void this.agreeUpTo(search)],
    ];
    for (const [budget, method] of methods) {
      const proof = reader.meter.attempt(budget, method);
      if (this.difference) return this.difference;
      if (reader.bytes > (reader.meter.settings.memory * 1e6) / 2) reader.forget();
      if (proof) return { verdict: "equal", proof, gaps: this.gaps };
    }
    return { verdict: "undecided", compared: this.compared };
  }

  private agreeUpTo(end: number): boolean {
    if (end <= this.compared) return true;
    const same = this.goal.strict ? identical : sameValue;
    const others = this.elements.range(this.t, this.compared, end - this.compared);
    for (const a of this.elements.range(this.s, this.compared, end - this.compared)) {
      const b = others.next().value as Num;
      this.elements.reader.meter.spend(4);
      if (!same(a, b)) {
        this.difference = { verdict: "different", index: this.compared, values: [a, b] };
        return false;
      }
      this.gaps ||= a instanceof Undefined;
      this.compared += 1;
    }
    return true;
  }

  private byBound(analysis: Analysis): Proof | undefined {
    const { s, t } = this;
    const order = analysis.orderBound(s, t);
    if (order !== undefined) return this.agreeUpTo(order) ? { method: "linear", order } : undefined;
    const p = analysis.period(s);
    const q = p && analysis.period(t);
    if (!p || !q) return undefined;
    // Fine and Wilf: agreement on a stretch as long as both periods together is agreement for ever.
    const compared = Math.max(p.start, q.start) + p.length + q.length;
    return this.agreeUpTo(compared) ? { method: "periods", periods: [p, q], compared } : undefined;
  }

  private byInduction(analysis: Analysis): Proof | undefined {
    const induction = findInduction(this.s, this.t, analysis, this.goal.effort);
    const holds = induction && this.agreeUpTo(induction.start + induction.depth);
    return holds ? { method: "coinduction", ...induction } : undefined;
  }

  private bySolution(): Proof | undefined {
    const goal = { effort: this.goal.effort / 8, strict: true, search: 0 };
    for (const side of [0, 1] as const) {
      const [defined, candidate] = side === 0 ? [this.s, this.t] : [this.t, this.s];
      const image = substituted(defined, candidate, this.elements.reader.positions);
      const step = image && new Comparer(image, candidate, this.elements, goal).run(false);
      if (step?.verdict === "equal") return { method: "solution", side, step: step.proof };
    }
    return undefined;
  }
}

export function compareStreams(s: Stream, t: Stream, elements: Ranges, goal: Goal): Comparison {
  return new Comparer(s, t, elements, goal).run(true);
}

export function proverFor(elements: Ranges): Prover {
  const { reader } = elements;
  return {
    known: (stream, index) => reader.known(stream, index),
    element: (stream, index) => reader.at(stream, index),
    identical(a, b, effort) {
      const { verdict } = compareStreams(a, b, elements, { effort, strict: true, search: 0 });
      return verdict === "undecided" ? undefined : verdict === "equal";
    },
    period(stream, effort) {
      const period = new Analysis(reader, effort / 2).period(stream);
      return period && leastPeriod(stream, period, reader);
    },
  };
}
