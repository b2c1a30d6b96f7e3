import { identical, isNum } from "../numbers/num.js";
import type { Stream } from "../streams/node.js";
import type { Position } from "../streams/positions.js";
import type { Reader } from "../streams/reader.js";

/** A stream without its first so many elements. */
type Suffix = readonly [stream: Stream, offset: number];
type Pair = readonly [Suffix, Suffix];

/** How often one constructor is matched against an operator's elements before the search gives up. */
const MOST_UNFOLDINGS = 4;

/**
 * Whether two streams are the same computation, up to variables, `(n:s)^ = s` and the order of the operands of `[+]`
 * and `[*]`. It uses no law of arithmetic beyond that, so it holds for floats, noise, data and undefined elements.
 *
 * A pair that has been met is assumed. That is sound by induction on the derivation of an element, which is finite in
 * a well-defined stream: each pair is reduced to pairs of its premises.
 */
export function congruent(first: Stream, second: Stream, reader: Reader): boolean {
  /** For two nodes and the distance between their offsets, the least offset that is assumed. */
  const assumed = new Map<Stream, Map<Stream, Map<number, number>>>();
  const unfoldings = new Map<Stream, number>();
  const pairs: Pair[] = [
    [
      [first, 0],
      [second, 0],
    ],
  ];
  const locate = ([stream, offset]: Suffix): Position => {
    const position = reader.positions.locate(stream, offset);
    return position.base.kind === "constant" ? { base: position.base, offset: 0 } : position;
  };
  for (let pair; (pair = pairs.pop());) {
    reader.meter.spend(30);
    const [a, b] = pair.map(locate);
    if (a.base === b.base && a.offset === b.offset) continue;
    const offsets = child(child(assumed, a.base), b.base);
    if ((offsets.get(a.offset - b.offset) ?? Infinity) <= a.offset) continue;
    offsets.set(a.offset - b.offset, a.offset);
    for (const [one, other] of [
      [a.base, b.base],
      [b.base, a.base],
    ]) {
      if (one.kind !== "cons" || other.kind === "cons" || other.kind === "constant") continue;
      unfoldings.set(one, (unfoldings.get(one) ?? 0) + 1);
      if (unfoldings.get(one)! > MOST_UNFOLDINGS) return false;
    }
    const premises = premisesOf(a, b, reader);
    if (!premises) return false;
    pairs.push(...premises);
  }
  return true;
}

function child<Key, Inner, Value>(map: Map<Key, Map<Inner, Value>>, key: Key): Map<Inner, Value> {
  if (!map.has(key)) map.set(key, new Map());
  return map.get(key)!;
}

function premisesOf(
  { base: a, offset: i }: Position,
  { base: b, offset: j }: Position,
  reader: Reader,
): Pair[] | undefined {
  if (a.kind === "cons" || b.kind === "cons") {
    return identical(reader.at(a, i), reader.at(b, j))
      ? [
          [
            [a, i + 1],
            [b, j + 1],
          ],
        ]
      : undefined;
  }
  if (!isSameOperation(a, b) || (i !== j && !a.operator.stationary)) return undefined;
  const others = looksSwapped(a, i, b, j, reader) ? b.operands.toReversed() : b.operands;
  const pairs = a.operands.map((operand, at, { length }): Pair | undefined => {
    const reach = a.reach(at);
    switch (reach.shape) {
      case "shift":
        return reach.by <= Math.min(i, j)
          ? [
              [operand, i - reach.by],
              [others[at], j - reach.by],
            ]
          : undefined;
      case "prefix":
        return i === j
          ? [
              [operand, 0],
              [others[at], 0],
            ]
          : undefined;
      case "stride":
        return [
          [operand, reach.step * i + reach.offset],
          [others[at], reach.step * j + reach.offset],
        ];
      case "unknown":
        return [
          [operand, 0],
          [others[at], 0],
        ];
      case "turns": {
        const strand = ({ operands }: Stream, index: number): Suffix => [
          operands[index % length],
          Math.floor(index / length),
        ];
        return [strand(a, i + at), strand(b, j + at)];
      }
    }
  });
  return pairs.every((pair) => pair !== undefined) ? pairs : undefined;
}

export function isSameOperation(a: Stream, b: Stream): boolean {
  const [parts, others] = [a.identity(), b.identity()];
  if (a.kind !== b.kind || a.operands.length !== b.operands.length || !parts || parts.length !== others?.length)
    return false;
  return parts.every((part, at) =>
    isNum(part) && isNum(others[at]) ? identical(part, others[at]) : part === others[at],
  );
}

export function commutes(node: Stream): boolean {
  return node.kind === "pointwise" && ["+", "*"].includes(node.parameters.operation);
}

/** A guess from a few elements at which operands belong together. */
function looksSwapped(a: Stream, i: number, b: Stream, j: number, reader: Reader): boolean {
  return (
    commutes(a) &&
    [0, 1, 2, 3].some((k) => !identical(reader.at(a.operands[0], i + k), reader.at(b.operands[0], j + k)))
  );
}
