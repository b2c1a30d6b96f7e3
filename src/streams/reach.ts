/** What follows from the operators' index dependencies, whichever operators they are. */
import { CorecError } from "../base/errors.js";
import { grouped } from "../base/words.js";
import type { Edge } from "./distances.js";
import type { NodeOf, Reach, Stream } from "./node.js";

export const SAME_INDEX: Reach = { shape: "shift", by: 0 };
export const UNFORESEEN: Reach = { shape: "unknown" };
/** Indices are doubles, with room left for tails. */
export const LAST_INDEX = 9e15;

export interface Access {
  readonly node: Stream;
  readonly index: number;
}

/** From `start` on, elements `length` apart are identical. */
export interface Period {
  readonly start: number;
  readonly length: number;
}

/** The least index that is known to hold the same element. */
export function withinPeriod(index: number, { start, length }: Period): number {
  return index < start ? index : start + ((index - start) % length);
}

/** The nodes that only move the elements of their one operand along. */
export function isShift(node: Stream): node is NodeOf<"variable" | "cons" | "tail"> {
  return node.kind === "variable" || node.kind === "cons" || node.kind === "tail";
}

/** Whether a node needs its operands in this way. One with no operands does not. */
export function reaches(node: Stream, shape: Reach["shape"]): boolean {
  return node.operands.some((_, at) => node.reach(at).shape === shape);
}

/** The operands whose elements a node needs at indices that are known beforehand. */
export function foreseenOperands(node: Stream): readonly Stream[] {
  return reaches(node, "unknown") ? node.operands.filter((_, at) => node.reach(at).shape !== "unknown") : node.operands;
}

/** Whether a node's elements come from outside the equations, as far as a reader of them can tell. */
export function isSource(node: Stream): boolean {
  return foreseenOperands(node).length === 0;
}

/** Whether each element is one function of the operands' elements at the same index. */
export function isTermwise(node: Stream): boolean {
  const { stationary, copies } = node.operator;
  return stationary && !copies && node.operands.every((_, at) => isSameIndex(node.reach(at)));
}

function isSameIndex(reach: Reach): boolean {
  return reach.shape === "shift" && reach.by === 0;
}

/** How much lower the highest index needed of an operand is, if that is the same at every index. */
export function fallOf(reach: Reach): number | undefined {
  switch (reach.shape) {
    case "shift":
      return reach.by;
    case "prefix":
      return 0;
    case "turns":
    case "stride":
    case "unknown":
      return undefined;
  }
}

/** What a node counts for in a cycle: +1 for a constructor and −1 for each tail. */
export function weightOf(node: Stream): number {
  return node.kind === "cons" ? 1 : node.kind === "tail" ? -node.parameters.count : 0;
}

/** The edges within a set of nodes along which the index falls by a fixed amount, by the nodes' positions. */
export function shiftEdges(nodes: readonly Stream[]): Edge[][] {
  const places = placesOf(nodes);
  return nodes.map((node) => {
    const edges: Edge[] = [];
    node.operands.forEach((operand, at) => {
      const [to, weight] = [places.get(operand), fallOf(node.reach(at))];
      if (to !== undefined && weight !== undefined) edges.push({ to, weight });
    });
    return edges;
  });
}

export function placesOf(nodes: readonly Stream[]): Map<Stream, number> {
  const places = new Map<Stream, number>();
  nodes.forEach((node, place) => places.set(node, place));
  return places;
}

/** The accesses that an access is known to lead to. One that needs a prefix reaches the lower elements through its own. */
export function needs({ node, index }: Access): Access[] {
  const accesses = node.operands.flatMap((operand, at, { length }): Access[] => {
    const reach = node.reach(at);
    switch (reach.shape) {
      case "shift":
        return index < reach.by ? [] : [{ node: operand, index: index - reach.by }];
      case "prefix":
        return [{ node: operand, index }];
      case "turns":
        return index % length === at ? [{ node: operand, index: Math.floor(index / length) }] : [];
      case "stride":
        return [{ node: operand, index: reach.step * index + reach.offset }];
      case "unknown":
        return [];
    }
  });
  return index > 0 && reaches(node, "prefix") ? [...accesses, { node, index: index - 1 }] : accesses;
}

export function tooFar(): CorecError {
  return new CorecError("LimitError", `the index is past ${grouped(LAST_INDEX)}`, {
    notes: ["This limit is fixed. Beyond it, only single elements of linear or periodic streams can be read."],
  });
}
