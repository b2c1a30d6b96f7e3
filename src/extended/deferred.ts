/**
 * Values that need an element of a stream that is still being defined, as `s(0)` does in `a = 1:sum(a)`. The evaluation
 * goes on without them, and each is worked out as soon as the variable that it waits for is bound.
 */
import type { CorecError } from "../base/errors.js";
import type { Meter } from "../base/meter.js";
import type { Span } from "../base/source.js";
import { CONS, OpenRead, variable } from "../calculus/at.js";
import { concluded, type Rule } from "../calculus/premises.js";
import { BYTES_PER_NODE } from "../calculus/rules.js";
import { shortText } from "../explain/expect.js";
import { truthOf } from "../language/elementwise.js";
import { isNum, PastTheEnd, type Num } from "../numbers/num.js";
import { doubleOf, RealConstant, realOf } from "../numbers/reals/constant.js";
import { reachable } from "../streams/graph.js";
import { isStream, Node, OtherValue, type Operator, type Stream, type Value, type Variable } from "../streams/node.js";
import { constant } from "../streams/operators/constant.js";
import { UNFORESEEN } from "../streams/reach.js";

export class Deferred extends OtherValue {
  readonly sort = "not known yet";
  readonly text = "…";
  readonly origin = this;
  readonly advice = undefined;
  /** It stands for the value where a stream is needed, and is bound once that is known. */
  readonly variable: Variable;
  value: Value | undefined;

  constructor(span: Span, age: number) {
    super();
    this.variable = variable(`(${shortText(span)})`, undefined, span, age);
    [this.variable.referenced, this.variable.rewritten] = [true, true];
  }
}

/** A deferred value's own, once it has one. */
export function known(value: Value): Value {
  return value instanceof Deferred ? (value.value ?? value) : value;
}

interface Entry {
  readonly result: Deferred;
  resume: () => Rule;
  /** What to report if the wait never ends. */
  readonly failure?: () => CorecError;
  isDropped?: boolean;
}

export class Waiting {
  private readonly all: Entry[] = [];
  private readonly byVariable = new Map<Variable, Entry[]>();
  private readonly ready: Entry[] = [];
  private done = 0;
  private checked = 0;
  private isDraining = false;

  constructor(
    private readonly meter: Meter,
    private readonly run: (rule: Rule) => Value,
    private readonly bind: (variable: Variable, body: Stream) => void,
  ) {}

  get count(): number {
    return this.all.length;
  }

  /** The value of `resume`, which runs once `awaited` is bound. */
  later(awaited: Variable, span: Span, resume: () => Rule, failure?: () => CorecError): Deferred {
    this.meter.hold(8 * BYTES_PER_NODE);
    // Older than any call, since it is bound after them.
    const entry = { result: new Deferred(span, -1e9 - this.all.length), resume, failure };
    this.all.push(entry);
    this.wait(awaited, entry);
    return entry.result;
  }

  /** A constructor whose head is not known yet. Until it is, the variable that it waits for keeps the node open. */
  cons(head: Deferred, rest: Stream, span: Span, asHead: (value: Value) => Num | RealConstant): Stream {
    // No element is identical to NaN.
    const parameters: { head: Num; real?: RealConstant } = { head: NaN };
    const filled = this.later(head.variable, span, () => {
      const value = asHead(head.value!);
      [parameters.head, parameters.real] = [doubleOf(value), realOf(value)];
      node.operands = [rest];
      node.mayEnd ||= value instanceof PastTheEnd;
      return concluded(parameters.head);
    });
    const node: Stream = new Node(LATE_CONS, parameters, [rest, filled.variable], span);
    return node;
  }

  /** Goes on with whatever has waited for this variable. */
  wake(variable: Variable): void {
    for (const entry of this.byVariable.get(variable) ?? []) this.ready.push(entry);
    this.byVariable.delete(variable);
    this.drain();
  }

  /** Throws if anything is still waiting, which then waits for itself. */
  finish(): void {
    this.drain();
    const stuck = this.all
      .slice(this.checked)
      .find(({ result, failure, isDropped }) => failure && !isDropped && result.value === undefined);
    this.checked = this.all.length;
    if (stuck) throw stuck.failure!();
  }

  /** Drops all but the first `count`. */
  dropFrom(count: number): void {
    for (const entry of this.all.splice(count)) entry.isDropped = true;
  }

  private wait(awaited: Variable, entry: Entry): void {
    if (!this.byVariable.has(awaited)) this.byVariable.set(awaited, []);
    this.byVariable.get(awaited)!.push(entry);
  }

  private drain(): void {
    if (this.isDraining) return;
    this.isDraining = true;
    try {
      for (; this.done < this.ready.length; this.done++) {
        const entry = this.ready[this.done];
        if (!entry.isDropped) this.settle(entry, known(this.run(entry.resume())));
      }
    } finally {
      this.isDraining = false;
    }
  }

  private settle(entry: Entry, value: Value): void {
    if (value instanceof Deferred) {
      entry.resume = () => concluded(value);
      return this.wait(value.variable, entry);
    }
    entry.result.value = value;
    this.bind(
      entry.result.variable,
      isStream(value)
        ? value
        : isNum(value) || value instanceof RealConstant
          ? constant(value)
          : truthOf(value === true),
    );
    this.wake(entry.result.variable);
  }
}

const LATE_CONS: Operator<"cons"> = {
  ...CONS,
  reach: (node, operand) => (operand === 0 ? CONS.reach(node, operand) : UNFORESEEN),
  element(node, index, reading, progress) {
    if (index === 0 && node.operands.length > 1) throw new OpenRead(node.operands[1] as Variable, index);
    return CONS.element(node, index, reading, progress);
  },
};

/** Whether Corec went beyond the paper's rules to give a stream its equations. */
export function isRewritten(stream: Stream): boolean {
  return [...reachable([stream])].some((node) =>
    node.kind === "variable" ? node.rewritten : node.operator === LATE_CONS,
  );
}
