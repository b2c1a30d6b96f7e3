/** The function that `rolling` and `group` apply to each window. */
import { CorecError } from "../base/errors.js";
import { isInPrelude } from "../base/source.js";
import { plural } from "../base/words.js";
import { OpenRead } from "../calculus/at.js";
import { mismatch, quoted, type Operand } from "../explain/expect.js";
import { ByNeed, type BuiltinContext } from "../language/builtin.js";
import { Closure } from "../language/closure.js";
import type { Reducer } from "../series/operations.js";
import { isIncremental } from "../series/window.js";
import { input } from "../streams/operators/input.js";
import { END_OF_LIST } from "../streams/operators/take.js";

/** `usage` is a call of `user` with its arguments in their order. */
export function reducerOf(operand: Operand, user: string, usage: string, { suspend }: BuiltinContext): Reducer {
  const { value: f, span } = operand;
  const hint = `Call it as in \`${usage}\`.`;
  if (!(f instanceof Closure)) throw mismatch(operand, user, "a function of a list", hint);
  if (f.arity !== 1) {
    const message = `${user} gives its function one list, but ${quoted(span)} takes ${plural(f.arity, "argument")}`;
    const meant = { min: "`minimum` takes a list.", max: "`maximum` takes a list." }[f.builtin?.name ?? ""];
    throw new CorecError("TypeError", message, { span, hint: meant ?? "Write one as in `w -> quantile(w, 0.9)`." });
  }
  if (!suspend) throw new ByNeed(`${user} calls a function for each window, which the paper's rules do not cover`);
  // A verdict knows of data only that it ends, so this stands for any list of numbers. It is never read.
  const window = input({ key: "window", text: "…", at: () => END_OF_LIST, end: 1 });
  const call = suspend(f.callee, [window, ...f.parts], span);
  // The evaluator solves the equation that this waits for.
  if (!call.closed) throw new OpenRead(call.waitsOn!, 0);
  const standard = f.builtin?.name ?? (isInPrelude(f.callee.span) && !f.callee.lifted ? f.callee.name : "");
  return { text: f.text, name: isIncremental(standard) ? standard : undefined, call };
}
