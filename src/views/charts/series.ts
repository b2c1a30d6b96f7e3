import { grouped } from "../../base/words.js";
import type { Coordinate, Point, Series } from "../../display/chart-model.js";
import { Estimate } from "../../elements/enclosures/estimate.js";
import { log10, SMALLEST_NORMAL, toFloat } from "../../numbers/float.js";
import { formatBrief, formatFloat, formatWithDecimal } from "../../numbers/format.js";
import { signOf, Undefined, type Real } from "../../numbers/num.js";
import { floatPower } from "../../numbers/power.js";

/** A defined element, as closely as a chart needs it. */
export type Plottable = Real | Estimate;

/** How much a series keeps. */
export interface Detail {
  readonly points: number;
  /** Whether a tooltip is cut down to a few characters. */
  readonly isBrief: boolean;
}

export const FULL_DETAIL: Detail = { points: 5000, isBrief: false };
const TOOLTIP_DIGITS = 60;
const BRIEF_WIDTH = 16;

export function coordinateOf(value: Plottable, isBrief = false): Coordinate {
  if (value instanceof Estimate) {
    return { value: value.nearest, sign: value.sign, log10: value.log10, text: estimateText(value, isBrief) };
  }
  const text = isBrief ? formatBrief(value, BRIEF_WIDTH) : formatWithDecimal(value, TOOLTIP_DIGITS);
  return { value: toFloat(value), sign: signOf(value), log10: log10(value), text };
}

/** Outside the range of doubles the digits come from the logarithm, which is good for about seven. */
function estimateText({ fitsFloat, nearest, sign, log10 }: Estimate, isBrief: boolean): string {
  if (fitsFloat) return isBrief ? `≈${Number(nearest.toPrecision(10))}` : `≈ ${formatFloat(nearest)}`;
  const [digits, carry] = (sign * floatPower(10, log10 - Math.floor(log10))).toExponential(6).split("e");
  const exponent = Math.floor(log10) + Number(carry);
  return `≈ ${Number(digits)}e${exponent > 0 ? "+" : ""}${exponent}`;
}

/** Orders the values that no double tells apart because they are out of range. */
function rankBeyond(y: Plottable, nearest: number): number {
  if (Math.abs(nearest) >= SMALLEST_NORMAL && Math.abs(nearest) < Infinity) return 0;
  return y instanceof Estimate ? y.sign * (1e10 + y.log10) : signOf(y) && signOf(y) * (1e10 + log10(y));
}

/** A defined point. */
interface Sample {
  readonly index: number;
  readonly x: Plottable | undefined;
  readonly y: Plottable;
  /** The index of the latest gap before it, or −1. */
  readonly gap: number;
  readonly nearest: number;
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
    private readonly detail = FULL_DETAIL,
  ) {
    this.width = length > detail.points ? Math.ceil(length / (detail.points / 2 - 1)) : 1;
  }

  add(index: number, y: Plottable | Undefined, x?: Plottable | Undefined): void {
    const isKept = this.width === 1 || this.points.length === 0;
    if (y instanceof Undefined || x instanceof Undefined) {
      this.gap = index;
      if (isKept) return this.keepGap(index);
    } else {
      const nearest = y instanceof Estimate ? y.nearest : toFloat(y);
      const sample = (this.latest = { index, x, y, gap: this.gap, nearest, beyond: rankBeyond(y, nearest) });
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
    const { isBrief } = this.detail;
    this.keepGap(gap);
    if (this.isNew(index))
      this.points.push({ index, y: coordinateOf(y, isBrief), ...(x !== undefined && { x: coordinateOf(x, isBrief) }) });
  }

  private keepGap(index: number): void {
    if (this.isNew(index)) this.points.push({ index });
  }

  private isNew(index: number): boolean {
    return index > (this.points.at(-1)?.index ?? -1);
  }
}
