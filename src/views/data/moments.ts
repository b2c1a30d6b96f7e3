/** The mean and the variance of many numbers, exactly, so that neither cancellation nor overflow spoils them. */
import type { Enclosed, Enclosing } from "../../elements/enclosures/operations.js";
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { toExact } from "../../numbers/float.js";
import { bitLength } from "../../numbers/integers.js";
import { denominatorOf, numeratorOf, type Exact, type Real } from "../../numbers/num.js";
import { sizeOf } from "../../numbers/size.js";

/** Decimals and doubles have fewer. With many more, as in `1/n`, the exact sum would be enormous. */
const MOST_DENOMINATORS = 2000;
const KEPT_BITS = 256;

export class Moments {
  count = 0;
  /** False once a value has been rounded, to some 70 digits of its distance from an earlier one. */
  isExact = true;
  /** For each denominator, the sums of its numerators and of their squares. Adding to these needs no gcd. */
  private readonly sums = new Map<bigint, { values: bigint; squares: bigint }>();
  private anchor?: Exact;

  constructor(private readonly arithmetic: Arithmetic) {}

  add(real: Real): void {
    const value = toExact(real);
    const hasRoom = this.sums.size < MOST_DENOMINATORS || this.sums.has(denominatorOf(value));
    const [top, bottom] = hasRoom ? [numeratorOf(value), denominatorOf(value)] : this.rounded(value);
    this.arithmetic.meter.spend(2 * sizeOf(value));
    let sums = this.sums.get(bottom);
    if (!sums) this.sums.set(bottom, (sums = { values: 0n, squares: 0n }));
    sums.values += top;
    sums.squares += top * top;
    this.count++;
  }

  /** `spread` is the sum of the squared distances from the mean. There must be a value. */
  totals(): { mean: Exact; spread: Exact } {
    const { arithmetic } = this;
    let [total, squares]: Exact[] = [0n, 0n];
    for (const [bottom, sums] of this.sums) {
      total = arithmetic.plus(total, arithmetic.over(sums.values, bottom));
      squares = arithmetic.plus(squares, arithmetic.over(sums.squares, bottom * bottom));
    }
    const mean = arithmetic.over(total, BigInt(this.count));
    return { mean, spread: arithmetic.minus(squares, arithmetic.times(mean, total)) };
  }

  /** A numerator, and one of a few denominators. */
  private rounded(value: Exact): [bigint, bigint] {
    const anchor = (this.anchor ??= value);
    const [top, bottom] = [numeratorOf(anchor), denominatorOf(anchor)];
    const distance = numeratorOf(value) * bottom - top * denominatorOf(value);
    const lacking = KEPT_BITS + bitLength(denominatorOf(value)) - bitLength(distance);
    const shift = BigInt(64 * Math.max(0, Math.ceil(lacking / 64)));
    this.isExact = false;
    return [(top << shift) + (distance << shift) / denominatorOf(value), bottom << shift];
  }
}

const [PLUS, MINUS, TIMES, OVER] = (["+", "-", "*", "/"] as const).map((operation) => ({ operation }));

/** The same from enclosures. It sums distances from the first value, so that a large mean cancels nothing. */
export class EnclosedMoments {
  count = 0;
  readonly isExact = false;
  private anchor: Enclosed | undefined;
  private total: Enclosed = 0n;
  private squares: Enclosed = 0n;

  constructor(private readonly enclosing: Enclosing) {}

  add(element: Enclosed): void {
    const { enclosing } = this;
    const value = typeof element === "number" ? toExact(element) : element;
    const distance = enclosing.operate(MINUS, value, (this.anchor ??= value));
    this.total = enclosing.operate(PLUS, this.total, distance);
    this.squares = enclosing.operate(PLUS, this.squares, enclosing.operate(TIMES, distance, distance));
    this.count++;
  }

  totals(): { mean: Enclosed; spread: Enclosed } {
    const { enclosing, total } = this;
    const offset = enclosing.operate(OVER, total, BigInt(this.count));
    return {
      mean: enclosing.operate(PLUS, this.anchor!, offset),
      spread: enclosing.operate(MINUS, this.squares, enclosing.operate(TIMES, offset, total)),
    };
  }
}
