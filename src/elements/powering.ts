/** Jumps in a linear recurrence: element `n` follows from x^n modulo the characteristic polynomial. */
import { coreOf, minimalRecurrence, type Recurrence } from "../algebra/linear/recurrence.js";
import type { Arithmetic } from "../numbers/arithmetic.js";
import { clearDenominators, coprime } from "../numbers/exact.js";
import { log10 } from "../numbers/float.js";
import { gcd, smallGcd } from "../numbers/integers.js";
import { denominatorOf, type Exact } from "../numbers/num.js";
import { gcdCost, productCost, sumCost, wordsOf } from "../numbers/size.js";
import type { Cursor } from "./cursor.js";

const QUICK_DIGITS = 100_000;

/** Reads a stream through its minimal recurrence, at any index and in any order. */
export class RecurrenceCursor implements Cursor {
  /** The recurrence relates only elements so far apart; each residue class is a stream of its own. */
  private readonly stride: bigint;
  private readonly classes = new Map<bigint, RecurrenceCursor>();
  private readonly whole: IntegerRecurrence;

  constructor(
    private readonly recurrence: Recurrence,
    private readonly arithmetic: Arithmetic,
    /** For a recurrence in integers: the elements need only be right modulo this. */
    private readonly modulus?: bigint,
  ) {
    const core = coreOf(recurrence);
    this.stride = BigInt(core.reduce<number>((stride, c, k) => (c === 0n ? stride : smallGcd(stride, k + 1)), 0));
    this.whole = new IntegerRecurrence(core, recurrence.initial.slice(recurrence.transient), arithmetic, modulus);
  }

  at(index: number | bigint): Exact {
    const { initial, transient } = this.recurrence;
    if (index < initial.length) return initial[Number(index)];
    const n = BigInt(index) - BigInt(transient);
    if (this.stride <= 1n || this.modulus) return this.whole.at(n);
    const residue = n % this.stride;
    let cursor = this.classes.get(residue);
    if (!cursor) {
      const length = (2 * (initial.length - transient)) / Number(this.stride);
      const terms = Array.from({ length }, (_, k) => this.whole.at(residue + BigInt(k) * this.stride));
      cursor = new RecurrenceCursor(minimalRecurrence(terms, this.arithmetic.meter), this.arithmetic);
      this.classes.set(residue, cursor);
    }
    return cursor.at(n / this.stride);
  }
}

/** The recurrence of y(n) = scale · ratio^n · a(n), which is whole throughout, so that one gcd at the end suffices. */
class IntegerRecurrence {
  private readonly ratio: bigint = 1n;
  private readonly scale: bigint;
  /** The digits that the denominator of a(n) gains at each step, at least. */
  private readonly denominatorRate: number;
  private readonly coefficients: bigint[];
  /** The first `2·order − 1` terms. */
  private readonly first: bigint[];
  /** The `order` terms from `position` on. */
  private window: bigint[];
  private position = 0n;

  constructor(
    core: readonly Exact[],
    initial: readonly Exact[],
    private readonly arithmetic: Arithmetic,
    private readonly modulus: bigint | undefined,
  ) {
    const scaled = (x: Exact, k: number): Exact => arithmetic.times(x, arithmetic.integerPower(this.ratio, BigInt(k)));
    for (const [k, c] of core.entries()) this.ratio *= rootAbove(denominatorOf(scaled(c, k + 1)), k + 1);
    this.denominatorRate = core.reduce<number>((most, c, k) => Math.max(most, log10(denominatorOf(c)) / (k + 1)), 0);
    this.coefficients = core.map((c, k) => scaled(c, k + 1) as bigint);
    ({ integers: this.window, scale: this.scale } = clearDenominators(initial.map(scaled)));
    this.first = [...this.window];
    while (this.first.length < 2 * core.length - 1) this.first.push(this.following(this.first));
  }

  at(n: bigint): Exact {
    const order = this.coefficients.length;
    if (order === 0) return 0n;
    this.expectDigits(this.denominatorRate * Number(n));
    if (n < this.position || n > this.position + BigInt(4 * order + 16)) {
      const power = this.power(n);
      this.window = power.map((_, shift) => this.dot(power, (k) => this.first[shift + k]));
      this.position = n;
    }
    for (; this.position < n; this.position++) this.window = [...this.window.slice(1), this.following(this.window)];
    return this.arithmetic.checked(this.unscaled(this.window[0], n));
  }

  /** The limit applies to the answer, so only a forecast for the answer refuses, and only where the work would be long. */
  private expectDigits(forecast: number): void {
    if (forecast > QUICK_DIGITS) this.arithmetic.expectDigits(0.98 * forecast);
  }

  private following(terms: readonly bigint[]): bigint {
    return this.dot(this.coefficients, (k) => terms[terms.length - 1 - k]);
  }

  private dot(factors: readonly bigint[], term: (k: number) => bigint): bigint {
    return this.reduced(
      factors.reduce((sum, factor, k) => (factor === 0n ? sum : sum + this.product(factor, term(k))), 0n),
    );
  }

  private reduced(n: bigint): bigint {
    return this.modulus ? n % this.modulus : n;
  }

  private product(a: bigint, b: bigint): bigint {
    if (a === 1n) return b;
    this.arithmetic.meter.spend(productCost(wordsOf(a), wordsOf(b)));
    return a * b;
  }

  /** x^n modulo the characteristic polynomial, from the constant term up. */
  private power(n: bigint): bigint[] {
    const order = this.coefficients.length;
    const bits = n.toString(2);
    let [power, words] = [[1n], 1];
    for (let at = 0; at < bits.length; at++) {
      const shift = Number(bits[at]);
      const square = new Array<bigint>(Math.max(order, 2 * power.length - 1 + shift)).fill(0n);
      power.forEach((a, i) => {
        for (let j = i; j < power.length && a !== 0n; j++)
          square[i + j + shift] += this.product(a, power[j]) << (j > i ? 1n : 0n);
      });
      while (square.length > order) {
        const top = this.reduced(square.pop()!);
        this.arithmetic.meter.spend(order * sumCost(2 * words, 0));
        this.coefficients.forEach((c, k) => c !== 0n && (square[square.length - 1 - k] += this.product(c, top)));
      }
      const before = words;
      power = square.map((c) => this.reduced(c));
      words = power.reduce((most, c) => Math.max(most, wordsOf(c)), 1);
      // Once the size doubles with the exponent, it is known what it will come to.
      const growth = !this.modulus && words > 4000 && words > 1.9 * before ? 2 ** (bits.length - 1 - at) : 1;
      const cancelling = (log10(this.ratio) - this.denominatorRate) * Number(n >> BigInt(bits.length - 1 - at));
      this.expectDigits((words * 64 * Math.log10(2) - cancelling) * growth);
    }
    return power;
  }

  /** Only the primes of `scale · ratio` can cancel, and usually few of them do. */
  private unscaled(y: bigint, n: bigint): Exact {
    if (y === 0n || this.scale * this.ratio === 1n) return y;
    const half = (log10(this.ratio) * Number(n)) / 38;
    this.arithmetic.meter.spend(this.ratio === 1n ? 0 : productCost(half, half));
    const denominator = this.ratio === 1n ? this.scale : this.scale * this.ratio ** n;
    let common = 1n;
    for (let probe = this.scale * this.ratio; ; probe *= probe) {
      this.arithmetic.meter.spend(2 * gcdCost(wordsOf(denominator), wordsOf(probe)));
      const found = gcd(y, gcd(denominator, probe));
      if (found === common) return coprime(y / common, denominator / common);
      common = found;
    }
  }
}

/** A small number whose `k`-th power is a multiple of `n`. */
function rootAbove(n: bigint, k: number): bigint {
  let [root, rest] = [1n, n];
  for (let p = 2n; p < 100n && rest > 1n; p++) {
    for (let times = 0; rest % p === 0n; times++, rest /= p) if (times % k === 0) root *= p;
  }
  return root * rest;
}
