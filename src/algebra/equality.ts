/** The prover behind `equal` and cycle detection. `docs/proofs.md` says what it decides and why each method is sound. */
import { identical } from "../numbers/num.js";
import type { Stream } from "../streams/node.js";
import { Evidence, sameValue, type Comparison, type Difference, type Proof, type Ranges } from "./comparison.js";
import { congruent } from "./congruence.js";
import { DFinite } from "./d-finite/analysis.js";
import { conjecture } from "./d-finite/conjecture.js";
import type { Relation } from "./d-finite/recurrence.js";
import { decideDFinite, decideLinear, decideRegular, decideSeries } from "./decisions.js";
import { operandPairings, turnsOf, type Pair } from "./decomposition.js";
import { findInduction } from "./induction/coinduction.js";
import { Analysis } from "./linear/analysis.js";
import { simplified } from "./simplification.js";
import { Strands } from "./strands.js";
import { substituted } from "./substitution.js";
import { ifInClass, Survey, type RankedComponent } from "./survey.js";

export interface Goal {
  /** A step count that the methods' budgets are multiples of. */
  readonly effort: number;
  /** Whether `1` and `1.0` differ, as they do for a program. */
  readonly strict: boolean;
  /** How far to look for a difference when there is no proof. */
  readonly search: number;
}

/** How many conjectures may wait on each other. */
const MOST_CONJECTURES = 2;

/** One question, with the smaller ones that it leads to. They share what is found out about streams. */
export class Inquiry {
  readonly survey: Survey;
  readonly dFinite: DFinite;
  private readonly conjectured = new Set<RankedComponent>();

  constructor(
    readonly elements: Ranges,
    private readonly effort: number,
  ) {
    this.survey = new Survey(new Analysis(elements.reader, effort / 4));
    this.dFinite = new DFinite(this.survey, effort / 3, (stream) => this.conjecture(stream));
  }

  /** Identical streams that more methods apply to. */
  simplified(streams: readonly Stream[]): readonly Stream[] {
    if (streams.some(({ obstacle }) => obstacle)) return streams;
    return this.survey.reader.meter.attempt(this.effort / 2, () => simplified(streams, this.survey)) ?? streams;
  }

  private conjecture(stream: Stream): Relation | undefined {
    const { conjectured, effort } = this;
    const { reader } = this.elements;
    const component = this.survey.componentOf(stream);
    if (conjectured.has(component) || conjectured.size === MOST_CONJECTURES) return undefined;
    const goal = { effort: effort / 4, strict: true, search: 0 };
    const isIdentical = (solution: Stream): boolean =>
      new Comparer(stream, solution, this, goal).run().verdict === "equal";
    conjectured.add(component);
    try {
      return reader.meter.attempt(effort / 2, () => conjecture(stream, reader, isIdentical));
    } finally {
      conjectured.delete(component);
    }
  }
}

/** The comparison of two closed streams. Elements can refute it, but count towards a proof only with a bound. */
class Comparer {
  private readonly evidence: Evidence;

  constructor(
    private readonly s: Stream,
    private readonly t: Stream,
    private readonly inquiry: Inquiry,
    private readonly goal: Goal,
    /** The methods that led to this comparison, and are not to be tried again within it. */
    private readonly spent: readonly Proof["method"][] = [],
  ) {
    this.evidence = new Evidence([s, t], inquiry.elements, goal.strict ? identical : sameValue);
  }

  run(): Comparison {
    const { s, t, evidence } = this;
    const { effort, search } = this.goal;
    const { survey, dFinite } = this.inquiry;
    const { reader } = survey;
    const methods: [budget: number, method: () => Proof | undefined][] = [
      [effort / 16, () => void evidence.agreeUpTo(32)],
      [effort / 2, () => (congruent(s, t, reader) ? { method: "congruence" } : undefined)],
      [effort / 256, () => void evidence.agreeUpTo(256)],
      [effort * 2, () => decideLinear(s, t, survey.linear, evidence)],
      [effort, () => decideRegular(s, t, survey, evidence)],
      [effort / 2, () => decideSeries(s, t, dFinite, evidence)],
      [effort / 16, () => void evidence.agreeUpTo(256)],
      [effort / 16, () => this.byInduction(effort / 32)],
      [effort, () => decideDFinite(s, t, dFinite, evidence)],
      [effort * 2, () => this.byInduction(effort)],
      // This goes on from where it left off.
      [effort * 10, () => decideLinear(s, t, survey.linear, evidence)],
      [effort * 2, () => this.bySolution()],
      [effort / 2, () => this.byOperands()],
      [effort / 2, () => this.byStrands()],
      [effort, () => void evidence.agreeUpTo(search)],
    ];
    // An element of an unproved stream may not exist, so all that can be found of one is a difference.
    for (const [budget, method] of s.obstacle || t.obstacle ? methods.slice(-1) : methods) {
      const proof = reader.meter.attempt(budget, () => ifInClass(method));
      if (evidence.difference) return evidence.difference;
      if (reader.bytes > (reader.meter.settings.memory * 1e6) / 2) reader.forget();
      if (proof) return { verdict: "equal", proof, gaps: evidence.gaps };
    }
    return { verdict: "undecided", compared: evidence.compared };
  }

  private smaller([s, t]: Pair, goal: Partial<Goal>, spent: Proof["method"][]): Comparison {
    const comparer = new Comparer(s, t, this.inquiry, { ...this.goal, search: 0, ...goal }, [...this.spent, ...spent]);
    return this.inquiry.survey.nested(() => comparer.run());
  }

  private byInduction(effort: number): Proof | undefined {
    const induction = findInduction(this.s, this.t, this.inquiry.survey.linear, effort);
    const holds = induction && this.evidence.agreeUpTo(induction.start + induction.depth);
    return holds ? { method: "coinduction", ...induction } : undefined;
  }

  private bySolution(): Proof | undefined {
    if (this.spent.includes("solution")) return undefined;
    for (const side of [0, 1] as const) {
      const [defined, candidate] = side === 0 ? [this.s, this.t] : [this.t, this.s];
      const image = substituted(defined, candidate, this.inquiry.elements.reader.positions);
      const step =
        image && this.smaller([image, candidate], { effort: this.goal.effort / 8, strict: true }, ["solution"]);
      if (step?.verdict === "equal") return { method: "solution", side, step: step.proof };
    }
    return undefined;
  }

  private byOperands(): Proof | undefined {
    const { reader } = this.inquiry.elements;
    const looksAlike = ([a, b]: Pair): boolean =>
      [0, 1, 2, 3].every((k) => identical(reader.at(a, k), reader.at(b, k)));
    const pairs = operandPairings(this.s, this.t, this.inquiry.survey).find((pairing) => pairing.every(looksAlike));
    const steps: Proof[] = [];
    for (const pair of pairs ?? []) {
      const step = this.smaller(pair, { effort: this.goal.effort / 4, strict: true }, []);
      if (step.verdict !== "equal") return undefined;
      steps.push(step.proof);
    }
    return pairs && { method: "operands", steps };
  }

  private byStrands(): Proof | undefined {
    const turns =
      this.spent.filter((method) => method === "strands").length < 2 ? turnsOf([this.s, this.t]) : undefined;
    if (turns === undefined) return undefined;
    const strands = new Strands(this.inquiry.survey);
    const steps: Proof[] = [];
    let first: { index: bigint; values: Difference["values"] } | undefined;
    for (let turn = 0; turn < turns; turn++) {
      const pair = [strands.of(this.s, turns, turn), strands.of(this.t, turns, turn)] as const;
      const step = this.smaller(pair, { effort: this.goal.effort / 4 }, ["strands"]);
      if (step.verdict === "undecided") return undefined;
      if (step.verdict === "equal") steps.push(step.proof);
      else {
        const index = BigInt(step.index) * BigInt(turns) + BigInt(turn);
        if (!first || index < first.index) first = { index, values: step.values };
      }
    }
    return first ? void this.evidence.differ(first.index, first.values) : { method: "strands", steps };
  }
}

export function compareStreams(s: Stream, t: Stream, elements: Ranges, goal: Goal): Comparison {
  const inquiry = new Inquiry(elements, goal.effort);
  const [a, b] = inquiry.simplified([s, t]);
  return new Comparer(a, b, inquiry, goal).run();
}
