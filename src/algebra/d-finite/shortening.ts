/** Closure gives recurrences that are longer than they need be. A shorter one is guessed, and proved from the long one. */
import { isExact, type Exact } from "../../numbers/num.js";
import { shifted } from "../polynomials/univariate.js";
import { OutOfClass, type Survey } from "../survey.js";
import { Forms, type Atoms, type Form } from "./forms.js";
import { guessPolynomial } from "./guess.js";
import {
  freeIndices,
  indicesBelow,
  NEAR,
  orderOf,
  relationOf,
  residual,
  startOf,
  tightened,
  unrolled,
  type Relation,
  type Terms,
} from "./recurrence.js";

const MOST_TERMS = 80;
const SPARE = 4;

const refuse = (): never => {
  throw new OutOfClass();
};
export const NO_ATOMS: Atoms = { of: refuse, ofReciprocal: refuse };

/** Whether the stream with these terms, which satisfies `known`, satisfies `claimed` past its exceptions. */
export function follows(survey: Survey, known: Relation, claimed: Relation, terms: Terms): boolean {
  const { arithmetic } = survey;
  const forms = new Forms(survey, NO_ATOMS);
  const error = forms.relation((ahead) =>
    claimed.coefficients.reduce<Form>((sum, p, k) => {
      const factor = forms.functions.of(shifted(arithmetic, p, BigInt(ahead)));
      return forms.ring.add(sum, forms.solution(known, ahead + k), factor);
    }, []),
  );
  const start = Math.max(startOf(known), startOf(claimed));
  const unproved = [...indicesBelow(start).slice(startOf(claimed)), ...freeIndices(error, start)];
  return unproved.every((n) => n < 4 * NEAR && residual(arithmetic, claimed.coefficients, terms, n) === 0n);
}

export function shortened(survey: Survey, long: Relation, given: Terms): Relation {
  const { arithmetic } = survey;
  const known = tightened(arithmetic, long, given);
  const [order, start] = [orderOf(known), startOf(known)];
  if (order <= 1 || start > NEAR) return known;
  const terms = unrolled(arithmetic, known, given);
  const size = known.coefficients.length * Math.max(...known.coefficients.map((p) => p.length));
  const sample = indicesBelow(start + Math.min(MOST_TERMS, 3 * size + 12)).map(terms);
  const exact = sample.map((term): Exact => (isExact(term) ? term : 0n));
  for (const { relation } of guessPolynomial(arithmetic, exact, SPARE, { start, mostOrder: order - 1 })) {
    const claimed = relationOf(arithmetic, relation.coefficients, indicesBelow(Math.max(start, startOf(relation))));
    if (follows(survey, known, claimed, terms)) return tightened(arithmetic, claimed, terms);
  }
  return known;
}
