/** Counts what each unit takes: of its arguments, and of the units that it calls. */
import type { Meter } from "../../base/meter.js";
import { stronglyConnected } from "../../streams/graph.js";
import { Need, NOTHING, SAME } from "../need.js";
import { flowsIn, type Call, type Flow, type Unit } from "../reading/terms.js";

/** To give `n` elements, `from` needs so many from a call. */
export interface Edge extends Call {
  readonly from: Unit;
  readonly need: Need;
}

/** After so many rounds of a recursion, its pattern is guessed. */
const ROUNDS = [8, 40];
const LONGEST_PATTERN = 200;

export class Counts {
  /** For each slot of a unit, at least as many elements as it takes of it. */
  private readonly taken = new Map<Unit, Need[]>();
  private readonly orders = new Map<Unit, Flow[]>();

  constructor(
    root: Unit,
    private readonly meter: Meter,
  ) {
    const callees = (unit: Unit): Unit[] => this.flowsOf(unit).flatMap(({ call }) => call?.target ?? []);
    const units = stronglyConnected([root], callees).flatMap(({ nodes }) => nodes);
    const withSlots = (unit: Unit): Unit[] => callees(unit).filter(({ body }) => body.slots.length > 0);
    for (const { nodes, cyclic } of stronglyConnected(units, withSlots)) {
      if (cyclic) this.solve(nodes.toReversed());
      else this.taken.set(nodes[0], this.takenBy(nodes[0]));
    }
  }

  of(unit: Unit): readonly Need[] {
    return this.taken.get(unit)!;
  }

  edgesFrom(from: Unit): Edge[] {
    return [...this.needsIn(from)].flatMap(([{ call }, need]) =>
      call && !need.equals(NOTHING) ? [{ ...call, from, need }] : [],
    );
  }

  /** Any counts will do that a round of the recursion does not raise. */
  private solve(units: readonly Unit[]): void {
    const update = (next: (found: Need, before: Need) => Need): boolean => {
      let hasRisen = false;
      for (const unit of units) {
        const before = this.of(unit);
        const found = this.takenBy(unit).map((need, at) => need.and(before[at]));
        const after = found.map((need, at) => (need.equals(before[at]) ? need : next(need, before[at])));
        hasRisen ||= found.some((need, at) => !need.equals(before[at]));
        this.taken.set(unit, after);
      }
      return hasRisen;
    };
    const settled = (found: Need, before: Need): number[] => found.sharedWith(before, LONGEST_PATTERN);
    const cutShort = (found: Need, before: Need): Need => {
      const values = settled(found, before);
      return Need.of((n) => values[n] ?? Infinity, values.length);
    };
    for (const rounds of ROUNDS) {
      for (const unit of units)
        this.taken.set(
          unit,
          unit.body.slots.map(() => NOTHING),
        );
      for (let round = 0; round < rounds / 2; round++) if (!update((found) => found)) return;
      const halfway = new Map(units.map((unit) => [unit, this.of(unit)]));
      for (let round = 0; round < rounds / 2; round++) if (!update((found) => found)) return;
      for (const [unit, before] of halfway) {
        const guess = (need: Need, at: number): Need =>
          need.equals(before[at]) ? need : Need.continuing(settled(need, before[at]));
        this.taken.set(unit, this.of(unit).map(guess));
      }
      while (update(cutShort));
      // More rounds can only help where some pattern has begun to show.
      const isCut = ({ values }: Need): boolean => values.length > 2 && values.at(-1) === Infinity;
      if (!units.some((unit) => this.of(unit).some(isCut))) return;
    }
  }

  private takenBy(unit: Unit): Need[] {
    const needs = this.needsIn(unit);
    return unit.body.slots.map(({ flow }) => needs.get(flow) ?? NOTHING);
  }

  private needsIn(unit: Unit): Map<Flow, Need> {
    const needs = new Map([[unit.body.flow, SAME]]);
    for (const flow of this.flowsOf(unit)) {
      const [{ parts, call }, need] = [flow, needs.get(flow) ?? NOTHING];
      const passed = call?.args.map((each, at) => [each.flow, this.of(call.target)[at]] as const) ?? [];
      for (const [part, own] of [...parts, ...passed]) {
        const total = own.after(need).and(needs.get(part) ?? NOTHING);
        this.meter.spend(6 + 2 * total.values.length);
        needs.set(part, total);
      }
    }
    return needs;
  }

  private flowsOf(unit: Unit): Flow[] {
    if (!this.orders.has(unit)) this.orders.set(unit, flowsIn(unit.body));
    return this.orders.get(unit)!;
  }
}
