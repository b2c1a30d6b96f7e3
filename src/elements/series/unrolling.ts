/** A power series whose coefficients have a proved recurrence needs no products at all. */
import { polynomialRecurrence, type PolynomialRecurrence } from "../../algebra/recurrences.js";
import type { Polynomial } from "../../algebra/polynomials/univariate.js";
import { cons, pointwise, tailOf, variable } from "../../calculus/at.js";
import { negate } from "../../numbers/exact.js";
import { bitLength } from "../../numbers/integers.js";
import { denominatorOf, isExact, numeratorOf, type Num } from "../../numbers/num.js";
import { reachable } from "../../streams/graph.js";
import type { Stream } from "../../streams/node.js";
import { constant } from "../../streams/operators/constant.js";
import { reaches } from "../../streams/reach.js";
import type { Reader } from "../../streams/reader.js";
import { isRingNode } from "../linearise.js";
import { packedCost } from "./packing.js";
import { isSeriesProduct } from "./reader.js";

/** The length of the numbers is foreseen from those at this index. */
const PROBE = 48;
/** The search may cost this share of what multiplying the series would. */
const SHARE = 1 / 16;
const [LEAST_SEARCH, MOST_SEARCH] = [3e5, 4e7];
const LATEST_START = 256;

/** The same elements from equations that only shift the index, if a proof is found in a fraction of the time saved. */
export function unrolled(stream: Stream, last: number, reader: Reader): Stream | undefined {
  if (stream.obstacle || ![...reachable([stream])].every(isAlgebraic)) return undefined;
  const probed = reader.meter.attempt(LEAST_SEARCH, () => [0, 1, 2].map((k) => reader.at(stream, PROBE - k)));
  if (!probed?.every(isExact)) return undefined;
  const words =
    (Math.max(...probed.map((x) => bitLength(numeratorOf(x)) + bitLength(denominatorOf(x)))) * last) / PROBE / 64;
  const budget = Math.min(MOST_SEARCH, SHARE * packedCost(last, words) * Math.log2(last / PROBE));
  const recurrence = budget >= LEAST_SEARCH ? polynomialRecurrence(stream, reader, budget) : undefined;
  if (!recurrence || recurrence.from > LATEST_START) return undefined;
  return solutionOf(recurrence, reader.prefix(stream, recurrence.from + recurrence.coefficients.length - 1));
}

function isAlgebraic(node: Stream): boolean {
  if (node.kind === "pointwise" && node.parameters.operation === "negate") return true;
  return node.kind === "constant" || isRingNode(node) || reaches(node, "turns") || isSeriesProduct(node);
}

function solutionOf({ coefficients, from }: PolynomialRecurrence, first: readonly Num[]): Stream {
  const n = closedLoop((self) => cons(BigInt(from), pointwise("+", [self, constant(1n)])));
  const valuesOf = (p: Polynomial): Stream =>
    p.map((c) => constant(c)).reduceRight((higher, c) => pointwise("+", [pointwise("*", [higher, n]), c]));
  const prepended = (heads: readonly Num[], rest: Stream): Stream =>
    heads.reduceRight<Stream>((s, x) => cons(x, s), rest);
  const leading = valuesOf(coefficients[coefficients.length - 1].map(negate));
  const cycle = closedLoop((self) => {
    const terms = coefficients
      .slice(0, -1)
      .flatMap((p, k) =>
        p.length === 0 ? [] : pointwise("*", [tailOf(self, k), pointwise("/", [valuesOf(p), leading])]),
      );
    const sum = terms.length === 0 ? constant(0n) : terms.reduce((a, b) => pointwise("+", [a, b]));
    return prepended(first.slice(from), sum);
  });
  return prepended(first.slice(0, from), cycle);
}

/** Each element of the body must need only earlier ones, since nothing checks that. */
function closedLoop(bodyOf: (self: Stream) => Stream): Stream {
  const self = variable("a", undefined);
  self.bind(bodyOf(self));
  for (const node of reachable([self])) node.closed = true;
  return self;
}
