import { isExact, type Exact } from "../../numbers/num.js";
import { componentsOf, reachable, type Component } from "../../streams/graph.js";
import { operandsOf, type Stream } from "../../streams/node.js";
import type { Period } from "../../streams/reach.js";
import type { Reader } from "../../streams/reader.js";
import { closedForm, type Polynomial } from "../polynomials/univariate.js";
import { periodOfRecurrence } from "./cyclotomic.js";
import type { Facts } from "./facts.js";
import { linearRule, type LinearRule } from "./order-bounds.js";
import { composedPeriod, derivedPeriod, periodsOfLoop, repeatingState } from "./periods.js";
import { minimalRecurrence, type Recurrence } from "./recurrence.js";

/** A periodic stream counts as linear if so many elements, at most, show that it is exact throughout. */
const LONGEST_CHECKED = 20_000;
/** A linear cycle with more nodes than this is searched for a period directly, which is cheaper than its recurrence. */
const LARGE_CYCLE = 1000;
const SHORT_ORDER = 2000;

/**
 * What can be proved of closed streams from the shape of their equations: that they are linear, which means exact,
 * defined throughout and bound by a linear recurrence; and that they are periodic. It works upwards through the
 * strongly connected components, so each rule can ask about the operands of its node.
 */
export class Analysis implements Facts {
  private readonly seen = new Set<Stream>();
  private readonly rules = new Map<Stream, LinearRule>();
  private readonly periods = new Map<Stream, Period | false>();
  private readonly recurrences = new Map<Stream, Recurrence>();

  constructor(
    readonly reader: Reader,
    readonly searchBudget: number,
  ) {}

  /** The order of one recurrence that all these streams satisfy, and so their differences too. */
  orderBound(...streams: Stream[]): number | undefined {
    if (!streams.every((stream) => this.isLinear(stream))) return undefined;
    let [states, constants] = [0, 0];
    for (const node of reachable(streams, (from) => this.rules.get(from)!.follow)) {
      this.reader.meter.spend(4);
      const rule = this.rules.get(node)!;
      if (rule.states === "constant") constants = 1;
      else states += rule.states;
    }
    return states + constants;
  }

  isLinear(stream: Stream): boolean {
    this.analyse(stream);
    return this.rules.has(stream);
  }

  recurrence(stream: Stream): Recurrence | undefined {
    const known = this.recurrences.get(stream);
    const bound = known ? undefined : this.orderBound(stream);
    if (bound === undefined) return known;
    const recurrence = minimalRecurrence(this.reader.prefix(stream, 2 * bound) as Exact[], this.reader.meter);
    this.recurrences.set(stream, recurrence);
    return recurrence;
  }

  /** The recurrence, unless its bound is so high that finding it would take up a proof's whole budget. */
  shortRecurrence(stream: Stream): Recurrence | undefined {
    const isShort = this.recurrences.has(stream) || (this.orderBound(stream) ?? Infinity) <= SHORT_ORDER;
    return isShort ? this.recurrence(stream) : undefined;
  }

  /** The polynomial in the index that a stream follows from some index on. */
  polynomial(stream: Stream): { polynomial: Polynomial; from: number } | undefined {
    const recurrence = this.shortRecurrence(stream);
    const polynomial = recurrence && closedForm(this.reader.arithmetic, recurrence);
    return polynomial && { polynomial, from: recurrence.transient };
  }

  /** A period, not always the least; false if there is provably none. */
  period(stream: Stream): Period | false | undefined {
    if (!this.isLinear(stream) || this.periods.has(stream)) return this.periods.get(stream);
    const period = periodOfRecurrence(this.recurrence(stream)!, this.reader.meter);
    if (period !== undefined) this.periods.set(stream, period);
    return period;
  }

  /** A period that is known without working out a recurrence. */
  plainPeriod(stream: Stream): Period | undefined {
    return this.periods.get(stream) || undefined;
  }

  private analyse(root: Stream): void {
    if (this.seen.has(root)) return;
    for (const component of componentsOf([root], (node) => operandsOf(node).filter((next) => !this.seen.has(next)))) {
      this.reader.meter.spend(20 * component.nodes.length);
      this.classify(component);
      for (const node of component.nodes) this.seen.add(node);
    }
  }

  private classify({ nodes, cyclic }: Component): void {
    // Its elements may not even end.
    if (nodes[0].obstacle) return;
    const inside = new Set(cyclic ? nodes : []);
    const evident = cyclic ? periodsOfLoop(nodes, this.reader) : [composedPeriod(nodes[0], (s) => this.plainPeriod(s))];
    const isConstant = evident?.every((period) => period?.start === 0 && period.length === 1);
    const rules = isConstant ? undefined : this.linearRules(nodes, inside);
    let periods = evident?.[0] && evident;
    if (!periods && (!rules || nodes.length > LARGE_CYCLE)) {
      const period = cyclic ? repeatingState(nodes, this) : derivedPeriod(nodes[0], this);
      periods = period && nodes.map(() => period);
    }
    nodes.forEach((node, at) => {
      const period = periods?.[at];
      if (period) this.periods.set(node, period);
      const given = rules?.[at];
      const isLooser = !given || (period && Number(given.states) > period.start + period.length);
      const rule = (isLooser && period && this.periodicRule(node, period)) || given;
      if (rule) this.rules.set(node, rule);
    });
  }

  private linearRules(nodes: readonly Stream[], inside: ReadonlySet<Stream>): LinearRule[] | undefined {
    if (!nodes.every((node) => operandsOf(node).every((next) => inside.has(next) || this.rules.has(next)))) {
      return undefined;
    }
    const rules: LinearRule[] = [];
    for (const node of nodes) {
      const rule = linearRule(node, inside, this);
      if (!rule) return undefined;
      rules.push(rule);
    }
    return rules;
  }

  private periodicRule(node: Stream, { start, length }: Period): LinearRule | undefined {
    if (start + length > LONGEST_CHECKED) return undefined;
    for (let index = 0; index < start + length; index++) if (!isExact(this.reader.at(node, index))) return undefined;
    return { follow: [], states: start + length === 1 ? "constant" : start + length };
  }
}
