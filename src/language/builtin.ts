import type { Span } from "../base/source.js";
import type { Contents } from "../data/column/column.js";
import type { Elements } from "../elements/elements.js";
import type { Operand } from "../explain/expect.js";
import type { Arithmetic } from "../numbers/arithmetic.js";
import type { Operation } from "../numbers/operations.js";
import type { RealConstant } from "../numbers/reals/constant.js";
import type { Value } from "../streams/node.js";
import type { InputSource } from "../streams/operators/input.js";
import type { Application } from "../syntax/ast.js";
import type { Documented } from "../syntax/documented.js";
import type { Origins } from "./origins.js";

export interface BuiltinContext {
  readonly arithmetic: Arithmetic;
  readonly elements: Elements;
  readonly directory: string;
  readonly origins?: Origins;
  /** The columns that this item has read, by the text of their call. */
  readonly columns: Map<string, InputSource>;
  /** The files that they came from, each read once. */
  readonly files: Map<string, Contents>;
}

export interface BuiltinCall {
  readonly args: readonly Operand[];
  /** Only a `repeatable` option has more than one value. */
  readonly options: ReadonlyMap<string, readonly Operand[]>;
  readonly span: Span;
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
  readonly constant?: RealConstant;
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
