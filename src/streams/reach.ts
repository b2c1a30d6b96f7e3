/** What follows from the operators' index dependencies, whichever operators they are. */
import type { Edge } from "./distances.js";
import type { NodeOf, Reach, Stream } from "./node.js";

export const SAME_INDEX: Reach = { shape: "shift", by: 0 };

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

/** The accesses that an access leads to. One that needs a prefix reaches the lower elements through its own. */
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
    }
  });
  return index > 0 && reaches(node, "prefix") ? [...accesses, { node, index: index - 1 }] : accesses;
}
