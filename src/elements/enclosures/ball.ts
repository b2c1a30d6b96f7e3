/**
 * An exact number enclosed by doubles: a centre of about 100 bits, and a bound on the distance from it. This is some
 * twenty times quicker than an interval of BigInts.
 *
 * One part of the distance is kept with its sign and its source, as in affine arithmetic, so that it can cancel. Without
 * that, `y + 0.1*(x - y)` would widen by a tenth at each step, where its true error shrinks.
 */
import { timesPowerOfTwo } from "../../numbers/float.js";
import { safeDouble } from "../../numbers/integers.js";
import { Ratio, type Exact } from "../../numbers/num.js";
import { lostInProduct, lostInSum } from "../../numbers/pairs.js";
import type { Interval } from "../../numbers/reals/interval.js";
import { Enclosure } from "./operations.js";

/** What an operation on centres may lose, relative to its terms. The true bounds are below 12 · 2^-106. */
const LOST = timesPowerOfTwo(1, -100);
/** What the bounds themselves may lose, being computed in plain doubles. */
const SLACK = timesPowerOfTwo(1, -48);
/** More than anything that underflow can take. */
const TINY = 1e-290;
/** Between these sizes no product of two overflows, or loses bits. */
const [LEAST, MOST] = [1e-100, 1e100];
const INTERVAL_BITS = 150;

/** The number is `high + low + share · ε`, give or take `radius`. `ε` is in [−1, 1], and the same for one `source`. */
export class Ball extends Enclosure {
  constructor(
    readonly high: number,
    readonly low: number,
    public radius: number,
    public share = 0,
    public source = 0,
  ) {
    super();
  }

  /** Nothing if the numerator or the denominator is no double. */
  static ofShort(x: Exact): Ball | undefined {
    const top = safeDouble(x instanceof Ratio ? x.numerator : x);
    if (Number.isNaN(top)) return undefined;
    if (!(x instanceof Ratio)) return new Ball(top, 0, 0);
    const bottom = safeDouble(x.denominator);
    if (Number.isNaN(bottom)) return undefined;
    const high = top / bottom;
    return new Ball(high, (top - high * bottom - lostInProduct(high, bottom)) / bottom, LOST * Math.abs(high));
  }

  /** Nothing if it is out of range. */
  static around({ low, high, exponent }: Interval): Ball | undefined {
    const digits = Number(low);
    const centre = timesPowerOfTwo(digits, exponent);
    if (!(Math.abs(centre) >= LEAST && Math.abs(centre) <= MOST)) return undefined;
    const [rest, width] = [low - BigInt(digits), high - low].map((part) => timesPowerOfTwo(Number(part), exponent));
    return new Ball(centre, rest, width * (1 + SLACK) + LOST * Math.abs(centre));
  }

  /** The number is no further than this from `high + low`. */
  get reach(): number {
    return (Math.abs(this.share) + this.radius) * (1 + SLACK);
  }

  /** Whether it can be an operand. */
  get isInRange(): boolean {
    const size = Math.abs(this.high);
    return (size >= LEAST || size === 0) && size <= MOST && this.reach <= MOST;
  }

  /** Nothing if the number may be zero. */
  get sign(): number | undefined {
    return Math.abs(this.high) * (1 - SLACK) > this.reach ? Math.sign(this.high) : undefined;
  }

  /** The nearest double, if it is plainly `high`. */
  get nearest(): number | undefined {
    const { high } = this;
    const away = (Math.abs(this.low) + this.reach) * (1 + SLACK);
    return Math.abs(high) >= LEAST && high + away === high && high - away === high ? high : undefined;
  }

  override get interval(): Interval {
    const { high, low, reach } = this;
    const exponent = Math.floor(Math.log2(Math.max(Math.abs(high), reach, TINY))) - INTERVAL_BITS;
    const [first, second, width] = [high, low, reach].map((part) =>
      BigInt(Math.floor(timesPowerOfTwo(part, -exponent))),
    );
    return { low: first + second - width - 2n, high: first + second + width + 4n, exponent };
  }

  /** Makes all of its error one that later operations can follow. It still holds the same number. */
  trace(source: number): void {
    this.share = this.reach;
    this.radius = 0;
    this.source = source;
  }

  /** `sign` is 1 for a sum and −1 for a difference. */
  plus(y: Ball, sign: number): Ball {
    const other = sign * y.high;
    const high = this.high + other;
    const rest = lostInSum(this.high, other) + (this.low + sign * y.low);
    return result(high, rest, LOST * (Math.abs(this.high) + Math.abs(other)), this, 1, y, sign);
  }

  times(y: Ball): Ball {
    const high = this.high * y.high;
    const rest = lostInProduct(this.high, y.high) + (this.high * y.low + this.low * y.high);
    return result(high, rest, LOST * Math.abs(high) + this.reach * y.reach, this, y.high, y, this.high);
  }

  /** Nothing unless it is far from zero. */
  reciprocal(): Ball | undefined {
    const spread = this.reach / Math.abs(this.high);
    if (!(spread < 0.25)) return undefined;
    const high = 1 / this.high;
    const rest = (1 - high * this.high - lostInProduct(high, this.high) - high * this.low) / this.high;
    // 1/(m + d) is 1/m − d/m² + d²/(m²(m + d)).
    return result(high, rest, (LOST + 2 * spread * spread) * Math.abs(high), this, -high * high, this, 0);
  }
}

/** The result `high + rest`, give or take `own`, which moves by `dx` and `dy` times the errors of the operands. */
function result(high: number, rest: number, own: number, x: Ball, dx: number, y: Ball, dy: number): Ball {
  const a = dx * x.share;
  const b = dy * y.share;
  const isFirst = Math.abs(a) >= Math.abs(b);
  const isShared = x.source === y.source;
  const dropped = (isShared ? 0 : Math.abs(isFirst ? b : a)) + SLACK * (Math.abs(a) + Math.abs(b));
  const radius = (own + dropped + Math.abs(dx) * x.radius + Math.abs(dy) * y.radius) * (1 + SLACK) + TINY;
  const share = isShared ? a + b : isFirst ? a : b;
  return new Ball(high + rest, lostInSum(high, rest), radius, share, isFirst ? x.source : y.source);
}
