/**
 * The well-definedness check. The paper's judgment walks every path and asks, in rule (wf-corec), for more constructors
 * than tails whenever a variable comes round again. That holds exactly when every cycle has positive weight, which is
 * a shortest-path problem. `docs/well-definedness.md` extends the argument to `||`.
 */
import type { Meter } from "../base/meter.js";
import { distancesOrCycle, type Edge } from "../streams/distances.js";
import { findCycle } from "../streams/graph.js";
import { operandsOf, weightOf, type Stream, type Variable } from "../streams/node.js";

const MOST_ROUNDS = 8;

export interface Access {
  readonly node: Stream;
  readonly index: number;
}

/** An access that does not end. Each step needs the next, and the last needs element `again` of `variable`. */
export interface Witness {
  readonly variable: Variable;
  /** The first is an access to `variable`, at an index no greater than `again`. */
  readonly steps: readonly Access[];
  readonly again: number;
}

/** The edges within a set of nodes, by position, without those that leave an interleaving. */
export function shiftEdges(nodes: readonly Stream[]): Edge[][] {
  const places = placesOf(nodes);
  return nodes.map((node) =>
    (node.kind === "interleave" ? [] : operandsOf(node))
      .filter((operand) => places.has(operand))
      .map((operand) => ({ to: places.get(operand)!, weight: weightOf(node) })),
  );
}

function placesOf(nodes: readonly Stream[]): Map<Stream, number> {
  const places = new Map<Stream, number>();
  nodes.forEach((node, place) => places.set(node, place));
  return places;
}

/** Checks the cycles within one strongly connected component. */
export function findWitness(nodes: readonly Stream[], meter: Meter): Witness | undefined {
  const edges = shiftEdges(nodes);
  const result = distancesOrCycle(edges, meter);
  if ("cycle" in result) return worstWitness(nodes, edges, result.cycle, meter);
  if (!nodes.some((node) => node.kind === "interleave")) return undefined;
  const tails = nodes.reduce((sum, node) => sum + Math.max(0, -weightOf(node)), 0);
  const spread = result.distance.reduce((a, b) => Math.max(a, b)) - result.distance.reduce((a, b) => Math.min(a, b));
  return searchAccesses(nodes, Math.min(tails, spread), meter);
}

/** Rotates a cycle so that it starts at its oldest variable, which is the one whose call closed it. */
export function fromOldestVariable<T>(cycle: readonly T[], nodeOf: (step: T) => Stream): T[] {
  const age = (node: Stream): number => (node.kind === "variable" ? node.age : Infinity);
  const first = cycle.reduce((best, step, at) => (age(nodeOf(step)) < age(nodeOf(cycle[best])) ? at : best), 0);
  return [...cycle.slice(first), ...cycle.slice(0, first)];
}

/** Mends the cycle that was found and looks again, so that the one reported is the furthest from passing. */
function worstWitness(nodes: readonly Stream[], edges: Edge[][], found: readonly number[], meter: Meter): Witness {
  let witness = witnessOfCycle(found.map((place) => nodes[place]));
  const place = nodes.indexOf(witness.variable);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    edges[place] = [{ to: edges[place][0].to, weight: 1 + witness.again - witness.steps[0].index }];
    const result = distancesOrCycle(edges, meter);
    if (!("cycle" in result && result.cycle.includes(place))) break;
    const worse = witnessOfCycle(result.cycle.map((at) => nodes[at]));
    if (worse.variable !== witness.variable) break;
    witness = worse;
  }
  return witness;
}

function witnessOfCycle(found: readonly Stream[]): Witness {
  const cycle = fromOldestVariable(found, (node) => node);
  // The least index that gets past every constructor on the way.
  let [index, passed] = [0, 0];
  for (const node of cycle) index = Math.max(index, (passed += weightOf(node)));
  const steps = cycle.map((node) => ({ node, index: (index -= weightOf(node)) + weightOf(node) }));
  return { variable: cycle[0] as Variable, steps, again: index };
}

/**
 * With the cycles that avoid `||` all positive, an endless access passes `||` again and again. That halves the index,
 * and between two passes it rises by `gain` at most, so the access ends up in a loop at or below index `2 · gain`.
 */
function searchAccesses(nodes: readonly Stream[], gain: number, meter: Meter): Witness | undefined {
  const places = placesOf(nodes);
  const indices = 2 * gain + 2;
  const size = nodes.length * indices;
  const decode = (state: number): Access => ({
    node: nodes[state % nodes.length],
    index: Math.floor(state / nodes.length),
  });
  const next = (state: number): number[] => {
    meter.spend(8);
    return needs(decode(state))
      .filter(({ node, index }) => index < indices && places.has(node))
      .map(({ node, index }) => index * nodes.length + places.get(node)!);
  };
  function* entries(): Generator<number> {
    // Every loop passes an interleaving.
    const interleavings = [...nodes.keys()].filter((place) => nodes[place].kind === "interleave");
    for (let index = 0; index < indices; index++) for (const place of interleavings) yield index * nodes.length + place;
  }
  meter.hold(size);
  const loop = findCycle(entries(), next, new Uint8Array(size));
  meter.release(size);
  if (!loop) return undefined;
  const steps = fromOldestVariable(loop.map(decode), (step) => step.node);
  return { variable: steps[0].node as Variable, steps, again: steps[0].index };
}

/** The premises of the `at` rules. A convolution reaches the lower elements of its operands through its own. */
export function needs({ node, index }: Access): Access[] {
  if (node.kind === "interleave") {
    return [{ node: index % 2 === 0 ? node.left : node.right, index: Math.floor(index / 2) }];
  }
  if (node.kind === "cons" && index === 0) return [];
  const operands = operandsOf(node).map((operand): Access => ({ node: operand, index: index - weightOf(node) }));
  return node.kind === "convolution" && index > 0 ? [...operands, { node, index: index - 1 }] : operands;
}
