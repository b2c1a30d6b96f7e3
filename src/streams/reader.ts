import { CorecError } from "../base/errors.js";
import type { Meter } from "../base/meter.js";
import { grouped } from "../base/words.js";
import type { Arithmetic } from "../numbers/arithmetic.js";
import { Undefined, type Num } from "../numbers/num.js";
import { bytesOf } from "../numbers/size.js";
import type { Progress, Reading, Services, Stream } from "./node.js";
import type { Positions } from "./positions.js";
import { describe } from "./printer.js";

interface Goal extends Progress {
  readonly node: Stream;
  readonly index: number;
  readonly elements: Num[];
}

export const BYTES_PER_GOAL = 80;
/** Stands in the memo for an element of an unproved stream while it is a goal. */
const UNDER_WAY = new Undefined("an element that needs itself");

/**
 * The plain evaluator of the judgment at(s, i): the operators' element rules, with a memo and an explicit stack. It
 * computes exactly the elements that are needed, works on open streams too, and is the standard for every fast path.
 */
export class Reader implements Reading {
  readonly meter: Meter;
  /** What the memo holds. */
  bytes = 0;
  private readonly memo = new Map<Stream, Num[]>();
  private readonly goals: Goal[] = [];
  /** For the rules that have no premise, and so keep nothing. */
  private readonly noProgress: Progress = { partial: undefined, terms: 0 };

  constructor(
    readonly arithmetic: Arithmetic,
    readonly positions: Positions,
    readonly services?: Services,
  ) {
    this.meter = arithmetic.meter;
  }

  /** A reader with a memo of its own. */
  fork(arithmetic = this.arithmetic): Reader {
    return new Reader(arithmetic, this.positions, this.services);
  }

  at(stream: Stream, index: number): Num {
    const { goals } = this;
    const outer = goals.length;
    try {
      for (;;) {
        const value = this.request(stream, index);
        if (value !== undefined) return value;
        while (goals.length > outer) {
          const goal = goals[goals.length - 1];
          const result = this.derive(goal.node, goal.index, goal);
          if (result === undefined) continue;
          goals.pop();
          this.meter.release(BYTES_PER_GOAL);
          this.hold(bytesOf(result));
          goal.elements[goal.index] = result;
        }
      }
    } catch (error) {
      this.meter.release(BYTES_PER_GOAL * (goals.length - outer));
      for (const { node, elements, index } of goals.splice(outer)) if (node.obstacle) elements[index] = undefined!;
      throw error;
    }
  }

  /** For element rules: the element if it is at hand. Otherwise it becomes the next goal. */
  request(stream: Stream, at: number): Num | undefined {
    this.meter.spend(3);
    const { base: node, offset: index } = this.positions.locate(stream, at);
    if (node.kind === "cons" || node.operands.length === 0) return node.element(index, this, this.noProgress);
    const elements = this.elementsOf(node);
    const value = elements[index];
    if (value === undefined) {
      this.meter.hold(BYTES_PER_GOAL);
      this.goals.push({ node, index, elements, partial: undefined, terms: 0 });
      if (node.obstacle) elements[index] = UNDER_WAY;
    } else if (value === UNDER_WAY) throw needsItself(stream, at);
    return value;
  }

  prefix(stream: Stream, count: number): Num[] {
    const elements: Num[] = [];
    while (elements.length < count) elements.push(this.at(stream, elements.length));
    return elements;
  }

  /** An element of an operator's node, if it has been computed. */
  known(node: Stream, index: number): Num | undefined {
    return node.kind === "input" ? node.parameters.at(index) : this.memo.get(node)?.[index];
  }

  /** Takes an element of an operator's node that was computed elsewhere. */
  learn(node: Stream, index: number, value: Num): void {
    this.hold(bytesOf(value));
    this.elementsOf(node)[index] = value;
  }

  /** It has no effect in the middle of a read. */
  forget(): void {
    if (this.goals.length > 0) return;
    this.memo.clear();
    this.meter.release(this.bytes);
    this.bytes = 0;
  }

  /** One try at a goal, by its operator's element rule. */
  protected derive(node: Stream, index: number, progress: Progress): Num | undefined {
    return node.element(index, this, progress);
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
}

export function needsItself(stream: Stream, index: number): CorecError {
  const [named, at] = stream.kind === "tail" ? [stream.operands[0], index + stream.parameters.count] : [stream, index];
  return new CorecError("IllDefinedError", `element ${grouped(at)} of \`${describe(named)}\` needs itself`, {
    labels: named.span ? [{ span: named.span, text: "this stream" }] : [],
    hint: "An element may read others, as long as none of those leads back to it.",
  });
}
