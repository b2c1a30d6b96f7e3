/** The cells of a proved stream, which the fast paths compute. Each knows its source, so that a far read can jump. */
import { Analysis } from "../../algebra/linear/analysis.js";
import type { Elements } from "../../elements/elements.js";
import { PastTheEnd, type Num } from "../../numbers/num.js";
import { pointwise, tailOf } from "../../calculus/at.js";
import { extentOf } from "../../streams/ends.js";
import type { Stream } from "../../streams/node.js";
import type { Site } from "../../numbers/operations.js";
import { constant } from "../../streams/operators/constant.js";
import { END_OF_LIST } from "../../streams/operators/take.js";
import { endBehind, uncut } from "../../elements/uncut.js";
import { Cell, claim, isCell, repeating, type Forced, type Lazy, type Start } from "./cells.js";
import { fromScalar, LARGEST, numberOf } from "./values.js";

/** From this length on, a proved list goes to the fast paths. */
export const LONG_LIST = 10_000;
const [STEPS_TO_START, STEPS_PER_CELL] = [60, 2];
/** After this many cells, it pays to look whether the elements rise by equal steps. */
const [LOOK_AFTER, LOOK_BUDGET] = [200, 20_000];

/** What the sources of one stream have found out. */
export interface Memo {
  cells: number;
  steps?: readonly [first: number, step: number];
}

export class Source {
  /** While the index is below `counted`, an element is `first + step · index`. */
  first = 0;
  step = 0;
  counted = 0;
  /** A read that is not this far walks along the cells. */
  nearest = 0;
  private values: Iterator<Num, void> | undefined;
  private following = 0;
  private made: Stream | undefined;

  constructor(
    private readonly elements: Elements,
    private readonly make: () => Stream,
    readonly end: number,
    private readonly memo: Memo = { cells: 0 },
  ) {
    if (memo.steps) this.count(...memo.steps);
  }

  get stream(): Stream {
    return (this.made ??= this.make());
  }

  /** The stream from one of its cells on. */
  from(cell: Cell): Stream {
    return tailOf(this.stream, cell.b as number);
  }

  /** The element that lies so far after one of its cells. */
  far(cell: Cell, distance: bigint): Forced | undefined {
    const index = BigInt(cell.b as number) + distance;
    if (index < this.counted) return this.first + this.step * Number(index);
    if (distance < this.nearest) return undefined;
    return index >= this.end ? this.past() : fromScalar(this.elements.at(this.stream, index));
  }

  /** It is quickest for each index in turn. */
  next(index: number): Forced {
    const { elements, end } = this;
    if (index >= end) return this.past();
    elements.reader.meter.spend(STEPS_PER_CELL);
    if (++this.memo.cells === LOOK_AFTER) this.lookForSteps();
    if (index < this.counted) return this.first + this.step * index;
    if (index !== this.following) this.values = undefined;
    this.following = index + 1;
    this.values ??=
      end < Infinity ? elements.range(this.stream, index, end - index) : elements.onward(this.stream, index, 1);
    return fromScalar(this.values.next().value as Num);
  }

  count(first: number, step: number): void {
    const room = step === 0 ? LARGEST : Math.floor((LARGEST - Math.abs(first)) / Math.abs(step));
    [this.first, this.step, this.counted, this.values] = [first, step, Math.min(this.end, room), undefined];
  }

  private lookForSteps(): void {
    const { reader } = this.elements;
    const { stream, memo } = this;
    const isPlain = !stream.obstacle && extentOf(stream).least === this.end;
    const polynomial = (): ReturnType<Analysis["polynomial"]> =>
      new Analysis(reader, 0).polynomial(uncut(stream, reader.meter));
    const form = isPlain ? reader.meter.attempt(LOOK_BUDGET, polynomial) : undefined;
    const [first = 0, step = 0, ...higher] = form?.polynomial.map(fromScalar) ?? [];
    if (form?.from !== 0 || higher.length > 0 || typeof first !== "number" || typeof step !== "number") return;
    memo.steps = [first, step];
    this.count(first, step);
  }

  private past(): Forced {
    return this.made ? fromScalar(endBehind(this.made)) : END_OF_LIST;
  }
}

const advancing: Start = (thunk, runtime) => {
  const source = thunk.a as Source;
  const index = thunk.b as number;
  if (--runtime.fuel < 0) return runtime.pause(thunk);
  let head: Forced;
  if (index < source.counted) head = source.first + source.step * index;
  else {
    claim(thunk);
    head = source.next(index);
    if (head instanceof PastTheEnd) return runtime.settle(thunk, repeating(head));
    [thunk.a, thunk.b] = [source, index];
  }
  thunk.start = null;
  thunk.head = head;
  thunk.rest = new Cell(advancing, 0, 0, source, index + 1);
  return thunk;
};

export function sourceOf(cell: Cell): Source | undefined {
  return cell.a as Source | undefined;
}

/** Lets the first cell of an operation on proved streams and numbers stand for its equations. */
export function noteSource(cell: Cell, site: Site, operands: readonly Forced[], elements: Elements): void {
  const parts = operands.map((each) =>
    isCell(each) ? sourceOf(each) && { source: sourceOf(each)!, at: each.b as number } : numberOf(each),
  );
  if (cell.rest === cell || parts.includes(undefined)) return;
  const isCells = (part: unknown): part is { source: Source; at: number } =>
    typeof part === "object" && "source" in part!;
  const end = Math.min(...parts.map((part) => (isCells(part) ? part.source.end - part.at : Infinity)));
  const make = (): Stream =>
    pointwise(
      site.operation,
      parts.map((part) => (isCells(part) ? tailOf(part.source.stream, part.at) : constant(part!))),
      site.span,
    );
  if (end >= LONG_LIST) [cell.a, cell.b] = [Object.assign(new Source(elements, make, end), { nearest: LONG_LIST }), 0];
}

export function cellsFrom(source: Source, index = 0): Cell {
  return new Cell(advancing, 0, 0, source, index);
}

/** The stream must be closed. */
export function graphCells(stream: Stream, elements: Elements, memo?: Memo): Lazy {
  if (stream.kind === "constant") return repeating(fromScalar(stream.parameters.value));
  elements.reader.meter.spend(STEPS_TO_START);
  return cellsFrom(new Source(elements, () => stream, extentOf(stream).most, memo));
}
