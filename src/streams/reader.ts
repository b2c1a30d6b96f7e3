import { OpenRead, type Positions } from "./positions.js";
import type { Pointwise, Stream, Weave } from "./node.js";
import type { Meter } from "../base/meter.js";
import type { Arithmetic } from "../numbers/arithmetic.js";
import { Undefined, type Num } from "../numbers/num.js";
import { operate } from "../numbers/operations.js";
import { bytesOf } from "../numbers/size.js";

interface Goal {
  readonly node: Pointwise | Weave;
  readonly index: number;
  readonly elements: Num[];
  /** The left operand once it is known, or the sum of a convolution's first `terms` terms. */
  partial: Num | undefined;
  terms: number;
}

const BYTES_PER_GOAL = 80;

/**
 * The plain evaluator of the judgment at(s, i): the paper's rules, with a memo and an explicit stack. It computes
 * exactly the elements that are needed, works on open streams too, and is the standard for every fast path.
 */
export class Reader {
  readonly meter: Meter;
  private readonly memo = new Map<Stream, Num[]>();
  private goals: Goal[] = [];
  /** What the memo holds. */
  bytes = 0;

  constructor(
    readonly arithmetic: Arithmetic,
    readonly positions: Positions,
  ) {
    this.meter = arithmetic.meter;
  }

  at(stream: Stream, index: number): Num {
    const { goals } = this;
    try {
      for (;;) {
        const value = this.request(stream, index);
        if (value !== undefined) return value;
        while (goals.length > 0) {
          const goal = goals[goals.length - 1];
          const result = this.pursue(goal);
          if (result === undefined) continue;
          goals.pop();
          this.meter.release(BYTES_PER_GOAL);
          this.hold(bytesOf(result));
          goal.elements[goal.index] = result;
        }
      }
    } catch (error) {
      this.meter.release(BYTES_PER_GOAL * goals.length);
      this.goals = [];
      throw error;
    }
  }

  prefix(stream: Stream, count: number): Num[] {
    const elements: Num[] = [];
    while (elements.length < count) elements.push(this.at(stream, elements.length));
    return elements;
  }

  /** An element of an operator's node, if it has been computed. */
  known(node: Stream, index: number): Num | undefined {
    return node.kind === "input" ? node.source.at(index) : this.memo.get(node)?.[index];
  }

  /** Takes an element of an operator's node that was computed elsewhere. */
  learn(node: Stream, index: number, value: Num): void {
    this.hold(bytesOf(value));
    this.elementsOf(node)[index] = value;
  }

  forget(): void {
    this.memo.clear();
    this.meter.release(this.bytes);
    this.bytes = 0;
  }

  private hold(bytes: number): void {
    this.meter.hold(bytes);
    this.bytes += bytes;
  }

  private elementsOf(node: Stream): Num[] {
    let elements = this.memo.get(node);
    if (!elements) {
      this.hold(200);
      this.memo.set(node, (elements = []));
    }
    return elements;
  }

  /** The element if it is at hand. Otherwise it becomes the next goal. */
  private request(stream: Stream, at: number): Num | undefined {
    this.meter.spend(3);
    const { base: node, offset: index } = this.positions.locate(stream, at);
    switch (node.kind) {
      // Rule (at-cons-0).
      case "cons":
        return node.head;
      case "constant":
        return node.value;
      case "input":
        return node.source.at(index);
      case "variable":
        throw new OpenRead(node, index);
      default: {
        const elements = this.elementsOf(node);
        const value = elements[index];
        if (value === undefined) {
          this.meter.hold(BYTES_PER_GOAL);
          this.goals.push({ node, index, elements, partial: undefined, terms: 0 });
        }
        return value;
      }
    }
  }

  private pursue(goal: Goal): Num | undefined {
    const { node, index } = goal;
    if (node.kind === "pointwise") {
      // Rule (at-pw).
      const x = (goal.partial ??= this.request(node.left, index));
      const y = x === undefined || !node.right ? x : this.request(node.right, index);
      return y === undefined ? y : operate(this.arithmetic, node, x!, y, index);
    }
    if (node.kind === "interleave")
      return this.request(index % 2 === 0 ? node.left : node.right, Math.floor(index / 2));
    const [times, plus] = [{ operation: "*", span: node.span } as const, { operation: "+", span: node.span } as const];
    for (; goal.terms <= index && !(goal.partial instanceof Undefined); goal.terms++) {
      const x = this.request(node.left, goal.terms);
      const y = x === undefined ? x : this.request(node.right, index - goal.terms);
      if (y === undefined) return y;
      const term = operate(this.arithmetic, times, x!, y, index);
      goal.partial = goal.terms === 0 ? term : operate(this.arithmetic, plus, goal.partial!, term, index);
    }
    return goal.partial;
  }
}
