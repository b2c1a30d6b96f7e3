/** Chooses, from the shape of a stream's equations, a way to reach a far element without the ones before it. */
import { Analysis } from "../algebra/linear/analysis.js";
import type { Recurrence } from "../algebra/linear/recurrence.js";
import { bitLength } from "../numbers/integers.js";
import { denominatorOf, isExact, numeratorOf, type Num } from "../numbers/num.js";
import { componentsOf, reachable } from "../streams/graph.js";
import type { Stream } from "../streams/node.js";
import { foreseenOperands, isShift, LAST_INDEX } from "../streams/reach.js";
import type { Reader } from "../streams/reader.js";
import { NEAR, type Cursor, type Scan } from "./cursor.js";
import { linearise } from "./linearise.js";
import { RecurrenceCursor } from "./powering.js";
import { ProductTree } from "./product-tree.js";
import { constantAt } from "./schedule.js";
import { seriesRemainders } from "./series/remainders.js";
import { unrolled } from "./series/unrolling.js";

const MOST_PLANNING = 2e8;
/** From this index on, a short search for a period costs next to nothing beside stepping there. */
const VERY_FAR = 1e6;
/** Before this index, a linear stream's own numbers are short enough to take their remainders. */
const LONG_FOR_REMAINDERS = 2000;
const SHORT_SEARCH = 3000;

function searchBudget(last: number): number {
  return last < VERY_FAR ? 0 : Math.min(SHORT_SEARCH + last / 1e5, 2e7);
}

/** The stream's linear recurrence, if it has one and jumping by it is quicker than stepping to `last`. */
function recurrenceOf(stream: Stream, last: number, reader: Reader): Recurrence | undefined {
  const stepping = last * reachable([stream]).size;
  const planning = Math.min(MOST_PLANNING, 50_000 + 4 * stepping);
  const recurrence = reader.meter.attempt(planning, () => new Analysis(reader, searchBudget(last)).recurrence(stream));
  const jumping = (recurrence?.coefficients.length ?? Infinity) ** 2 * Math.min(Math.log2(last), 1000);
  return jumping <= stepping ? recurrence : undefined;
}

export function byRecurrence(stream: Stream, last: number, reader: Reader): RecurrenceCursor | undefined {
  const recurrence = recurrenceOf(stream, last, reader);
  return recurrence && new RecurrenceCursor(recurrence, reader.arithmetic);
}

/**
 * For `s[%]m`: where the recurrence of `s` is in integers, the jump can be made in remainders, which stay small.
 * So can the products of power series.
 */
export function byRemainders(node: Stream, last: number, reader: Reader): Cursor | undefined {
  const [left, right] = node.operands;
  const modulus = constantAt(right, reader);
  if (typeof modulus !== "bigint" || modulus === 0n) return undefined;
  const recurrence = last < LONG_FOR_REMAINDERS ? undefined : recurrenceOf(left, last, reader);
  if (!recurrence) return seriesRemainders(node, modulus, reader);
  const isWhole = [...recurrence.coefficients, ...recurrence.initial].every((x) => typeof x === "bigint");
  if (!isWhole) return undefined;
  const cursor = new RecurrenceCursor(recurrence, reader.arithmetic, modulus);
  return { at: (index) => reader.arithmetic.modulo(cursor.at(index), modulus) };
}

/** For a power series with a proved recurrence. The elements up to `last` are likely to be read. */
export function byUnrolling(stream: Stream, last: number, reader: Reader, scan: Scan): Cursor | undefined {
  const solution = unrolled(stream, last, reader);
  if (!solution) return undefined;
  let values: Iterator<Num, void> | undefined;
  let [next, end] = [0, -1];
  return {
    at(index) {
      if (index < next || index > end || index - next > NEAR) {
        // It jumps to an element, and sweeps on from there once the next one is asked for.
        end = values && index - next <= NEAR ? Math.max(last, Math.min(2 * index, LAST_INDEX)) : index;
        [values, next] = [scan(solution, index, end, 1), index];
      }
      for (; next < index; next++) values!.next();
      next += 1;
      return values!.next().value as Num;
    },
  };
}

/** The index below the first repetition that has the same element, as a function. */
export function byPeriod(stream: Stream, last: number, reader: Reader): ((index: bigint) => number) | undefined {
  if (last < VERY_FAR) return undefined;
  const budget = searchBudget(last);
  const period = reader.meter.attempt(2 * budget, () => new Analysis(reader, budget).period(stream));
  if (!period) return undefined;
  const [start, length] = [BigInt(period.start), BigInt(period.length)];
  return (index) => Number(index < start ? index : start + ((index - start) % length));
}

export function byRepetition(stream: Stream, last: number, reader: Reader): Cursor | undefined {
  const earliest = byPeriod(stream, last, reader);
  return earliest && { at: (index) => reader.at(stream, earliest(BigInt(index))) };
}

/** A product tree, if the stream is linear with varying coefficients and its numbers grow or vanish, so that it pays. */
export function byProductTree(stream: Stream, last: number, reader: Reader, scan: Scan): Cursor | undefined {
  const { meter } = reader;
  const probe = Math.min(400, Math.max(100, Math.floor(last / 200)));
  const bitsAt = (node: Stream, index: number): number => {
    const value = reader.at(node, index);
    return isExact(value) ? bitLength(numeratorOf(value)) + bitLength(denominatorOf(value)) : 0;
  };
  // Several elements are probed, since a stream may be zero at every other one.
  const bitsNear = (node: Stream, index: number): number => Math.max(...[0, 1, 2].map((k) => bitsAt(node, index - k)));
  // A running sum that is 0 so far has no reason to stay there.
  const isScaled = (node: Stream): boolean =>
    componentsOf([node], foreseenOperands)
      .at(-1)!
      .nodes.some(
        (each) => each.kind === "pointwise" && each.parameters.operation !== "+" && each.parameters.operation !== "-",
      );
  const vanishes = (node: Stream): boolean =>
    last >= VERY_FAR && isScaled(node) && reader.at(node, probe) === 0n && bitsNear(node, probe) === 1;
  const grows = (node: Stream): boolean =>
    bitsNear(node, probe) > Math.max(64, 1.3 * bitsNear(node, probe >> 1)) || vanishes(node);
  const system = meter.attempt(1e6 + 100 * Math.min(last, 1e5), () => {
    const alone = linearise(stream, (cycle) => cycle.includes(stream), meter);
    const pays =
      alone &&
      (grows(stream) ||
        (last >= VERY_FAR &&
          componentsOf([stream], foreseenOperands).some(
            ({ nodes, cyclic }) => cyclic && !nodes.every(isShift) && vanishes(nodes[0]),
          )));
    const isState = (cycle: readonly Stream[]): boolean => cycle.includes(stream) || grows(cycle[0]);
    return pays ? (linearise(stream, isState, meter) ?? alone) : undefined;
  });
  return system && new ProductTree(system, reader, scan);
}
