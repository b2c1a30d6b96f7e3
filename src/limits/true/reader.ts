/** The true values of elements and constants: what their equations give when nothing is rounded. */
import type { Elements } from "../../elements/elements.js";
import { toExact } from "../../numbers/float.js";
import { isExact, Undefined, type Num } from "../../numbers/num.js";
import type { RealConstant } from "../../numbers/reals/constant.js";
import { Imprecise } from "../../numbers/reals/interval.js";
import { elementary } from "../../numbers/reals/mpfr.js";
import { componentsOf } from "../../streams/graph.js";
import type { Node, Reading, Stream } from "../../streams/node.js";
import { asIndex } from "../../streams/operators/indexing.js";
import { LAST_INDEX, reaches } from "../../streams/reach.js";
import { isInterval, TrueArithmetic, type Truth } from "./operations.js";

/** A float with no true value behind it takes part. */
export class OnlyDoubles extends Error {}

interface Goal {
  readonly node: Stream;
  readonly index: number;
  /** How far a convolution has come. */
  sum?: { readonly value: Truth; readonly terms: number };
}

/** An element this far ahead of those at hand is asked of the fast paths if it is exact, or else approached in steps. */
const FAR = 1024;
const FAR_BUDGET = 1e6;
/** Of a stream that is read forwards, at least so many elements are kept. */
const WINDOW = 4096;
/** Constants may be made from elements of streams that are made from constants, but not without end. */
const DEEPEST = 100;
/** What an exact element may cost, for each bit of the precision that has failed to settle it. */
const STEPS_PER_BIT = 2000;
const BYTES_PER_GOAL = 80;

/** It works at one precision, and raises `Imprecise` where that is too little to go on. */
export class TrueReader {
  readonly numbers: TrueArithmetic;
  private readonly memo = new Map<Stream, Map<number, Truth>>();
  private readonly constants = new Map<RealConstant, Truth>();
  /** The highest index that each node has been read at. */
  private readonly reached = new Map<Stream, number>();
  private readonly recurrences = new Map<Stream, boolean>();
  private readonly goals: Goal[] = [];
  /** Whether an operator has been met that may need any earlier element again. */
  private looksFarBack = false;
  private readonly bytesEach: number;
  private bytes = 0;
  private depth = 0;

  /** With `takesFloats`, a float stands for its own value and `float` rounds nothing. */
  constructor(
    private readonly elements: Elements,
    bits: number,
    private readonly takesFloats = false,
  ) {
    this.numbers = new TrueArithmetic(elements.reader.arithmetic, bits);
    this.bytesEach = 120 + bits / 4;
  }

  constant(root: RealConstant): Truth {
    const { constants, numbers } = this;
    for (const each of root.inOrder((part) => constants.has(part))) {
      const { operation } = each;
      const [x, y = x] = each.operands.map((part) => (isExact(part) ? part : constants.get(part)!));
      if (typeof operation !== "string")
        constants.set(each, this.at(operation.stream as Stream, Number(operation.index)));
      else if (operation === "pi") constants.set(each, elementary(numbers.intervals, "const_pi"));
      else constants.set(each, numbers.operate(operation, x, y));
    }
    return constants.get(root)!;
  }

  at(stream: Stream, index: number): Truth {
    const { goals } = this;
    const { meter } = this.elements.reader;
    const outer = goals.length;
    try {
      if (++this.depth > DEEPEST) throw new OnlyDoubles();
      for (;;) {
        const value = this.request(stream, index);
        if (value !== undefined) return value;
        while (goals.length > outer) {
          const goal = goals.at(-1)!;
          const result = this.derive(goal);
          if (result === undefined) continue;
          goals.pop();
          meter.release(BYTES_PER_GOAL);
          this.remember(goal, result);
        }
      }
    } finally {
      this.depth -= 1;
      meter.release(BYTES_PER_GOAL * goals.splice(outer).length);
    }
  }

  /** Gives back its memory. */
  close(): void {
    this.elements.reader.meter.release(this.bytes);
    this.memo.clear();
    this.bytes = 0;
  }

  /** The element if it is at hand. Otherwise it becomes the next goal. */
  private request(stream: Stream, at: number): Truth | undefined {
    const { elements } = this;
    const { meter, positions } = elements.reader;
    meter.spend(6);
    if (at > LAST_INDEX || !stream.closed) throw new OnlyDoubles();
    const { base: node, offset: index } = positions.locate(stream, at);
    if (node.kind === "cons" || node.kind === "constant") {
      const { real } = node.parameters;
      return real
        ? this.constant(real)
        : this.given(node.kind === "cons" ? node.parameters.head : node.parameters.value);
    }
    const known = this.memo.get(node)?.get(index);
    if (known !== undefined) return known;
    const reached = this.reached.get(node) ?? 0;
    if (index > reached + FAR) {
      const roundsNothing = elements.natures.of(node) === "exact";
      const exact = roundsNothing ? meter.attempt(FAR_BUDGET, () => elements.at(node, BigInt(index))) : undefined;
      if (exact !== undefined) return this.given(exact);
      if (this.isRecurrence(node)) {
        // An index that is out of reach ends an attempt at once.
        meter.spend(50 * (index - reached));
        for (let near = reached; near < index; near += FAR / 2) this.at(node, near);
      }
    } else if (index > reached) this.reached.set(node, index);
    meter.hold(BYTES_PER_GOAL);
    this.goals.push({ node, index });
    return undefined;
  }

  /** Whether its elements need all those before them. It is then run forwards, which takes little memory. */
  private isRecurrence(node: Stream): boolean {
    if (!this.recurrences.has(node)) {
      for (const { nodes, cyclic } of componentsOf([node])) {
        const isStepwise = cyclic && !nodes.some((each) => reaches(each, "turns") || reaches(each, "unknown"));
        for (const each of nodes) this.recurrences.set(each, isStepwise);
      }
    }
    return this.recurrences.get(node)!;
  }

  private given(value: Num): Truth {
    if (typeof value === "number" && !this.takesFloats) throw new OnlyDoubles();
    return typeof value === "number" ? toExact(value) : this.numbers.shortened(value);
  }

  private remember({ node, index }: Goal, value: Truth): void {
    const { meter } = this.elements.reader;
    if (!this.memo.has(node)) this.memo.set(node, new Map());
    const known = this.memo.get(node)!;
    meter.hold(this.bytesEach);
    this.bytes += this.bytesEach;
    known.set(index, value);
    if (known.size < 2 * WINDOW || this.looksFarBack || this.goals.length > WINDOW) return;
    for (const old of [...known.keys()].slice(0, WINDOW)) known.delete(old);
    meter.release(WINDOW * this.bytesEach);
    this.bytes -= WINDOW * this.bytesEach;
  }

  private derive(goal: Goal): Truth | undefined {
    const { node, index } = goal;
    const { elements } = this;
    const plainly = (): Truth => this.given(elements.at(node, BigInt(index)));
    if (node.obstacle && elements.natures.of(node) === "exact") return plainly();
    try {
      const rule = this.ruleFor(goal);
      return rule ? rule() : plainly();
    } catch (error) {
      // A tie between long exact numbers, or their `gcd`, takes all their digits.
      // Those of an iteration may be beyond reach, where more bits would do.
      const isExactStream = error instanceof Imprecise && elements.natures.of(node) === "exact";
      const budget = STEPS_PER_BIT * this.numbers.intervals.bits;
      const exact = isExactStream ? elements.reader.meter.attempt(budget, plainly) : undefined;
      if (exact === undefined) throw error;
      return exact;
    }
  }

  /** None for an operator that is best left to the plain reader. */
  private ruleFor(goal: Goal): (() => Truth | undefined) | undefined {
    const { node, index } = goal;
    const operand = (at: number): Truth | undefined => this.request(node.operands[at], index);
    const then = (x: Truth | undefined, f: (x: Exclude<Truth, Undefined>) => Truth | undefined): Truth | undefined =>
      x === undefined || x instanceof Undefined ? x : f(x);
    if (node.operands.some((_, at) => node.reach(at).shape !== "shift")) this.looksFarBack = true;
    switch (node.kind) {
      case "pointwise": {
        const { operation } = node.parameters;
        if (operation === "float" && !this.takesFloats) throw new OnlyDoubles();
        const last = node.operands.length - 1;
        return () => then(operand(0), (x) => then(operand(last), (y) => this.numbers.operate(operation, x, y)));
      }
      case "choice":
        return () => then(operand(0), (test) => operand(this.numbers.sign(test) === 0 ? 2 : 1));
      case "defined":
        return () => {
          const x = operand(0);
          return x === undefined ? x : BigInt(!(x instanceof Undefined));
        };
      case "index":
        return () =>
          then(operand(1), (x) => {
            if (isInterval(x)) throw new Imprecise();
            const at = asIndex(x, { span: node.span, index });
            return at instanceof Undefined ? at : this.request(node.operands[0], Number(at));
          });
      case "convolution":
        return () => this.convolved(node, goal);
      default: {
        // An operator that only copies elements never looks at them.
        const reading = { arithmetic: this.numbers.arithmetic, request: this.request.bind(this) } as Reading;
        const copy = (): Truth | undefined => node.element(index, reading, { partial: undefined, terms: 0 }) as Truth;
        return node.operator.copies ? copy : undefined;
      }
    }
  }

  private convolved({ operands: [left, right] }: Node<"convolution">, goal: Goal): Truth | undefined {
    const { numbers } = this;
    for (goal.sum ??= { value: 0n, terms: 0 }; goal.sum.terms <= goal.index;) {
      const sum: Required<Goal>["sum"] = goal.sum;
      const { value, terms } = sum;
      const x = this.request(left, terms);
      const y = x === undefined ? x : this.request(right, goal.index - terms);
      if (y === undefined) return y;
      goal.sum = { value: numbers.operate("+", value, numbers.operate("*", x!, y)), terms: terms + 1 };
    }
    return goal.sum.value;
  }
}
