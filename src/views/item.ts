/** What an expression or a definition shows when it stands as an item. */
import { isFailure } from "../base/errors.js";
import { aside, document, prose, styled, verdict, type Block, type Inline, type Shown } from "../display/markup.js";
import { endlessAccess, IllDefinedError } from "../explain/ill-defined.js";
import { checkCall } from "../explain/misuse.js";
import { notFunction } from "../language/names.js";
import { formatWithDecimal } from "../numbers/format.js";
import { Ratio } from "../numbers/num.js";
import { doubleOf } from "../numbers/reals/constant.js";
import { isStream, OtherValue, type Stream, type Value } from "../streams/node.js";
import { writeString } from "../streams/printer.js";
import type { Declaration, Expression } from "../syntax/ast.js";
import { entryOf, signatureOf } from "../syntax/documented.js";
import { findingOn, firstToEnd } from "./calculus/unproved.js";
import { formatDecimal, usesData } from "./data/decimals.js";
import { labelFor, Request } from "./request.js";
import { firstTerms, showStream } from "./stream.js";
import { VIEWS } from "./views.js";
import type { Workspace } from "./workspace.js";

/** A definition's line is a courtesy, so it gets little time. */
const LINE_BUDGET = 1e6;
const LINE_DIGITS = 60;

export const WELL_DEFINED_MARK = styled("whole", "· well-defined");

function scalarText(value: Exclude<Value, Stream>, shown: number): string {
  if (typeof value === "string") return writeString(value);
  if (value instanceof OtherValue) return value.text;
  return typeof value === "boolean" ? String(value) : formatWithDecimal(doubleOf(value), shown);
}

/** About the files that an item has read, as where an option had no effect. A stream's card has them anyway. */
function warningsOf({ columns }: Workspace): Block[] {
  const warnings = new Set([...columns.values()].flatMap((source) => source.warnings ?? []));
  return [...warnings].map((warning) => aside(...prose(warning)));
}

export function warned(workspace: Workspace, outputs: Shown[]): Shown[] {
  const warnings = warningsOf(workspace);
  return warnings.length > 0 ? [document(...warnings), ...outputs] : outputs;
}

/** What rich output shows in place of a fraction, if `text` computes it from data. */
function decimalText({ scope }: Workspace, value: Value, text: Expression | undefined): string | undefined {
  return value instanceof Ratio && text && usesData(text, scope) ? formatDecimal(value, LINE_DIGITS) : undefined;
}

export function showExpression(workspace: Workspace, expression: Expression): Shown[] {
  if (expression.kind === "apply" && expression.callee.kind === "name") {
    const { name } = expression.callee;
    const kind = workspace.scope.resolve(expression.callee)?.kind;
    const view = kind === "view" || kind === "builtin" ? VIEWS.find((candidate) => candidate.name === name) : undefined;
    if (view) {
      checkCall(expression, view);
      return warned(workspace, view.show(new Request(expression, workspace, view)));
    }
  }
  const value = notFunction(workspace.evaluate(expression), expression.span);
  if (isStream(value)) return showStream(workspace, { label: labelFor(expression), stream: value });
  const rich = decimalText(workspace, value, expression);
  return warned(workspace, [{ kind: "text", text: scalarText(value, workspace.meter.settings.shown), rich }]);
}

/** `name = value` in brief, with the verdict of a stream. */
export function valueLine(workspace: Workspace, name: string, value: Value): Inline[] {
  if (!isStream(value)) {
    const definition = workspace.scope.user.get(name);
    const decimal = decimalText(workspace, value, definition?.kind === "value" ? definition.equation.body : undefined);
    const rich = decimal && `${name} ${decimal.startsWith("≈") ? `≈ ${decimal.slice(1)}` : `= ${decimal}`}`;
    return [styled("code", `${name} = ${scalarText(value, LINE_DIGITS)}`, rich)];
  }
  const terms = firstTerms(workspace, { label: name, stream: value }, 56, LINE_BUDGET);
  if (!value.obstacle || findingOn(workspace, value).isProved) return [terms, " ", WELL_DEFINED_MARK];
  const { error } = firstToEnd(workspace, value, 1, LINE_BUDGET);
  return [
    terms,
    " ",
    styled("whole", "· unproved"),
    ...(error ? prose(`; its first element fails: ${error.message}`) : []),
  ];
}

/**
 * A function without parameters is tried out, and whatever goes wrong is reported rather than raised. The
 * line `isBrief` where the cell goes on to use the function, and will give the reason then.
 */
export function declarationLine(workspace: Workspace, declaration: Declaration, isBrief: boolean): Block {
  const signature = signatureOf(entryOf(declaration));
  const remark = (...content: Inline[]): Block => aside(styled("code", signature), " · ", ...content);
  if (declaration.parameters.length > 0) return remark("defined");
  const { name } = declaration;
  const call: Expression = { kind: "apply", callee: name, args: [], options: [], span: name.span };
  try {
    const value = workspace.meter.attempt(LINE_BUDGET, () => workspace.evaluate(call));
    return value === undefined
      ? remark("defined; too costly to check before it is called")
      : aside(...valueLine(workspace, signature, value));
  } catch (error) {
    if (error instanceof IllDefinedError) {
      return isBrief ? remark("ill-defined") : remark(...verdict("bad", "ill-defined", endlessAccess(error.witness)));
    }
    if (!isFailure(error)) throw error;
    return remark(...prose(`defined; a call would now raise ${error.ename}: ${error.message}`));
  }
}
