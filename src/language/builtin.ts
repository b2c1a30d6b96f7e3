import type { Span } from "../base/source.js";
import type { Elements } from "../elements/elements.js";
import type { Operand } from "../explain/expect.js";
import type { Arithmetic } from "../numbers/arithmetic.js";
import type { RealConstant } from "../numbers/reals/constant.js";
import type { Value } from "../streams/node.js";
import type { InputSource } from "../streams/operators/input.js";
import type { Documented } from "../syntax/documented.js";

export interface BuiltinContext {
  readonly arithmetic: Arithmetic;
  readonly elements: Elements;
  readonly directory: string;
  /** The columns that this item has read, by the text of their call. */
  readonly columns: Map<string, InputSource>;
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
  readonly constant?: RealConstant;
}
