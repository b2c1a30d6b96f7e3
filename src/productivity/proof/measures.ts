/** Looks for a number that no call in a recursion raises, and that some lower by a fixed step towards a bound. */
import type { Meter } from "../../base/meter.js";
import { sharpened, signOfLeast, type Fact, type Form } from "../numbers/form.js";
import type { Quantity } from "../numbers/quantity.js";
import type { Term, Unit } from "../reading/terms.js";
import type { Edge } from "./counting.js";

/** A sum of slots, each with a sign. */
export type Measure = readonly (readonly [slot: number, sign: bigint])[];

export interface Descent {
  /** By the family of each unit. */
  readonly measures: ReadonlyMap<string, Measure>;
  /** The edges that lower it. No endless chain of calls takes them for ever. */
  readonly lowering: readonly Edge[];
}

const MOST_PAIRED = 6;

export class Measures {
  private readonly facts = new Map<Edge, Fact[]>();

  constructor(private readonly meter: Meter) {}

  /** The edges must make up a strongly connected graph. */
  descentIn(edges: readonly Edge[]): Descent | undefined {
    if (edges.some(({ from }) => !from.instance)) return undefined;
    const families = [...new Map(edges.map(({ from }) => [familyOf(from), from])).values()];
    const measures = new Map<string, Measure>();
    const search = (at: number): Descent | undefined => {
      if (at === families.length) {
        const lowering = edges.filter((edge) => this.lowers(edge, measures));
        return lowering.length > 0 ? { measures, lowering } : undefined;
      }
      const family = familyOf(families[at]);
      const own = edges.filter(({ from, target }) => familyOf(from) === family || familyOf(target) === family);
      for (const measure of candidatesFor(families[at])) {
        measures.set(family, measure);
        const settled = own.filter(
          ({ from, target }) => measures.has(familyOf(from)) && measures.has(familyOf(target)),
        );
        const found = settled.every((edge) => this.fall(edge, measures) >= 0) && search(at + 1);
        if (found) return found;
      }
      measures.delete(family);
      return undefined;
    };
    return search(0);
  }

  /** The sign of the least that a call lowers the measure by. */
  private fall(edge: Edge, measures: Descent["measures"]): number {
    const before = valueOf(measures.get(familyOf(edge.from))!, edge.from.body.slots);
    const after = valueOf(measures.get(familyOf(edge.target))!, edge.args);
    this.meter.spend(50);
    return (before && after && signOfLeast(before.minus(after), this.factsAt(edge), this.meter)) ?? -1;
  }

  private lowers(edge: Edge, measures: Descent["measures"]): boolean {
    if (this.fall(edge, measures) <= 0) return false;
    const before = valueOf(measures.get(familyOf(edge.from))!, edge.from.body.slots)!;
    return signOfLeast(before, this.factsAt(edge), this.meter) !== undefined;
  }

  private factsAt(edge: Edge): Fact[] {
    if (!this.facts.has(edge)) {
      const lemmas = [...edge.from.body.slots, ...edge.args].flatMap((term) => sizeOf(term)?.lemmas ?? []);
      this.facts.set(edge, sharpened([...edge.path, ...lemmas], this.meter));
    }
    return this.facts.get(edge)!;
  }
}

export function familyOf({ instance }: Unit): string {
  return instance!.family;
}

function sizeOf(term: Term): Pick<Quantity, "form" | "lemmas"> | undefined {
  return term.sort === "number" ? term.quantity : undefined;
}

function valueOf(measure: Measure, slots: readonly Term[]): Form | undefined {
  const forms = measure.map(([at, sign]) => sizeOf(slots[at])?.form.times(sign));
  return forms.every((form) => form !== undefined) ? forms.reduce((a, b) => a.plus(b)) : undefined;
}

function candidatesFor({ body: { slots } }: Unit): Measure[] {
  const places = [...slots.keys()].filter((at) => sizeOf(slots[at]));
  const pairs = places.slice(0, MOST_PAIRED).flatMap((a, _, all) => all.flatMap((b) => (a === b ? [] : [[a, b]])));
  return [
    ...places.map((at): Measure => [[at, 1n]]),
    ...places.map((at): Measure => [[at, -1n]]),
    ...pairs.map(([a, b]): Measure => [
      [a, 1n],
      [b, -1n],
    ]),
    ...pairs
      .filter(([a, b]) => a < b)
      .map(([a, b]): Measure => [
        [a, 1n],
        [b, 1n],
      ]),
  ];
}
