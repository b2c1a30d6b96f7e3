/** The bins of a histogram. Their edges are exact, so that a reading of 0.3 falls in the bin that starts at 0.3. */
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { floor, fraction } from "../../numbers/exact.js";
import { log10, toExact, toFloat } from "../../numbers/float.js";
import { formatBrief, significant } from "../../numbers/format.js";
import { isSafe } from "../../numbers/integers.js";
import type { Exact, Real } from "../../numbers/num.js";

/** Of the defined elements. */
export interface Spread {
  readonly count: number;
  readonly least: Real;
  readonly greatest: Real;
  readonly allWhole: boolean;
}

const MOST_CHOSEN = 60;
const DISTINCT_DIGITS = 12;
/** Up to this many integers get a bin each, however few the elements. */
const FEW_INTEGERS = 24n;

export class Bins {
  readonly count: number;
  readonly labels: readonly string[];
  private readonly nearest: readonly number[];

  /** A bin holds its lower edge, and the last its upper edge too. `singles` are the values, where each bin has one. */
  private constructor(
    private readonly arithmetic: Arithmetic,
    readonly edges: readonly Exact[],
    singles?: readonly Exact[],
  ) {
    this.count = edges.length - 1;
    this.nearest = edges.map(toFloat);
    const range = (lower: Exact, bin: number): string =>
      `${edgeText(lower)} to ${bin === this.count - 1 ? "" : "under "}${edgeText(edges[bin + 1])}`;
    this.labels = singles?.map(edgeText) ?? edges.slice(0, -1).map(range);
  }

  /** `asked` equal bins from the least value to the greatest, or else bins with round edges. */
  static over(arithmetic: Arithmetic, spread: Spread, asked?: number): Bins {
    const [least, greatest] = [toExact(spread.least), toExact(spread.greatest)];
    const span = arithmetic.minus(greatest, least);
    const steps = (first: Exact, width: Exact, length: number): Exact[] =>
      Array.from({ length }, (_, at) => arithmetic.plus(first, arithmetic.times(width, BigInt(at))));
    const spaced = (first: Exact, width: Exact, count: number): Bins =>
      new Bins(arithmetic, steps(first, width, count + 1));
    if (asked !== undefined && span !== 0n) return spaced(least, arithmetic.over(span, BigInt(asked)), asked);
    const wanted = riceCount(spread.count);
    if (span === 0n || (spread.allWhole && (floor(span) < FEW_INTEGERS || floor(span) <= wanted))) {
      // A bar is centred on its value, unless that is so large that an axis could not place the halves.
      const first = isSafe(2n * floor(least)) ? arithmetic.minus(least, fraction(1n, 2n)) : least;
      return new Bins(arithmetic, steps(first, 1n, Number(span) + 2), steps(least, 1n, Number(span) + 1));
    }
    const width = roundAbove(arithmetic, arithmetic.over(span, BigInt(wanted)));
    const [first, last] = [least, greatest].map((value) => floor(arithmetic.over(value, width)));
    // Integers leave the last edge open too, or their last bin would hold one value more than the others.
    const endsOnEdge = !spread.allWhole && arithmetic.compare(spread.greatest, arithmetic.times(last, width)) === 0;
    return spaced(arithmetic.times(first, width), width, Math.max(1, Number(last - first) + (endsOnEdge ? 0 : 1)));
  }

  /** Edges that doubles could hardly tell apart are measured from the first, and `shift` says so for the axis's title. */
  onAxis(): { edges: readonly Exact[]; shift: string } {
    const { arithmetic, edges } = this;
    const [first, second] = edges;
    const shared = Math.ceil(log10(first) - log10(arithmetic.minus(second, first)));
    // An axis does this by itself for integers that it can read in full.
    const isLegible = edges.every((edge) => typeof edge === "bigint" && log10(edge) < 29);
    if (isLegible || shared < DISTINCT_DIGITS) return { edges, shift: "" };
    const exact = edgeText(first);
    const text = exact.startsWith("≈") ? significant(first, Math.min(shared + 3, 40)) : exact;
    const shift = text.startsWith("-") ? ` + ${text.slice(1)}` : ` − ${text}`;
    return { edges: edges.map((edge) => arithmetic.minus(edge, first)), shift };
  }

  /** A float counts as equal to an edge that rounds to it, as in any comparison. */
  indexOf(value: Real): number {
    const nearest = toFloat(value);
    let [low, high] = [0, this.count];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      const edge = this.nearest[middle];
      if (nearest === edge ? this.arithmetic.compare(value, this.edges[middle]) >= 0 : nearest > edge) low = middle;
      else high = middle;
    }
    return low;
  }
}

function edgeText(edge: Exact): string {
  const text = formatBrief(edge, 30, true);
  return text.includes("/") ? `≈${significant(edge, 10)}` : text;
}

/** Twice the cube root, by Rice's rule, and half as many again since a round width is larger. */
function riceCount(elements: number): number {
  let count = 1;
  while (count < MOST_CHOSEN && count * count * count < 27 * elements) count++;
  return count;
}

/** The least of 1, 2 or 5 times a power of ten that is not below a positive number. */
export function roundAbove(arithmetic: Arithmetic, size: Exact): Exact {
  const unit = arithmetic.integerPower(10n, BigInt(Math.floor(log10(size))));
  const candidates = [1n, 2n, 5n, 10n, 20n].map((digit) => arithmetic.times(digit, unit));
  return candidates.find((candidate) => arithmetic.compare(candidate, size) >= 0)!;
}
