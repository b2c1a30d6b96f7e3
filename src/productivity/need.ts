/** How many elements of one stream it takes to give the first `n` of another, as a function of `n`. */
import { smallGcd } from "../numbers/integers.js";

/** A function whose pattern takes longer than this to settle is cut short, and is infinite from there on. */
const LONGEST = 2048;
const KEPT = 64;
const LARGEST = 2 ** 40;

/**
 * It is 0 at 0, never falls, and in the end rises by `rise` in each `period`. Infinity stands for some finite number
 * that is not known. Every operation is exact or errs upwards, and equal functions have equal fields.
 */
export class Need {
  private constructor(
    /** Up to the end of the first period. */
    readonly values: readonly number[],
    readonly period: number,
    readonly rise: number,
  ) {}

  /** `count` must follow its pattern from `start` on. */
  static of(count: (n: number) => number, start: number, period = 1): Need {
    if (start + period > LONGEST) return Need.of((n) => (n < KEPT ? count(n) : Infinity), KEPT);
    const values = [0];
    for (let n = 1; n <= Math.max(1, start) + period && values[n - 1] < Infinity; n++) {
      const value = count(n);
      values.push(value > LARGEST ? Infinity : value);
    }
    if (values.at(-1) === Infinity) return new Need(values, 1, 0);
    const stepAt = (n: number): number => values[n + 1] - values[n];
    let [first, length] = [values.length - 1 - period, 1];
    const repeats = (): boolean => values.every((_, n) => n < first + length || !(stepAt(n) - stepAt(n - length)));
    while (period % length !== 0 || !repeats()) length++;
    while (first > 0 && stepAt(first - 1) === stepAt(first - 1 + length)) first--;
    return new Need(values.slice(0, first + length), length, values[first + length] - values[first]);
  }

  static constant(count: number): Need {
    return Need.of(() => count, 1);
  }

  /** `n + by`, and not below 0. */
  static shifted(by: number): Need {
    return Need.of((n) => Math.max(0, n + by), Math.max(1, -by));
  }

  /** Carries on the simplest pattern in the first values. It is only a guess. */
  static continuing(values: readonly number[]): Need {
    for (let size = 1; 2 * size < values.length; size++) {
      for (let period = 1; period <= size; period++) {
        const start = size - period;
        const rise = values[size] - values[start];
        if (values.every((value, n) => n < size || value - values[n - period] === rise))
          return Need.of((n) => values[n], start, period);
      }
    }
    return Need.of((n) => values[n] ?? Infinity, values.length);
  }

  get start(): number {
    return this.values.length - this.period;
  }

  at(n: number): number {
    const { values, period, rise } = this;
    if (n < values.length) return values[n];
    if (rise === 0) return values[values.length - 1];
    if (n === Infinity) return n;
    const laps = Math.floor((n - this.start) / period);
    return values[n - laps * period] + laps * rise;
  }

  /** What this needs for as many elements as `outer` asks of it. */
  after(outer: Need): Need {
    if (this === SAME || outer === NOTHING) return outer;
    if (outer === SAME || this === NOTHING) return this;
    const count = (n: number): number => this.at(outer.at(n));
    if (outer.rise === 0) return Need.of(count, outer.start);
    const laps = Math.ceil(Math.max(0, this.start - outer.at(outer.start)) / outer.rise);
    const period = (outer.period * this.period) / smallGcd(outer.rise, this.period);
    return Need.of(count, outer.start + laps * outer.period, period);
  }

  /** The greater of the two at each `n`. */
  and(other: Need): Need {
    if (other === this || other === NOTHING) return this;
    if (this === NOTHING) return other;
    const count = (n: number): number => Math.max(this.at(n), other.at(n));
    const start = Math.max(this.start, other.start);
    if (count(start) === Infinity) return Need.of(count, start);
    const period = (this.period * other.period) / smallGcd(this.period, other.period);
    const gain = (this.rise * period) / this.period - (other.rise * period) / other.period;
    if (gain === 0 || period > LONGEST) return Need.of(count, start, period);
    // The steeper one is the greater for good, once it has made up for what it lags behind.
    const [steep, flat] = gain > 0 ? [this, other] : [other, this];
    const lag = Math.max(0, flat.at(start + period) - steep.at(start));
    return Need.of(count, start + period * Math.ceil(lag / Math.abs(gain)), steep.period);
  }

  equals({ values, period, rise }: Need): boolean {
    const isAlike = period === this.period && rise === this.rise && values.length === this.values.length;
    return isAlike && values.every((value, n) => value === this.values[n]);
  }

  isWithin(other: Need): boolean {
    return this.and(other).equals(other);
  }

  /** The values before the first at which the two differ, up to `most` of them. */
  sharedWith(other: Need, most: number): number[] {
    const shared: number[] = [];
    while (shared.length < most && this.at(shared.length) === other.at(shared.length))
      shared.push(this.at(shared.length));
    return shared;
  }
}

export const NOTHING = Need.constant(0);
export const SAME = Need.shifted(0);
export const ONE_FEWER = Need.shifted(-1);
/** A number, or the first element. */
export const ONE = Need.constant(1);
export const ANY = Need.constant(Infinity);

/** For reading at the indices `(step·i + offset) / over`, rounded down. */
export function stepping(step: number, offset: number, over = 1): Need {
  const start = step === 0 ? 1 : 1 + Math.max(0, Math.ceil(-offset / step));
  return Need.of((n) => 1 + Math.max(0, Math.floor((step * (n - 1) + offset) / over)), start, over);
}

/** Of operand `place`, where `count` operands take turns. */
export function inTurn(place: number, count: number): Need {
  return Need.of((n) => Math.max(0, Math.ceil((n - place) / count)), 1, count);
}
