/** The operations under which regular streams are closed. Each gives basis streams for its result, and their sections. */
import { smallGcd } from "../../numbers/integers.js";
import type { Exact } from "../../numbers/num.js";
import { accumulate, mapped, type Vector } from "../polynomials/span.js";
import { composed, monomial, type Polynomial } from "../polynomials/univariate.js";
import { describe, dimensionOf, Representations, sparse, unit, type Representation } from "./representation.js";

type Summand = readonly [stream: Representation, factor: Exact];

/** The index `(step·n + offset) / over`. Where that is negative or not whole, the element counts as zero. */
interface Place {
  readonly step: number;
  readonly offset: number;
  readonly over: number;
}

const NOTHING = new Map<never, Exact>();

function renamed<From, To>(vector: Vector<Exact, From>, keyOf: (key: From) => To): Vector<Exact, To> {
  return new Map([...vector].map(([key, value]) => [keyOf(key), value]));
}

export class Closure extends Representations {
  /** The basis streams are the powers of the index. */
  polynomial(p: Polynomial): Representation {
    return this.minimal({
      top: sparse(p),
      section: (k, digit) => sparse(composed(this.arithmetic, monomial(k), [BigInt(digit), BigInt(this.base)])),
      first: (k) => (k === 0 ? 1n : 0n),
    });
  }

  /** These elements and then zeros. Basis stream `k` is 1 at index `k` alone. */
  finite(elements: readonly Exact[]): Representation {
    return this.minimal<number>({
      top: sparse(elements),
      section: (k, digit) => (k % this.base === digit ? unit((k - digit) / this.base) : NOTHING),
      first: (k) => (k === 0 ? 1n : 0n),
    });
  }

  sum(...summands: Summand[]): Representation {
    return this.minimal(describe(this.sideBySide(summands)));
  }

  firstDifference(a: Representation, b: Representation): bigint | undefined {
    return this.firstNonzero(
      this.sideBySide([
        [a, 1n],
        [b, -1n],
      ]),
    );
  }

  product(a: Representation, b: Representation): Representation {
    const width = dimensionOf(b);
    const [left, right] = [describe(a), describe(b)];
    return this.minimal({
      top: this.pairs(a.top, b.top, width),
      section: (key, digit) =>
        this.pairs(left.section(Math.floor(key / width), digit), right.section(key % width, digit), width),
      first: (key) => this.field.times(left.first(Math.floor(key / width)), right.first(key % width)),
    });
  }

  /**
   * The product as power series. Sections `i` and `j` of the factors meet in section `i + j`, one place later if that
   * carries. So the basis streams are the products of two, at even keys, and the same after a zero, at odd keys.
   */
  seriesProduct(a: Representation, b: Representation): Representation {
    const width = dimensionOf(b);
    const [left, right] = [describe(a), describe(b)];
    const factorsOf = (key: number): number[] => [Math.floor(key / 2 / width), (key >> 1) % width];
    const section = (key: number, digit: number): Vector<Exact> => {
      const [i, j] = factorsOf(key);
      const sum = new Map<number, Exact>();
      for (const own of this.digits) {
        const other = digit - own - (key % 2);
        const carry = other < 0 ? 1 : 0;
        const pairs = this.pairs(left.section(i, own), right.section(j, other + carry * this.base), width);
        accumulate(
          this.field,
          sum,
          renamed(pairs, (pair) => 2 * pair + carry),
          1n,
        );
      }
      return sum;
    };
    const first = (key: number): Exact => {
      const [i, j] = factorsOf(key);
      return key % 2 === 1 ? 0n : this.field.times(left.first(i), right.first(j));
    };
    return this.minimal({ top: renamed(this.pairs(a.top, b.top, width), (pair) => 2 * pair), section, first });
  }

  /** Element `n` is that of `a` at the place. Taking sections leads to finitely many other places. */
  moved(a: Representation, { step = 1, offset = 0, over = 1 }: Partial<Place>): Representation {
    const { base } = this;
    const placed = (vector: Vector<Exact>, ...place: number[]): Vector<Exact, string> =>
      renamed(vector, (i) => [i, ...place].join());
    const section = (key: string, digit: number): Vector<Exact, string> => {
      const [i, step, offset, over] = key.split(",").map(Number);
      const [start, shared] = [step * digit + offset, smallGcd(over, base)];
      if (start % shared !== 0) return NOTHING;
      if (shared > 1) return placed(unit(i), (step * base) / shared, start / shared, over / shared);
      const last = this.digits.find((candidate) => (start - candidate * over) % base === 0)!;
      return placed(a.sections[last][i], step, (start - last * over) / base, over);
    };
    const first = (key: string): Exact => {
      const [i, , offset, over] = key.split(",").map(Number);
      return offset < 0 || offset % over !== 0 ? 0n : this.at({ ...a, top: unit(i) }, BigInt(offset / over));
    };
    return this.minimal({ top: placed(a.top, step, offset, over), section, first });
  }

  private pairs(u: Vector<Exact>, v: Vector<Exact>, width: number): Vector<Exact> {
    return mapped(this.field, u, (i) => renamed(v, (j) => i * width + j));
  }

  private sideBySide(summands: readonly Summand[]): Representation {
    const [top, firsts] = [new Map<number, Exact>(), new Map<number, Exact>()];
    const sections = this.digits.map((): Vector<Exact>[] => []);
    for (const [stream, factor] of summands) {
      const before = sections[0].length;
      const after = (vector: Vector<Exact>): Vector<Exact> => renamed(vector, (i) => before + i);
      accumulate(this.field, top, after(stream.top), factor);
      accumulate(this.field, firsts, after(stream.firsts), 1n);
      for (const digit of this.digits) sections[digit].push(...stream.sections[digit].map(after));
    }
    return { top, sections, firsts };
  }
}
