/**
 * The well-definedness check. The paper's judgment walks every path: rule (wf-cons) adds 1 to the count of each variable
 * met so far, (wf-tail) takes 1 off, (wf-pw) leaves the counts alone, and (wf-corec) asks for a positive count when a
 * variable comes round again. That holds exactly when every cycle has positive weight, which is a shortest-path problem.
 */
import type { Meter } from "../base/meter.js";
import { findAccessLoop } from "../streams/access-loops.js";
import { distancesOrCycle, type Edge } from "../streams/distances.js";
import type { Stream, Variable } from "../streams/node.js";
import { shiftEdges, weightOf, type Access } from "../streams/reach.js";

const MOST_ROUNDS = 8;

/** An access that does not end. Each step needs the next, and the last needs element `again` of `variable`. */
export interface Witness {
  readonly variable: Variable;
  /** The first is an access to `variable`, at an index no greater than `again`. */
  readonly steps: readonly Access[];
  readonly again: number;
}

/** The side condition of rule (invk) has failed. */
export class Rejection extends Error {
  constructor(readonly witness: Witness) {
    super();
  }
}

/** Checks the cycles within one strongly connected component. */
export function findWitness(nodes: readonly Stream[], meter: Meter): Witness | undefined {
  const edges = shiftEdges(nodes);
  const result = distancesOrCycle(edges, meter);
  if ("cycle" in result) return worstWitness(nodes, edges, result.cycle, meter);
  const loop = findAccessLoop(nodes, result.distance, meter);
  const steps = loop && fromOldestVariable(loop, (step) => step.node);
  return steps && { variable: steps[0].node as Variable, steps, again: steps[0].index };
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
