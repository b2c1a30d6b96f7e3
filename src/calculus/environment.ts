import type { Meter } from "../base/meter.js";
import { componentsOf } from "../streams/graph.js";
import type { Stream, Variable } from "../streams/node.js";
import { obstacleIn } from "../streams/obstacles.js";
import { findWitness, Rejection } from "./wd.js";

/** Up to this many open nodes, a check costs so little that it is never put off. */
const ALWAYS_CHECK = 400;
const STEPS_PER_NODE = 10;

/**
 * The environment ρ. It binds variables, with the side condition wd(ρ, x, s) of rule (invk), and finds out which nodes are closed.
 *
 * A check visits only open nodes. Where thousands of nested calls are open together, visiting them all at each return
 * would be quadratic, so the next check waits until the evaluation has done as much work as the last one took. The
 * verdict is the same, since `check` runs before anything leaves the evaluator, and an access that loops meanwhile
 * spends steps until a check is due.
 */
export class Environment {
  /** If not, a cycle that fails the check is only an obstacle, so that all the equations can be looked at. */
  rejects = true;
  private unchecked: Variable[] = [];
  private dueAt = 0;
  private checking = false;

  constructor(private readonly meter: Meter) {}

  bind(variable: Variable, body: Stream): void {
    variable.bind(body);
    if (!variable.referenced || variable.closed) return;
    this.unchecked.push(variable);
    this.checkIfDue();
  }

  checkIfDue(): void {
    if (this.meter.steps >= this.dueAt && !this.checking) this.check();
  }

  check(): void {
    if (this.unchecked.length === 0) return;
    this.settle(this.unchecked);
    this.unchecked = [];
  }

  isClosed(stream: Stream): boolean {
    if (!stream.closed && (!stream.waitsOn || stream.waitsOn.body)) this.settle([stream]);
    return stream.closed;
  }

  /** Checks every cycle among the open nodes that `roots` reach, and brings their `closed` up to date. */
  private settle(roots: readonly Stream[]): void {
    this.checking = true;
    try {
      let stillOpen = 0;
      for (const { nodes, cyclic } of componentsOf(roots, (node) => node.operands.filter((next) => !next.closed))) {
        this.meter.spend(STEPS_PER_NODE * nodes.length);
        const witness = cyclic && findWitness(nodes, this.meter);
        const excused = witness && witness.steps.find(({ node }) => node.operator.lenient || !this.rejects)?.node;
        if (witness && !excused) throw new Rejection(witness);
        const obstacle = excused || obstacleIn(nodes);
        const waitsOn = oldestUnbound(nodes);
        const mayEnd = nodes.some((node) => node.mayEnd || node.operands.some((operand) => operand.mayEnd));
        for (const node of nodes) {
          [node.closed, node.waitsOn, node.mayEnd] = [!waitsOn, waitsOn, mayEnd];
          node.obstacle ??= obstacle;
        }
        if (waitsOn) stillOpen += nodes.length;
      }
      this.dueAt = stillOpen > ALWAYS_CHECK ? this.meter.steps + 4 * STEPS_PER_NODE * stillOpen : 0;
    } finally {
      this.checking = false;
    }
  }
}

/** The components below this one must be up to date. */
function oldestUnbound(nodes: readonly Stream[]): Variable | undefined {
  let oldest: Variable | undefined;
  for (const node of nodes) {
    for (const { waitsOn } of [node, ...node.operands]) {
      if (waitsOn && !waitsOn.body && (!oldest || waitsOn.age < oldest.age)) oldest = waitsOn;
    }
  }
  return oldest;
}
