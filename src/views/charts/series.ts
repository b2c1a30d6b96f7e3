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

interface Sample {
  readonly index: number;
  readonly x?: Num;
  readonly y: Num;
}

interface Ranked extends Sample {
  readonly nearest: number;
  /** Orders the values that no double tells apart because they are out of range. */
  readonly beyond: number;
}

function pointOf({ index, x, y }: Sample): Point {
  if (y instanceof Undefined || x instanceof Undefined) return { index };
  return { index, y: coordinateOf(y), ...(x !== undefined && { x: coordinateOf(x) }) };
}

const below = (a: Ranked, b: Ranked): boolean =>
  a.nearest < b.nearest || (a.nearest === b.nearest && a.beyond < b.beyond);

/** Collects a series' points as they are computed. Of a long one it keeps both ends and each bucket's extremes. */
export class SeriesBuilder {
  private readonly points: Point[] = [];
  private readonly width: number;
  private filled = 0;
  private seen = 0;
  private low: Ranked | undefined;
  private high: Ranked | undefined;
  private latest: Sample | undefined;

  /** `length` is how many points will come at most. */
  constructor(
    private readonly label: string,
    length: number,
  ) {
    this.width = length > MOST_POINTS ? Math.ceil(length / (MOST_POINTS / 2 - 1)) : 1;
  }

  add(index: number, y: Num, x?: Num): void {
    const sample = (this.latest = { index, x, y });
    if (this.seen++ === 0 || this.width === 1) return void this.points.push(pointOf(sample));
    if (!(y instanceof Undefined || x instanceof Undefined)) {
      const nearest = toFloat(y);
      const inRange = Math.abs(nearest) >= SMALLEST_NORMAL && Math.abs(nearest) < Infinity;
      const beyond = inRange || signOf(y) === 0 ? 0 : signOf(y) * (1e10 + log10(y));
      const ranked = { index, x, y, nearest, beyond };
      if (!this.low || below(ranked, this.low)) this.low = ranked;
      if (!this.high || below(this.high, ranked)) this.high = ranked;
    }
    if (++this.filled === this.width) this.closeBucket();
  }

  finish(): { series: Series; notes: string[] } {
    if (this.filled > 0) this.closeBucket();
    if (this.latest && this.points.at(-1)!.index < this.latest.index) this.points.push(pointOf(this.latest));
    const note = `Thinned: of every ${grouped(this.width)} points, the lowest and the highest are drawn.`;
    return { series: { label: this.label, points: this.points }, notes: this.width > 1 ? [note] : [] };
  }

  /** A bucket with nothing defined leaves a gap. */
  private closeBucket(): void {
    const { low, high } = this;
    const kept = low && high ? [...new Set([low, high])].sort((a, b) => a.index - b.index) : [this.latest!];
    this.points.push(...kept.map(pointOf));
    [this.low, this.high, this.filled] = [undefined, undefined, 0];
  }
}
