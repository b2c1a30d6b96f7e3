/** The one place where an error becomes text. */
import type { Failure } from "../base/api.js";
import type { CorecError } from "../base/errors.js";
import type { Source } from "../base/source.js";
import { excerpt, type Marking, type Paint } from "./excerpt.js";
import { printable } from "./text.js";

/**
 * JupyterLab sets errors on pink or on dark red, and no hue reads well on both. So the name brings its own background,
 * and the rest keeps the theme's colour, or a middle grey.
 */
const STYLES = { name: "1;38;5;231;48;5;160", primary: "1", secondary: "22", frame: "38;5;245", hint: "1" };

const paint = (text: string, role: keyof typeof STYLES): string => `\u001b[${STYLES[role]}m${text}\u001b[0m`;

/** The first line of an error's report. */
export function headline(ename: string, evalue: string): string {
  return `${paint(ename, "name")}: ${evalue}`;
}

export function markingsOf({ span, labels }: CorecError): Marking[] {
  if (!span) return labels;
  const same = labels.find(
    (label) => label.span.source === span.source && label.span.start === span.start && label.span.end === span.end,
  );
  return [{ span, text: same?.text, primary: true }, ...labels.filter((label) => label !== same)];
}

export function diagnose(error: CorecError, cell: Source): Failure {
  const { ename, notes, calls, hint } = error;
  const evalue = printable(error.message);
  return {
    ename,
    evalue,
    traceback: [
      headline(ename, evalue),
      ...excerpt(markingsOf(error), cell, paint satisfies Paint),
      ...(calls.length > 0
        ? [paint("Pending calls, outermost first:", "frame"), ...calls.map((call) => `  ${printable(call)}`)]
        : []),
      ...notes.map(printable),
      ...(hint ? [`${paint("Hint:", "hint")} ${printable(hint)}`] : []),
    ],
  };
}
