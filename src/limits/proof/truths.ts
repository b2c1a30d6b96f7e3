/** The true values that a proof needs: real constants as symbols, and elements at a given precision. */
import type { Elements } from "../../elements/elements.js";
import { isExact, Undefined } from "../../numbers/num.js";
import type { RealConstant } from "../../numbers/reals/constant.js";
import { holdsZero, Imprecise, magnitudeOf, widthOf } from "../../numbers/reals/interval.js";
import { trendOfOperation } from "../trends/operations.js";
import type { Trends } from "../trends/trends.js";
import { isInterval, type Truth } from "../true/operations.js";
import { OnlyDoubles, type TrueReader } from "../true/reader.js";
import { TrueValues } from "../true/values.js";
import { computable, type Value } from "../values.js";
import type { Sample } from "./sampling.js";

/** A constant that is made by a longer chain of operations is not taken apart. */
const DEEPEST = 40;
const SPARE_BITS = 64;
const MOST_DOUBLINGS = 6;

export class Truths {
  private readonly values: TrueValues;
  private readonly constants = new Map<string, Value | Undefined | undefined>();

  constructor(elements: Elements) {
    this.values = new TrueValues(elements);
  }

  /** It is as precise as asked where that can be had. Nothing if it is not known whether the element is defined. */
  element({ node, step, offset }: Sample, index: bigint, bits: number): Truth | undefined {
    return this.sharp(bits, (reader) => reader.at(node, step * Number(index) + offset));
  }

  /** Nothing if it is not known whether the constant is defined. */
  constant(trends: Trends, x: RealConstant): Value | Undefined | undefined {
    const { key } = x;
    if (!this.constants.has(key)) this.constants.set(key, this.symbolic(trends, x) ?? this.opaque(x));
    return this.constants.get(key);
  }

  private symbolic(trends: Trends, { operation, operands, depth }: RealConstant): Value | Undefined | undefined {
    if (operation === "pi") return trends.constants.pi;
    if (typeof operation !== "string" || depth > DEEPEST) return undefined;
    const [x, y] = operands.map((part) => (isExact(part) ? part : this.constant(trends, part)));
    if (x === undefined || y === undefined) return undefined;
    if (x instanceof Undefined || y instanceof Undefined) return x instanceof Undefined ? x : y;
    const result = trendOfOperation(trends, operation, trends.term(x), trends.term(y));
    return result instanceof Undefined ? result : result && trends.asConstant(result);
  }

  private opaque(x: RealConstant): Value | Undefined | undefined {
    const first = this.sharp(SPARE_BITS, (reader) => reader.constant(x));
    if (first === undefined || !isInterval(first)) return first;
    const value = this.values.constant(x);
    return computable(x.height, (intervals) => value.enclose(intervals));
  }

  private sharp(bits: number, read: (reader: TrueReader) => Truth): Truth | undefined {
    // Precisions are rounded up, so that one reader and its elements serve many calls.
    const first = 64 * Math.ceil((bits + SPARE_BITS) / 64);
    let found: Truth | undefined;
    for (let working = first; working <= first << MOST_DOUBLINGS; working *= 2) {
      try {
        found = read(this.values.reader(working));
        if (!isInterval(found)) break;
        if (magnitudeOf(widthOf(found)) <= (holdsZero(found) ? -bits : magnitudeOf(found)) - bits) break;
      } catch (error) {
        if (error instanceof OnlyDoubles) return undefined;
        if (!(error instanceof Imprecise)) throw error;
      }
    }
    return found;
  }
}
