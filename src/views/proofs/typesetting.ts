/** Lays formulas out in LaTeX, which breaks no lines by itself. */
import { clipped } from "../../base/words.js";

/** About how many characters fit beside a row's label in a window of 1,000 pixels. */
const WIDTH = 56;
const LONGEST_TITLE = 60;

const SYMBOLS: Readonly<Record<string, string>> = {
  " ": "\\ ",
  "\\": "\\backslash ",
  "^": "{}^{\\wedge}",
  "~": "{\\sim}",
  "{": "\\{",
  "}": "\\}",
  _: "\\_",
  "%": "\\%",
  "#": "\\#",
  "&": "\\&",
  "<": "{\\lt}",
  ">": "{\\gt}",
  "…": "{\\ldots}",
};

/** Source text, none of which is taken for a command. */
function verbatim(text: string): string {
  const written = [...text].map(
    (c) => SYMBOLS[c] ?? (/[\p{L}\d]/u.test(c) ? c : /[!"'-/:-@[\]|]/.test(c) ? `{${c}}` : "{?}"),
  );
  return `\\mathtt{${written.join("")}}`;
}

function widthOf(latex: string): number {
  const stacked = latex.replace(/\\tfrac\{(\d+)\}\{(\d+)\}/g, (_, a: string, b: string) =>
    a.length > b.length ? a : b,
  );
  return stacked.replace(/\\[a-z]+|\\.|[{}^_]/g, "").length;
}

/** Breaks a long formula before a sign or after a comma, outside any braces. */
export function wrapped(latex: string): string {
  const lines = [""];
  let depth = 0;
  for (const piece of latex.split(/(?= [+-] | \\quad)|(?<=,\\;)/)) {
    const last = lines[lines.length - 1];
    if (depth === 0 && last && widthOf(last + piece) > WIDTH) lines.push(piece.replace(/^ (?=[+-])/, "\\quad {}"));
    else lines[lines.length - 1] += piece;
    depth += piece.split("{").length - piece.split("}").length;
  }
  return lines.length === 1 ? latex : `\\begin{array}{l} ${lines.join(" \\\\ ")} \\end{array}`;
}

/** Labelled rows under a title. The title and its rule set one result off from the next. */
export function titledRows(title: string, rows: readonly (readonly [label: string, latex: string])[]): string {
  const table = rows.map(([label, latex]) => `\\text{${label}} & ${wrapped(latex)}`).join(" \\\\[6pt] ");
  const heading = verbatim(clipped(title, LONGEST_TITLE));
  return `$\\displaystyle \\begin{array}{l} \\rule{0pt}{1.8em}${heading} \\\\ \\hline \\begin{array}{ll} ${table} \\end{array} \\end{array}$`;
}
