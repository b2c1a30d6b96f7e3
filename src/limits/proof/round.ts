/** Goes round a cycle whose equation is linear in its own elements, such as that of a sum or a product. */
import type { Node, Stream } from "../../streams/node.js";
import { BoundedExpansion, type Nesting, type Sample } from "./sampling.js";

export interface Equations {
  readonly nesting: Nesting;
  /** The nodes of the cycles that a node lies on. */
  readonly cycles: ReadonlyMap<Stream, ReadonlySet<Stream>>;
  /** The branch that a conditional takes from some index on. */
  branchOf(sample: Sample): { node: Stream; from: bigint } | undefined;
}

/** What describes the streams that feed the cycle: formulas, trends or ranges. */
export interface Algebra<T> {
  constant(value: bigint): T;
  of(sample: Sample): T;
  operate(operation: "+" | "*" | "/", x: T, y: T): T;
  /** The same, but valid from that index on at the earliest. */
  from(x: T, index: bigint): T;
}

/** `slope · x + offset`. There is no slope where `x` takes no part. */
export interface Affine<T> {
  readonly slope?: T;
  readonly offset: T;
}

/** The element `k` places after an element `x` of a sample, in terms of `x`. It is false if the cycle is not linear. */
export class Round<T> extends BoundedExpansion<Affine<T> | false> {
  constructor(
    private readonly equations: Equations,
    private readonly start: Sample,
    private readonly algebra: Algebra<T>,
  ) {
    super(equations.nesting, false);
  }

  protected given(node: Stream, k: number): Affine<T> | undefined {
    const { equations, start } = this;
    if (equations.cycles.get(start.node)!.has(node)) return undefined;
    return { offset: this.algebra.of({ node, step: start.step, offset: start.offset + k }) };
  }

  protected operation(node: Node<"pointwise">, k: number): Affine<T> | false {
    const { algebra } = this;
    const [x, y = x] = node.operands.map((operand) => this.element(operand, k));
    if (!x || !y) return false;
    const scaled = ({ slope, offset }: Affine<T>, operation: "*" | "/", by: T): Affine<T> => ({
      slope: slope && algebra.operate(operation, slope, by),
      offset: algebra.operate(operation, offset, by),
    });
    const negated = (z: Affine<T>): Affine<T> => scaled(z, "*", algebra.constant(-1n));
    const sum = (z: Affine<T>): Affine<T> => ({
      slope: x.slope && z.slope ? algebra.operate("+", x.slope, z.slope) : (x.slope ?? z.slope),
      offset: algebra.operate("+", x.offset, z.offset),
    });
    const { operation } = node.parameters;
    if (operation === "+" || operation === "-") return sum(operation === "+" ? y : negated(y));
    if (operation === "negate") return negated(x);
    if (operation === "*" && !x.slope) return scaled(y, "*", x.offset);
    return (operation === "*" || operation === "/") && !y.slope && scaled(x, operation, y.offset);
  }

  protected opaque(node: Stream, k: number): Affine<T> | false {
    const { equations, start, algebra } = this;
    const branch = equations.branchOf({ node, step: start.step, offset: start.offset + k });
    if (!branch) return node === start.node && { slope: algebra.constant(1n), offset: algebra.constant(0n) };
    const taken = this.element(branch.node, k);
    return taken && { ...taken, offset: algebra.from(taken.offset, branch.from) };
  }
}
