/** One step of an iteration: the next elements of a cycle's constructors, as functions of their present ones. */
import type { Operation } from "../../numbers/operations.js";
import type { Node, Stream } from "../../streams/node.js";
import type { Formulas } from "../proof/formulas.js";
import { BoundedExpansion, type Sample } from "../proof/sampling.js";

/** How a step is computed. A method returns nothing where it cannot go on. */
export interface Stepper<T> {
  /** Of the constructor with this number. */
  state(at: number): T;
  /** Of a stream outside the cycle. */
  input(sample: Sample): T | undefined;
  operate(operation: Operation, x: T, y: T): T | undefined;
  holds(condition: T): boolean | undefined;
}

export class Iteration {
  readonly members: ReadonlySet<Stream>;
  /** The constructors, the sample's own first. */
  readonly states: readonly Stream[];

  constructor(
    readonly formulas: Formulas,
    readonly sample: Sample,
  ) {
    this.members = formulas.cycles.get(sample.node)!;
    this.states = [sample.node, ...[...this.members].filter((node) => node.kind === "cons" && node !== sample.node)];
  }

  step<T extends object>(stepper: Stepper<T>): T[] | undefined {
    const expansion = new Step(this, stepper);
    const next = this.states.map((node) => expansion.element(node, this.sample.step));
    return next.every((each) => each !== false) ? next : undefined;
  }
}

class Step<T extends object> extends BoundedExpansion<T | false> {
  constructor(
    private readonly iteration: Iteration,
    private readonly stepper: Stepper<T>,
  ) {
    super(iteration.formulas.nesting, false);
  }

  protected given(node: Stream, k: number): T | false | undefined {
    const { members, sample } = this.iteration;
    return members.has(node)
      ? undefined
      : (this.stepper.input({ ...sample, node, offset: sample.offset + k }) ?? false);
  }

  protected operation(node: Node<"pointwise">, k: number): T | false {
    const [x, y = x] = node.operands.map((operand) => this.element(operand, k));
    return (x && y && this.stepper.operate(node.parameters.operation, x, y)) ?? false;
  }

  protected opaque(node: Stream, k: number): T | false {
    if (node.kind === "cons") return this.stepper.state(this.iteration.states.indexOf(node));
    const condition = node.kind === "choice" && this.element(node.operands[0], k);
    const holds = condition ? this.stepper.holds(condition) : undefined;
    return holds !== undefined && this.element(node.operands[holds ? 1 : 2], k);
  }
}
