/** Walks over the graph of stream values. None of them recurses, since a graph is as deep as its longest chain. */
import { operandsOf, type Stream } from "./node.js";

export type Successors<T> = (node: T) => readonly T[];

/** In breadth-first order, the roots included. The search ends once it has found about `most`. */
export function reachable(
  roots: Iterable<Stream>,
  next: Successors<Stream> = operandsOf,
  most = Infinity,
): Set<Stream> {
  const seen = new Set(roots);
  for (const node of seen) {
    if (seen.size >= most) break;
    for (const operand of next(node)) seen.add(operand);
  }
  return seen;
}

export interface Component<T = Stream> {
  /** The first is the one through which the search entered. */
  readonly nodes: readonly T[];
  readonly cyclic: boolean;
}

export function componentsOf(roots: Iterable<Stream>, next: Successors<Stream> = operandsOf): Component[] {
  return stronglyConnected(roots, next);
}

/** Tarjan's strongly connected components, each after all that it depends on. */
export function stronglyConnected<T>(roots: Iterable<T>, next: Successors<T>): Component<T>[] {
  const components: Component<T>[] = [];
  /** A node's place in `unassigned`, or infinity once it has a component. */
  const places = new Map<T, number>();
  const unassigned: T[] = [];
  const path: { place: number; low: number; operands: readonly T[]; visited: number }[] = [];
  const enter = (node: T): void => {
    places.set(node, unassigned.length);
    path.push({ place: unassigned.length, low: Infinity, operands: next(node), visited: 0 });
    unassigned.push(node);
  };
  for (const root of roots) {
    if (!places.has(root)) enter(root);
    while (path.length > 0) {
      const frame = path[path.length - 1];
      if (frame.visited < frame.operands.length) {
        const operand = frame.operands[frame.visited++];
        const place = places.get(operand);
        if (place === undefined) enter(operand);
        else frame.low = Math.min(frame.low, place);
        continue;
      }
      path.pop();
      if (frame.low < frame.place) {
        const parent = path[path.length - 1];
        parent.low = Math.min(parent.low, frame.low);
      } else {
        const nodes = unassigned.splice(frame.place);
        for (const node of nodes) places.set(node, Infinity);
        components.push({ nodes, cyclic: frame.low === frame.place });
      }
    }
  }
  return components;
}

/** Depth-first search over numbered states. It gives a cycle, or else every state reached, successors first. */
export function findCycle(
  roots: Iterable<number>,
  next: Successors<number>,
  marks: Uint8Array,
  finish: (state: number) => void = () => undefined,
): number[] | undefined {
  const [ON_PATH, FINISHED] = [1, 2];
  const path: number[] = [];
  const waiting: number[][] = [];
  const enter = (state: number): void => {
    marks[state] = ON_PATH;
    path.push(state);
    waiting.push(next(state).toReversed());
  };
  for (const root of roots) {
    if (!marks[root]) enter(root);
    while (path.length > 0) {
      const successor = waiting[waiting.length - 1].pop();
      if (successor === undefined) {
        const state = path.pop()!;
        waiting.pop();
        marks[state] = FINISHED;
        finish(state);
      } else if (marks[successor] === ON_PATH) return path.slice(path.lastIndexOf(successor));
      else if (!marks[successor]) enter(successor);
    }
  }
  return undefined;
}
