/** Finds the representations of regular streams: by closure outside cycles, and by a guess that is then proved within. */
import { identical } from "../../numbers/num.js";
import { componentsOf, reachable } from "../../streams/graph.js";
import { byRule, type Stream } from "../../streams/node.js";
import { isShift, isTermwise, reaches, weightOf, withinPeriod } from "../../streams/reach.js";
import { inClass, OutOfClass, type RankedComponent, type Survey } from "../survey.js";
import { explored, relabelled } from "./automaton.js";
import { learnt, tellingFor } from "./learning.js";
import type { Representation } from "./representation.js";
import { REGULAR_RULES, type Operands } from "./rules.js";
import { exactly, plain, Values, type Regular } from "./values.js";

const MOST_GUESSES = 40;
/** A stream that starts to repeat later than this is better taken apart by the rules. */
const LATEST_START = 1000;

/** The base in which these streams may be regular: the number of turns in a cycle, or else anywhere. */
export function baseFor(streams: readonly Stream[], survey: Survey): number | undefined {
  const woven = [...reachable(streams)].filter((node) => reaches(node, "turns"));
  const turns = (woven.find((node) => survey.componentOf(node).cyclic) ?? woven[0])?.operands.length;
  // A power of a base has the same regular streams.
  for (let base = 2; base <= turns; base++)
    if (base ** Math.round(Math.log(turns) / Math.log(base)) === turns) return base;
  return undefined;
}

export class RegularStreams implements Operands {
  readonly space: Values;
  private readonly known = new Map<Stream, Regular>();
  /** The cycles whose cuts have their representations, or are being tried with some. */
  private readonly entered = new Set<RankedComponent>();

  constructor(
    private readonly survey: Survey,
    base: number,
  ) {
    this.space = new Values(survey.arithmetic, base);
  }

  of(node: Stream): Regular {
    const found = this.known.get(node) ?? this.survey.nested(() => this.worked(node));
    this.known.set(node, found);
    return found;
  }

  isInCycle(node: Stream): boolean {
    return this.survey.componentOf(node).cyclic;
  }

  /** Polynomials and periodic streams. */
  private evident(node: Stream): Regular | undefined {
    const { space } = this;
    const { linear, reader } = this.survey;
    const form = linear.polynomial(node);
    if (form?.from === 0) return plain(space.polynomial(form.polynomial));
    const period = linear.shortRecurrence(node) ? linear.period(node) : linear.plainPeriod(node);
    if (!period || period.start > LATEST_START) return undefined;
    const places = explored<number>(space, 0, (n, digit) => withinPeriod(n * space.base + digit, period), Number);
    return places && space.fromAutomaton(relabelled(places, (index) => reader.at(node, index)));
  }

  private worked(node: Stream): Regular {
    const component = this.survey.componentOf(node);
    // Within a cycle that has been entered, everything has to follow from what is assumed of the cuts.
    if (this.entered.has(component)) return this.derived(node);
    const evident = this.evident(node);
    if (evident) return evident;
    if (component.cyclic) this.solve(component);
    return this.known.get(node) ?? this.derived(node);
  }

  private derived(node: Stream): Regular {
    const ruled = byRule(REGULAR_RULES, node, this);
    if (ruled || !isTermwise(node)) return inClass(ruled);
    const { operands } = node;
    const { arithmetic } = this.survey;
    return this.space.applied(
      operands.map((operand) => this.of(operand)),
      (values) => {
        const reading = { arithmetic, request: (operand: Stream) => values[operands.indexOf(operand)] };
        return inClass(node.element(0, reading, { partial: undefined, terms: 0 }));
      },
    );
  }

  /** A well-defined cycle has one solution, so representations that satisfy its equations are the right ones. */
  private solve(component: RankedComponent): void {
    const cuts = cutsOf(component);
    let solved = false;
    this.entered.add(component);
    try {
      solved = this.asRunningSum(component, cuts) || this.byLearning(component, cuts);
    } finally {
      if (!solved) {
        this.entered.delete(component);
        this.assume(component, [], []);
      }
    }
    if (!solved) throw new OutOfClass();
  }

  /** A single loop `x = r ± z^p·x` is solved by `r / (1 ∓ z^p)`, however far out `r` shows its features. */
  private asRunningSum(component: RankedComponent, cuts: readonly Stream[]): boolean {
    const { space } = this;
    let [lag, sign] = [0, 1n];
    for (const node of component.nodes) {
      const inside = node.operands.map((operand) => this.survey.componentOf(operand) === component);
      const operation = node.kind === "pointwise" ? node.parameters.operation : undefined;
      if (operation === "+" || operation === "-" ? inside.every(Boolean) : !isShift(node) || weightOf(node) < 0)
        return false;
      lag += weightOf(node);
      if (operation === "-" && inside[1]) sign = -sign;
    }
    this.assume(component, cuts, [space.polynomial([])]);
    const rest = exactly(this.derived(cuts[0]));
    const places = inClass(explored<number>(space, 0, (n, digit) => (n * space.base + digit) % (2 * lag), Number));
    const geometric = space.fromAutomaton(relabelled(places, (n) => (n === 0 ? 1n : n === lag ? sign : 0n)));
    this.assume(component, cuts, [space.seriesProduct(rest, exactly(geometric))]);
    return true;
  }

  private byLearning(component: RankedComponent, cuts: readonly Stream[]): boolean {
    const { space } = this;
    const telling: number[] = [];
    for (let round = 0; round < MOST_GUESSES; round++) {
      const guesses = cuts.map((cut) => inClass(learnt(space, (index) => this.survey.reader.at(cut, index), telling)));
      const index = this.violation(component, cuts, guesses);
      if (index === undefined) return true;
      if (telling.includes(Number(index))) break;
      telling.push(...tellingFor(index, space.base));
    }
    return false;
  }

  /** An index at which these representations of the cuts fail the equations of the cycle. */
  private violation(
    component: RankedComponent,
    cuts: readonly Stream[],
    guesses: Representation[],
  ): bigint | undefined {
    this.assume(component, cuts, guesses);
    for (const [at, cut] of cuts.entries()) {
      const index = this.space.mismatch(this.derived(cut), plain(guesses[at]), identical);
      if (index !== undefined) return index;
    }
    return undefined;
  }

  private assume({ nodes }: RankedComponent, cuts: readonly Stream[], guesses: readonly Representation[]): void {
    for (const node of nodes) this.known.delete(node);
    cuts.forEach((cut, at) => this.known.set(cut, plain(guesses[at])));
  }
}

/** Variables without which no cycle is left. */
function cutsOf({ nodes }: RankedComponent): Stream[] {
  const [cuts, open] = [[] as Stream[], new Set(nodes)];
  for (;;) {
    const cycles = componentsOf(open, ({ operands }) => operands.filter((next) => open.has(next))).filter(
      ({ cyclic }) => cyclic,
    );
    if (cycles.length === 0) return cuts;
    for (const cycle of cycles) {
      cuts.push(cycle.nodes.find(({ kind }) => kind === "variable")!);
      open.delete(cuts[cuts.length - 1]);
    }
  }
}
