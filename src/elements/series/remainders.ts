/** The remainders of a power series with whole coefficients, computed in remainders so that no number grows. */
import { Arithmetic } from "../../numbers/arithmetic.js";
import { modulo } from "../../numbers/exact.js";
import type { Exact, Num, Real } from "../../numbers/num.js";
import { reachable } from "../../streams/graph.js";
import type { Progress, Stream } from "../../streams/node.js";
import { foreseenOperands, isShift, reaches } from "../../streams/reach.js";
import type { Reader } from "../../streams/reader.js";
import type { Cursor } from "../cursor.js";
import { regionOf } from "../roles.js";
import { isSeriesProduct, SeriesReader } from "./reader.js";

const MOST_NODES = 300;
const [PROBE, PROBE_BUDGET] = [8, 1e6];

/** A number has come up that is not whole. */
class NoRemainder extends Error {}

class Remainders extends Arithmetic {
  constructor(
    { meter }: Arithmetic,
    private readonly modulus: bigint,
  ) {
    super(meter);
  }

  override add(x: Real, y: Real): Num {
    return this.plus(whole(x), whole(y));
  }

  override subtract(x: Real, y: Real): Num {
    return this.minus(whole(x), whole(y));
  }

  override multiply(x: Real, y: Real): Num {
    return this.times(whole(x), whole(y));
  }

  override checked<T extends Exact>(x: T): T {
    return modulo(whole(x), this.modulus) as T;
  }
}

function whole(x: Num): bigint {
  if (typeof x !== "bigint") throw new NoRemainder();
  return x;
}

/** It computes the nodes of `ring`, and takes the elements of any other from a reader of exact numbers. */
class RemainderReader extends SeriesReader {
  constructor(
    private readonly exact: Reader,
    modulus: bigint,
    private readonly ring: ReadonlySet<Stream>,
  ) {
    super(new Remainders(exact.arithmetic, modulus), exact.positions);
  }

  override request(stream: Stream, at: number): Num | undefined {
    const { base } = this.positions.locate(stream, at);
    const value = this.ring.has(base) ? super.request(stream, at) : this.exact.at(stream, at);
    return value === undefined ? value : whole(value);
  }

  protected override derive(node: Stream, index: number, progress: Progress): Num | undefined {
    const value = super.derive(node, index, progress);
    return value === undefined ? value : this.arithmetic.checked(whole(value));
  }
}

function keepsRemainders(node: Stream): boolean {
  if (node.kind === "pointwise") return ["+", "-", "*", "negate"].includes(node.parameters.operation);
  return isShift(node) || reaches(node, "turns") || isSeriesProduct(node);
}

/** For `s % m` outside any cycle, where `s` adds and multiplies power series: the nodes that do that. */
function ringOf(node: Stream): Set<Stream> | undefined {
  if (node.kind !== "pointwise" || node.parameters.operation !== "%" || node.obstacle) return undefined;
  const [stream] = node.operands;
  const nodes = reachable([stream], foreseenOperands, MOST_NODES);
  if (nodes.size >= MOST_NODES || nodes.has(node) || ![...nodes].some(isSeriesProduct)) return undefined;
  const ring = regionOf(stream, (component) => component.nodes.every(keepsRemainders));
  return [...ring].some(isSeriesProduct) ? ring : undefined;
}

export function isSeriesRemainder(node: Stream): boolean {
  return ringOf(node) !== undefined;
}

/** For a node `s % modulus`. The cursor gives up at a number that is not whole. */
export function seriesRemainders(node: Stream, modulus: bigint, reader: Reader): Cursor | undefined {
  const ring = ringOf(node);
  if (!ring) return undefined;
  const exact = reader.fork();
  const remainders = new RemainderReader(exact, modulus, ring);
  const close = (): void => [remainders, exact].forEach((each) => each.forget());
  const at = (index: number): Num | undefined => {
    try {
      return modulo(whole(remainders.at(node.operands[0], index)), modulus);
    } catch (error) {
      close();
      if (error instanceof NoRemainder) return undefined;
      throw error;
    }
  };
  // Where fractions come up at once, the operand's own cursors get their turn.
  return reader.meter.attempt(PROBE_BUDGET, () => at(PROBE)) === undefined ? undefined : { at, close };
}
