import type { Meter } from "../base/meter.js";
import { identical, isNum, PastTheEnd, Ratio, Undefined, type Num } from "../numbers/num.js";
import { doubleOf, RealConstant } from "../numbers/reals/constant.js";
import { isSmall, sizeOf } from "../numbers/size.js";
import { isStream, OtherValue, type Stream, type Value } from "./node.js";
import type { Position, Positions } from "./positions.js";
import { withinPeriod, type Period } from "./reach.js";

const HASH_PRIME = 2n ** 61n - 2373n;

/**
 * Normal forms under rewriting, as numbers: streams with the same form are identical, whether open or closed, and
 * syntactically equal values have the same form. Different forms prove nothing.
 */
export class NormalForms {
  private readonly ofNodes = new Map<Stream, number>();
  private readonly ofOthers = new Map<OtherValue, number>();
  private readonly ofObjects = new Map<object, number>();
  private readonly byShape = new Map<string, number>();
  /** For a form that is not a constructor's, the position that it stands for. */
  private readonly origins = new Map<number, Position>();
  private readonly periods = new Map<Stream, Period>();
  private readonly largeNumbers = new Map<string, Num[]>();
  private count = 0;

  constructor(
    private readonly positions: Positions,
    private readonly meter: Meter,
    /** An element, if it has been computed already. */
    private readonly known: (stream: Stream, index: number) => Num | undefined,
    /** Whether real constants count by their true values, and not as their doubles. */
    private readonly isTrue = false,
  ) {}

  /** A short text that only identical numbers share. */
  ofNumber(value: Num): string {
    if (value instanceof Undefined) return value instanceof PastTheEnd ? "end" : "undefined";
    if (typeof value === "number") return Object.is(value, -0) ? "-0f" : `${value}f`;
    if (value instanceof Ratio) return `${this.ofNumber(value.numerator)}/${this.ofNumber(value.denominator)}`;
    if (isSmall(value)) return String(value);
    this.meter.spend(sizeOf(value) / 8);
    const hash = String(value % HASH_PRIME);
    const alike = this.largeNumbers.get(hash) ?? [];
    this.largeNumbers.set(hash, alike);
    if (!alike.some((other) => identical(other, value))) {
      this.meter.hold(100 + 8 * sizeOf(value));
      alike.push(value);
    }
    return `${hash}#${alike.findIndex((other) => identical(other, value))}`;
  }

  /** A short text that only identical values share. A real constant counts as its double. */
  ofValue(given: Value): string {
    const value = doubleOf(given);
    if (isStream(value)) return `stream ${this.ofStream(value)}`;
    if (!(value instanceof OtherValue)) return isNum(value) ? this.ofNumber(value) : JSON.stringify(value);
    if (!this.ofOthers.has(value)) {
      const parts = value.parts.map((part) => (part instanceof RealConstant ? part.key : this.ofValue(part)));
      this.ofOthers.set(value, this.intern(`${this.ofOrigin(value.origin)}[${parts.join()}]`));
    }
    return `other ${this.ofOthers.get(value)}`;
  }

  /** A number for an object that is identical only to itself. */
  ofOrigin(origin: object): number {
    if (!this.ofObjects.has(origin)) this.ofObjects.set(origin, this.count++);
    return this.ofObjects.get(origin)!;
  }

  ofStream(stream: Stream): number {
    const position = this.positions.locate(stream, 0);
    if (!this.ofNodes.has(position.base)) this.visit(position.base);
    return this.ofPosition(position);
  }

  /** From now on, tails of `base` that are a proved period apart have one form. */
  learnPeriod(base: Stream, period: Period): void {
    this.periods.set(base, period);
  }

  private ofPosition({ base, offset }: Position): number {
    const period = this.periods.get(base);
    const reduced = base.kind === "constant" ? 0 : period ? withinPeriod(offset, period) : offset;
    const whole = this.ofNodes.get(base)!;
    const form = reduced === 0 ? whole : this.intern(`${whole}^${reduced}`);
    if (base.kind !== "cons") this.origins.set(form, { base, offset: reduced });
    return form;
  }

  /** Gives a form to a node and all below it, operands first. A node met again on the way down gets a fresh one. */
  private visit(root: Stream): void {
    const entered = new Set<Stream>();
    const path: { node: Stream; operands: Position[]; visited: number }[] = [];
    const enter = (node: Stream): void => {
      this.meter.spend(20);
      entered.add(node);
      path.push({ node, operands: node.operands.map((operand) => this.positions.locate(operand, 0)), visited: 0 });
    };
    enter(root);
    while (path.length > 0) {
      const frame = path[path.length - 1];
      if (frame.visited < frame.operands.length) {
        const { base } = frame.operands[frame.visited++];
        if (this.ofNodes.has(base)) continue;
        if (entered.has(base)) this.ofNodes.set(base, this.count++);
        else enter(base);
        continue;
      }
      const { node, operands } = path.pop()!;
      const forms = operands.map((operand) => this.ofPosition(operand));
      const shape = `${this.operatorOf(node)}(${forms.join()})`;
      const fresh = this.ofNodes.get(node);
      if (fresh === undefined) this.ofNodes.set(node, this.folded(node, forms[0]) ?? this.intern(shape));
      else if (!this.byShape.has(shape)) this.byShape.set(shape, fresh);
    }
  }

  /** `n:s^` is `s` when `s(0)` is `n`. */
  private folded(node: Stream, rest: number): number | undefined {
    const origin = this.origins.get(rest);
    if (node.kind !== "cons" || node.mayEnd || !origin || origin.offset === 0) return undefined;
    const before = { base: origin.base, offset: origin.offset - 1 };
    const element = this.known(before.base, before.offset);
    return element !== undefined && identical(element, node.parameters.head) ? this.ofPosition(before) : undefined;
  }

  private operatorOf(node: Stream): string {
    const real = node.kind === "cons" || node.kind === "constant" ? node.parameters.real : undefined;
    if (real && this.isTrue) return `${node.kind} ${real.key}`;
    const parts = node.identity()?.map((part) => (typeof part === "string" ? part : this.ofNumber(part)));
    return parts ? `${node.kind} ${parts.join()}` : `unique ${this.count++}`;
  }

  private intern(shape: string): number {
    let form = this.byShape.get(shape);
    if (form === undefined) {
      this.meter.hold(200);
      this.byShape.set(shape, (form = this.count++));
    }
    return form;
  }
}
