/** The stream operators on lists of cells. */
import { CorecError } from "../../base/errors.js";
import type { Elements } from "../../elements/elements.js";
import { kindOf } from "../../explain/expect.js";
import { isNum, Undefined, type Num } from "../../numbers/num.js";
import { endOfValues, PastTheData } from "../../streams/end-of-data.js";
import type { Stream, Value } from "../../streams/node.js";
import { constant } from "../../streams/operators/constant.js";
import { Cell, GraphCell, later, LazyFunction, peek, repeating, type Forced, type Lazy, type Task } from "./cells.js";

/** Up to this index, walking along the cells costs less than remembering them. */
const SHORT_WALK = 32;

/** A stream whose next cell hangs on an undefined number is undefined from there on. */
export function asCell(value: Forced): Cell {
  if (value instanceof Cell) return value;
  if (value instanceof Undefined) return repeating(value);
  throw new CorecError("TypeError", `a stream is needed here, but this is ${sortOf(value)}`, {
    hint: "The right of `:` must be a stream. For a constant one, write `repeat(n)`.",
  });
}

/** Whether this is a cell from which on every element is known to be undefined. */
export function hasEnded(cell: Lazy): boolean {
  if (!(cell instanceof Cell && cell.head instanceof Undefined)) return false;
  if (!(cell instanceof GraphCell)) return cell.rest === cell;
  return cell.head instanceof PastTheData && cell.index >= endOfValues(cell.stream);
}

export function asElement(value: Forced): Num {
  if (isNum(value)) return value;
  if (typeof value === "boolean") return BigInt(value);
  throw new CorecError("TypeError", `an element must be a number, but this is ${sortOf(value)}`, {
    hint: "`:` puts one number in front of a stream, as in `0:s`.",
  });
}

/** A number or a boolean beside a stream stands for the constant stream. */
export function lifted(value: Forced): Cell {
  return value instanceof Cell ? value : repeating(asElement(value));
}

/** A value of the evaluator's of the same sort, for the errors that it words. */
export function sampleOf(value: Forced): Value {
  return value instanceof Cell ? constant(0n) : value instanceof LazyFunction ? value.closure : value;
}

function sortOf(value: Forced): string {
  return kindOf(sampleOf(value));
}

export function dropped(stream: Lazy, count: number): Lazy {
  let [rest, left] = [peek(stream), count];
  for (; left > 0 && rest instanceof Cell; left--) rest = peek(rest.rest);
  return left === 0 ? rest : later(dropping, rest, left);
}

function* dropping(rest: Lazy, count: number): Task {
  for (let left = count; left > 0; left--) rest = asCell(yield rest).rest;
  return rest;
}

/** The stream of `combine` of the heads. It needs the cells of all the streams, and no element. */
export function zipped(combine: (heads: Lazy[]) => Lazy, cells: readonly Cell[]): Cell {
  return new Cell(
    combine(cells.map(({ head }) => head)),
    later(
      zipping,
      combine,
      cells.map(({ rest }) => rest),
    ),
  );
}

export function zipping(combine: (heads: Lazy[]) => Lazy, streams: Lazy[]): Lazy | Task {
  const waiting = streams.findIndex((stream, at) => !((streams[at] = peek(stream)) instanceof Cell));
  return waiting < 0 ? zipped(combine, streams as Cell[]) : zippingLater(combine, streams);
}

function* zippingLater(combine: (heads: Lazy[]) => Lazy, streams: Lazy[]): Task {
  for (let at = 0; at < streams.length; at++)
    if (!(streams[at] instanceof Cell)) streams[at] = asCell(yield streams[at]);
  return zipped(combine, streams as Cell[]);
}

/** Reads streams at any index. */
export class Indexer {
  /** Whoever holds a stream's first cell holds them all, so a table of them keeps nothing alive. */
  private readonly tables = new WeakMap<Cell, Cell[]>();

  constructor(private readonly elements: Elements) {}

  *at(first: Cell, index: bigint): Task {
    if (first.rest === first) return first.head;
    if (first instanceof GraphCell && index > SHORT_WALK)
      return this.elements.at(first.stream, BigInt(first.index) + index);
    const wanted = Number(index);
    const cells = this.tables.get(first) ?? [first];
    if (wanted > SHORT_WALK) this.tables.set(first, cells);
    while (cells.length <= wanted) {
      const { length } = cells;
      const last = cells[length - 1];
      if (last instanceof GraphCell && wanted - length > SHORT_WALK) return this.at(last, index - BigInt(length - 1));
      // Another read may have got further in the meantime.
      cells[length] = asCell(yield last.rest);
    }
    return cells[wanted].head;
  }

  /** Any operator by its own element rule. Its cells need nothing, and an operand may be a number. */
  applied(node: Stream, operands: readonly Lazy[], from = 0): Cell {
    return new Cell(
      later(() => this.element(node, operands, from)),
      later(() => this.applied(node, operands, from + 1)),
    );
  }

  /** An element that has been computed, if it is quickly found. */
  private known(stream: Lazy, index: number): Num | undefined {
    let cell: Lazy | undefined = peek(stream);
    if (cell instanceof Cell && index > SHORT_WALK) cell = this.tables.get(cell)?.[index];
    else for (let left = index; left > 0 && cell instanceof Cell; left--) cell = peek(cell.rest);
    const head = cell instanceof Cell ? peek(cell.head) : undefined;
    return isNum(head) ? head : undefined;
  }

  private *element(node: Stream, operands: readonly Lazy[], index: number): Task {
    const { arithmetic } = this.elements.reader;
    const answers = operands.map(() => new Map<number, Num>());
    const progress = { partial: undefined, terms: 0 };
    let missing = { place: 0, at: 0 };
    const request = (operand: Stream, at: number): Num | undefined => {
      missing = { place: node.operands.indexOf(operand), at };
      arithmetic.meter.spend(3);
      return this.known(operands[missing.place], at) ?? answers[missing.place].get(at);
    };
    for (;;) {
      const value = node.element(index, { arithmetic, request }, progress);
      if (value !== undefined) return value;
      const { place, at } = missing;
      answers[place].set(at, asElement(yield this.at(lifted(yield operands[place]), BigInt(at))));
    }
  }
}
