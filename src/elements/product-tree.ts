import { SignProof } from "../algebra/induction/signs.js";
import { Analysis } from "../algebra/linear/analysis.js";
import { grouped } from "../base/words.js";
import { clearDenominators, fraction } from "../numbers/exact.js";
import { gcd } from "../numbers/integers.js";
import { isExact, type Exact, type Num } from "../numbers/num.js";
import { gcdCost, productCost, wordsOf } from "../numbers/size.js";
import { reachable } from "../streams/graph.js";
import type { Stream } from "../streams/node.js";
import type { Reader } from "../streams/reader.js";
import type { Cursor, Scan } from "./cursor.js";
import type { LinearSystem, Powers } from "./linearise.js";
import { productByPrimes } from "./primes.js";
import { constantAt } from "./schedule.js";

/** A square matrix or a column, row by row, as integers over one denominator. */
interface Scaled {
  readonly integers: readonly bigint[];
  readonly scale: bigint;
}

/** A place in a sparse matrix, with its values at one index after another. */
interface Cell {
  readonly row: number;
  readonly column: number;
  readonly values: Iterator<Num, void>;
}

/** Steps that are multiplied one by one before they enter the tree. */
const LEAF = 32;
/** Beyond this size a product is applied to the vector, which is then reduced and checked against the digit limit. */
const MOST_WORDS = 1 << 16;
const PROOF_BUDGET = 1e6;

/**
 * Jumps in v(n+1) = M(n)·v(n) by multiplying the matrices in a balanced tree, so that the large multiplications are
 * few, and with no gcd until the end. It gives up at a coefficient that is not exact.
 */
export class ProductTree implements Cursor {
  private vector: Scaled | undefined;
  private position = 0;
  private isAtRest = false;
  /** Looking for a state of rest unbalances the tree, so it is done only so often. */
  private checksLeft = 8;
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
    if (!this.vector) return undefined;
    const cells = this.cellsOf([this.system.output], index, index);
    this.reader.meter.spend(cells.length * productCost(largest(this.vector), 1));
    const element = stepped(this.vector, 1, cells, 1);
    if (!element) return undefined;
    const { integers, scale } = element;
    this.reader.meter.spend(gcdCost(wordsOf(integers[0]), wordsOf(scale)));
    return this.reader.arithmetic.checked(fraction(integers[0], scale));
  }

  private initialValue(powers: Powers): Exact | undefined {
    const { arithmetic } = this.reader;
    let product: Exact = 1n;
    for (const [
      {
        parameters: { head },
      },
      exponent,
    ] of powers) {
      if (!isExact(head) || (head === 0n && exponent < 0)) return undefined;
      product = arithmetic.times(product, arithmetic.integerPower(head, BigInt(exponent)));
    }
    return product;
  }

  private cellsOf(rows: readonly ReadonlyMap<number, Stream>[], from: number, last: number): Cell[] {
    return rows.flatMap((cells, row) =>
      [...cells].map(([column, stream]) => ({ row, column, values: this.scan(stream, from, last, 1) })),
    );
  }

  private advance(index: number): void {
    if (!this.vector || this.position === index || this.isAtRest) return;
    const { size } = this;
    const factor = this.singleFactor(index - this.position);
    if (factor !== undefined) {
      [this.vector, this.position] = [this.multiply(clearDenominators([factor]), this.vector), index];
      return;
    }
    const cells = this.cellsOf(this.system.step, this.position, index - 1);
    const identity = { integers: Array.from({ length: size ** 2 }, (_, at) => (at % (size + 1) ? 0n : 1n)), scale: 1n };
    /** Products of ever fewer leaves, the earliest first, like the bits of a counter. */
    const tree: { product: Scaled; leaves: number }[] = [];
    while (this.position < index) {
      const steps = Math.min(LEAF, index - this.position);
      this.reader.meter.spend(steps * (4 + cells.length * size));
      let product = stepped(identity, size, cells, steps);
      if (!product) return void (this.vector = undefined);
      this.position += steps;
      const isSingular = this.checksLeft > 0 && hasZeroRow(product, size);
      let leaves = 1;
      for (; tree.at(-1)?.leaves === leaves; leaves *= 2) product = this.multiply(product, tree.pop()!.product);
      tree.push({ product: product, leaves });
      if (tree.length === 1 && largest(product) > MOST_WORDS)
        this.vector = this.reduced(this.multiply(tree.pop()!.product, this.vector));
      if (!isSingular) continue;
      this.checksLeft -= 1;
      this.vector = this.applied(tree.splice(0), this.vector);
      this.isAtRest = this.restsForEver(this.vector);
      if (this.isAtRest) return;
    }
    this.vector = this.applied(tree, this.vector);
  }

  private applied(tree: readonly { product: Scaled }[], vector: Scaled): Scaled {
    if (tree.length === 0) return vector;
    const all = tree.map(({ product }) => product).reduceRight((later, earlier) => this.multiply(later, earlier));
    return this.multiply(all, vector);
  }

  /** Whether no step changes the vector any more. Zero times an undefined number or a float is not an exact zero. */
  private restsForEver({ integers }: Scaled): boolean {
    const { reader, system, position } = this;
    const stays = (row: ReadonlyMap<number, Stream>, at: number): boolean =>
      (integers[at] === 0n || row.has(at)) &&
      [...row].every(
        ([column, factor]) => integers[column] === 0n || (column === at && constantAt(factor, reader) === 1n),
      );
    if (!system.step.every(stays)) return false;
    const factors = system.step.flatMap((row) => [...row.values()]);
    return !!reader.meter.attempt(PROOF_BUDGET, () => {
      const signs = new SignProof([...reachable(factors)], new Analysis(reader, PROOF_BUDGET / 8));
      return factors.every((factor) => signs.isExactFrom(position, factor));
    });
  }

  /** Where the state is one number, what so many steps multiply it by, if that is quicker to find from its primes. */
  private singleFactor(steps: number): Exact | undefined {
    const [coefficient] = this.size === 1 && steps > 4 * LEAF ? this.system.step[0].values() : [];
    if (!coefficient) return undefined;
    const values = this.scan(coefficient, this.position, this.position + steps - 1, 1);
    return productByPrimes(values, steps, this.reader.arithmetic);
  }

  private multiply(a: Scaled, b: Scaled): Scaled {
    this.reader.meter.spend(
      ((a.integers.length * b.integers.length) / this.size) * productCost(largest(a), largest(b)),
    );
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

/** `start`, which has `columns` columns, with the next `steps` matrices applied. Nothing at a value that is not exact. */
function stepped(start: Scaled, columns: number, cells: readonly Cell[], steps: number): Scaled | undefined {
  let [now, next, scale] = [start.integers.slice(), start.integers.slice(), start.scale];
  const values = new Array<Exact>(cells.length).fill(0n);
  for (let step = 0; step < steps; step++) {
    let whole = true;
    for (let at = 0; at < cells.length; at++) {
      const value = cells[at].values.next().value;
      if (!isExact(value)) return undefined;
      values[at] = value;
      whole &&= typeof value === "bigint";
    }
    const cleared = whole ? undefined : clearDenominators(values);
    const factors = cleared?.integers ?? (values as bigint[]);
    if (cleared) scale *= cleared.scale;
    for (let at = 0; at < next.length; at++) next[at] = 0n;
    for (let at = 0; at < cells.length; at++) {
      const to = cells[at].row * columns;
      const from = cells[at].column * columns;
      for (let k = 0; k < columns; k++) {
        const term = factors[at] * now[from + k];
        next[to + k] = next[to + k] === 0n ? term : next[to + k] + term;
      }
    }
    const spare = now;
    now = next;
    next = spare;
  }
  return { integers: now, scale };
}

function hasZeroRow({ integers }: Scaled, size: number): boolean {
  return integers.some((_, at) => at % size === 0 && integers.slice(at, at + size).every((entry) => entry === 0n));
}

function largest({ integers, scale }: Scaled): number {
  return integers.reduce((most, integer) => Math.max(most, wordsOf(integer)), wordsOf(scale));
}
