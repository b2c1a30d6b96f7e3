import { isExact, type Exact } from "../../numbers/num.js";
import type { Stream } from "../../streams/node.js";
import type { Reader } from "../../streams/reader.js";
import { guessConstant, guessPolynomial } from "./guess.js";
import type { Relation } from "./recurrence.js";
import { definitionOf, streamOf } from "./solution.js";

const TERMS = 64;
const READING_BUDGET = 1e6;
const SPARE = 6;

/** Guesses a recurrence from the first terms, and gives it if `isIdentical` proves that its solution is the stream. */
export function conjecture(
  stream: Stream,
  reader: Reader,
  isIdentical: (solution: Stream) => boolean,
): Relation | undefined {
  const { arithmetic, meter } = reader;
  const terms: Exact[] = [];
  const isInexact = meter.attempt(READING_BUDGET, () => {
    while (terms.length < TERMS) {
      const term = reader.at(stream, terms.length);
      if (!isExact(term)) return true;
      terms.push(term);
    }
    return false;
  });
  const guess = isInexact
    ? undefined
    : (guessConstant(arithmetic, terms, SPARE) ?? guessPolynomial(arithmetic, terms, SPARE).at(-1));
  return guess && isIdentical(streamOf(definitionOf(arithmetic, guess.relation, terms))) ? guess.relation : undefined;
}
