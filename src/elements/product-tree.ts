import type { Stream } from "../calculus/values.js";
import { clearDenominators, fraction } from "../numbers/exact.js";
import { gcd } from "../numbers/integers.js";
import { isExact, type Exact, type Num } from "../numbers/num.js";
import { gcdCost, productCost, wordsOf } from "../numbers/size.js";
import { grouped } from "../words.js";
import type { Cursor, Scan } from "./cursor.js";
import type { LinearSystem, Powers } from "./linearise.js";
import type { Reader } from "./reader.js";

/** A square matrix or a column, row by row, as integers over one denominator. */
interface Scaled {
  readonly integers: readonly bigint[];
  readonly scale: bigint;
}

/** Steps that are multiplied one by one before they enter the tree. */
const LEAF = 16;
/** Beyond this size a product is applied to the vector, which is then reduced and checked against the digit limit. */
const MOST_WORDS = 1 << 16;

/**
 * Jumps in v(n+1) = M(n)·v(n) by multiplying the matrices in a balanced tree, so that the large multiplications are
 * few, and with no gcd until the end. It gives up at a coefficient that is not exact.
 */
export class ProductTree implements Cursor {
  private vector: Scaled | undefined;
  private position = 0;
  private readonly size: number;

  constructor(
    private readonly system: LinearSystem,
    private readonly reader: Reader,
    private readonly scan: Scan,
  ) {
    this.size = system.entries.length;
    const initial = system.entries.map((powers) => this.initialValue(powers));
    this.vector = initial.every((value) => value !== undefined) ? clearDenominators(initial) : undefined;
  }

  at(index: number): Num | undefined {
    if (index < this.position) return undefined;
    const activity = (): string => `element ${grouped(this.position)} of ${grouped(index)}`;
    this.reader.meter.doing(activity, () => this.advance(index));
    const weights = this.vector && this.rows([this.system.output], index, index)();
    if (!weights) return undefined;
    const { integers, scale } = this.multiply(weights, this.vector!);
    this.reader.meter.spend(gcdCost(wordsOf(integers[0]), wordsOf(scale)));
    return this.reader.arithmetic.checked(fraction(integers[0], scale));
  }

  private initialValue(powers: Powers): Exact | undefined {
    const { arithmetic } = this.reader;
    let product: Exact = 1n;
    for (const [{ head }, exponent] of powers) {
      if (!isExact(head) || (head === 0n && exponent < 0)) return undefined;
      product = arithmetic.times(product, arithmetic.integerPower(head, BigInt(exponent)));
    }
    return product;
  }

  /** A function that gives the matrix with these rows at `from`, then at `from + 1`, and so on. */
  private rows(rows: readonly ReadonlyMap<number, Stream>[], from: number, last: number): () => Scaled | undefined {
    const cells = rows.flatMap((row, i) =>
      [...row].map(([j, stream]) => ({ at: i * this.size + j, values: this.scan(stream, from, last, 1) })),
    );
    const zeros = new Array<Exact>(rows.length * this.size).fill(0n);
    return () => {
      const matrix = zeros.slice();
      for (const { at, values } of cells) {
        const value = values.next().value;
        if (!isExact(value)) return undefined;
        matrix[at] = value;
      }
      return clearDenominators(matrix);
    };
  }

  private advance(index: number): void {
    if (!this.vector || this.position === index) return;
    const next = this.rows(this.system.step, this.position, index - 1);
    /** Products of ever fewer leaves, the earliest first, like the bits of a counter. */
    const tree: { product: Scaled; leaves: number }[] = [];
    while (this.position < index) {
      let product: Scaled | undefined;
      const steps = Math.min(LEAF, index - this.position);
      this.reader.meter.spend(steps * (4 + this.size ** 3));
      for (let step = 0; step < steps; step++) {
        const matrix = next();
        if (!matrix) return void (this.vector = undefined);
        product = product ? this.product(matrix, product) : matrix;
      }
      this.position += steps;
      let leaves = 1;
      for (; tree.at(-1)?.leaves === leaves; leaves *= 2) product = this.multiply(product!, tree.pop()!.product);
      tree.push({ product: product!, leaves });
      if (tree.length === 1 && largest(product!) > MOST_WORDS)
        this.vector = this.reduced(this.multiply(tree.pop()!.product, this.vector));
    }
    if (tree.length === 0) return;
    const rest = tree.map(({ product }) => product).reduceRight((later, earlier) => this.multiply(later, earlier));
    this.vector = this.multiply(rest, this.vector);
  }

  private multiply(a: Scaled, b: Scaled): Scaled {
    this.reader.meter.spend(
      ((a.integers.length * b.integers.length) / this.size) * productCost(largest(a), largest(b)),
    );
    return this.product(a, b);
  }

  private product(a: Scaled, b: Scaled): Scaled {
    const { size } = this;
    const columns = b.integers.length / size;
    const integers: bigint[] = [];
    for (let row = 0; row < a.integers.length; row += size) {
      for (let column = 0; column < columns; column++) {
        let sum = 0n;
        for (let k = 0; k < size; k++) {
          const x = a.integers[row + k];
          if (x !== 0n)
            sum = sum === 0n ? x * b.integers[k * columns + column] : sum + x * b.integers[k * columns + column];
        }
        integers.push(sum);
      }
    }
    return { integers, scale: a.scale === 1n ? b.scale : a.scale * b.scale };
  }

  private reduced(vector: Scaled): Scaled {
    const { meter, arithmetic } = this.reader;
    let common = vector.scale;
    for (const integer of vector.integers) {
      meter.spend(gcdCost(wordsOf(common), wordsOf(integer)));
      common = gcd(common, integer);
    }
    const result =
      common === 1n ? vector : { integers: vector.integers.map((n) => n / common), scale: vector.scale / common };
    // Entries that share a denominator can each be smaller than they look.
    arithmetic.expectDigits(largest(result) * 64 * Math.log10(2) * (result.scale === 1n ? 0.999 : 0.5));
    return result;
  }
}

function largest({ integers, scale }: Scaled): number {
  return integers.reduce((most, integer) => Math.max(most, wordsOf(integer)), wordsOf(scale));
}
