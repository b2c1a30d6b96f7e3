/**
 * Streams whose own elements are short, though they come from fractions that grow, as in `smooth(0.1, x) > 30`. Every
 * long read of one goes through enclosures, and gives exactly the elements that exact arithmetic would.
 */
import { Ratio, type Num } from "../../numbers/num.js";
import { givesFloat, isComparison } from "../../numbers/operations.js";
import { componentsOf, type Component } from "../../streams/graph.js";
import type { Stream } from "../../streams/node.js";
import { NEAR, type Paths } from "../cursor.js";
import { Enclosure } from "./operations.js";
import { coarseRange, FURTHEST, type Settle } from "./range.js";

/** A guess at what a stream's elements are. It only chooses how to compute. Each has more digits than the one before. */
const [WHOLE, DECIMAL, FRACTION, GROWING, FLOAT] = [0, 1, 2, 3, 4];

interface Guess {
  readonly sort: number;
  /** Whether it comes from a stream that is growing. */
  readonly hasGrown: boolean;
}

const plainly: Settle<Num> = (element) => (element instanceof Enclosure ? undefined : element);
const sortOfNumber = (x: Num): number => (typeof x === "number" ? FLOAT : x instanceof Ratio ? DECIMAL : WHOLE);
const operationOf = (node: Stream): string => (node.kind === "pointwise" ? node.parameters.operation : "");

export class GrowingFractions {
  private readonly guesses = new Map<Stream, Guess>();

  constructor(private readonly paths: Paths) {}

  /** Whether the elements of a closed stream are likely to be ever longer fractions. */
  grows(stream: Stream): boolean {
    return this.guessFor(stream).sort === GROWING;
  }

  /** Whether a closed stream is, or comes from, one that `grows`. */
  hasGrown(stream: Stream): boolean {
    return this.guessFor(stream).hasGrown;
  }

  /** The elements of a range, if this is the way to get them. */
  scan(stream: Stream, from: number, last: number, step: number): Generator<Num, void> | undefined {
    if (last < NEAR || from > FURTHEST || !stream.closed || !this.hasGrown(stream) || this.grows(stream))
      return undefined;
    const values = coarseRange(this.paths, stream, { from, count: last + 1 - from }, plainly);
    return step === 1 ? values : everyOf(values, step);
  }

  private guessFor(root: Stream): Guess {
    const { guesses } = this;
    if (guesses.has(root)) return guesses.get(root)!;
    for (const component of componentsOf([root], (node) => node.operands.filter((next) => !guesses.has(next))))
      this.guessAt(component);
    return guesses.get(root)!;
  }

  private guessAt({ nodes, cyclic }: Component): void {
    const below = nodes.flatMap((node) => node.operands.flatMap((operand) => this.guesses.get(operand) ?? []));
    let sort = nodes.reduce((most, node) => Math.max(most, this.sortOf(node)), WHOLE);
    const multiplies = nodes.some((node) => ["*", "/", "**"].includes(operationOf(node)));
    const adds = nodes.some((node) => ["+", "-"].includes(operationOf(node)));
    if (cyclic && ((sort === DECIMAL && multiplies) || (sort === FRACTION && (multiplies || adds)))) sort = GROWING;
    const guess = { sort, hasGrown: sort === GROWING || below.some(({ hasGrown }) => hasGrown) };
    for (const node of nodes) this.guesses.set(node, guess);
  }

  /** Operands on the node's own cycle count as whole. */
  private sortOf(node: Stream): number {
    const sorts = node.operands.map((operand) => this.guesses.get(operand)?.sort ?? WHOLE);
    const most = sorts.reduce((a, b) => Math.max(a, b), WHOLE);
    if (node.kind === "constant") return sortOfNumber(node.parameters.value);
    if (node.kind === "cons") return Math.max(most, sortOfNumber(node.parameters.head));
    if (node.kind === "input") return node.parameters.provenance === undefined ? FLOAT : DECIMAL;
    if (node.kind === "defined") return WHOLE;
    if (node.kind !== "pointwise") return most;
    const { operation } = node.parameters;
    if (givesFloat(operation)) return FLOAT;
    if (isComparison(operation)) return WHOLE;
    if (["floor", "ceil", "round"].includes(operation)) return most === FLOAT ? FLOAT : WHOLE;
    return operation === "/" ? Math.max(most, node.operands[1].kind === "constant" ? DECIMAL : FRACTION) : most;
  }
}

function* everyOf(values: Iterable<Num>, step: number): Generator<Num, void> {
  let count = 0;
  for (const value of values) if (count++ % step === 0) yield value;
}
