import type { Frame } from "../calculus/calls.js";
import type { Observer } from "../calculus/premises.js";
import type { Stream, Value, Variable } from "../streams/node.js";
import type { Expression } from "../syntax/ast.js";

/** One expression's evaluation. It has no `value` if the evaluation stopped inside it. */
export interface Step {
  readonly expression: Expression;
  readonly frame: Frame;
  readonly premises: Step[];
  value?: Value;
  call?: { readonly rule: "invk" | "corec"; readonly variable: Variable; readonly args: readonly Value[] };
  read?: { readonly stream: Stream; readonly index: bigint };
}

const MOST_STEPS = 400;
const DEEPEST = 60;

/** Thrown when a derivation has more steps than can be shown. */
export class DerivationTooLong extends Error {}

/** Watches an evaluation, from which `derivation.ts` then writes the paper's trees. */
export class Recorder implements Observer {
  root: Step | undefined;
  /** The variables that this evaluation has made, each with how many were bound before it, once it is bound. */
  readonly bindings = new Map<Variable, number | undefined>();
  private bound = 0;
  private stepsLeft = MOST_STEPS;
  private readonly path: Step[] = [];

  open(expression: Expression, frame: Frame): void {
    if (this.stepsLeft-- === 0 || this.path.length === DEEPEST) throw new DerivationTooLong();
    const step: Step = { expression, frame, premises: [] };
    this.path.at(-1)?.premises.push(step);
    this.root ??= step;
    this.path.push(step);
  }

  close(value: Value): void {
    this.path.pop()!.value = value;
  }

  call(rule: "invk" | "corec", variable: Variable, args: readonly Value[]): void {
    this.path.at(-1)!.call = { rule, variable, args };
    if (rule === "invk") this.bindings.set(variable, undefined);
  }

  bind(variable: Variable): void {
    this.bindings.set(variable, this.bound++);
  }

  read(stream: Stream, index: bigint): void {
    this.path.at(-1)!.read = { stream, index };
  }
}
