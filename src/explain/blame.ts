/** Completes an error with the calls that led to it, and points it at the user's own code. */
import type { CorecError } from "../base/errors.js";
import { followsPaper, LimitError, type Settings } from "../base/settings.js";
import { isInPrelude, type Span } from "../base/source.js";
import { grouped } from "../base/words.js";
import type { Call, Callee } from "../calculus/calls.js";
import { isNum } from "../numbers/num.js";
import { doubleOf } from "../numbers/reals/constant.js";
import { isStream, OtherValue, type Value } from "../streams/node.js";
import { labelOf } from "../streams/printer.js";
import { elided } from "./ill-defined.js";

/** For an error in the prelude's text, which the user cannot change: their call at `site` is what led to it. */
export function blameCall(error: CorecError, site: Span, callee?: Callee, args: readonly Value[] = []): void {
  if (!error.span || !isInPrelude(error.span) || isInPrelude(site)) return;
  error.span = site;
  if (error.ename !== "TypeError") return;
  const isStandard = callee !== undefined && isInPrelude(callee.span);
  const signature = isStandard && `\`${callee.name}(${callee.parameters.map(({ name }) => name).join(", ")})\``;
  error.message = `in ${signature || "a function of the prelude"}, ${error.message}`;
  if (error.isHintGeneral) return;
  const first = isNum(doubleOf(args[1])) ? "number" : args[1] instanceof OtherValue ? "function" : undefined;
  const isStreamLast =
    callee?.parameters.length === 2 &&
    /^[st]$/.test(callee.parameters[1].name) &&
    !/^[sc]$/.test(callee.parameters[0].name);
  error.hint = !isStandard
    ? "Check the order and the sorts of its arguments."
    : isStreamLast && isStream(args[0]) && first
      ? `Swap the arguments: \`${callee.name}\` takes the ${first} first, and then the stream.`
      : `\`${callee.name}?\` says what it takes, with an example.`;
}

/** `hasBaseCase` tells whether a recursive function can return without calling itself. */
export function attachCalls(
  error: CorecError,
  pending: readonly Call[],
  settings: Readonly<Settings>,
  hasBaseCase: (callee: Callee) => boolean,
): void {
  const at = pending.findLastIndex((call) => !isInPrelude(call.site));
  const isPreludes = at >= 0 && !!error.span && isInPrelude(error.span);
  if (isPreludes) blameCall(error, pending[at].site, pending[at].callee, pending[at].variable.args);
  const listed = isPreludes && error.ename === "TypeError" ? pending.slice(0, at) : pending;
  const shown = listed.length <= 8 ? listed : [...listed.slice(0, 5), ...listed.slice(-2)];
  const labels = listed.map((call) => (shown.includes(call) ? labelOf(call.variable, 64) : ""));
  error.calls = elided(labels, 8);
  if (!(error instanceof LimitError)) return;
  const depths = new Map<string, number>();
  for (const { variable } of pending) depths.set(variable.name, (depths.get(variable.name) ?? 0) + 1);
  const [name, depth] = [...depths].reduce((best, entry) => (entry[1] > best[1] ? entry : best), ["", 0]);
  if (depth < 10) return;
  // A loop on the machine has said already how far it got.
  if (error.notes.length === 1)
    error.notes.unshift(
      `\`${name}\` is pending ${grouped(depth)} times, and none of these calls is known to repeat another.`,
    );
  error.hint = followsPaper(settings)
    ? "In the paper's rules, recursion ends at a base case or at a repeated call. `%set rules extended` goes further."
    : !hasBaseCase(pending.findLast(({ variable }) => variable.name === name)!.callee)
      ? "Recursion that gives a number must reach a base case."
      : error.limit === "calls"
        ? "If it is meant to go this deep, raise the limit, or pass the result so far as an argument: a function that calls itself last has no such limit."
        : "If it is meant to stop sooner, check that its arguments come to the condition that stops it.";
}
