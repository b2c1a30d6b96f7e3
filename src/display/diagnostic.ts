/** The one place where an error becomes text. */
import type { Failure } from "../base/api.js";
import type { CorecError } from "../base/errors.js";
import type { Source } from "../base/source.js";
import { excerpt, type Marking, type Paint } from "./excerpt.js";
import { printable } from "./text.js";

/**
 * JupyterLab sets errors on pink or on dark red, or on its own ground where Corec's extension is. So the name brings its
 * own background, and the rest keeps the theme's colour, or a middle grey or blue.
 */
const STYLES = {
  name: "1;38;5;231;48;5;160",
  primary: "1",
  secondary: "22",
  frame: "38;5;245",
  hint: "1",
  code: "1;38;5;32",
};

const paint = (text: string, role: keyof typeof STYLES): string => `\u001b[${STYLES[role]}m${text}\u001b[0m`;

/** A sentence with code in backticks. They are kept for whoever reads the report without its colours. */
export function sentence(text: string): string {
  return printable(text).replace(/`[^`\n]+`/g, (code) => paint(code, "code"));
}

/** A report for a screen that shows colours, where those mark the code. */
export function inColour(failure: Failure): Failure {
  const [start, end] = paint("\0", "code").split("\0");
  const traceback = failure.traceback.map((line) => line.replaceAll(`${start}\``, start).replaceAll(`\`${end}`, end));
  return { ...failure, traceback };
}

/** The first line of an error's report. */
export function headline(ename: string, evalue: string): string {
  return `${paint(ename, "name")}: ${sentence(evalue)}`;
}

/** A label's code is set apart from the rest of it. */
const paintExcerpt: Paint = (text, role) =>
  role === "frame"
    ? paint(text, role)
    : text
        .split(/(`[^`]+`)/)
        .map((part, at) => part && paint(part, at % 2 ? "code" : role))
        .join("");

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
      ...excerpt(markingsOf(error), cell, paintExcerpt),
      ...(calls.length > 0
        ? [paint("Pending calls, outermost first:", "frame"), ...calls.map((call) => `  ${printable(call)}`)]
        : []),
      ...notes.map(sentence),
      ...(hint ? [`${paint("Hint:", "hint")} ${sentence(hint)}`] : []),
    ],
  };
}
