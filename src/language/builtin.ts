import { CorecError } from "../base/errors.js";
import type { Span } from "../base/source.js";
import type { Callee } from "../calculus/calls.js";
import type { Contents } from "../data/column/column.js";
import type { Elements } from "../elements/elements.js";
import type { Operand } from "../explain/expect.js";
import type { Arithmetic } from "../numbers/arithmetic.js";
import type { Num } from "../numbers/num.js";
import type { Operation } from "../numbers/operations.js";
import type { Stream, Value } from "../streams/node.js";
import type { InputSource } from "../streams/operators/input.js";
import type { Application } from "../syntax/ast.js";
import type { Documented } from "../syntax/documented.js";
import type { Origins } from "./origins.js";

/** The machine, as the evaluator and the built-ins use it. */
export interface Demands {
  /** The value of a call that was left to it: the node itself, if that is a stream. */
  valueOf(call: Stream): Value;
  /** The elements of a closed stream, up to its end. */
  numbersOf(stream: Stream): Iterable<Num>;
}

/** Only the machine can go on from here. The evaluator then leaves the read or the built-in's call to it. */
export class ByNeed extends CorecError {
  constructor(message = "this is computed on demand, which the paper's rules do not cover", hint?: string) {
    super("TypeError", message, { hint, isHintGeneral: true });
  }
}

export interface BuiltinContext {
  readonly arithmetic: Arithmetic;
  readonly elements: Elements;
  readonly onDemand: Demands;
  readonly directory: string;
  readonly origins?: Origins;
  /** The columns that this item has read, by the text of their call. */
  readonly columns: Map<string, InputSource>;
  /** The files that they came from, each read once. */
  readonly files: Map<string, Contents>;
  /** For a built-in that takes a function: leaves a call to the machine, with the definitions that it needs. */
  readonly suspend?: (callee: Callee, args: readonly Value[], site: Span) => Stream;
}

export interface BuiltinCall {
  readonly args: readonly Operand[];
  /** Only a `repeatable` option has more than one value. */
  readonly options: ReadonlyMap<string, readonly Operand[]>;
  readonly span: Span;
}

/** How the machine takes a list to one value. */
export interface Fold {
  /** The value for an empty list. */
  readonly start: Num | boolean;
  /** What each element does to the value so far. `decide` stops at one whose truth is not that of `start`. */
  readonly step: Operation | "count" | "replace" | "prepend" | "decide" | "call";
}

/** It has either `apply` or a `constant`. */
export interface Builtin extends Documented {
  readonly apply?: (call: BuiltinCall, context: BuiltinContext) => Value;
  /** For a function of numbers, which maps over streams. */
  readonly operation?: Operation;
  /** Whether it gives a boolean for a number, and the same as 1 and 0 for each element of a stream. */
  readonly isTest?: boolean;
  /** For one that takes a whole stream to a number. Any other with neither field above gives a stream. */
  readonly givesNumber?: boolean;
  /** The sort of each argument, where only one makes sense. */
  readonly takes?: readonly ("number" | "stream" | "function" | "any")[];
  /** Whether it gives a stream that ends, though its arguments do not. */
  readonly ends?: boolean;
  readonly fold?: Fold;
  /** Its value from all the elements of its first argument, which it may reorder in place, and its other arguments. */
  readonly onList?: (values: Num[], others: readonly Operand[], arithmetic: Arithmetic) => Num | Num[];
  readonly constant?: Value;
}

/** `values` are those of the call's arguments, and then of its options. */
export function applyBuiltin(
  builtin: Builtin,
  call: Application,
  values: readonly Value[],
  context: BuiltinContext,
): Value {
  const args = call.args.map(({ span }, at) => ({ value: values[at], span }));
  const options = new Map<string, Operand[]>();
  call.options.forEach(({ name: { name }, value: { span } }, at) => {
    options.set(name, [...(options.get(name) ?? []), { value: values[args.length + at], span }]);
  });
  return builtin.apply!({ args, options, span: call.span }, context);
}
