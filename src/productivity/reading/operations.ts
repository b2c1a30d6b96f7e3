/** The operators of the language, on terms. */
import type { Meter } from "../../base/meter.js";
import { PastTheEnd, Undefined, type Num } from "../../numbers/num.js";
import type { Operation } from "../../numbers/operations.js";
import { ANY, inTurn, Need, ONE, ONE_FEWER, SAME, stepping } from "../need.js";
import { lowerBounds, type Fact } from "../numbers/form.js";
import { Quantities, type Quantity } from "../numbers/quantity.js";
import { COUNT } from "../numbers/range.js";
import {
  End,
  FINITE,
  lengthened,
  longest,
  pointwise,
  presenceAt,
  shortened,
  shortest,
  UNKNOWN_LENGTH,
} from "./lengths.js";
import { GAP, isDefined, isPresent, joined, Lost, NONE, PAST, withGaps, withPresence, type Shape } from "./shapes.js";
import {
  AT_HAND,
  flowOf,
  givensOf,
  identityOf,
  leastOf,
  lengthOf,
  orPast,
  part,
  presuming,
  shapeOf,
  whole,
  type Flow,
  type Term,
  type TermOf,
} from "./terms.js";

/** The greatest numbers in a bound on indices that is worth counting with. */
const MODEST = 1000;

export class Operations {
  readonly quantities: Quantities;
  /** What the formula of a stream is in terms of. */
  readonly index: Quantity;
  private streams = 0;

  constructor(readonly meter: Meter) {
    this.quantities = new Quantities(meter);
    this.index = this.quantities.unknown({ ...COUNT, isPresent: true });
  }

  /** Some value of this shape. Two with the same `identity` are the same value. */
  some(shape: Shape, flow: Flow = AT_HAND, identity?: string): Term {
    switch (shape.sort) {
      case "number":
        return { sort: "number", quantity: this.quantities.unknown(shape.range, identity), flow };
      case "stream":
        return this.stream(
          shape.element,
          flow,
          { ...UNKNOWN_LENGTH, end: shape.end, least: shape.least, isStream: shape.isStream },
          identity,
        );
      case "function":
        throw new Lost("gives a function that is made by recursion");
      default:
        return { ...shape, flow };
    }
  }

  stream(element: Shape, flow: Flow, length = UNKNOWN_LENGTH, name = `s${this.streams++}`): TermOf<"stream"> {
    return { sort: "stream", element, length, name, offset: 0, flow };
  }

  constant(value: Num): Term {
    return value instanceof Undefined
      ? this.some(value instanceof PastTheEnd ? PAST : GAP)
      : { sort: "number", quantity: this.quantities.constant(value), flow: AT_HAND };
  }

  asStream(term: Term): TermOf<"stream"> {
    if (term.sort === "stream") return term;
    if (term.sort === "none") return this.stream(shapeOf(term), term.flow, lengthOf(term));
    throw new Lost(`may have a ${term.sort} where it needs a stream`);
  }

  /** Any one element, which is taken to be at hand. A number stands for the constant stream. */
  elementOf(term: Term): Term {
    if (term.sort === "function" || term.sort === "text")
      throw new Lost(`may have a ${term.sort} where it needs a number`);
    return term.sort === "stream" ? this.some(withPresence(term.element, true)) : { ...term, flow: AT_HAND };
  }

  /** The element at `index`. */
  private elementAt(term: Term): Term {
    return term.sort === "stream" && term.formula
      ? { sort: "number", quantity: term.formula, flow: AT_HAND }
      : this.elementOf(term);
  }

  cons(head: Term, rest: Term, path: readonly Fact[] = []): Term {
    const { element, flow, length } = this.asStream(rest);
    if (head.sort === "function" || head.sort === "text") throw new Lost(`may have a ${head.sort} as an element`);
    const longer = lengthened(length, isPresent(shapeOf(head)), [...path, ...givensOf(head)]);
    return this.stream(joined(shapeOf(head), element), flowOf(whole(head), [flow, ONE_FEWER]), longer);
  }

  tail(operand: Term, count: number): Term {
    const stream = this.asStream(operand);
    return {
      ...stream,
      offset: stream.offset + count,
      formula: undefined,
      length: shortened(stream.length, count),
      flow: flowOf([stream.flow, Need.shifted(count)]),
    };
  }

  /** The first places of a stream, from `fewest` to `count` of them. */
  take(operand: Term, count: number, fewest = count): TermOf<"stream"> {
    const { element, flow, length } = this.asStream(operand);
    const need = count > MODEST ? SAME : Need.of((n) => Math.min(n, count), count);
    return this.stream(element, flowOf([flow, need]), {
      ...shortest([length, FINITE]),
      least: Math.min(1, fewest, length.least),
    });
  }

  turns(operands: readonly Term[]): Term {
    const element = operands.map((each) => shapeOf(this.elementOf(each))).reduce(joined);
    const flow = flowOf(...operands.map((each, at) => part(each, inTurn(at, operands.length))));
    const { end, least } = longest(operands.map(lengthOf));
    return this.stream(element, flow, { ...(end === End.Sure ? FINITE : UNKNOWN_LENGTH), least });
  }

  /** An operation on numbers, which goes down into streams and rows. One with one operand gets it twice. */
  operate(operation: Operation, x: Term, y: Term, path: readonly Fact[]): Term {
    const flow = flowOf(part(x, SAME), part(y, SAME));
    if (x.sort === "number" && y.sort === "number")
      return { sort: "number", quantity: this.quantities.operate(operation, x.quantity, y.quantity, path), flow };
    const first = this.elementAt(x);
    const second = x === y ? first : this.elementAt(y);
    if (x.sort !== "stream" && y.sort !== "stream")
      return orPast(this.some([x, y].some((each) => lengthOf(each).isEmpty) ? NONE : GAP, flow), leastOf([x, y]) > 0);
    const element = this.operate(operation, first, second, path);
    // Beside a row, a gap stays one element.
    const isSpoilt = element.sort === "stream" && ![first, second].every((each) => isDefined(shapeOf(each)));
    const shape = isSpoilt ? withGaps(shapeOf(element)) : shapeOf(element);
    const hasFormula = element.sort === "number" && [x, y].some((each) => each.sort === "stream" && each.formula);
    return {
      ...this.stream(shape, flow, {
        ...pointwise([x, y].map(lengthOf)),
        least: isPresent(shape) ? leastOf([x, y]) : 0,
      }),
      formula: hasFormula ? element.quantity : undefined,
    };
  }

  /** A test that is defined whatever its operand is. */
  test(operand: Term): Term {
    const flow = flowOf(part(operand, SAME));
    const element = this.elementOf(operand);
    if (operand.sort !== "stream")
      return orPast(
        { sort: "number", quantity: this.quantities.tested([[givensOf(operand)], [[]]]), flow },
        leastOf([operand]) > 0,
      );
    return this.stream(shapeOf(this.test(element)), flow, shortest([operand.length]));
  }

  /** `if` on a stream, which counts as reading both branches. */
  choice(condition: Term, whenTrue: Term, whenFalse: Term): Term {
    const operands = [condition, whenTrue, whenFalse];
    const [test, ...branches] = operands.map((each) => shapeOf(this.elementOf(each)));
    if (test.sort === "stream") throw new Lost("has rows as a condition");
    const either = branches.reduce(joined);
    const element = isDefined(test) ? either : withGaps(either);
    return this.stream(
      element,
      flowOf(...operands.map((each) => part(each, SAME))),
      shortest([condition].map(lengthOf)),
    );
  }

  /** Each element is a sum of products. */
  convolution(s: Term, t: Term): Term {
    const product = this.operate("*", this.elementOf(this.asStream(s)), this.elementOf(this.asStream(t)), []);
    if (product.sort === "stream") throw new Lost("takes the convolution of rows");
    const flow = flowOf(part(s, SAME), part(t, SAME));
    if (product.sort !== "number") return this.stream(shapeOf(product), flow);
    const range = {
      ...product.quantity.range,
      isDefined: product.quantity.range.isDefined && product.quantity.range.isExact,
    };
    const [low, high] = [range.low < 0 ? -Infinity : 0, range.high > 0 ? Infinity : 0];
    return this.stream({ sort: "number", range: { ...range, low, high } }, flow);
  }

  /** `s(i)`, for a number or a stream of indices. */
  read(stream: TermOf<"stream">, indices: Term, path: readonly Fact[]): Term {
    const index = this.elementAt(indices);
    if (index.sort === "stream") throw new Lost("has rows as indices");
    const quantity = index.sort === "number" ? this.quantities.narrowed(index.quantity, path) : undefined;
    const highest = Math.max(0, Math.floor(quantity?.range.high ?? 0));
    const need = highest < Infinity ? Need.constant(highest + 1) : this.needUpTo(quantity!);
    const flow = flowOf([stream.flow, need], part(indices, SAME));
    const { isWhole, isExact, low } = quantity?.range ?? COUNT;
    const isPlace = isDefined(shapeOf(index)) && isWhole && isExact && low >= 0;
    const element = isPlace ? stream.element : withGaps(stream.element);
    if (indices.sort === "stream") return this.stream(element, flow, shortest([indices.length]));
    const place = quantity?.form.value;
    const identity = typeof place === "bigint" ? identityOf(stream, place) : undefined;
    const givens = [...givensOf(indices), ...(isPlace ? presenceAt(stream.length, Math.min(low, MODEST)) : [])];
    const { least } = stream.length;
    const isInside =
      highest < least || least === Infinity || (!!identity && path.some((fact) => fact.element === identity));
    const isThere = isInside && isPresent(shapeOf(index));
    return presuming(this.some(withPresence(element, isThere), flow, identity), givens);
  }

  /** For indices that stay below a line. */
  private needUpTo({ form, lemmas }: Quantity): Need {
    const [name] = this.index.form.unknowns;
    const lines = (lowerBounds(form.times(-1n), lemmas, this.meter, name) ?? [])
      .map((bound) => [-bound.factorOf(name), -bound.offset, bound.over].map(Number))
      .filter((line) => line[0] >= 0 && line.every((c) => Math.abs(c) <= MODEST))
      .sort(([a, b, c], [d, e, f]) => a / c - d / f || b / c - e / f);
    return lines.length === 0 ? ANY : stepping(lines[0][0], lines[0][1], lines[0][2]).and(ONE);
  }
}
