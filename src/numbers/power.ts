/**
 * The power of two doubles, correctly rounded, and so the same everywhere. JavaScript leaves the last bit of `**` to
 * the engine, and Node 20 and 24 disagree on it. An estimate in pairs of doubles settles all but one case in a
 * thousand; the rest are computed again in integers.
 */
import { fraction } from "./exact.js";
import { log10, timesPowerOfTwo, toExact, toFloat } from "./float.js";
import { abs, bitLength } from "./integers.js";
import { denominatorOf, numeratorOf, type Exact } from "./num.js";
import { exactSum, multiplyAdd, pair, polynomial, quotient, type Pair } from "./pairs.js";

/** Stands in for `base ** exponent`: NaN for a fractional power of a negative number, and infinite on overflow. */
export function floatPower(base: number, exponent: number): number {
  if (base < 0 && Number.isFinite(base) && Number.isFinite(exponent) && !Number.isInteger(exponent)) return NaN;
  const size = positivePower(Math.abs(base), exponent);
  return (base < 0 || Object.is(base, -0)) && Math.abs(exponent % 2) === 1 ? -size : size;
}

function positivePower(x: number, y: number): number {
  if (y === 0 || x === 1) return 1;
  if (y === 1) return x;
  if (y === 2) return x * x;
  if (y === -1) return 1 / x;
  if (y === 0.5) return Math.sqrt(x);
  const log2 = Math.log2(x);
  const magnitude = y * log2;
  if (!(Math.abs(magnitude) < 1080)) return magnitude < 0 ? 0 : magnitude * Infinity;
  // x = mantissa · 2^twos, with the mantissa within a factor √2 of 1.
  const twos = Math.round(log2);
  const mantissa = timesPowerOfTwo(x, -twos);
  if (mantissa === 1 && Number.isInteger(y)) return timesPowerOfTwo(1, twos * y);
  // A subnormal result has fewer bits than the estimate is rounded to.
  return (magnitude > -1021 ? estimate(mantissa, twos, y) : undefined) ?? widePower(toExact(x), y);
}

const ZERO = pair(0);
const LN2: Pair = { high: Math.LN2, low: 2.3190468138462996e-17 };
const factorial = (n: number): number => (n === 0 ? 1 : n * factorial(n - 1));
/** ln m = s·Σ 2·s^2k/(2k+1) for s = (m−1)/(m+1), and s² < 0.03. */
const LOGARITHM = Array.from({ length: 16 }, (_, k) => quotient(2, pair(2 * k + 1))).reverse();
/** exp r = Σ r^k/k!, and |r| < 0.35. */
const EXPONENTIAL = Array.from({ length: 17 }, (_, k) => quotient(1, pair(factorial(k)))).reverse();
/** 2^-64. The logarithm is within 2^-79 of itself and at most 750 once multiplied; the exponential is within 2^-68. */
const ERROR = timesPowerOfTwo(1, -64);

/** Undefined where the error could change the rounding. */
function estimate(mantissa: number, twos: number, y: number): number | undefined {
  const s = quotient(mantissa - 1, exactSum(mantissa, 1));
  const series = polynomial(LOGARITHM, 5, multiplyAdd(s, s, ZERO));
  const logarithm = multiplyAdd(multiplyAdd(pair(twos), LN2, multiplyAdd(s, series, ZERO)), pair(y), ZERO);
  const shift = Math.round(logarithm.high / Math.LN2);
  const { high, low } = polynomial(EXPONENTIAL, 6, multiplyAdd(pair(-shift), LN2, logarithm));
  return high + (low - ERROR) === high + (low + ERROR) ? timesPowerOfTwo(high, shift) : undefined;
}

const BITS = 256n;
const ONE = 1n << BITS;
/** Rounding away the bits that hold the error puts an exact tie, such as 10^23, back on its midpoint. */
const NOISE = 80n;
const FIXED_LN2 = fixedLogarithm(2n * ONE);

/**
 * `|base|^y` by the same steps in fixed point, also for a base outside the range of doubles. Only a power within 2^-170
 * of a tie, and not on it, could round the wrong way.
 */
export function widePower(base: Exact, y: number): number {
  const magnitude = y * log10(base);
  if (Math.abs(magnitude) > 330) return magnitude < 0 ? 0 : Infinity;
  const [top, bottom, exponent] = [abs(numeratorOf(base)), denominatorOf(base), toExact(y)];
  const twos = BigInt(bitLength(top) - bitLength(bottom));
  const ofBase =
    twos * FIXED_LN2 + fixedLogarithm(twos < 0n ? (top << (BITS - twos)) / bottom : (top << BITS) / (bottom << twos));
  const logarithm = (ofBase * numeratorOf(exponent)) / denominatorOf(exponent);
  const rest = logarithm % FIXED_LN2;
  let sum = 1n << (NOISE - 1n);
  for (let term = ONE, k = 1n; term !== 0n; k++) {
    sum += term;
    term = ((term * rest) >> BITS) / k;
  }
  const shift = logarithm / FIXED_LN2 + NOISE - BITS;
  return toFloat(shift < 0n ? fraction(sum >> NOISE, 1n << -shift) : (sum >> NOISE) << shift);
}

function fixedLogarithm(m: bigint): bigint {
  if (m < ONE) return -fixedLogarithm((ONE << BITS) / m);
  const s = ((m - ONE) << BITS) / (m + ONE);
  const square = (s * s) >> BITS;
  let sum = 0n;
  for (let power = s, k = 1n; power !== 0n; power = (power * square) >> BITS, k += 2n) sum += power / k;
  return 2n * sum;
}
