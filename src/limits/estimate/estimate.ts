/**
 * Guesses a limit from a prefix. A method is believed only where three runs on different stretches agree far better than
 * the elements do, and the elements close in on the result. The error claimed is a hundred times their disagreement.
 */
import type { Meter } from "../../base/meter.js";
import { abs } from "../../numbers/integers.js";
import { Intervals, point, rescaled, type Interval } from "../../numbers/reals/interval.js";
import { METHODS, type Method } from "./methods.js";
import type { Prefix } from "./prefix.js";

export interface Estimate {
  /** Where the limit is believed to be. */
  readonly interval: Interval;
  /** Missing if the elements have settled by themselves. */
  readonly method?: string;
}

/** In the units of the prefix. */
interface Candidate {
  readonly value: bigint;
  readonly error: bigint;
  readonly method?: Method;
}

const FEWEST_TERMS = 12;
const SAFETY = 100n;
/** Sums that creep, such as that of `1/(n ln² n)`, gain far less than this from any method. */
const LEAST_GAIN = 1000n;
const BUDGET = 2e7;

interface Range {
  readonly low: bigint;
  readonly high: bigint;
}

function rangeOf(values: readonly bigint[]): Range {
  return { low: values.reduce((a, b) => (b < a ? b : a)), high: values.reduce((a, b) => (b > a ? b : a)) };
}

const spread = ({ low, high }: Range): bigint => high - low;
const distance = ({ low, high }: Range, x: bigint): bigint => (high - x > x - low ? high - x : x - low);

/**
 * The level that these spreads, the latest first, head for, as those of a lasting swing or creep do, and how many earlier
 * stretches in a row bear it out.
 */
function levelOf([a, b, c, d, e]: readonly bigint[]): { level: bigint; support: number } {
  const aitken = (x: bigint, y: bigint, z: bigint): bigint =>
    z - y > y - x ? x - (y - x) ** 2n / (z - 2n * y + x) : 0n;
  const level = aitken(a, b, c);
  const agrees = (earlier: bigint): boolean => 6n * abs(level - earlier) < level;
  return { level, support: !agrees(aitken(b, c, d)) ? 0 : agrees(aitken(c, d, e)) ? 2 : 1 };
}

/** `places` is how many are wanted, which sets the highest order. */
export function estimateLimit(meter: Meter, prefix: Prefix, places: number): Estimate | undefined {
  const { values, first, bits, noise, far } = prefix;
  const { length } = values;
  if (length < FEWEST_TERMS || first > length / 16 + 1 || prefix.frozenAt !== undefined) return undefined;
  // The last half of the elements, the quarter before it, and so on.
  const windows = [1, 2, 4, 8, 16].map((part) =>
    rangeOf(
      values.slice(Math.max(first, Math.floor(length / part / 2)), Math.max(first, Math.ceil(length / part)) + 1),
    ),
  );
  const { level, support } = levelOf(windows.map(spread));
  if (support === 2 && level > noise) return undefined;
  const doubt = ({ method }: Candidate): bigint =>
    noise + (support > 0 || (method?.averages && 100n * level > spread(windows[0])) ? level : 0n);
  const isApproached = ({ value, error }: Candidate): boolean => {
    const [last, before, earlier] = windows.map((window) => distance(window, value));
    const closesIn = last <= error || (20n * last < 19n * before && 20n * before < 19n * earlier);
    return closesIn && far.every((element) => abs(element - value) <= last + error);
  };
  const extrapolated = METHODS.flatMap(
    (method) => meter.attempt(BUDGET, () => extrapolate(meter, prefix, method, places)) ?? [],
  );
  const candidates = [
    ...settled(prefix, windows),
    ...extrapolated.filter(({ error }) => LEAST_GAIN * error < SAFETY * spread(windows[0])),
  ]
    .map((candidate) => ({ ...candidate, error: candidate.error + doubt(candidate) }))
    .filter(isApproached);
  if (candidates.length === 0) return undefined;
  const best = candidates.reduce((a, b) => (b.error < a.error ? b : a));
  const conflicts = candidates.filter(({ value, error }) => abs(value - best.value) > error + best.error);
  const error = rangeOf([best.error, ...conflicts.map(({ value }) => SAFETY * abs(value - best.value))]).high;
  return {
    interval: { low: best.value - error, high: best.value + error, exponent: -bits },
    method: best.method?.name,
  };
}

/** The last element, if the elements have stopped moving or move less and less, and by a good factor each time. */
function settled({ values, noise }: Prefix, windows: readonly Range[]): Candidate[] {
  const [a, b, c, d] = windows.map(spread);
  const isSettling = a <= noise || (4n * a <= 3n * b && 3n * a <= c && 3n * b <= d) || 1000n * a <= b;
  return isSettling ? [{ value: values.at(-1)!, error: a <= noise ? a : SAFETY * a }] : [];
}

function extrapolate(meter: Meter, prefix: Prefix, method: Method, places: number): Candidate[] {
  const { values, first, bits, hasFloats } = prefix;
  const intervals = new Intervals(meter, bits + 64);
  const unit = values.length > 3000 ? 12 : 2;
  const count = hasFloats ? 13 : Math.min(25 + places, 120);
  // The runs end in different residue classes.
  const runs = [1, 0.62, 0.37].map((share, run) => {
    const top = (Math.floor((share * values.length) / unit) - 1) * unit + (run % unit);
    const indices = method.indices(top, unit, count).filter((index) => index >= Math.max(first, 1));
    const sampled = indices.map((index) => point(values[index], -bits));
    return [...method.estimates(intervals, sampled, indices)].map((estimate) => rescaled(estimate, -bits));
  });
  const orders = Math.min(...runs.map((run) => run.length));
  const candidates = Array.from({ length: orders }, (_, order): Candidate => {
    // The next order of the longest run has to agree too, where there is one.
    const estimates = [...runs.map((run) => run[order]), ...runs[0].slice(order + 1, order + 2)];
    const error = SAFETY * spread(rangeOf(estimates.flatMap(({ low, high }) => [low, high])));
    return { value: runs[0][order].low, error, method };
  });
  return candidates.length === 0 ? [] : [candidates.reduce((a, b) => (b.error < a.error ? b : a))];
}
