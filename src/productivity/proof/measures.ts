/** Looks for a number, or the length of a list, that no call in a recursion raises, and that some lower by a fixed step towards a bound. */
import type { Meter } from "../../base/meter.js";
import { atLeast, Form, sharpened, signOfLeast, type Fact } from "../numbers/form.js";
import type { Quantity } from "../numbers/quantity.js";
import { ceilingsOf, End, type Length } from "../reading/lengths.js";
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

type Size = Pick<Quantity, "form" | "lemmas"> | undefined;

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
    const before = valueOf(measures.get(familyOf(edge.from))!, sizesIn(edge.from));
    const after = valueOf(measures.get(familyOf(edge.target))!, sizesPassed(edge));
    this.meter.spend(50);
    return (before && after && signOfLeast(before.minus(after), this.factsAt(edge), this.meter)) ?? -1;
  }

  private lowers(edge: Edge, measures: Descent["measures"]): boolean {
    if (this.fall(edge, measures) <= 0) return false;
    const before = valueOf(measures.get(familyOf(edge.from))!, sizesIn(edge.from))!;
    return signOfLeast(before, this.factsAt(edge), this.meter) !== undefined;
  }

  private factsAt(edge: Edge): Fact[] {
    if (!this.facts.has(edge)) {
      const lemmas = [...sizesIn(edge.from), ...sizesPassed(edge)].flatMap((size) => size?.lemmas ?? []);
      this.facts.set(edge, sharpened([...edge.path, ...lemmas], this.meter));
    }
    return this.facts.get(edge)!;
  }
}

export function familyOf({ instance }: Unit): string {
  return instance!.family;
}

function sizesIn({ body: { slots } }: Unit): Size[] {
  return slots.map((slot) => sizeOf(slot, (length) => [...length.margins.keys()][0], []));
}

function sizesPassed({ args, path }: Edge): Size[] {
  return args.map((each, at) => sizeOf(each, () => Form.unknown(`passed${at}`, true), path));
}

function sizeOf(term: Term, formOf: (length: Length) => Form, path: readonly Fact[]): Size {
  if (term.sort === "number") return term.quantity;
  if (term.sort !== "stream" || term.length.end !== End.Sure) return undefined;
  const form = term.length.isEmpty ? Form.constant(0n) : formOf(term.length);
  return { form, lemmas: [atLeast(form, 0n), ...ceilingsOf(term.length, path).map((most) => atLeast(most, form))] };
}

function valueOf(measure: Measure, sizes: readonly Size[]): Form | undefined {
  const forms = measure.map(([at, sign]) => sizes[at]?.form.times(sign));
  return forms.every((form) => form !== undefined) ? forms.reduce((a, b) => a.plus(b)) : undefined;
}

function candidatesFor(unit: Unit): Measure[] {
  const places = sizesIn(unit).flatMap((size, at) => (size ? [at] : []));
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
