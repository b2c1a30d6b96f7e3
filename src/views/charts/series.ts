import type { Coordinate, Point, Series } from "../../display/chart-model.js";
import { log10, SMALLEST_NORMAL, toFloat } from "../../numbers/float.js";
import { formatWithDecimal } from "../../numbers/format.js";
import { signOf, Undefined, type Num, type Real } from "../../numbers/num.js";
import { grouped } from "../../base/words.js";

const MOST_POINTS = 5000;
const TOOLTIP_DIGITS = 60;

export function coordinateOf(value: Real): Coordinate {
  const sign = signOf(value);
  return { value: toFloat(value), sign, log10: log10(value), text: formatWithDecimal(value, TOOLTIP_DIGITS) };
}

/** A defined point. */
interface Sample {
  readonly index: number;
  readonly x: Real | undefined;
  readonly y: Real;
  /** The index of the latest gap before it, or −1. */
  readonly gap: number;
  readonly nearest: number;
  /** Orders the values that no double tells apart because they are out of range. */
  readonly beyond: number;
}

const below = (a: Sample, b: Sample): boolean =>
  a.nearest < b.nearest || (a.nearest === b.nearest && a.beyond < b.beyond);

/**
 * Collects a series' points as they are computed. Of a long one it keeps both ends and each bucket's extremes, and a
 * gap wherever there was one between two of those, so that no line is drawn across it.
 */
export class SeriesBuilder {
  private readonly points: Point[] = [];
  private readonly width: number;
  private filled = 0;
  private gap = -1;
  private low: Sample | undefined;
  private high: Sample | undefined;
  private latest: Sample | undefined;

  /** `length` is how many points will come at most. */
  constructor(
    private readonly label: string,
    length: number,
  ) {
    this.width = length > MOST_POINTS ? Math.ceil(length / (MOST_POINTS / 2 - 1)) : 1;
  }

  add(index: number, y: Num, x?: Num): void {
    const isKept = this.width === 1 || this.points.length === 0;
    if (y instanceof Undefined || x instanceof Undefined) {
      this.gap = index;
      if (isKept) return this.keepGap(index);
    } else {
      const nearest = toFloat(y);
      const inRange = Math.abs(nearest) >= SMALLEST_NORMAL && Math.abs(nearest) < Infinity;
      const beyond = inRange || signOf(y) === 0 ? 0 : signOf(y) * (1e10 + log10(y));
      const sample = (this.latest = { index, x, y, gap: this.gap, nearest, beyond });
      if (isKept) return this.keep(sample);
      if (!this.low || below(sample, this.low)) this.low = sample;
      if (!this.high || below(this.high, sample)) this.high = sample;
    }
    if (++this.filled === this.width) this.closeBucket();
  }

  finish(): { series: Series; notes: string[] } {
    this.closeBucket();
    if (this.latest) this.keep(this.latest);
    this.keepGap(this.gap);
    const note = `Thinned: of every ${grouped(this.width)} points, the lowest and the highest are drawn.`;
    return { series: { label: this.label, points: this.points }, notes: this.width > 1 ? [note] : [] };
  }

  private closeBucket(): void {
    const { low, high } = this;
    if (low && high) for (const sample of low.index < high.index ? [low, high] : [high, low]) this.keep(sample);
    [this.low, this.high, this.filled] = [undefined, undefined, 0];
  }

  private keep({ index, x, y, gap }: Sample): void {
    this.keepGap(gap);
    if (this.isNew(index))
      this.points.push({ index, y: coordinateOf(y), ...(x !== undefined && { x: coordinateOf(x) }) });
  }

  private keepGap(index: number): void {
    if (this.isNew(index)) this.points.push({ index });
  }

  private isNew(index: number): boolean {
    return index > (this.points.at(-1)?.index ?? -1);
  }
}
