import type { Arithmetic } from "../../numbers/arithmetic.js";
import { Undefined, type Num, type Real } from "../../numbers/num.js";
import type { Progress, Stream } from "../../streams/node.js";
import { Reader } from "../../streams/reader.js";
import type { Room } from "./coefficients.js";
import { Product } from "./product.js";

/** Below this index, the operator's own rule is as quick. */
const SHORT = 12;
/** The tables may take half as much as the limit `memory`. */
const WORDS_PER_MB = 1e6 / 16;

export function isSeriesProduct(node: Stream): boolean {
  return node.kind === "convolution";
}

/** The plain reader, with a quicker way to add up the terms of `conv`. It needs the same elements, in the same order. */
export class SeriesReader extends Reader {
  private readonly products = new Map<Stream, Product>();
  /** The index from which a node is left to its operator's rule. */
  private readonly plainFrom = new Map<Stream, number>();
  private room = this.emptyRoom();

  override fork(arithmetic: Arithmetic = this.arithmetic): Reader {
    return new SeriesReader(arithmetic, this.positions, this.services);
  }

  override forget(): void {
    super.forget();
    if (this.bytes > 0) return;
    this.products.clear();
    this.room = this.emptyRoom();
  }

  protected override derive(node: Stream, index: number, progress: Progress): Num | undefined {
    if (!isSeriesProduct(node) || index < SHORT) return node.element(index, this, progress);
    if (index < (this.plainFrom.get(node) ?? Infinity)) {
      const product = this.productOf(node);
      const factors = this.gather(node, product, index, progress);
      if (factors === "awaited") return undefined;
      if (factors === "unfit") this.plainFrom.set(node, index);
      const value = factors === "known" ? product.at(index) : undefined;
      if (value !== undefined) return value;
    }
    // Terms that were only gathered have not been added up.
    if (progress.partial === undefined) progress.terms = 0;
    return node.element(index, this, progress);
  }

  /** Requests the factors' coefficients up to `index`, and hands them to the product. */
  private gather(node: Stream, product: Product, index: number, progress: Progress): "known" | "awaited" | "unfit" {
    const [first, second] = node.operands;
    const { left, right } = product;
    product.furthest = Math.max(product.furthest, index);
    // A sum of floats may overflow, after which the rule asks for no more of what may never come.
    const isUnfit = (value: Num): boolean =>
      value instanceof Undefined || (typeof value === "number" && (!node.closed || node.obstacle !== undefined));
    for (; progress.terms <= index; progress.terms++) {
      if (index - progress.terms < right.values.length) progress.terms = Math.max(progress.terms, left.values.length);
      if (progress.terms > index) break;
      const x = this.request(first, progress.terms);
      const y = x === undefined ? x : this.request(second, index - progress.terms);
      if (y === undefined) return "awaited";
      if (isUnfit(x!) || isUnfit(y)) return "unfit";
    }
    while (left.values.length <= index) left.push(this.request(first, left.values.length) as Real);
    while (right.values.length <= index) right.push(this.request(second, right.values.length) as Real);
    return "known";
  }

  private productOf(node: Stream): Product {
    let product = this.products.get(node);
    if (!product) {
      const [first, second] = node.operands.map((operand) => this.positions.locate(operand, 0));
      const isSquare = first.base === second.base && first.offset === second.offset;
      this.products.set(node, (product = new Product(this.arithmetic, this.room, isSquare)));
    }
    return product;
  }

  private emptyRoom(): Room {
    return { words: this.meter.settings.memory * WORDS_PER_MB };
  }
}
