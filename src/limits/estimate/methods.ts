/** Extrapolations. Each gives a row of estimates of rising order, from elements at indices up to `top`. */
import { Imprecise, point, type Interval, type Intervals } from "../../numbers/reals/interval.js";

export interface Method {
  readonly name: string;
  /** Whether it gives the centre of a swing just as firmly if the swing never dies down. */
  readonly averages?: true;
  /** The indices that it reads, falling from `top`. They agree modulo `unit`, so a short period does no harm. */
  indices(top: number, unit: number, count: number): number[];
  estimates(intervals: Intervals, values: readonly Interval[], indices: readonly number[]): Generator<Interval>;
}

/** Takes the elements for a polynomial in `1/n`, and gives its value at 0, by Neville's scheme. */
function* richardson(
  intervals: Intervals,
  values: readonly Interval[],
  indices: readonly number[],
): Generator<Interval> {
  const at = (k: number): Interval => point(BigInt(indices[k]));
  for (let [row, order] = [values, 1]; row.length > 1; order++) {
    const last = row;
    row = last.slice(1).map((lower, k) => {
      const weighted = intervals.subtract(intervals.multiply(last[k], at(k)), intervals.multiply(lower, at(k + order)));
      return intervals.divide(weighted, intervals.subtract(at(k), at(k + order)));
    });
    yield row[0];
  }
}

/** Takes the elements for a constant plus geometric sequences, by Wynn's epsilon algorithm. */
function* wynn(intervals: Intervals, values: readonly Interval[]): Generator<Interval> {
  let [before, column] = [values.map(() => point(0n)), values];
  for (let order = 1; column.length > 1; order++) {
    const [older, last] = [before, column];
    const next: Interval[] = [];
    try {
      for (let k = 1; k < last.length; k++) {
        next.push(intervals.add(older[k], intervals.divide(point(1n), intervals.subtract(last[k], last[k - 1]))));
      }
    } catch (error) {
      // Neighbours that agree end the column.
      if (!(error instanceof Imprecise)) throw error;
    }
    [before, column] = [[...last], next];
    if (order % 2 === 0 && next.length > 0) yield next[0];
  }
}

const spaced = (top: number, gap: number, count: number): number[] =>
  Array.from({ length: count }, (_, k) => top - k * gap);

/** About `top/ratio^k`. For a ratio of 2 it is exactly that, but for the remainder, if `top` allows. */
function thinning(top: number, unit: number, count: number, ratio: number): number[] {
  const indices = Array.from(
    { length: count },
    (_, k) => (top % unit) + unit * Math.floor(Math.floor(top / unit) / ratio ** k),
  );
  return [...new Set(indices)];
}

export const METHODS: readonly Method[] = [
  {
    name: "Richardson's extrapolation",
    indices: (top, unit, count) => spaced(top, unit * Math.ceil(top / unit / (1.5 * count)), count),
    estimates: richardson,
  },
  {
    name: "Richardson's extrapolation",
    indices: (top, unit) => thinning(top, unit, 16, 1.7),
    estimates: richardson,
  },
  { name: "Wynn's extrapolation", averages: true, indices: (top, _, count) => spaced(top, 1, count), estimates: wynn },
  // Along indices that double, every power of n is a geometric sequence.
  {
    name: "Wynn's extrapolation along doubling indices",
    indices(top, unit) {
      const levels = Math.floor(Math.log2(top / unit / 4));
      return thinning((top % unit) + unit * 2 ** levels * Math.floor(top / unit / 2 ** levels), unit, levels + 3, 2);
    },
    estimates: wynn,
  },
];
