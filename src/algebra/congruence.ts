import type { Position } from "../streams/positions.js";
import type { Pointwise, Stream } from "../streams/node.js";
import type { Reader } from "../streams/reader.js";
import { identical } from "../numbers/num.js";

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
  if (a.kind === "constant" && b.kind === "constant") return identical(a.value, b.value) ? [] : undefined;
  if (a.kind === "input" && b.kind === "input") return a.source.key === b.source.key && i === j ? [] : undefined;
  if (a.kind === "pointwise" && b.kind === "pointwise" && a.operation === b.operation) {
    if (!a.right || !b.right)
      return [
        [
          [a.left, i],
          [b.left, j],
        ],
      ];
    const [left, right] = looksSwapped(a, i, b, j, reader) ? [b.right, b.left] : [b.left, b.right];
    return [
      [
        [a.left, i],
        [left, j],
      ],
      [
        [a.right, i],
        [right, j],
      ],
    ];
  }
  if (a.kind === "convolution" && b.kind === "convolution" && i === j) {
    return [
      [
        [a.left, 0],
        [b.left, 0],
      ],
      [
        [a.right, 0],
        [b.right, 0],
      ],
    ];
  }
  if (a.kind !== "interleave" || b.kind !== "interleave") return undefined;
  const strand = (node: typeof a, index: number): Suffix => [index % 2 ? node.right : node.left, Math.floor(index / 2)];
  return [0, 1].map((step) => [strand(a, i + step), strand(b, j + step)]);
}

/** A guess from a few elements at which operands belong together. */
function looksSwapped(a: Pointwise, i: number, b: Pointwise, j: number, reader: Reader): boolean {
  if (a.operation !== "+" && a.operation !== "*") return false;
  return [0, 1, 2, 3].some((k) => !identical(reader.at(a.left, i + k), reader.at(b.left, j + k)));
}
