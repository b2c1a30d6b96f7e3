import type { Span } from "../base/source.js";
import type { Value, Variable } from "../streams/node.js";
import type { Declaration, Expression, Name } from "../syntax/ast.js";

/** A function, with the paper's fbody(f) = (x̄, se). */
export interface Callee {
  readonly name: string;
  readonly span: Span;
  readonly parameters: readonly Name[];
  readonly body: Expression;
  readonly lifted?: Declaration["lifted"];
}

/** An entry c ↦ x of the call trace. */
export interface Call {
  readonly callee: Callee;
  readonly variable: Variable;
  readonly site: Span;
  /** Set once the call has returned. */
  result?: Value;
}

/** The substitution [v̄/x̄] of rule (invk), applied lazily. */
export interface Frame {
  readonly callee?: Callee;
  readonly args: readonly Value[];
}

export const TOP_LEVEL: Frame = { args: [] };

export function argumentOf({ callee, args }: Frame, name: string): Value | undefined {
  return callee && args[callee.parameters.findIndex((parameter) => parameter.name === name)];
}
