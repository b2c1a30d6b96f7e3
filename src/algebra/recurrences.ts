/** Proved recurrences for streams that are defined in any way. */
import { isExact } from "../numbers/num.js";
import type { Stream } from "../streams/node.js";
import type { Reader } from "../streams/reader.js";
import type { Ranges } from "./comparison.js";
import { guessConstant } from "./d-finite/guess.js";
import { indicesBelow, NEAR, orderOf, startOf, unrolled, type Relation } from "./d-finite/recurrence.js";
import { follows, shortened } from "./d-finite/shortening.js";
import { Inquiry } from "./equality.js";
import { Analysis } from "./linear/analysis.js";
import { minimalRecurrence, type Recurrence } from "./linear/recurrence.js";
import { ifInClass, Survey } from "./survey.js";

/**
 * `Σ coefficients[k](n) · a(n + k) = 0`, in whole numbers. For every `n` from `from` on, this holds, the elements are
 * exact, and the last coefficient is not zero. So the elements below `from` plus the order determine the rest.
 */
export interface PolynomialRecurrence extends Relation {
  readonly from: number;
}

function plainRanges(reader: Reader): Ranges {
  return {
    reader,
    *range(stream, from, count) {
      for (let k = 0; k < count; k++) yield reader.at(stream, from + k);
    },
  };
}

/** A recurrence with polynomial coefficients, proved within `budget` steps. It is short, but not always the shortest. */
export function polynomialRecurrence(given: Stream, reader: Reader, budget: number): PolynomialRecurrence | undefined {
  if (given.obstacle) return undefined;
  const inquiry = new Inquiry(plainRanges(reader), budget);
  const { dFinite, survey } = inquiry;
  const find = (): PolynomialRecurrence | undefined => {
    const [stream] = inquiry.simplified([given]);
    const gaps = dFinite.gaps.of(stream);
    const found = gaps && gaps.until < Infinity ? undefined : dFinite.relation(stream);
    const relation = found && shortened(survey, found, (index) => reader.at(stream, index));
    return relation && startOf(relation) < Infinity ? { ...relation, from: startOf(relation) } : undefined;
  };
  return reader.meter.attempt(budget, () => ifInClass(find));
}

const TERMS = 160;

/** The minimal recurrence with constant coefficients, if one is found that follows from `known`. */
export function constantRecurrence(
  stream: Stream,
  known: PolynomialRecurrence,
  reader: Reader,
): Recurrence | undefined {
  if (known.from > NEAR) return undefined;
  const { arithmetic, meter } = reader;
  const terms = unrolled(arithmetic, known, (index) => reader.at(stream, index));
  const sample = indicesBelow(2 * known.from + TERMS).map(terms);
  if (!sample.every(isExact)) return undefined;
  const claimed = guessConstant(arithmetic, sample, TERMS / 8)?.relation;
  const survey = new Survey(new Analysis(reader, 0));
  if (!claimed || !ifInClass(() => follows(survey, known, claimed, terms))) return undefined;
  return minimalRecurrence(sample.slice(0, 2 * (startOf(claimed) + orderOf(claimed))), meter);
}
