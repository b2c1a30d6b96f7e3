import type { Binding, Scope } from "../../../language/scope.js";
import type { Stream, Value } from "../../../streams/node.js";
import type { Application, Expression, Name } from "../../../syntax/ast.js";
import type { Functions } from "../../analysis/functions.js";
import type { Text } from "../../analysis/program.js";
import type { Code, Lazy } from "../cells.js";
import type { Runtime } from "../runtime.js";
import type { Strictness } from "./strictness.js";

/** What the global names of one snapshot stand for. */
export interface Globals {
  readonly scope: Scope;
  readonly runtime: Runtime;
  readonly functions: Functions;
  readonly strictness: Strictness;
  /** Throws if the name is not defined. */
  bindingOf(name: Name): Binding;
  /** A routine for a part of a function, whose arguments have these names. */
  compiled(text: Text, body: Expression, names: readonly string[]): Code;
  /** The code for a call of `target` from within `caller`. */
  codeFor(call: Application, target: Text, caller: Text): Code;
  isLoop(call: Application, target: Text, caller: Text): boolean;
  imported(value: Value, copies?: Map<Stream, Lazy>): Lazy;
  /** The stream that a call gives, if the paper's rules can make it once and for all. */
  constantCall(call: Application, target: Text): (() => Lazy) | undefined;
}
