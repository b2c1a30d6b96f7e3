/** What cycle detection asks of the proofs. */
import { onFirstUse } from "../base/first-use.js";
import type { Prover } from "../calculus/equivalence.js";
import type { Ranges } from "./comparison.js";
import type * as Equality from "./equality.js";
import { Analysis } from "./linear/analysis.js";
import { leastPeriod } from "./linear/periods.js";

const equality = onFirstUse<typeof Equality>(import.meta.url, "./equality.js");

export function proverFor(elements: Ranges): Prover {
  const { reader } = elements;
  return {
    known: (stream, index) => reader.known(stream, index),
    element: (stream, index) => reader.at(stream, index),
    identical(a, b, effort) {
      const { verdict } = equality().compareStreams(a, b, elements, { effort, strict: true, search: 0 });
      return verdict === "undecided" ? undefined : verdict === "equal";
    },
    period(stream, effort) {
      const period = new Analysis(reader, effort / 2).period(stream);
      return period && leastPeriod(stream, period, reader);
    },
  };
}
