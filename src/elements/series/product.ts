/**
 * The product of two power series, one coefficient at a time, as a cycle needs it (van der Hoeven's relaxed
 * multiplication). The pairs of indices are covered by square tiles that double in size away from the axes. All of a
 * tile's factors are known by the time its first sum is needed, so it can be multiplied out at once where that pays.
 */
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { fraction } from "../../numbers/exact.js";
import type { Exact, Num } from "../../numbers/num.js";
import { gcdCost, productCost, wordsOf } from "../../numbers/size.js";
import { Coefficients, type Room } from "./coefficients.js";
import { packedCost, packedProduct } from "./packing.js";

/** The side of the smallest tiles. */
const EDGE = 16;
/** So few terms are added up as fractions. */
const FEW = 6;

/** The terms `a(size + i) · b(start + j)` for `i` and `j` below `size`. */
interface Tile {
  readonly start: number;
  /** How many terms have been multiplied one by one. */
  done: number;
  /** Its sums by `i + j`, over the denominator `scale`, and the room that they take. */
  packed?: { readonly sums: readonly bigint[]; readonly scale: bigint; readonly words: number };
}

/** The steps to multiply two integers of so many words, and add the result to a sum. */
function termCost(x: number, y: number): number {
  return productCost(x, y) + (x + y) / 3 - 3;
}

export class Product {
  readonly left: Coefficients;
  readonly right: Coefficients;
  /** The highest index that has been asked for. */
  furthest = 0;
  /** Two tiles of each size on each side of the diagonal meet an index. */
  private readonly tiles: (Tile | undefined)[] = [];
  private previous = 0;
  /** How many coefficients have been read one after another. */
  private run = 0;

  constructor(
    private readonly arithmetic: Arithmetic,
    private readonly room: Room,
    isSquare: boolean,
  ) {
    this.left = new Coefficients(arithmetic.meter, room);
    this.right = isSquare ? this.left : new Coefficients(arithmetic.meter, room);
  }

  /** Both factors must be known up to `index`. Nothing where only the operator's own rule will do. */
  at(index: number): Num | undefined {
    const { left, right, arithmetic } = this;
    [this.run, this.previous] = [index === this.previous + 1 ? this.run + 1 : 0, index];
    const count = index + 1;
    if (Math.min(left.exactCount, right.exactCount) < count) return this.inFloats(index);
    const [sparse, other] = left.ranks[count] <= right.ranks[count] ? [left, right] : [right, left];
    const terms = sparse.ranks[count];
    if (terms <= FEW) {
      const termAt = (at: number): Exact =>
        arithmetic.times(sparse.values[at] as Exact, other.values[index - at] as Exact);
      return sparse.support.slice(0, terms).reduce<Exact>((sum, at) => arithmetic.plus(sum, termAt(at)), 0n);
    }
    if (!left.clearDenominators(count) || !right.clearDenominators(count)) return undefined;
    const scale = left.scale * right.scale;
    const isDirect = this.run === 0 || terms <= 4 * EDGE + 2 * Math.sqrt(index);
    const sum = isDirect ? this.direct(sparse, other, 0, count, index) : this.tiled(index, scale);
    if (scale !== 1n) arithmetic.meter.spend(gcdCost(wordsOf(sum), wordsOf(scale)));
    // The arithmetic checks the limit on digits, and may reduce to a remainder.
    return arithmetic.add(sum === 0n ? sum : fraction(sum, scale), 0n);
  }

  /** In the order of the operator's rule, since rounding depends on it. Every term must be a float. */
  private inFloats(index: number): number | undefined {
    const { left, right } = this;
    const [a, b] = [left.asDoubles(), right.asDoubles()];
    this.arithmetic.meter.spend(index / 4);
    let sum = -0;
    for (let at = 0; at <= index; at++) {
      if (typeof left.values[at] !== "number" && typeof right.values[index - at] !== "number") return undefined;
      sum += a[at] * b[index - at];
    }
    return Number.isFinite(sum) ? sum : undefined;
  }

  /** The terms `a(i) · b(index − i)` for `i` from `from` up to but not including `to`. */
  private direct(a: Coefficients, b: Coefficients, from: number, to: number, index: number): bigint {
    const [low, high] = [index + 1 - to, index + 1 - from];
    const terms = a.countIn(from, to);
    if (b.countIn(low, high) < terms) return this.direct(b, a, low, high, index);
    this.arithmetic.meter.spend(terms * termCost(a.wordsIn(from, to), b.wordsIn(low, high)));
    const { support, ranks, integers } = a;
    let sum = 0n;
    for (let rank = ranks[from]; rank < ranks[to]; rank++) {
      const x = integers[support[rank]];
      const y = b.integers[index - support[rank]];
      if (y !== 0n) sum = x === 1n ? sum + y : x === -1n ? sum - y : sum + x * y;
    }
    return sum;
  }

  /** The two sides of the diagonal mirror each other, so a square needs only one. */
  private tiled(index: number, scale: bigint): bigint {
    const { left, right } = this;
    const side = (a: Coefficients, b: Coefficients, place: number): bigint => {
      let sum = this.direct(a, b, 0, EDGE, index);
      for (let size = EDGE; 3 * size <= index; size *= 2, place += 4) {
        const last = Math.floor(index / size) - 1;
        for (let column = Math.max(2, last - 1); column <= last; column++)
          sum += this.fromTile(a, b, size, this.tileAt(place + (column % 2), column * size), index, scale);
      }
      return sum;
    };
    // Of the tiles on the diagonal, only one meets an index.
    const size = 2 ** (30 - Math.clz32(index));
    const diagonal = this.fromTile(left, right, size, this.tileAt(0, size), index, scale);
    return diagonal + (left === right ? 2n * side(left, left, 1) : side(left, right, 1) + side(right, left, 3));
  }

  private tileAt(place: number, start: number): Tile {
    const tile = this.tiles[place];
    if (tile?.start === start) return tile;
    this.room.words += tile?.packed?.words ?? 0;
    return (this.tiles[place] = { start, done: 0 });
  }

  private fromTile(a: Coefficients, b: Coefficients, size: number, tile: Tile, index: number, scale: bigint): bigint {
    const offset = index - size - tile.start;
    const packed = (tile.packed ??= this.packedIfItPays(a, b, size, tile, offset, scale));
    if (packed) return packed.scale === scale ? packed.sums[offset] : packed.sums[offset] * (scale / packed.scale);
    const [from, to] = [Math.max(0, offset + 1 - size), Math.min(size, offset + 1)];
    tile.done += to - from;
    return this.direct(a, b, size + from, size + to, index);
  }

  /** It pays once the terms that are done and those in sight cost more. A reader that has come far will go on. */
  private packedIfItPays(
    a: Coefficients,
    b: Coefficients,
    size: number,
    { start, done }: Tile,
    offset: number,
    scale: bigint,
  ): Tile["packed"] {
    const ahead = this.furthest > this.previous ? this.furthest - this.previous : this.run / 4;
    const below = (end: number): number => (end <= size ? end ** 2 / 2 : size ** 2 - (2 * size - end) ** 2 / 2);
    const terms = done + below(Math.min(2 * size, offset + 1 + ahead)) - below(offset);
    const density = (a.countIn(size, 2 * size) * b.countIn(start, start + size)) / size ** 2;
    const [x, y] = [a.wordsIn(size, 2 * size), b.wordsIn(start, start + size)];
    const words = 2 * size * (x + y + 3);
    if (terms * density * termCost(x, y) < packedCost(size, x + y) || words > this.room.words) return undefined;
    const factors = [a.integers.slice(size, 2 * size), b.integers.slice(start, start + size)] as const;
    const sums = packedProduct(...factors, this.arithmetic.meter);
    this.room.words -= words;
    return { sums, scale, words };
  }
}
