/** The one place where an error becomes text. */
import type { Failure } from "../base/api.js";
import type { CorecError } from "../base/errors.js";
import type { Source } from "../base/source.js";
import { excerpt, type Marking, type Paint } from "./excerpt.js";
import { printable } from "./text.js";

/** The frame is a middle grey, since the usual one vanishes on JupyterLab's dark theme. */
const COLOURS = { primary: "1;31", secondary: "36", frame: "38;5;245", hint: "32" };

const paint = (text: string, role: keyof typeof COLOURS): string => `\u001b[${COLOURS[role]}m${text}\u001b[0m`;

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
      `${paint(ename, "primary")}: ${evalue}`,
      ...excerpt(markingsOf(error), cell, paint satisfies Paint),
      ...(calls.length > 0
        ? [paint("Pending calls, outermost first:", "frame"), ...calls.map((call) => `  ${printable(call)}`)]
        : []),
      ...notes.map(printable),
      ...(hint ? [`${paint("Hint:", "hint")} ${printable(hint)}`] : []),
    ],
  };
}
