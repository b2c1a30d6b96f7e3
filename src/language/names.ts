/** What a name gives where it stands as a value. */
import { CorecError } from "../base/errors.js";
import type { Span } from "../base/source.js";
import { quoted } from "../explain/expect.js";
import type { Value } from "../streams/node.js";
import type { Name } from "../syntax/ast.js";
import { entryOf } from "../syntax/documented.js";
import { calleeOf, Closure, wrapperOf } from "./closure.js";
import type { Binding } from "./scope.js";
import * as misuse from "../explain/misuse.js";

/** A function without parameters is no value: its name alone is taken for a call that lacks its `()`. */
export function valueOf(name: Name, binding: Binding): Value {
  switch (binding.kind) {
    case "value":
      return binding.value;
    case "view":
      throw misuse.viewAsValue(name);
    case "function":
      if (binding.declaration.parameters.length === 0) throw misuse.uncalled(name, entryOf(binding.declaration));
      return new Closure(calleeOf(binding.declaration));
    case "builtin":
      return binding.builtin.constant ?? new Closure(wrapperOf(name, binding.builtin), [], binding.builtin);
  }
}

/** A function can be passed and returned, but neither shown nor kept under a name. */
export function notFunction(value: Value, span: Span): Value {
  if (!(value instanceof Closure)) return value;
  throw new CorecError("TypeError", `${quoted(span)} is a function, which can only be called or passed to another`, {
    span,
    hint: value.advice,
  });
}
