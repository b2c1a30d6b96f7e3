/** Errors about names and calls. */
import { CorecError } from "../base/errors.js";
import type { Span } from "../base/source.js";
import { closest, grouped, listed, plural } from "../base/words.js";
import { argumentOf, type Frame } from "../calculus/calls.js";
import { isStream, type Stream, type Value, type Variable } from "../streams/node.js";
import { labelOf } from "../streams/printer.js";
import type { Application, Name } from "../syntax/ast.js";
import { signatureOf, type Documented } from "../syntax/documented.js";
import { kindOf, quoted, shortText } from "./expect.js";
import { familiar, inCorec } from "./familiar.js";

/** Habits that no expression of Corec's stands for. */
const ELSEWHERE: ReadonlyMap<string, string> = new Map([
  ["print", "Every expression in a cell is shown, so write the expression alone."],
  ...["exit", "quit"].map((name) => [name, "Ctrl-D leaves a console, and `%reset` starts afresh."] as const),
]);

/** What a name that is not defined was meant as, by the text before it. */
const MEANT_AS: readonly (readonly [RegExp, string])[] = [
  [/-- *$/, "Start a comment with `//`."],
  [/csv\( *"[^"]*" *, *$/, "A column's name goes in double quotes."],
];

/** Built-ins that other languages call with more or fewer arguments. */
const OTHER_ARITY: ReadonlyMap<string, string> = new Map([
  ["max", "`maximum(s)` is the greatest element, and `running_max(s)` the greatest so far."],
  ["min", "`minimum(s)` is the least element, and `running_min(s)` the least so far."],
  ["round", "`decimal(x, places)` shows a number to so many places."],
]);

/** The options of pandas. */
const OTHER_OPTIONS: ReadonlyMap<string, string> = new Map([
  ["sep", "delimiter"],
  ["skiprows", "first"],
  ["na_values", "missing"],
]);

export function unknownName({ name, span }: Name, candidates: Iterable<string>): CorecError {
  const near = closest(name, [...candidates, "true", "false"]);
  const before = span.source.text.slice(Math.max(0, span.start - 300), span.start);
  const meant = near ? undefined : MEANT_AS.find(([pattern]) => pattern.test(before))?.[1];
  const known = familiar(name);
  const advice = known ? `Write ${inCorec(known)}` : ELSEWHERE.get(name);
  const hint = meant ?? advice ?? (near ? `Did you mean \`${near}\`?` : "`%env` and `%help` list what is defined.");
  return new CorecError("NameError", `\`${name}\` is not defined`, { span, hint });
}

export function uncalled({ name, span }: Name, entry: Documented): CorecError {
  return new CorecError("TypeError", `\`${name}\` is a function without parameters, which is not a value`, {
    span,
    hint: `Call it, as in \`${signatureOf(entry)}\`.`,
  });
}

export function viewAsValue({ name, span }: Name): CorecError {
  return new CorecError("TypeError", `\`${name}\` is a view, which shows something and has no value`, {
    span,
    hint: `Write \`${name}(…)\` as an item of its own. \`${name}?\` shows how.`,
  });
}

/** Checks the number of arguments and the names of the options. */
export function checkCall(call: Application, entry: Documented, declared?: Span): void {
  checkOptions(call, entry);
  const least = entry.required ?? entry.parameters!.length;
  const most = entry.repeats ? Infinity : entry.parameters!.length;
  const signature = signatureOf(entry);
  const given = call.args.length;
  if (given >= least && given <= most) return;
  const wanted =
    most === Infinity
      ? `at least ${plural(least, "argument")}`
      : `${least < most ? `${least} or ` : ""}${plural(most, "argument")}`;
  const meansElement = most === 0 && given === 1;
  throw new CorecError("TypeError", `${quoted(call.callee.span)} takes ${wanted}, but is given ${given}`, {
    span: call.span,
    labels: declared ? [{ span: declared, text: "declared here" }] : [],
    hint: meansElement
      ? `To read an element, call it first, as in \`${signature}(i)\`.`
      : `Call it as \`${signature}\`. ${(!declared && OTHER_ARITY.get(entry.name)) || ""}`.trim(),
  });
}

function checkOptions(call: Application, { options = {}, parameters = [], repeatable = [] }: Documented): void {
  const given = new Map<string, Name>();
  for (const { name } of call.options) {
    const first = given.get(name.name);
    if (first && !repeatable.includes(name.name)) {
      const details = { span: name.span, labels: [{ span: first.span, text: "the first one" }] };
      throw new CorecError("SyntaxError", `\`${name.name}\` is given twice`, {
        ...details,
        hint: "Keep one of the two.",
      });
    }
    given.set(name.name, name);
  }
  const known = Object.keys(options);
  const unknown = call.options.find((option) => !known.includes(option.name.name))?.name;
  if (!unknown) return;
  const near = closest(OTHER_OPTIONS.get(unknown.name) ?? unknown.name, known);
  const isPositional = known.length === 0 || parameters.includes(unknown.name);
  const all = `Its options are ${listed(known.map((name) => `\`${name}=\``))}.`;
  throw new CorecError("TypeError", `${quoted(call.callee.span)} has no option \`${unknown.name}\``, {
    span: unknown.span,
    hint: isPositional ? "Give its arguments by position." : near ? `Did you mean \`${near}=\`?` : all,
  });
}

/** The stream that `s(i)` reads. `isHidden` tells whether a value of the user's shadows a standard name. */
export function checkAccess(
  access: Application,
  value: Value,
  frame: Frame,
  isHidden: (name: string) => boolean,
): Stream {
  const { span } = access.callee;
  if (!isStream(value)) {
    const isParameter = access.callee.kind === "name" && argumentOf(frame, access.callee.name) !== undefined;
    const advice = isParameter
      ? `Pass a stream for ${quoted(span)}; \`repeat(n)\` is a constant one.`
      : "Only a stream can be indexed.";
    const name = shortText(span);
    const hint =
      !isParameter && isHidden(name)
        ? `Your \`${name}\` hides the standard one, which \`%reset\` brings back.`
        : access.args.length === 0
          ? "Leave out the `()`."
          : `${advice} To multiply, write \`*\`.`;
    const message = `${quoted(span)} is ${kindOf(value)}, which has no elements and cannot be called`;
    throw new CorecError("TypeError", message, { span: access.span, hint });
  }
  if (access.args.length === 1 && access.options.length === 0) return value;
  throw new CorecError("TypeError", `${quoted(span)} is a stream, so it takes one index`, {
    span: access.span,
    hint: `Write \`${shortText(span)}\` for the whole stream, or \`${shortText(span)}(0)\` for its first element.`,
  });
}

export function openRead(variable: Variable, index: number, span: Span): CorecError {
  const name = labelOf(variable);
  const message = `element ${grouped(index)} of \`${name}\` is read while that stream is still being defined`;
  return new CorecError("OpenStreamError", message, {
    span,
    labels: [{ span: variable.span!, text: "being defined" }],
    hint: "That element cannot be known before the stream is. Write out the element that you need.",
  });
}

/** A loop is found at some element of some part of a stream. This adds which element was asked for. */
export function withElement(error: unknown, index: bigint, access: Application): unknown {
  const asked = `element ${grouped(index)} of ${quoted(access.callee.span)}`;
  if (error instanceof CorecError && error.ename === "IllDefinedError" && !error.message.startsWith(asked)) {
    error.message = `${asked} does not end: ${error.message}`;
  }
  return error;
}
