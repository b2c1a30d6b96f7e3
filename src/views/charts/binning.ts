/** Counts elements into bins. They are read twice, first for their range, so none has to be kept. */
import { Ball } from "../../elements/enclosures/ball.js";
import { Enclosure, type Enclosed } from "../../elements/enclosures/operations.js";
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { floor } from "../../numbers/exact.js";
import { Ratio, Undefined, type Real } from "../../numbers/num.js";
import { endsOf, Extremes, MARGIN } from "../data/extremes.js";
import { Doubt, type Pass } from "../data/passes.js";
import { Bins } from "./bins.js";

export interface Binned {
  /** Absent if no element is defined. */
  readonly bins?: Bins;
  readonly counts: readonly number[];
  readonly read: number;
  readonly notes: string[];
}

/** Nothing if an enclosure leaves it open. */
function isWhole(value: Enclosed): boolean | undefined {
  if (!(value instanceof Enclosure))
    return typeof value === "number" ? Number.isInteger(value) : !(value instanceof Ratio);
  const [low, high] = endsOf(value);
  return low instanceof Ratio && floor(low) === floor(high) ? false : undefined;
}

const boundsOf = (value: Enclosed): readonly Real[] => (value instanceof Enclosure ? endsOf(value) : [value as Real]);

/** The true edges lie between those of `lower` and `upper`. */
function binOf(value: Enclosed, lower: Bins, upper: Bins): number {
  const within = (low: Real, high: Real): number | undefined => {
    const bin = lower.indexOf(high);
    return (lower === upper && low === high) || bin === upper.indexOf(low) ? bin : undefined;
  };
  if (value instanceof Ball) {
    const away = MARGIN * Math.abs(value.high) + 2 * value.reach;
    const bin = within(value.high - away, value.high + away);
    if (bin !== undefined) return bin;
  }
  const bounds = boundsOf(value);
  const bin = within(bounds[0], bounds[bounds.length - 1]);
  if (bin === undefined) throw new Doubt();
  return bin;
}

export function binned(pass: Pass, arithmetic: Arithmetic, asked: number | undefined): Binned {
  const extremes = new Extremes(arithmetic, pass.enclosing);
  let [read, count] = [0, 0];
  let allWhole = true as boolean | undefined;
  const notes = pass.read((value, index) => {
    read++;
    if (value instanceof Undefined) return;
    count++;
    extremes.add(value, index);
    if (allWhole === false) return;
    const whole = isWhole(value);
    if (whole !== true) allWhole = whole;
  });
  if (count === 0) return { counts: [], read, notes };
  const [lows, highs] = [boundsOf(extremes.least.value!), boundsOf(extremes.greatest.value!)];
  const isSharp = lows.length + highs.length === 2;
  if (allWhole === undefined || (!isSharp && arithmetic.compare(lows.at(-1)!, highs[0]) >= 0)) throw new Doubt();
  const spread = { count, allWhole };
  const choices = lows.flatMap((low) =>
    highs.map((high) => Bins.over(arithmetic, { ...spread, least: low, greatest: high }, asked)),
  );
  if (choices.some(({ labels }) => labels.join() !== choices[0].labels.join())) throw new Doubt();
  const [lower, upper] = [choices[0], choices[choices.length - 1]];
  const counts = new Array<number>(lower.count).fill(0);
  pass.read((value) => {
    if (!(value instanceof Undefined)) counts[binOf(value, lower, upper)] += 1;
  }, read);
  return { bins: lower, counts, read, notes };
}
